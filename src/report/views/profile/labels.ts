// Phrases that the views of profiles share.
import type { Range } from "../../../input/integers.ts";
import type { Subject } from "../../../profile/record/model.ts";
import type { OutcomeProfile, Protocol } from "../../../profile/types.ts";
import { formatCount, formatGasShort, plural } from "../../../units/format.ts";
import type { Column, Tone } from "../../blocks.ts";

/** Versions as runs: `53 to 58, 61`. */
export function formatVersions(versions: readonly number[]): string {
  const runs: [number, number][] = [];
  for (const version of versions) {
    const last = runs.at(-1);
    if (last && last[1] === version - 1) last[1] = version;
    else runs.push([version, version]);
  }
  return runs.map(([first, last]) => (first === last ? `${first}` : `${first} to ${last}`)).join(", ");
}

export function describeProtocol(
  { version, source, fitting }: Pick<Protocol, "version"> & Partial<Protocol>,
  agrees = true,
): string {
  if (source !== undefined) return `protocol ${version} with ${source}`;
  if (fitting === undefined) return `protocol ${version}`;
  return `${agrees ? "fits" : "closest to"} protocol ${formatVersions(fitting)}`;
}

export const describeSubject = (subject: Subject): string =>
  subject.kind === "block"
    ? `Block ${formatCount(subject.height)}`
    : `${subject.signerId} → ${subject.receiverId}`;

type Named = Pick<OutcomeProfile, "kind" | "executorId" | "method"> & Partial<Pick<OutcomeProfile, "refund">>;

export function describeOutcome({ kind, executorId, method, refund }: Named): string {
  if (kind === "conversion") return "conversion";
  return refund
    ? `${refund.of === "gas" ? "gas refund" : "refund"} to ${executorId}`
    : `${executorId} ${method}`;
}

/** Tgas for a column whose title or heading names the unit. What is not known is a question mark. */
export const tgas = (gas: bigint | undefined): string =>
  gas === undefined ? "?" : formatGasShort(gas).replace(" Tgas", "");

export const signed = (amount: bigint, format: (amount: bigint) => string): string =>
  amount > 0n ? `+${format(amount)}` : format(amount);

export const shareOf = (part: bigint, whole: bigint): number =>
  whole > 0n ? Number(part) / Number(whole) : 0;

const UNITS: readonly (readonly [RegExp, string, string?])[] = [
  [/_bytes?$/, "byte"],
  [/_trie_node$/, "node"],
  [/^wasm_storage_read_base/, "read"],
  [/^wasm_storage_write_base/, "write"],
  [/^wasm_storage_remove_base/, "removal"],
  [/^wasm_storage_has_key_base/, "lookup"],
  [/^wasm_contract_loading_base/, "load"],
  [/^wasm_base$/, "host call"],
  [/_element$/, "element"],
  [/_per_entry$/, "entry", "entries"],
  [/_block$/, "block"],
];

/** A parameter's count with what it counts: `14 reads`, `1,024 bytes`. */
export function describeCount(parameter: string, count: bigint | undefined): string {
  if (count === undefined) return "";
  const name = parameter.replace(/\..*/, "");
  const [, one, many] = UNITS.find(([pattern]) => pattern.test(name)) ?? [];
  return one === undefined ? `${formatCount(count)} ×` : plural(count, one, many);
}

/** A parameter without the prefix that all of its kind have. */
export const shortName = (parameter: string): string =>
  parameter === "wasm_regular_op_cost" ? "instructions" : parameter.replace(/^wasm_(?!base$)|^action_/, "");

/** How far a figure moved, as a share of where it was: `+12.5%`. */
export function describeMove(before: bigint, after: bigint): string {
  if (before === after) return "unchanged";
  if (before <= 0n) return "new";
  const percent = (Number(after - before) / Number(before)) * 100;
  return `${after > before ? "+" : "-"}${Math.abs(percent) < 0.05 ? "<0.1" : Math.abs(percent).toFixed(1)}%`;
}

export const toneOfChange = (change: bigint): Tone | undefined =>
  change === 0n ? undefined : change > 0n ? "bad" : "good";

export const figureColumns = (...titles: string[]): Column[] =>
  titles.map((title) => ({ title, numeric: true }));

export const LONGEST_LIST = 20;

/** The first items of a list that may be too long to read. */
export function capped(items: readonly string[], count = items.length): string[] {
  const more = count - LONGEST_LIST;
  return more > 0 ? [...items.slice(0, LONGEST_LIST), `and ${formatCount(more)} more`] : [...items];
}

/** One figure if both ends of a range round to it. */
export function tgasRange({ min, max }: Range): string {
  const [least, most] = [tgas(min), tgas(max)];
  return least === most ? least : `${least} to ${most}`;
}

/** A record among many. */
export const identify = (subject: Subject): string =>
  subject.kind === "block" ? `block ${subject.height}` : subject.hash;

/** Indentation stops here, so that a long chain of callbacks leaves room for the figures. */
const MAX_INDENT = 6;

/** The first receipt stands level with the conversion. */
export const indentOf = (depth: number): number => Math.min(Math.max(depth - 1, 0), MAX_INDENT);
