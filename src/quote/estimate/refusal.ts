import { type TransactionCost, transactionCost } from "../../fees/cost.ts";
import { balanceForStorage } from "../../fees/storage.ts";
import { leastPassing } from "../../input/integers.ts";
import type { Params } from "../../schedule/parameters.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import type { Account, StateSource } from "../../state/source.ts";
import { allCalls, withAttachedGas } from "../../transaction/actions.ts";
import { type ChainError, innermostError } from "../../transaction/chain-error.ts";
import { keyHandle } from "../../transaction/keys.ts";
import type { Transaction } from "../../transaction/model.ts";
import type { Prices } from "../arguments.ts";

/** What the signer lacks, in yoctoNEAR. */
export interface Shortage {
  readonly of: "balance" | "allowance" | "gas key balance";
  /** For a balance, the storage stake is part of it. */
  readonly needed: bigint;
  readonly available: bigint;
  readonly shortfall: bigint;
  /** The most gas that the transaction's one call could have attached instead, if any would do. */
  readonly gasThatFits?: bigint | undefined;
}

interface Purse {
  readonly of: Shortage["of"];
  readonly available: bigint;
  readonly needs: (cost: TransactionCost) => bigint;
}

function pursesOf({ signerId, publicKey }: Transaction, state: StateSource, params: Params): Purse[] {
  const account = state.account(signerId) as Account;
  const key = publicKey && state.key(signerId, keyHandle(publicKey));
  const fromAccount = (cost: TransactionCost): bigint => (key?.gasKey ? cost.depositCost : cost.totalCost);
  const purses: Purse[] = [
    {
      of: "balance",
      available: account.amount,
      needs: (cost) => fromAccount(cost) + balanceForStorage(account, params),
    },
  ];
  if (key?.gasKey)
    purses.push({ of: "gas key balance", available: key.gasKey.balance, needs: (cost) => cost.gasCost });
  if (key?.calls?.allowance !== undefined)
    purses.push({ of: "allowance", available: key.calls.allowance, needs: (cost) => cost.totalCost });
  return purses;
}

function gasThatFits(
  transaction: Transaction,
  purses: readonly Purse[],
  schedule: Schedule,
  gasPrice: bigint,
): bigint | undefined {
  const [call, ...others] = allCalls(transaction.actions);
  if (!call || others.length > 0) return undefined;
  const tooMuch = leastPassing(0n, call.gas, (gas) => {
    const actions = withAttachedGas(transaction.actions, () => gas);
    const cost = transactionCost({ ...transaction, actions }, schedule, gasPrice);
    return purses.some(({ needs, available }) => needs(cost) > available);
  });
  return tooMuch > 1n ? tooMuch - 1n : undefined;
}

const SHORT_OF: ReadonlyMap<string, Shortage["of"]> = /* @__PURE__ */ new Map([
  ["NotEnoughBalance", "balance"],
  ["LackBalanceForState", "balance"],
  ["NotEnoughBalanceForDeposit", "balance"],
  ["NotEnoughAllowance", "allowance"],
  ["NotEnoughGasKeyBalance", "gas key balance"],
]);

/** The figures behind a refusal for lack of funds, or undefined for any other. */
export function shortageOf(
  error: ChainError,
  transaction: Transaction,
  state: StateSource,
  { schedule, gasPrice }: Prices,
): Shortage | undefined {
  const of = SHORT_OF.get(innermostError(error).name);
  if (!of) return undefined;
  const purses = pursesOf(transaction, state, schedule.params);
  const { available, needs } = purses.find((purse) => purse.of === of) as Purse;
  const needed = needs(transactionCost(transaction, schedule, gasPrice));
  return {
    of,
    needed,
    available,
    shortfall: needed - available,
    gasThatFits: gasThatFits(transaction, purses, schedule, gasPrice),
  };
}
