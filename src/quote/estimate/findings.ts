// What can be said of an accepted transaction: with no state, with state, and when a contract runs.

import { exactly, max, min, sumOf } from "../../input/integers.ts";
import { stringifyJson } from "../../input/json.ts";
import type { CheckedTransaction } from "../../runtime/apply-block.ts";
import type { ChainOptions } from "../../runtime/apply-state.ts";
import type { CallExecutor } from "../../runtime/call.ts";
import { isGasRefund, isRefund } from "../../runtime/receipt.ts";
import { assumeGasBurnt, type FinalOutcome, type Settlement, settleChecked } from "../../runtime/settle.ts";
import type { StateSource } from "../../state/source.ts";
import { attachedGas, codeSize, isDelegate } from "../../transaction/actions.ts";
import { type ChainError, explainFailure, explainStatelessError } from "../../transaction/chain-error.ts";
import type { Transaction } from "../../transaction/model.ts";
import {
  certainFailure,
  feeBounds,
  givesSignerCode,
  namedReceipts,
  type Pricing,
  successBounds,
  viableReceipts,
} from "./bounds.ts";
import { accountChanges } from "./changes.ts";
import type { EstimateOptions, ExpectedFailure, Quote } from "./types.ts";

/** What is learnt of an accepted transaction, with state or without. */
export type Findings = Pick<
  Quote,
  "fee" | "feeOnSuccess" | "expectedFee" | "burn" | "failures" | "changes"
> & {
  readonly runsCode: boolean;
  readonly signerMayRunCode: boolean;
  readonly warnings?: readonly string[];
};

const expectedFailure = (
  accountId: string,
  { index, kind }: { index: number | null; kind: ChainError },
  reason: string,
): ExpectedFailure => ({ accountId, actionIndex: index, error: kind, reason });

export const failuresOf = ({ receipts }: FinalOutcome): ExpectedFailure[] =>
  receipts.flatMap(({ receipt, failure }) => {
    if (!failure || isRefund(receipt)) return [];
    const reason = explainFailure(failure.kind, failure.index ?? undefined, receipt.actions);
    return [expectedFailure(receipt.receiverId, failure, reason)];
  });

export function findWithoutState(
  transaction: Transaction,
  options: EstimateOptions,
  pricing: Pricing,
): Findings {
  const { params } = pricing;
  const signerMayRunCode = options.signerHasContract !== false || givesSignerCode(transaction);
  const failures = namedReceipts(transaction).flatMap((sending) => {
    const failure = certainFailure(sending, params);
    return failure ? [expectedFailure(sending.receiverId, failure, explainStatelessError(failure.kind))] : [];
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
export function settleCheapest(
  checked: CheckedTransaction,
  state: StateSource,
  chain: ChainOptions,
): { cheapest: Settlement; runsCode: boolean } {
  const fail = assumeGasBurnt(0n, { fails: true });
  let runsCode = false;
  const execute: CallExecutor = (call) => {
    runsCode = true;
    return fail(call);
  };
  const cheapest = settleChecked(checked, state, { ...chain, execute });
  return { cheapest, runsCode };
}

const outcomeFindings = (settlement: Settlement, state: StateSource) => ({
  // A gas refund with nowhere to go is part of the fee.
  burn: sumOf(settlement.receipts, ({ receipt, burn }) => (isGasRefund(receipt) ? 0n : burn)),
  failures: failuresOf(settlement),
  changes: accountChanges(state, settlement.state, settlement.schedule.params),
});

export function findWithoutCode(settlement: Settlement, state: StateSource): Findings {
  const fee = exactly(settlement.fee);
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
  "How it ends depends on the depth of the chain's trie, of which there is no proof: it may run out of gas.";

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

export function findWithCode(
  checked: CheckedTransaction,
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
    settleChecked(checked, state, { ...chain, trustSignatures, execute: executor });
  const lightest = settleWith(assumeGasBurnt(gasBurnt ?? 0n));
  const heaviest = gasBurnt === undefined ? settleWith(assumeGasBurnt("all")) : lightest;
  const found = outcomeFindings(lightest, state);
  const signerMayRunCode =
    state.account(transaction.signerId)?.contract !== undefined || givesSignerCode(transaction);
  // A contract may delete a delegate action's receiver before its receipt arrives.
  const receiverMayBeNew = transaction.actions.some(isDelegate) || !state.account(transaction.receiverId);
  const bounds = feeBounds(transaction, { signerMayRunCode, receiverMayBeNew }, pricing);
  // A signer that deletes itself loses its refund, unless a contract creates it again. So a failure may not be cheapest.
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
