import type { Cost, Fee, Params } from "../schedule/parameters.ts";

/** Which figure of a fee applies. `send` is either of the two, where the record does not tell them apart. */
export type Step = keyof Fee | "send";

/** Gas burnt under one parameter. */
export interface CostLine {
  /** The schedule's name, such as `wasm_storage_read_base`. */
  readonly parameter: string;
  /** For a fee. A host cost has a single figure. */
  readonly step: Step | undefined;
  readonly category: Category;
  /** For a static fee, the index of its action. Absent for the receipt's own fee. */
  readonly action: number | undefined;
  /** Operations or bytes, worked back from the schedule. Absent if the gas allows more than one answer. */
  readonly count: bigint | undefined;
  readonly gas: bigint;
  /** What it takes of a chunk's capacity. */
  readonly compute: bigint;
}

/** What one unit of a parameter costs; nothing if the schedule has no such parameter. */
export function unitCost(params: Params, parameter: string, step: Step | undefined): Cost | undefined {
  const value = params[parameter as keyof Params];
  if (typeof value === "bigint") return { gas: value, compute: value };
  if (typeof value !== "object") return undefined;
  if ("execution" in value) return value[step === "send" || step === undefined ? "send_sir" : step];
  return "gas" in value ? value : undefined;
}

export function gasOf(lines: readonly CostLine[]): bigint {
  let total = 0n;
  for (const { gas } of lines) total += gas;
  return total;
}

/** How many units of a parameter the lines have, if each says. */
export function countOf(lines: readonly CostLine[], parameter: string): bigint | undefined {
  let total = 0n;
  for (const line of lines) {
    if (line.parameter !== parameter) continue;
    if (line.count === undefined) return undefined;
    total += line.count;
  }
  return total;
}

export const CATEGORIES = [
  "actions",
  "contract loading",
  "crypto",
  "host",
  "promises",
  "storage",
  "trie",
  "wasm",
] as const;

/** What gas is spent on. `host` is the rest of the host's work: memory, registers, logs and calls to it. */
export type Category = (typeof CATEGORIES)[number];

const PATTERNS: readonly (readonly [RegExp, Category])[] = [
  [/^wasm_regular_op/, "wasm"],
  [/^wasm_storage_/, "storage"],
  [/_trie_node$/, "trie"],
  [/^wasm_contract_/, "contract loading"],
  [/^(?:action_|data_receipt_|wasm_promise_|wasm_yield_)/, "promises"],
  [/^wasm_(?:alt_bn|bls|ecrecover|keccak|ripemd|sha\d|universal_state)|_verify_/, "crypto"],
];

/** The category of a parameter that a contract was charged. A receipt's own static fees are `actions`. */
export const categoryOf = (parameter: string): Category =>
  PATTERNS.find(([pattern]) => pattern.test(parameter))?.[1] ?? "host";
