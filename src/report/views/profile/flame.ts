// A profile as frames: receipt, action, cost category, then parameter or wasm function.
import { sumOf } from "../../../input/integers.ts";
import type { CostLine } from "../../../profile/cost-line.ts";
import { lineName } from "../../../profile/totals.ts";
import type { OutcomeProfile, Profile } from "../../../profile/types.ts";
import type { Frame } from "../../blocks.ts";
import { describeCount, describeOutcome, describeSubject, shortName } from "./labels.ts";

/** Wasm gas by call stack, outermost function first: `"main;parse;alloc"` to the gas of `alloc` itself. */
export type FoldedStacks = ReadonlyMap<string, bigint>;

/** Deeper calls are drawn as part of their caller, which keeps runaway recursion readable. */
export const MAX_STACK_DEPTH = 48;

/** Sums gas along paths of names, outermost first. */
export class FrameBuilder {
  gas = 0n;
  private readonly children = new Map<string, FrameBuilder>();

  add(path: readonly string[], gas: bigint): void {
    let node: FrameBuilder = this;
    node.gas += gas;
    for (const name of path) {
      const child = node.children.get(name) ?? new FrameBuilder();
      node.children.set(name, child);
      node = child;
      node.gas += gas;
    }
  }

  frame(name: string): Frame {
    return { name, gas: this.gas, children: [...this.children].map(([key, child]) => child.frame(key)) };
  }
}

export function actionName({ actions }: OutcomeProfile, index: number | undefined): string {
  const action = index === undefined ? undefined : actions?.[index];
  if (index === undefined || action === undefined) return actions ? "receipt" : "receipt and actions";
  const name = action.method ?? action.type;
  return actions?.length === 1 ? name : `${index + 1}. ${name}`;
}

/** One gas profile covers all the calls of a receipt, so several calls share a frame. */
function callsName(outcome: OutcomeProfile): string {
  const calls = (outcome.actions ?? []).flatMap(({ type }, index) =>
    type === "FunctionCall" ? [index] : [],
  );
  return calls.length === 1 ? actionName(outcome, calls[0]) : "calls";
}

function leafName(line: CostLine): string {
  const count =
    line.category === "actions" && line.count === 1n ? "" : describeCount(line.parameter, line.count);
  return `${shortName(lineName(line))}${count && ` (${count})`}`;
}

function outcomeFrame(outcome: OutcomeProfile, stacks: FoldedStacks = new Map()): Frame {
  const frames = new FrameBuilder();
  for (const line of outcome.fees)
    frames.add([actionName(outcome, line.action), line.category, leafName(line)], line.gas);
  const calls = callsName(outcome);
  const inStacks = sumOf(stacks.values(), (gas) => gas);
  for (const line of outcome.work) {
    const path = [calls, line.category];
    if (line.category !== "wasm" || inStacks === 0n || inStacks > line.gas) {
      frames.add([...path, leafName(line)], line.gas);
      continue;
    }
    for (const [stack, gas] of stacks) frames.add([...path, ...stack.split(";", MAX_STACK_DEPTH)], gas);
    frames.add(path, line.gas - inStacks);
  }
  if (outcome.unitemized > 0n) frames.add(["not itemized"], outcome.unitemized);
  if (outcome.unexplained > 0n) frames.add(["unexplained"], outcome.unexplained);
  return frames.frame(describeOutcome(outcome));
}

/** A flame graph of the paid gas. `stacks` has, by receipt id, the wasm functions that a dry run traced. */
export function flameOf(
  { subject, outcomes }: Profile,
  stacks: ReadonlyMap<string, FoldedStacks> | undefined,
): Frame {
  const children = outcomes
    .filter(({ kind }) => kind !== "refund")
    .map((outcome) => outcomeFrame(outcome, stacks?.get(outcome.id)));
  return { name: describeSubject(subject), gas: sumOf(children, ({ gas }) => gas), children };
}
