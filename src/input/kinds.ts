import { NearCostError } from "./error.ts";
import { isObject } from "./json.ts";

/** The kinds of input that the commands take. */
export type InputKind = "transaction" | "delegate" | "outcome" | "wasm" | "schedule";

const KINDS: Readonly<Record<InputKind, readonly [what: string, command: string]>> = {
  transaction: ["a transaction", "near-cost estimate"],
  delegate: ["a signed delegate action", "near-cost relay"],
  outcome: ["a finished transaction's outcome or a block", "near-cost profile"],
  wasm: ["a wasm module", "near-cost deploy or near-cost run"],
  schedule: ["a protocol config", "near-cost params, or --schedule"],
};

export const isWasm = (bytes: Uint8Array): boolean =>
  bytes[0] === 0 && bytes[1] === 0x61 && bytes[2] === 0x73 && bytes[3] === 0x6d;

/** What a parsed value, out of its RPC envelope, seems to be. */
export function kindOfJson(value: unknown): InputKind | undefined {
  // Saved answers come in lists, and under `result` beside notes of their own.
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
  if (has("runtime_config", "wasm_config")) return "schedule";
  return has("signer_id", "signerId", "transaction", "signed_tx", "signed_tx_base64")
    ? "transaction"
    : undefined;
}

/** The error for input of one kind where another was asked for. It names the command that takes it. */
export function wrongInput(found: InputKind, expected: InputKind): NearCostError {
  const [what, command] = KINDS[found];
  return new NearCostError("WRONG_INPUT", `this is ${what}, not ${KINDS[expected][0]}`, {
    hint: `Give it to ${command}`,
  });
}
