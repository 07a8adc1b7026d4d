// The snapshot file: JSON with one cost a line, sorted by name, so that a review shows just what moved.
// It holds no hash, price or date, which change while the contract does not.

import { byKey } from "../../input/bytes.ts";
import { checkFormatVersion, FORMAT_VERSION, readYamlOrJson } from "../../input/document.ts";
import { Field } from "../../input/field.ts";
import { CATEGORIES, gasOf } from "../cost-line.ts";
import type { Heading, ParameterTotal } from "../types.ts";

const HEADINGS: readonly Heading[] = [...CATEGORIES, "not itemized", "unexplained"];

/** The costs of each named outcome. */
export type Snapshot = ReadonlyMap<string, readonly ParameterTotal[]>;

function objectText(members: readonly (readonly [string, string])[]): string {
  const lines = members.map(([key, text]) => `${JSON.stringify(key)}: ${text}`).join(",\n");
  return members.length === 0 ? "{}" : `{\n  ${lines.replaceAll("\n", "\n  ")}\n}`;
}

const costText = ({ count, gas }: ParameterTotal): string =>
  `{ ${count === undefined ? "" : `"count": ${count}, `}"gas": ${gas} }`;

function outcomeText(costs: readonly ParameterTotal[]): string {
  const categories = HEADINGS.flatMap((heading) => {
    const members = costs
      .filter(({ category }) => category === heading)
      .map((cost) => [cost.parameter, costText(cost)] as const);
    return members.length === 0 ? [] : [[heading, objectText(members.sort(byKey))] as const];
  });
  return objectText([["gas", `${gasOf(costs)}`], ...categories]);
}

export function snapshotText(snapshot: Snapshot): string {
  const outcomes = [...snapshot].sort(byKey).map(([name, costs]) => [name, outcomeText(costs)] as const);
  return `${objectText([
    ["version", `${FORMAT_VERSION}`],
    ["outcomes", objectText(outcomes)],
  ])}\n`;
}

/** Only unexplained gas can be below zero. */
function gasIn(field: Field, category: Heading): bigint {
  const { value } = field;
  return category === "unexplained" && Number.isSafeInteger(value) ? BigInt(value as number) : field.u64();
}

function costsIn(outcome: Field): ParameterTotal[] {
  outcome.only(["gas", ...HEADINGS]);
  const costs = HEADINGS.flatMap((category) =>
    (outcome.get(category).optional?.entries() ?? []).map(([parameter, cost]) => {
      cost.only(["count", "gas"]);
      return {
        category,
        parameter,
        count: cost.get("count").optional?.u64(),
        gas: gasIn(cost.get("gas"), category),
      };
    }),
  );
  const [total, sum] = [outcome.get("gas"), gasOf(costs)];
  return total.u64() === sum
    ? costs
    : total.fail(`the costs add up to ${sum}`, "Write the snapshot again rather than editing it");
}

export function readSnapshot(input: unknown): Snapshot {
  const file = new Field(readYamlOrJson(input));
  checkFormatVersion(file);
  const outcomes = file.only(["version", "outcomes"]).get("outcomes");
  return new Map(outcomes.entries().map(([name, outcome]) => [name, costsIn(outcome)]));
}
