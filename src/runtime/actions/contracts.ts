import type { Account, StateSource } from "../../state/source.ts";
import { codeSize, globalIdLength } from "../../transaction/actions.ts";
import { codeHash } from "../../transaction/hashes.ts";
import type { DeployContract, DeployGlobalContract, GlobalContractId } from "../../transaction/model.ts";
import { globalIdView } from "../../transaction/view.ts";
import { walletMarker } from "./eth-wallet.ts";
import { type Failure, type Run, updateAccount, withUsage } from "./run.ts";

/** The bytes of an account's usage that its contract takes: the code, or a global contract's id. */
export function contractUsage(state: StateSource, accountId: string, { contract }: Account): number {
  if (!contract) return 0;
  if (contract.kind === "global") return globalIdLength(contract.id);
  // A node never shows a marker: it answers `view_code` with the wallet contract.
  return walletMarker(contract.hash)?.size ?? contract.size ?? state.code(contract.hash, accountId).length;
}

const withoutContract = (run: Run, account: Account): Account =>
  withUsage(account, -contractUsage(run.state, run.receipt.receiverId, account));

export function deployContract(run: Run, account: Account, { code }: DeployContract): Failure {
  const [hash, size] = [codeHash(code), codeSize(code)];
  if (code instanceof Uint8Array) run.state.addCode(hash, code);
  return updateAccount(run, withUsage(withoutContract(run, account), size), {
    contract: { kind: "local", hash, size },
  });
}

export function deployGlobalContract(
  run: Run,
  account: Account,
  { code, mode }: DeployGlobalContract,
): Failure {
  const accountId = run.receipt.receiverId;
  const burn = BigInt(codeSize(code)) * run.schedule.params.global_contract_storage_amount_per_byte;
  if (account.amount < burn) return { LackBalanceForState: { account_id: accountId, amount: `${burn}` } };
  run.burn += burn;
  if (!run.schedule.params.global_burn_in_outcome) run.unreportedBurn += burn;
  run.made.push({
    kind: "publication",
    predecessorId: accountId,
    contractId: mode === "CodeHash" ? { hash: codeHash(code) } : { accountId },
    code,
  });
  return updateAccount(run, account, { amount: account.amount - burn });
}

export function useGlobalContract(run: Run, account: Account, id: GlobalContractId): Failure {
  if (run.state.globalCodeHash(id) === undefined)
    return { GlobalContractDoesNotExist: { identifier: globalIdView(id) } };
  return updateAccount(run, withUsage(withoutContract(run, account), globalIdLength(id)), {
    contract: { kind: "global", id },
  });
}
