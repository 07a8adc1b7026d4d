// Guesses what kind of input a file is, so that an error can name the command that takes it.

import { fromBase58 } from "./base58.ts";
import { NearCostError } from "./error.ts";
import { giveItTo } from "./hints.ts";
import { isObject } from "./json.ts";
import { heldBy, MAX_WRAPPING, wrapperKeys } from "./wrappers.ts";

/** The kinds of input that the commands take. */
export type InputKind = "transaction" | "delegate" | "outcome" | "wasm" | "schedule";

/** Adds the kinds of file that only one command or flag takes. */
export type FileKind = InputKind | keyof typeof DETECTORS;

type Members = Record<string, unknown>;

const STATE_KEYS = new Set(["version", "accounts", "global_contracts", "code"]);
const POLICY_KEYS = ["max_gas", "max_deposit", "max_hold", "max_loss", "receivers"];

const DETECTORS = {
  scenario: (file: Members) => Array.isArray(file.steps),
  workload: (file: Members) => Array.isArray(file.mix),
  plan: (file: Members) => Array.isArray(file.promises) || ("method" in file && "burns" in file),
  operations: (file: Members) => Array.isArray(file.ops),
  snapshot: (file: Members) => isObject(file.outcomes),
  policy: (file: Members) => POLICY_KEYS.some((key) => key in file),
  state: (file: Members) => isObject(file.accounts) && Object.keys(file).every((key) => STATE_KEYS.has(key)),
  data: (file: Members) => Array.isArray(file.values),
  account: (file: Members) => "storage_usage" in file || "permission" in file || Array.isArray(file.keys),
  request: (file: Members) => typeof file.op === "string",
};

const KINDS: Readonly<Record<FileKind, string>> = {
  transaction: "a transaction",
  delegate: "a signed delegate action",
  outcome: "a finished transaction's outcome or a block",
  wasm: "a wasm module",
  schedule: "a protocol config",
  scenario: "a scenario",
  workload: "a workload",
  plan: "a plan of calls",
  operations: "a list of storage operations",
  snapshot: "a gas snapshot",
  policy: "a relay policy",
  state: "a whole state",
  data: "a contract's data",
  account: "a node's answer about an account",
  request: "a batch request",
};

export const isWasm = (bytes: Uint8Array): boolean =>
  bytes[0] === 0 && bytes[1] === 0x61 && bytes[2] === 0x73 && bytes[3] === 0x6d;

/** Members that show an object's kind. An outcome has a transaction in it, so it is tried first. */
const SIGNS: readonly (readonly [InputKind, readonly string[]])[] = [
  ["outcome", ["transaction_outcome", "transactionOutcome", "receipts_outcome", "Receipts Outcome"]],
  ["outcome", ["execution_outcome", "executionOutcome", "final_execution_status"]],
  ["outcome", ["receipt_execution_outcomes", "receiptExecutionOutcomes"]],
  ["delegate", ["max_block_height", "maxBlockHeight"]],
  ["wasm", ["code_base64"]],
  ["schedule", ["runtime_config", "wasm_config"]],
];

/** What a parsed value, out of its RPC envelope, seems to be. A list is of its first item's kind. */
export function kindOfJson(value: unknown, depth = 0): InputKind | undefined {
  if (depth > MAX_WRAPPING) return undefined;
  const inner = (held: unknown): InputKind | undefined => {
    const kind = kindOfJson(held, depth + 1);
    return kind === "wasm" || kind === "schedule" ? undefined : kind;
  };
  if (Array.isArray(value)) return inner(value[0]);
  if (!isObject(value) || ArrayBuffer.isView(value)) return undefined;
  const has = (name: string): boolean => value[name] !== undefined;
  if (has("block") && has("shards")) return "outcome";
  const [own] = SIGNS.find(([, names]) => names.some(has)) ?? [];
  if (own !== undefined) return own;
  const keys = wrapperKeys(value);
  const held = keys.map((key) => inner(value[key]));
  if (held.includes("outcome")) return "outcome";
  if (has("actions") && (has("receiver_id") || has("receiverId"))) return "transaction";
  const named = [...held, ...keys.map(heldBy)].find((kind) => kind !== undefined);
  return named ?? (has("signer_id") || has("signerId") ? "transaction" : undefined);
}

const isHash = (text: string): boolean =>
  /^[1-9A-HJ-NP-Za-km-z]{32,44}$/.test(text) && fromBase58(text).length === 32;

/** The hashes in text that is one transaction's hash, or a link such as an explorer's or a wallet's callback. */
export function hashesIn(text: string): string[] {
  const bare = text.trim().replace(/^"(.*)"$/, "$1");
  if (!/^(?:https?:\/\/|[\w-]+(?:\.[\w-]+)+\/)\S*$/.test(bare)) return isHash(bare) ? [bare] : [];
  // What follows "#" is a receipt's id.
  const [link = ""] = bare.split(/#(?!\/)/);
  return [...new Set(link.split(/%2C|[/?=&,]/i).filter(isHash))];
}

/** Every kind that a parsed value looks like. A mistyped key can make it look like several. */
export function fileKindsOf(value: unknown): FileKind[] {
  const matching = Object.entries(DETECTORS).filter(([, matches]) => isObject(value) && matches(value));
  return [...matching.map(([kind]) => kind as FileKind), kindOfJson(value)].filter(
    (kind) => kind !== undefined,
  );
}

export const describeKind = (kind: FileKind): string => KINDS[kind];

/** The error for input of one kind where another was asked for. It says what takes it. */
export function wrongInput(found: FileKind, expected: FileKind): NearCostError {
  return new NearCostError("WRONG_INPUT", `this is ${KINDS[found]}, not ${KINDS[expected]}`, {
    hint: giveItTo(found),
  });
}
