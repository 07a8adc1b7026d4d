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
const MAX_STACK_DEPTH = 48;

class Tree {
  gas = 0n;
  private readonly children = new Map<string, Tree>();

  add(path: readonly string[], gas: bigint): void {
    let node: Tree = this;
    node.gas += gas;
    for (const name of path) {
      const child = node.children.get(name) ?? new Tree();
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

/** A profile does not tell the calls of one receipt apart. */
function workOwner(outcome: OutcomeProfile): string {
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
  const tree = new Tree();
  for (const line of outcome.fees)
    tree.add([actionName(outcome, line.action), line.category, leafName(line)], line.gas);
  const owner = workOwner(outcome);
  const inStacks = sumOf(stacks.values(), (gas) => gas);
  for (const line of outcome.work) {
    const place = [owner, line.category];
    if (line.category !== "wasm" || inStacks === 0n || inStacks > line.gas) {
      tree.add([...place, leafName(line)], line.gas);
      continue;
    }
    for (const [stack, gas] of stacks) tree.add([...place, ...stack.split(";", MAX_STACK_DEPTH)], gas);
    tree.add(place, line.gas - inStacks);
  }
  if (outcome.unitemized > 0n) tree.add(["not itemized"], outcome.unitemized);
  if (outcome.unexplained > 0n) tree.add(["unexplained"], outcome.unexplained);
  return tree.frame(describeOutcome(outcome));
}

/** The paid gas. `stacks` holds, by receipt id, the wasm functions of the receipts that a dry run traced. */
export function flameOf(
  { subject, outcomes }: Profile,
  stacks: ReadonlyMap<string, FoldedStacks> | undefined,
): Frame {
  const children = outcomes
    .filter(({ kind }) => kind !== "refund")
    .map((outcome) => outcomeFrame(outcome, stacks?.get(outcome.id)));
  return { name: describeSubject(subject), gas: sumOf(children, ({ gas }) => gas), children };
}
