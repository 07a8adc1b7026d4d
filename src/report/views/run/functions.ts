// Gas by wasm function.
import { sumOf } from "../../../input/integers.ts";
import type { DryRun } from "../../../simulator/types.ts";
import type { Block } from "../../blocks.ts";
import { figureColumns, shareOf, tgas } from "../profile/words.ts";

type Stacks = DryRun["stacks"];

const LARGEST = 10;
const HOST_CALL = /;env\.\w+$/;

/** A profile's flame graph has the host's costs already, by parameter. */
export const instructionStacks = (stacks: Stacks): Stacks =>
  stacks &&
  new Map(
    Array.from(stacks, ([id, own]) => [id, new Map([...own].filter(([stack]) => !HOST_CALL.test(stack)))]),
  );

/** The functions that burnt most themselves, without those that they called. */
export function functionTable(stacks: Stacks): Block[] {
  const totals = new Map<string, bigint>();
  for (const own of stacks?.values() ?? []) {
    for (const [stack, gas] of own) {
      const name = stack.slice(stack.lastIndexOf(";") + 1);
      totals.set(name, (totals.get(name) ?? 0n) + gas);
    }
  }
  return largestTable("Functions that burnt most", totals);
}

export function largestTable(heading: string, totals: ReadonlyMap<string, bigint>): Block[] {
  const whole = sumOf(totals.values(), (gas) => gas);
  const largest = [...totals].sort(([, a], [, b]) => Number(b - a)).slice(0, LARGEST);
  return [
    { kind: "heading", text: heading },
    {
      kind: "table",
      columns: [{ title: "" }, ...figureColumns("Tgas")],
      rows: largest.map(([name, gas]) => ({ cells: [name, tgas(gas)], share: shareOf(gas, whole) })),
    },
  ];
}
