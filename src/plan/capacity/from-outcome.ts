// The load of a finished transaction: the work that its record shows, at the prices of the chosen schedule.
import { creationCharge, gasBill } from "../../fees/gas-bill.ts";
import { sizeForLimits } from "../../fees/validate.ts";
import { NearCostError } from "../../input/error.ts";
import { exactly, max, type Range, rangeOf, sumOf } from "../../input/integers.ts";
import { type CostLine, countOf } from "../../profile/cost-line.ts";
import { moneyOf } from "../../profile/money.ts";
import { lacksCodeSize } from "../../profile/reconcile/deploy-size.ts";
import type { ReconciledOutcome, Reconciliation } from "../../profile/reconcile/reconcile.ts";
import { createsAccount } from "../../profile/reconcile/tokens.ts";
import type { ChainRecord } from "../../profile/record/model.ts";
import { repricedWork } from "../../profile/reprice/work.ts";
import { chooseSchedule } from "../../profile/version/choose.ts";
import type { Prices } from "../../quote/arguments.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { formatCount } from "../../units/format.ts";
import { MAX_ENTRIES } from "../proof/counts.ts";
import { proofUpperBound } from "../proof/limits.ts";
import { maxLeafBytes } from "../proof/trie-bounds.ts";
import { nameOf, refundLoad, targetOf, UNKNOWN_STORAGE } from "./from-transaction.ts";
import type { Load, ReceiptLoad } from "./load.ts";
import {
  actionsGrowth,
  NO_GROWTH,
  recordGrowth,
  sumGrowth,
  timesGrowth,
  uncountedGrowth,
  valueGrowth,
} from "./state-growth.ts";

/** Reconciles the record under the chosen schedule if that fits it, and else under the one that priced it. */
function reconciliationFor(record: ChainRecord, schedule: Schedule): Reconciliation {
  const { reconciliation, protocol } = chooseSchedule(record, { network: schedule.network });
  const isOwn = schedule.source === undefined && protocol.fitting?.includes(schedule.version);
  return isOwn ? chooseSchedule(record, { schedule }).reconciliation : reconciliation;
}

/** Whether a receipt created its account. If its actions don't say, the account creation charge may show it. */
function madeAccount(
  { gas, payment }: ReconciledOutcome,
  { schedule: { params } }: Reconciliation,
): boolean | undefined {
  const { price = 0n, creationCharge: charged } = payment;
  const wouldShow = price < params.min_gas_purchase_price && creationCharge(price, params) > 0n;
  return createsAccount(gas) ?? (charged > 0n || (wouldShow ? false : undefined));
}

/** What the payer loses to a receipt that burns `gas`. `created` is undefined if that is not known. */
function feeFor(gas: Range, created: boolean | undefined, { schedule: { params }, gasPrice }: Prices): Range {
  const prices = { purchasePrice: max(gasPrice, params.min_gas_purchase_price), blockPrice: gasPrice };
  return rangeOf((end) => {
    const createdAccount = created ?? end === "max";
    return gasBill({ burnt: gas[end], burntInCalls: 0n, unused: 0n, createdAccount, ...prices }, params).paid;
  });
}

function repriced(
  reconciled: ReconciledOutcome,
  reconciliation: Reconciliation,
  entries: number | undefined,
  prices: Prices,
): ReceiptLoad & { readonly fee: Range } {
  const { params } = prices.schedule;
  const { execution, actions = [], work, unitemized, disagreements, gap } = reconciled.gas;
  const { executorId: accountId, failure } = execution.outcome;
  if (execution.kind === "refund") return { ...refundLoad(accountId, params), fee: exactly(0n) };
  const { fees, least, most } = repricedWork(reconciled, reconciliation, params);
  const asRecorded = unitemized + sumOf(disagreements, ({ gas }) => gas);
  const total = (measure: "gas" | "compute"): Range =>
    rangeOf(
      (end) => asRecorded + sumOf([...fees, ...(end === "min" ? least : most)], (line) => line[measure]),
    );
  const [gas, created] = [total("gas"), madeAccount(reconciled, reconciliation)];
  const load = { accountId, gas, compute: total("compute"), fee: feeFor(gas, created, prices) };
  if (execution.kind === "conversion") return load;
  const storage: StorageUse =
    gap === "no profile" ? { unknown: UNKNOWN_STORAGE } : contractStorage(work, entries, prices.schedule);
  const growth = sumGrowth([actionsGrowth(actions, accountId, created, params), storage.growth ?? NO_GROWTH]);
  return { ...load, ...storage, growth: failure ? undefined : growth };
}

function recordAssumptions({ outcomes, schedule: own }: Reconciliation, schedule: Schedule): string[] {
  const all = Array.from(outcomes.values(), ({ gas }) => gas);
  return [
    own !== schedule &&
      "An outcome from another schedule is repriced, with the same work and the same refunds.",
    all.some(({ unitemized, disagreements }) => unitemized > 0n || disagreements.length > 0) &&
      "Gas that an outcome does not break down is taken as recorded, with as much compute.",
    all.some(({ actions }) => actions === undefined) &&
      "State growth leaves out the actions that an outcome lacks. An answer of EXPERIMENTAL_tx_status has them.",
    ...uncountedGrowth(all.flatMap(({ actions = [] }) => actions)),
  ].filter((text) => text !== false);
}

/** `entries` is the number of keys in each contract, if known. */
export function loadOfOutcome(record: ChainRecord, entries: number | undefined, prices: Prices): Load {
  const { schedule } = prices;
  const reconciliation = reconciliationFor(record, schedule);
  const outcomes = [...reconciliation.outcomes.values()];
  const loads = outcomes.map((reconciled) => repriced(reconciled, reconciliation, entries, prices));
  const [conversion, ...receipts] = loads;
  const { execution, actions = [] } = outcomes[0]?.gas ?? {};
  if (record.subject.kind === "block" || !conversion || !execution?.receipt) {
    throw new NearCostError("WRONG_INPUT", "a block does not show whole transactions", {
      hint: "Give their outcomes",
    });
  }
  const transaction = { ...execution.receipt, actions };
  const { lostRefunds } = moneyOf(reconciliation);
  const awaited = Array.from({ length: record.awaitedRefunds }, () =>
    refundLoad(transaction.signerId, schedule.params),
  );
  return {
    name: nameOf(actions),
    signerId: transaction.signerId,
    receiverId: targetOf(transaction),
    conversion: { gas: conversion.gas.max, compute: conversion.compute.max },
    size: actions.some(lacksCodeSize) ? undefined : sizeForLimits(transaction, schedule),
    receipts: [...receipts, ...awaited],
    fee: rangeOf((end) => lostRefunds + sumOf(loads, ({ fee }) => fee[end])),
    assumptions: recordAssumptions(reconciliation, schedule),
  };
}

type StorageUse = Pick<ReceiptLoad, "proof" | "growth" | "unknown">;

/** Bounds from a gas profile, which counts storage operations and their bytes but names no keys. */
function contractStorage(
  work: readonly CostLine[],
  entries: number | undefined,
  schedule: Schedule,
): StorageUse {
  const count = (...names: string[]): number =>
    names.reduce((sum, name) => sum + Number(countOf(work, `wasm_storage_${name}`) ?? 0n), 0);
  const [writes, removals] = [count("write_base"), count("remove_base")];
  const lookups = writes + removals + count("read_base", "has_key_base");
  if (lookups === 0) return {};

  const keyBytes = count("read_key_byte", "has_key_byte", "write_key_byte", "remove_key_byte");
  const keySize = Math.ceil(keyBytes / lookups);
  const freed = count("write_evicted_byte", "remove_ret_value_byte");
  const surcharge = proofUpperBound(0n, BigInt(removals), schedule);
  const leavesAndValues = lookups * maxLeafBytes(keySize) + count("read_value_byte") + freed;
  // A write may or may not make a new record, and a removal may or may not find one.
  const records = (operations: number, bytes: number) =>
    recordGrowth(operations && bytes / operations, 0, schedule.params);
  return {
    proof: {
      bytes: { min: surcharge, max: surcharge + BigInt(leavesAndValues) },
      paths: { lookups, collection: { entries: entries ?? MAX_ENTRIES, keySize } },
    },
    growth: sumGrowth([
      valueGrowth(count("write_value_byte") - freed),
      timesGrowth(records(writes, count("write_key_byte")), 0, writes),
      timesGrowth(records(removals, count("remove_key_byte")), -removals, 0),
    ]),
    unknown: {
      proof: `An outcome does not name its keys: the proof runs from all being shared to all being scattered among ${formatCount(entries ?? MAX_ENTRIES)} entries. Give ${entries === undefined ? "entries or " : ""}proof to narrow it.`,
      growth:
        writes + removals > 0
          ? "An outcome does not say which keys were new: give growth to settle it."
          : undefined,
    },
  };
}
