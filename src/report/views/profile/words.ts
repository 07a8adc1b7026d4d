// Phrases that the views of profiles share.
import type { Subject } from "../../../profile/record/model.ts";
import type { OutcomeProfile, Protocol } from "../../../profile/types.ts";
import { formatCount, formatGasShort } from "../../../units/format.ts";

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

export function describeProtocol({
  version,
  source,
  fitting,
}: Pick<Protocol, "version" | "source" | "fitting">): string {
  if (source !== undefined) return source;
  return fitting ? `fits protocol ${formatVersions(fitting)}` : `protocol ${version}`;
}

export const describeSubject = (subject: Subject): string =>
  subject.kind === "block"
    ? `Block ${formatCount(subject.height)}`
    : `${subject.signerId} → ${subject.receiverId}`;

export function describeOutcome({ kind, executorId, method, refund }: OutcomeProfile): string {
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

export const plural = (count: bigint | number, one: string, many = `${one}s`): string =>
  `${formatCount(count)} ${Number(count) === 1 ? one : many}`;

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
