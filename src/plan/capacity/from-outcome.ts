// The load of a finished transaction: the work that its record shows, at the prices of the chosen schedule.
import { creationCharge, gasBill } from "../../fees/gas-bill.ts";
import { sizeForLimits } from "../../fees/validate.ts";
import { NearCostError } from "../../input/error.ts";
import { exactly, max, type Range, sumOf } from "../../input/integers.ts";
import { type CostLine, countOf } from "../../profile/cost-line.ts";
import { moneyOf } from "../../profile/money.ts";
import { lacksCodeSize } from "../../profile/reconcile/deploy-size.ts";
import type { ReconciledOutcome, Reconciliation } from "../../profile/reconcile/reconcile.ts";
import { createsAccount } from "../../profile/reconcile/tokens.ts";
import type { ChainRecord } from "../../profile/record/model.ts";
import { repricedFees, repricedWork } from "../../profile/reprice/work.ts";
import { chooseSchedule } from "../../profile/version/choose.ts";
import type { Prices } from "../../quote/arguments.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { formatCount } from "../../units/format.ts";
import { MOST_ENTRIES } from "../proof/counts.ts";
import { proofUpperBound } from "../proof/limits.ts";
import { largestLeaf } from "../proof/trie-bounds.ts";
import { nameOf, refundStep, targetOf, UNKNOWN_STORAGE } from "./from-transaction.ts";
import type { Load, Step } from "./load.ts";
import {
  actionsGrowth,
  recordGrowth,
  sumGrowth,
  timesGrowth,
  uncountedGrowth,
  valueGrowth,
} from "./state-growth.ts";

/** The record against the schedule that priced it, which is the chosen one if that fits. */
function reconciliationFor(record: ChainRecord, schedule: Schedule): Reconciliation {
  const { reconciliation, protocol } = chooseSchedule(record, { network: schedule.network });
  const isOwn = schedule.source === undefined && protocol.fitting?.includes(schedule.version);
  return isOwn ? chooseSchedule(record, { schedule }).reconciliation : reconciliation;
}

/** Whether a receipt created its account. Where its actions don't say, the charge for one does, if one was due. */
function madeAccount(
  { gas, payment }: ReconciledOutcome,
  { schedule: { params } }: Reconciliation,
): boolean | undefined {
  const { price = 0n, creationCharge: charged } = payment;
  const wouldShow = price < params.min_gas_purchase_price && creationCharge(price, params) > 0n;
  return createsAccount(gas) ?? (charged > 0n || (wouldShow ? false : undefined));
}

function stepOf(
  reconciled: ReconciledOutcome,
  reconciliation: Reconciliation,
  entries: number | undefined,
  schedule: Schedule,
): Step {
  const { execution, actions = [], work, unitemized, disagreements, gap } = reconciled.gas;
  const { executorId: accountId, failure } = execution.outcome;
  if (execution.kind === "refund") return refundStep(accountId, schedule.params);
  const fees = repricedFees(reconciled, reconciliation.schedule.params, schedule.params);
  const { least, most } = repricedWork(reconciled, reconciliation, schedule.params);
  const carried = unitemized + sumOf(disagreements, ({ gas }) => gas);
  const total = (measure: "gas" | "compute"): Range => {
    const at = (lines: readonly CostLine[]) => carried + sumOf([...fees, ...lines], (line) => line[measure]);
    return { min: at(least), max: at(most) };
  };
  const step = { accountId, gas: total("gas"), compute: total("compute") };
  if (execution.kind === "conversion") return step;
  const storage =
    gap === "no profile" ? { unknown: UNKNOWN_STORAGE } : contractStorage(work, entries, schedule);
  const own = actionsGrowth(actions, accountId, madeAccount(reconciled, reconciliation), schedule.params);
  const growth = sumGrowth("growth" in storage && storage.growth ? [own, storage.growth] : [own]);
  return { ...step, ...storage, growth: failure ? undefined : growth };
}

function paidFor(
  reconciled: ReconciledOutcome,
  { gas }: Step,
  reconciliation: Reconciliation,
  { schedule: { params }, gasPrice }: Prices,
): Range {
  if (reconciled.gas.execution.kind === "refund") return exactly(0n);
  const created = madeAccount(reconciled, reconciliation);
  const prices = { purchasePrice: max(gasPrice, params.min_gas_purchase_price), blockPrice: gasPrice };
  const paid = (burnt: bigint, createdAccount: boolean): bigint =>
    gasBill({ burnt, burntInCalls: 0n, unused: 0n, createdAccount, ...prices }, params).paid;
  return { min: paid(gas.min, created ?? false), max: paid(gas.max, created ?? true) };
}

function recordAssumptions({ outcomes, schedule: own }: Reconciliation, schedule: Schedule): string[] {
  const accounts = Array.from(outcomes.values(), ({ gas }) => gas);
  return [
    ...(own === schedule
      ? []
      : ["An outcome from another schedule is repriced, with the same work and the same refunds."]),
    ...(accounts.some(({ unitemized, disagreements }) => unitemized > 0n || disagreements.length > 0)
      ? ["Gas that an outcome does not break down is taken as recorded, with as much compute."]
      : []),
    ...(accounts.some(({ actions }) => actions === undefined)
      ? [
          "State growth leaves out the actions that an outcome lacks. An answer of EXPERIMENTAL_tx_status has them.",
        ]
      : []),
    ...uncountedGrowth(accounts.flatMap(({ actions = [] }) => actions)),
  ];
}

/** `entries` is the number of keys in each contract, if known. */
export function loadOfOutcome(record: ChainRecord, entries: number | undefined, prices: Prices): Load {
  const { schedule } = prices;
  const reconciliation = reconciliationFor(record, schedule);
  const outcomes = [...reconciliation.outcomes.values()];
  const steps = outcomes.map((reconciled) => stepOf(reconciled, reconciliation, entries, schedule));
  const [conversion, ...receipts] = steps;
  const { execution, actions = [] } = outcomes[0]?.gas ?? {};
  if (record.subject.kind === "block" || !conversion || !execution?.receipt) {
    throw new NearCostError("WRONG_INPUT", "a block does not show whole transactions", {
      hint: "Give their outcomes",
    });
  }
  const transaction = { ...execution.receipt, actions };
  const paid = outcomes.map((reconciled, index) =>
    paidFor(reconciled, steps[index] as Step, reconciliation, prices),
  );
  const { lostRefunds } = moneyOf(reconciliation);
  const feeAt = (end: keyof Range): bigint => lostRefunds + sumOf(paid, (range) => range[end]);
  const awaited = Array.from({ length: record.awaitedRefunds }, () =>
    refundStep(transaction.signerId, schedule.params),
  );
  return {
    name: nameOf(actions),
    signerId: transaction.signerId,
    receiverId: targetOf(transaction),
    conversion: { gas: conversion.gas.max, compute: conversion.compute.max },
    size: actions.some(lacksCodeSize) ? undefined : sizeForLimits(transaction, schedule),
    steps: [...receipts, ...awaited],
    fee: { min: feeAt("min"), max: feeAt("max") },
    assumptions: recordAssumptions(reconciliation, schedule),
  };
}

// What a gas profile shows of a call's storage: how many operations and bytes, but not on which keys.

/** `entries` is the number of keys in the contract, if known. */
export function contractStorage(
  work: readonly CostLine[],
  entries: number | undefined,
  schedule: Schedule,
): Pick<Step, "proof" | "growth" | "unknown"> {
  const count = (...names: string[]): number =>
    names.reduce((sum, name) => sum + Number(countOf(work, `wasm_storage_${name}`) ?? 0n), 0);
  const [writes, removals] = [count("write_base"), count("remove_base")];
  const lookups = writes + removals + count("read_base", "has_key_base");
  if (lookups === 0) return {};

  const keyBytes = count("read_key_byte", "has_key_byte", "write_key_byte", "remove_key_byte");
  const keySize = Math.ceil(keyBytes / lookups);
  const freed = count("write_evicted_byte", "remove_ret_value_byte");
  const surcharge = proofUpperBound(0n, BigInt(removals), schedule);
  const leavesAndValues = lookups * largestLeaf(keySize) + count("read_value_byte") + freed;
  // A write may or may not make a new record, and a removal may or may not find one.
  const records = (operations: number, bytes: number) =>
    recordGrowth(operations && bytes / operations, 0, schedule.params);
  return {
    proof: {
      bytes: { min: surcharge, max: surcharge + BigInt(leavesAndValues) },
      paths: { lookups, collection: { entries: entries ?? MOST_ENTRIES, keySize } },
    },
    growth: sumGrowth([
      valueGrowth(count("write_value_byte") - freed),
      timesGrowth(records(writes, count("write_key_byte")), 0, writes),
      timesGrowth(records(removals, count("remove_key_byte")), -removals, 0),
    ]),
    unknown: {
      proof: `An outcome does not name its keys: the proof runs from all being shared to all being scattered among ${formatCount(entries ?? MOST_ENTRIES)} entries. Give ${entries === undefined ? "entries or " : ""}proof to narrow it.`,
      growth:
        writes + removals > 0
          ? "An outcome does not say which keys were new: give growth to settle it."
          : undefined,
    },
  };
}
