// A storage proof from real state, operation by operation.
import { exactly, type Range } from "../../input/integers.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { lookUp } from "../../trie/lookup.ts";
import type { Trie } from "../../trie/node.ts";
import { ProofRecorder } from "../../trie/proof.ts";
import { type ProofPlan, planForSize, receiptLimitOf } from "./limits.ts";
import type { KeyOp } from "./ops.ts";

/** The recorded size and its upper bound, in bytes. */
export type ProofStep = readonly [recorded: number, upperBound: number];

interface Trace {
  readonly recorder: ProofRecorder;
  /** After each operation. */
  readonly steps: readonly ProofStep[];
  readonly removals: bigint;
}

/**
 * Records the operations on the keys under `prefix`. Changes are applied only when the chunk ends, so every lookup
 * sees the same trie. nearcore skips the trie for a key that it has changed, but that path is already recorded.
 */
export function traceOps(trie: Trie, prefix: string, ops: readonly KeyOp[], { params }: Schedule): Trace {
  const recorder = new ProofRecorder();
  const steps = ops.map(({ op, key }): ProofStep => {
    const { nodes, value } = lookUp(trie, prefix + key);
    for (const node of nodes) recorder.record(node);
    if (value && op !== "has") recorder.record(value);
    if (op === "remove") recorder.surcharge(Number(params.storage_proof_bytes_per_removal));
    return [recorder.size, recorder.upperBound];
  });
  return { recorder, steps, removals: BigInt(ops.filter(({ op }) => op === "remove").length) };
}

/** The plan for a trace. `above` is the bytes of the path to the contract's data, which all lookups share. */
export function planFromTrace(
  trace: Trace,
  above: Range,
  schedule: Schedule,
): Omit<ProofPlan, "assumptions"> {
  const { steps, removals } = trace;
  const traced = BigInt(steps.at(-1)?.[0] ?? 0);
  const passed = steps.length > 0 ? above : exactly(0n);
  const plan = planForSize({ min: traced + passed.min, max: traced + passed.max }, removals, schedule);
  const limit = receiptLimitOf(schedule);
  if (limit === undefined) return plan;
  const fitting = (extra: bigint): bigint =>
    BigInt(steps.filter(([, bound]) => bound <= limit - extra).length);
  return { ...plan, largestBatch: { min: fitting(above.max), max: fitting(above.min) } };
}
