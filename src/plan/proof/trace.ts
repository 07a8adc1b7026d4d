// A storage proof from real state, operation by operation.
import type { Range } from "../../input/integers.ts";
import { exactly } from "../../input/integers.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { lookUp } from "../../trie/lookup.ts";
import type { Trie } from "../../trie/node.ts";
import { ProofRecorder } from "../../trie/proof.ts";
import { holdAgainstLimits, type ProofPlan, receiptLimitOf } from "./limits.ts";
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
 * Records the operations on the keys under `prefix`. Changes wait until the chunk ends, so every lookup
 * sees the same trie. One for a changed key would not reach the trie, but would add nothing either.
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

/** The plan for a trace whose lookups each pass the same `above` bytes first. */
export function planFromTrace(
  trace: Trace,
  above: Range,
  schedule: Schedule,
): Omit<ProofPlan, "assumptions"> {
  const { steps, removals } = trace;
  const traced = BigInt(steps.at(-1)?.[0] ?? 0);
  const passed = steps.length > 0 ? above : exactly(0n);
  const plan = holdAgainstLimits({ min: traced + passed.min, max: traced + passed.max }, removals, schedule);
  const limit = receiptLimitOf(schedule);
  if (limit === undefined) return plan;
  const fitting = (extra: bigint): bigint =>
    BigInt(steps.filter(([, bound]) => bound <= limit - extra).length);
  return { ...plan, largestBatch: { min: fitting(above.max), max: fitting(above.min) } };
}
