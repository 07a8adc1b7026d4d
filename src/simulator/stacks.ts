// Gas by wasm function.
import { checkMadeBy } from "../input/arguments.ts";
import { toBase58 } from "../input/base58.ts";
import type { ExecutorOptions } from "../vm/executor.ts";
import type { DryRun, ViewRun } from "./types.ts";

export type StacksByReceipt = Map<string, Map<string, bigint>>;

/** Adds each call's stacks to those of its receipt. */
export function collectInto(all: StacksByReceipt): NonNullable<ExecutorOptions["onStacks"]> {
  return (stacks, { receiptId }) => {
    const id = toBase58(receiptId);
    const ofReceipt = all.get(id) ?? new Map<string, bigint>();
    for (const [stack, gas] of stacks) ofReceipt.set(stack, (ofReceipt.get(stack) ?? 0n) + gas);
    all.set(id, ofReceipt);
  };
}

/**
 * The stacks of runs made with `stacks: true`, in the folded format that flamegraph.pl, inferno and
 * speedscope read: a line for each, with the contract's account first and the gas last.
 */
export function foldedStacks(...runs: readonly (DryRun | ViewRun)[]): string {
  const totals = new Map<string, bigint>();
  for (const run of runs) {
    checkMadeBy("dryRunCall", run, "run", "gasBurnt");
    const outcomes = run.kind === "transaction" ? (run.profile?.outcomes ?? []) : [];
    const accounts = new Map(outcomes.map(({ id, executorId }) => [id, executorId]));
    for (const [id, stacks] of run.stacks ?? []) {
      for (const [stack, gas] of stacks) {
        const line = `${accounts.get(id) ?? run.receiverId};${stack}`;
        totals.set(line, (totals.get(line) ?? 0n) + gas);
      }
    }
  }
  return [...totals].map(([line, gas]) => `${line} ${gas}\n`).join("");
}
