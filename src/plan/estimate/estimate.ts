import type { TransactionCost } from "../../fees/cost.ts";
import { checkedCost } from "../../fees/validate.ts";
import { max, min, type Range, sumOf } from "../../input/integers.ts";
import { stringifyJson } from "../../input/json.ts";
import type { CallExecutor } from "../../runtime/call.ts";
import type { ChainOptions } from "../../runtime/chain.ts";
import { isRefund } from "../../runtime/receipt.ts";
import { assumeGasBurnt, type Settlement, settle } from "../../runtime/settle.ts";
import type { StateSource } from "../../runtime/state.ts";
import { scheduleFor } from "../../schedule/built-in.ts";
import type { Network, Schedule } from "../../schedule/schedule.ts";
import { attachedGas, codeSize, isDelegate } from "../../transaction/actions.ts";
import type { ChainError } from "../../transaction/chain-error.ts";
import { explainError } from "../../transaction/explain-error.ts";
import type { Transaction } from "../../transaction/model.ts";
import { type Rate, valueAt } from "../../units/rate.ts";
import { assumptionsOf, warningsOf } from "./assumptions.ts";
import {
  certainFailure,
  feeBounds,
  givesSignerCode,
  namedReceipts,
  type Pricing,
  successBounds,
  viableReceipts,
} from "./bounds.ts";
import { type AccountChange, accountChanges } from "./changes.ts";
import { type GasItem, gasItems } from "./items.ts";
import { type Shortage, shortageOf } from "./refusal.ts";

export interface EstimateOptions
  extends Pick<
    ChainOptions,
    "blockHeight" | "blockTimestamp" | "epochHeight" | "minimumStake" | "trustSignatures"
  > {
  /** Default: the newest version on mainnet. */
  readonly schedule?: Schedule | undefined;
  /** YoctoNEAR per gas. Default: the schedule's minimum, where the price nearly always is. */
  readonly gasPrice?: bigint | undefined;
  /** With it, the signer is checked, and the fee is exact unless a contract runs. */
  readonly state?: StateSource | undefined;
  /** Without state: `false` rules out a contract on the signer's account, which lowers the worst case. */
  readonly signerHasContract?: boolean | undefined;
  /** The gas that each call is assumed to burn. It narrows `feeOnSuccess`, never `fee`. */
  readonly gasBurnt?: bigint | undefined;
  /** With state: runs the contracts, for `expectedFee` and `changes`. See `executorsFor` in near-cost/vm. */
  readonly execute?: CallExecutor | readonly CallExecutor[] | undefined;
  readonly rate?: Rate | undefined;
}

interface Priced {
  readonly signerId: string;
  readonly receiverId: string;
  readonly protocolVersion: number;
  readonly network: Network;
  readonly gasPrice: bigint;
  readonly warnings: readonly string[];
}

/** The chain would not accept the transaction. */
export interface Refusal extends Priced {
  readonly accepted: false;
  /** nearcore's `InvalidTxError`. */
  readonly error: ChainError;
  /** The error in plain words. */
  readonly reason: string;
  readonly shortage?: Shortage | undefined;
  /** What the attempt costs all the same. Only a gas key ever pays for one. */
  readonly lost: bigint;
}

/** A receipt that would fail. The transaction is still accepted, and pays. */
export interface ExpectedFailure {
  readonly accountId: string;
  /** The action's place in its receipt, or null if the account can't cover its storage at the end. */
  readonly actionIndex: number | null;
  /** nearcore's `ActionErrorKind`. */
  readonly error: ChainError;
  readonly reason: string;
}

/** Amounts in a currency, as exact decimals. */
export interface Fiat extends Rate {
  readonly fee: { readonly min: string; readonly max: string };
  readonly hold: string;
}

/** What an accepted transaction costs. Tokens are in yoctoNEAR. */
export interface Quote extends Priced {
  readonly accepted: true;
  readonly error?: undefined;
  /** What the balance must cover, deposits included. */
  readonly hold: bigint;
  /** What is lost to gas in the end, whatever is unknown. */
  readonly fee: Range;
  /** What comes back of the hold for gas. */
  readonly refund: Range;
  /** The fee if all goes well, under `assumptions`. Absent if the transaction must fail. */
  readonly feeOnSuccess: Range | undefined;
  /** The fee when the contracts were run with `execute`. Its ends differ only on a node's state, whose trie is unseen. */
  readonly expectedFee?: Range | undefined;
  /** Tokens destroyed outside gas. Without state, only a global contract's storage is known. */
  readonly burn: bigint;
  readonly cost: TransactionCost;
  readonly items: readonly GasItem[];
  readonly failures: readonly ExpectedFailure[];
  /** With state, if no contract runs or `gasBurnt` or `execute` says what it does. */
  readonly changes?: readonly AccountChange[] | undefined;
  readonly fiat?: Fiat | undefined;
  readonly assumptions: readonly string[];
}

export type Estimate = Quote | Refusal;

/** What is learnt of an accepted transaction, with state or without. */
type Findings = Pick<Quote, "fee" | "feeOnSuccess" | "expectedFee" | "burn" | "failures" | "changes"> & {
  readonly runsCode: boolean;
  readonly signerMayRunCode: boolean;
  readonly warnings?: readonly string[];
};

const expectedFailure = (
  accountId: string,
  { index, kind }: { index: number | null; kind: ChainError },
): ExpectedFailure => ({
  accountId,
  actionIndex: index,
  error: kind,
  reason: explainError(kind),
});

export const failuresOf = ({ receipts }: Settlement): ExpectedFailure[] =>
  receipts.flatMap(({ receipt, failure }) =>
    failure && !isRefund(receipt) ? [expectedFailure(receipt.receiverId, failure)] : [],
  );

function findWithoutState(transaction: Transaction, options: EstimateOptions, pricing: Pricing): Findings {
  const { params } = pricing;
  const signerMayRunCode = options.signerHasContract !== false || givesSignerCode(transaction);
  const failures = namedReceipts(transaction).flatMap((sending) => {
    const failure = certainFailure(sending, params);
    return failure ? [expectedFailure(sending.receiverId, failure)] : [];
  });
  const published = sumOf(
    viableReceipts(transaction, params).flatMap(({ actions }) => actions),
    (action) => (action.type === "DeployGlobalContract" ? BigInt(codeSize(action.code)) : 0n),
  );
  return {
    fee: feeBounds(transaction, { signerMayRunCode, receiverMayBeNew: true }, pricing),
    feeOnSuccess: successBounds(transaction, options.gasBurnt, pricing),
    burn: published * params.global_contract_storage_amount_per_byte,
    failures: failures.slice(0, 1),
    runsCode: attachedGas(transaction.actions) > 0n,
    signerMayRunCode,
  };
}

/** A settlement in which the first call that reaches a contract fails at once: the cheapest way for it to end. */
function settleCheapest(
  transaction: Transaction,
  state: StateSource,
  chain: ChainOptions,
): { cheapest: Settlement; runsCode: boolean } {
  const fail = assumeGasBurnt(0n, { fails: true });
  let runsCode = false;
  const execute: CallExecutor = (call) => {
    runsCode = true;
    return fail(call);
  };
  const cheapest = settle(transaction, state, { ...chain, execute });
  return { cheapest, runsCode };
}

const outcomeFindings = (settlement: Settlement, state: StateSource) => ({
  burn: sumOf(settlement.receipts, ({ burn }) => burn),
  failures: failuresOf(settlement),
  changes: accountChanges(state, settlement.state, settlement.schedule.params),
});

function findWithoutCode(settlement: Settlement, state: StateSource): Findings {
  const fee = { min: settlement.fee, max: settlement.fee };
  const found = outcomeFindings(settlement, state);
  return {
    ...found,
    fee,
    feeOnSuccess: found.failures.length > 0 ? undefined : fee,
    runsCode: false,
    signerMayRunCode: false,
  };
}

const GAS_MAY_RUN_OUT =
  "How it ends depends on the depth of the chain's trie, which a node does not show: it may run out of gas.";

/** What the runs of several executors agree on. They bound the fee only if the same receipts fail in each. */
function findByRunning(runs: readonly Settlement[], state: StateSource): Partial<Findings> {
  const [first] = runs;
  if (!first) return {};
  const endings = new Set(runs.map((run) => stringifyJson(failuresOf(run))));
  if (endings.size > 1) return { warnings: [GAS_MAY_RUN_OUT] };
  const fees = runs.map(({ fee }) => fee);
  const expectedFee = { min: fees.reduce(min), max: fees.reduce(max) };
  const found = outcomeFindings(first, state);
  return { ...found, changes: expectedFee.min === expectedFee.max ? found.changes : undefined, expectedFee };
}

function findWithCode(
  cheapest: Settlement,
  state: StateSource,
  chain: ChainOptions,
  options: EstimateOptions,
  pricing: Pricing,
): Findings {
  const { transaction } = cheapest;
  const { gasBurnt, execute = [] } = options;
  // A call was reached, so a delegate action that comes first has had its signature verified.
  const trustSignatures = chain.trustSignatures || transaction.actions.findIndex(isDelegate) === 0;
  const settleWith = (executor: CallExecutor): Settlement =>
    settle(transaction, state, { ...chain, trustSignatures, execute: executor });
  const lightest = settleWith(assumeGasBurnt(gasBurnt ?? 0n));
  const heaviest = gasBurnt === undefined ? settleWith(assumeGasBurnt("all")) : lightest;
  const found = outcomeFindings(lightest, state);
  const signerMayRunCode =
    state.account(transaction.signerId)?.contract !== undefined || givesSignerCode(transaction);
  // A contract may delete a delegate action's receiver before its receipt arrives.
  const receiverMayBeNew = transaction.actions.some(isDelegate) || !state.account(transaction.receiverId);
  const bounds = feeBounds(transaction, { signerMayRunCode, receiverMayBeNew }, pricing);
  // If the signer is gone by then, a contract that creates it anew saves the refund that a failure loses.
  const least = cheapest.state.account(transaction.signerId) ? cheapest.fee : bounds.min;
  return {
    ...found,
    changes: gasBurnt === undefined ? undefined : found.changes,
    fee: { min: least, max: bounds.max },
    feeOnSuccess: failuresOf(lightest).length > 0 ? undefined : { min: lightest.fee, max: heaviest.fee },
    ...findByRunning([execute].flat().map(settleWith), state),
    runsCode: true,
    signerMayRunCode,
  };
}

/** The schedule and gas price that the options ask for. */
export function termsOf({
  schedule = scheduleFor(),
  gasPrice,
}: Pick<EstimateOptions, "schedule" | "gasPrice">): { schedule: Schedule; gasPrice: bigint } {
  return { schedule, gasPrice: gasPrice ?? schedule.params.min_gas_price };
}

/**
 * The hold, the fee and the refund of a transaction, or the chain's reason to refuse it. The
 * transaction's own signature is not checked, so it can be estimated before it is signed.
 *
 * @example
 * const result = estimate(readTransaction(signedTxBase64));
 * if (result.accepted) console.log(formatNear(result.hold), formatNear(result.fee.max));
 */
export function estimate(transaction: Transaction, options: EstimateOptions = {}): Estimate {
  const { state, rate, blockHeight, blockTimestamp, epochHeight, minimumStake, trustSignatures } = options;
  const { schedule, gasPrice } = termsOf(options);
  const { params, version: protocolVersion, network, warnings } = schedule;
  const priced = {
    signerId: transaction.signerId,
    receiverId: transaction.receiverId,
    protocolVersion,
    network,
    gasPrice,
  };
  const refuse = (error: ChainError, lost = 0n, shortage?: Shortage): Refusal => ({
    accepted: false,
    ...priced,
    error,
    reason: explainError(error),
    shortage,
    lost,
    warnings,
  });

  const { cost, error } = checkedCost(transaction, schedule, gasPrice);
  if (!cost) return refuse(error);
  const pricing = { params, cost, gasPrice };
  let findings: Findings;
  if (state) {
    const chain = {
      schedule,
      gasPrice,
      blockHeight,
      blockTimestamp,
      epochHeight,
      minimumStake,
      trustSignatures,
    };
    const { cheapest, runsCode } = settleCheapest(transaction, state, chain);
    if (cheapest.error)
      return refuse(cheapest.error, cheapest.fee, shortageOf(cheapest.error, transaction, state, chain));
    findings = runsCode
      ? findWithCode(cheapest, state, chain, options, pricing)
      : findWithoutCode(cheapest, state);
  } else {
    findings = findWithoutState(transaction, options, pricing);
  }

  const { runsCode, signerMayRunCode, fee, ...found } = findings;
  const given = {
    hasState: state !== undefined,
    hasHeight: blockHeight !== undefined,
    hasMinimumStake: minimumStake !== undefined,
  };
  return {
    accepted: true,
    ...priced,
    hold: cost.totalCost,
    fee,
    refund: { min: cost.gasCost - fee.max, max: cost.gasCost - fee.min },
    ...found,
    cost,
    items: gasItems(transaction, params),
    fiat: rate && {
      ...rate,
      fee: { min: valueAt(fee.min, rate), max: valueAt(fee.max, rate) },
      hold: valueAt(cost.totalCost, rate),
    },
    assumptions: assumptionsOf(
      transaction,
      { ...given, runsCode, signerMayRunCode, gasBurnt: options.gasBurnt },
      params,
    ),
    warnings: [...warnings, ...warningsOf(transaction, params), ...(found.warnings ?? [])],
  };
}
