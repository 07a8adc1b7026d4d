// The unit of a profile: gas burnt under one parameter, and the category that it is shown in.
import type { Cost, Fee, Params } from "../schedule/parameters.ts";

/** Which part of a fee. `send` stands for `send_sir` or `send_not_sir` where the record does not say which. */
export type Step = keyof Fee | "send";

/** Gas burnt under one parameter. */
export interface CostLine {
  /** The schedule's name, such as `wasm_storage_read_base`. */
  readonly parameter: string;
  /** Absent for a host cost, which has no parts. */
  readonly step: Step | undefined;
  readonly category: Category;
  /** For a static fee, the index of its action. Absent for the receipt's own fee. */
  readonly action: number | undefined;
  /** Operations or bytes, worked back from the schedule. Absent if the gas allows more than one answer. */
  readonly count: bigint | undefined;
  readonly gas: bigint;
  /** The compute cost, which counts against a chunk's limit. */
  readonly compute: bigint;
}

/** The cost of one unit of a parameter, or undefined if the schedule has no such price. */
export function unitCost(params: Params, parameter: string, step: Step | undefined): Cost | undefined {
  const value = params[parameter as keyof Params];
  if (typeof value === "bigint") return { gas: value, compute: value };
  if (typeof value !== "object") return undefined;
  if ("execution" in value) return value[step === "send" || step === undefined ? "send_sir" : step];
  return "gas" in value ? value : undefined;
}

/** The line for `count` units of a parameter that belong to no single action. */
export function costLine(
  parameter: string,
  step: Step | undefined,
  category: Category,
  count: bigint,
  unit: Cost,
): CostLine {
  const [gas, compute] = [unit.gas * count, unit.compute * count];
  return { parameter, step, category, action: undefined, count, gas, compute };
}

export function gasOf(items: readonly { readonly gas: bigint }[]): bigint {
  let total = 0n;
  for (const { gas } of items) total += gas;
  return total;
}

/** The total count of a parameter in these lines, or undefined if one of its counts is unknown. */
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

/** What gas is spent on. `host` is all other host work: memory, registers, logs and each call's base cost. */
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
