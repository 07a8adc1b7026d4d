// How the views of profiles name versions, records, outcomes and parameters.
import type { Subject } from "../../../profile/record/model.ts";
import type { OutcomeProfile, Protocol } from "../../../profile/types.ts";
import { formatCount, plural } from "../../../units/format.ts";
import type { Tone } from "../../blocks.ts";
import { fromTo } from "../phrases.ts";

/** Versions as runs: `53 to 58, 61`. */
export function formatVersions(versions: readonly number[]): string {
  const runs: [number, number][] = [];
  for (const version of versions) {
    const last = runs.at(-1);
    if (last && last[1] === version - 1) last[1] = version;
    else runs.push([version, version]);
  }
  return runs.map(([first, last]) => fromTo(`${first}`, `${last}`)).join(", ");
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

/** An outcome by its place in the tree: `#2 token.near ft_transfer`. The conversion is #0. */
export const numbered = (outcome: Named, index: number): string => `#${index} ${describeOutcome(outcome)}`;

export function describeOutcome({ kind, executorId, method, refund }: Named): string {
  if (kind === "conversion") return "conversion";
  return refund
    ? `${refund.of === "gas" ? "gas refund" : "refund"} to ${executorId}`
    : `${executorId} ${method}`;
}

const COUNTED_NOUNS: readonly (readonly [RegExp, string, string?])[] = [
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
  const [, one, many] = COUNTED_NOUNS.find(([pattern]) => pattern.test(name)) ?? [];
  return one === undefined ? `${formatCount(count)} ×` : plural(count, one, many);
}

/** A parameter without its `wasm_` or `action_` prefix. */
export const shortName = (parameter: string): string =>
  parameter === "wasm_regular_op_cost" ? "instructions" : parameter.replace(/^wasm_(?!base$)|^action_/, "");

/** The change from `before` to `after`: `+12.5%`. */
export function percentChange(before: bigint, after: bigint): string {
  if (before === after) return "unchanged";
  if (before <= 0n) return "new";
  const percent = (Number(after - before) / Number(before)) * 100;
  return `${after > before ? "+" : "-"}${Math.abs(percent) < 0.05 ? "<0.1" : Math.abs(percent).toFixed(1)}%`;
}

export const toneOfChange = (change: bigint): Tone | undefined =>
  change === 0n ? undefined : change > 0n ? "bad" : "good";

/** What identifies a record in a list of many: its hash or its height. */
export const subjectId = (subject: Subject): string =>
  subject.kind === "block" ? `block ${subject.height}` : subject.hash;

/** Indentation stops here, so that a long chain of callbacks leaves room for the figures. */
const MAX_INDENT = 6;

/** An outcome's indentation in the receipt tree. The first receipt is level with the conversion. */
export const indentOf = (depth: number): number => Math.min(Math.max(depth - 1, 0), MAX_INDENT);
