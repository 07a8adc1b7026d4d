// Guesses what kind of input a file is, so that an error can name the command that takes it.
import { NearCostError } from "./error.ts";
import { isObject } from "./json.ts";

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

const KINDS: Readonly<Record<FileKind, readonly [what: string, command: string]>> = {
  transaction: ["a transaction", "near-cost estimate"],
  delegate: ["a signed delegate action", "near-cost relay"],
  outcome: ["a finished transaction's outcome or a block", "near-cost profile"],
  wasm: ["a wasm module", "near-cost deploy or near-cost run"],
  schedule: ["a protocol config", "near-cost params, or --schedule"],
  scenario: ["a scenario", "near-cost run"],
  workload: ["a workload", "near-cost capacity"],
  plan: ["a plan of calls", "near-cost weights"],
  operations: ["a list of storage operations", "near-cost proof --ops"],
  snapshot: ["a gas snapshot", "near-cost profile --check"],
  policy: ["a relay policy", "near-cost relay --policy"],
  state: ["a whole state", "--state"],
  data: ["a contract's data", "near-cost proof"],
  account: ["a node's answer about an account", "--answer ACCOUNT=FILE"],
  request: ["a batch request", "near-cost batch"],
};

export const isWasm = (bytes: Uint8Array): boolean =>
  bytes[0] === 0 && bytes[1] === 0x61 && bytes[2] === 0x73 && bytes[3] === 0x6d;

/** What a parsed value, out of its RPC envelope, seems to be. */
export function kindOfJson(value: unknown): InputKind | undefined {
  // A saved outcome may be in a list, or under `result` beside other fields.
  const inner = Array.isArray(value) ? value[0] : isObject(value) && value.result;
  if (isObject(inner) && kindOfJson(inner) === "outcome") return "outcome";
  if (!isObject(value)) return undefined;
  const has = (...names: string[]): boolean => names.some((name) => value[name] !== undefined);
  if (has("transaction_outcome", "transactionOutcome", "receipts_outcome", "execution_outcome"))
    return "outcome";
  if (has("final_execution_status") || (has("shards") && has("block")) || Array.isArray(value.transactions))
    return "outcome";
  if (has("delegate_action", "delegateAction", "Delegate", "DelegateV2", "signedDelegate", "delegateV2"))
    return "delegate";
  if (has("code_base64")) return "wasm";
  if (has("runtime_config", "wasm_config")) return "schedule";
  return has("signer_id", "signerId", "transaction", "signed_tx", "signed_tx_base64")
    ? "transaction"
    : undefined;
}

/** Every kind that a parsed value looks like. A mistyped key can make it look like several. */
export function fileKindsOf(value: unknown): FileKind[] {
  const matching = Object.entries(DETECTORS).filter(([, matches]) => isObject(value) && matches(value));
  return [...matching.map(([kind]) => kind as FileKind), kindOfJson(value)].filter(
    (kind) => kind !== undefined,
  );
}

export const describeKind = (kind: FileKind): string => KINDS[kind][0];

/** The error for input of one kind where another was asked for. It names the command that takes it. */
export function wrongInput(found: FileKind, expected: FileKind): NearCostError {
  const [what, command] = KINDS[found];
  return new NearCostError("WRONG_INPUT", `this is ${what}, not ${KINDS[expected][0]}`, {
    hint: `Give it to ${command}`,
  });
}
