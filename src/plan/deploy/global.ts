// Compares a copy of the code on each account with one global contract (NEP-591) that they all use.
import { stakeFor } from "../../fees/storage.ts";
import { sumOf } from "../../input/integers.ts";
import type { ChainOptions } from "../../runtime/apply-state.ts";
import { type Settlement, settle } from "../../runtime/settle.ts";
import type { Account, StateSource } from "../../state/source.ts";
import { codeHash } from "../../transaction/hashes.ts";
import type { Action, DeployGlobalContract } from "../../transaction/model.ts";
import { bareAccount, withAmpleBalance } from "./accounts.ts";

/** What it costs to give the code to one account with one key and no data, in yoctoNEAR. */
export interface AccountCost {
  readonly fee: bigint;
  readonly stake: bigint;
}

/** Tokens are in yoctoNEAR. */
export interface GlobalOption {
  /** The transaction that publishes the code, once. The balance must cover the hold and the burn. */
  readonly publish: { readonly fee: bigint; readonly hold: bigint; readonly burn: bigint };
  readonly perAccount: AccountCost;
  /** The fewest accounts at which it costs less than local copies, stake included. Absent if it never does. */
  readonly winsFrom?: number | undefined;
  /** The same without stake, which comes back when the code is removed. */
  readonly spendsLessFrom?: number | undefined;
}

export interface GlobalComparison {
  readonly local: AccountCost;
  readonly byHash: GlobalOption;
  readonly byAccount: GlobalOption;
}

const fewestToSave = (outlay: bigint, savingEach: bigint): number | undefined =>
  savingEach > 0n ? Number(outlay / savingEach + 1n) : undefined;

/** Undefined where the schedule has no global contracts, or the code is too large to publish. */
export function compareGlobal(
  size: number,
  publisherId: string,
  options: ChainOptions,
): GlobalComparison | undefined {
  const { params } = options.schedule;
  const code = { size };
  const run = (action: Action, state?: StateSource): Settlement =>
    settle(
      { signerId: publisherId, receiverId: publisherId, actions: [action] },
      withAmpleBalance(publisherId, bareAccount(params), state),
      options,
    );
  const costOf = ({ fee, state }: Settlement): AccountCost => ({
    fee,
    stake: stakeFor((state.account(publisherId) as Account).storageUsage, params),
  });
  const local = costOf(run({ type: "DeployContract", code }));

  const optionFor = (mode: DeployGlobalContract["mode"]): GlobalOption | undefined => {
    const { error, cost, fee, receipts, state } = run({ type: "DeployGlobalContract", code, mode });
    if (error || !cost) return undefined;
    const burn = sumOf(receipts, (receipt) => receipt.burn);
    const contract = mode === "CodeHash" ? { hash: codeHash(code) } : { accountId: publisherId };
    const perAccount = costOf(run({ type: "UseGlobalContract", contract }, state));
    const feeSaved = local.fee - perAccount.fee;
    return {
      publish: { fee, hold: cost.totalCost, burn },
      perAccount,
      winsFrom: fewestToSave(fee + burn, feeSaved + local.stake - perAccount.stake),
      spendsLessFrom: fewestToSave(fee + burn, feeSaved),
    };
  };
  const [byHash, byAccount] = [optionFor("CodeHash"), optionFor("AccountId")];
  return byHash && byAccount && { local, byHash, byAccount };
}
