// Why a query has no answer, in nearcore's words.

import type { ChainBlock } from "../../chain/history.ts";
import type { Json, JsonObject } from "../../input/json.ts";
import { isObject } from "../../input/json.ts";
import type { State } from "../../state/state.ts";
import type { ChainError } from "../../transaction/chain-error.ts";
import type { GlobalContractId } from "../../transaction/model.ts";
import { globalIdView } from "../../transaction/view.ts";
import { HALTS } from "../../vm/executor.ts";
import { handlerError } from "../rpc-error.ts";

/** Rust's `{:?}` of a string. */
const rustString = (text: string): string =>
  `"${text.replace(/["\\\p{Cc}]/gu, (char) => (char === "\0" ? "\\0" : /["\\\n\r\t]/.test(char) ? JSON.stringify(char).slice(1, -1) : `\\u{${char.charCodeAt(0).toString(16)}}`))}"`;

/** Rust's `{:?}` of an error that RPC shows as this JSON. */
function rustDebug(error: Json | undefined, isVariant = true): string {
  if (!isObject(error)) return typeof error === "string" && !isVariant ? rustString(error) : `${error}`;
  const [name, content] = Object.entries(error)[0] as [string, Json];
  const fields = isObject(content) ? Object.entries(content).filter(([key]) => /^[a-z]/.test(key)) : [];
  if (fields.length === 0) return `${name}(${rustDebug(content, name !== "ExecutionError")})`;
  return `${name} { ${fields.map(([key, value]) => `${key}: ${rustDebug(value as Json, false)}`).join(", ")} }`;
}

/** `query` shows the VM's own error, where an outcome has its sentence. These are the ones that a view can meet. */
const VM_ERRORS: readonly (readonly [RegExp, (part: string) => Json])[] = [
  [/^Smart contract panicked: (.*)$/s, (panic_msg) => ({ HostError: { GuestPanic: { panic_msg } } })],
  [
    /^(\w+) is not allowed in view calls$/,
    (method_name) => ({ HostError: { ProhibitedInView: { method_name } } }),
  ],
  [/^Exceeded the maximum amount of gas/, () => ({ HostError: "GasLimitExceeded" })],
  [/^Exceeded the prepaid gas/, () => ({ HostError: "GasExceeded" })],
  [/^Accessed memory outside the bounds/, () => ({ HostError: "MemoryAccessViolation" })],
  [/^String encoding is bad UTF-8/, () => ({ HostError: "BadUTF8" })],
  [/^Link Error: (.*)$/s, (msg) => ({ LinkError: { msg } })],
];

function vmErrorOf(error: ChainError): Json {
  const sentence = isObject(error) ? error.ExecutionError : undefined;
  if (typeof sentence !== "string") return error;
  const trap = Object.entries(HALTS).find(([name, text]) => text === sentence && name !== "StackExhausted");
  const [pattern, make] = VM_ERRORS.find(([pattern]) => pattern.test(sentence)) ?? [];
  return trap ? { WasmTrap: trap[0] } : (make?.(pattern?.exec(sentence)?.[1] ?? "") ?? error);
}

/** An error that `query` gives in the place of a result, as it did before errors had names. */
export class LegacyError {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** Each throws. `isLegacy` is true for `query`, and false for the methods that each stand for one kind of query. */
export function queryErrors(at: JsonObject, isLegacy: boolean) {
  const fail = (name: string, info: JsonObject, data: string, legacy?: string): never => {
    throw isLegacy && legacy ? new LegacyError(legacy) : handlerError(name, { ...at, ...info }, data);
  };
  const unseen = "has never been observed on the node";
  const absent = "does not exist while viewing";
  return {
    unknownAccount: (id: string) =>
      fail("UNKNOWN_ACCOUNT", { requested_account_id: id }, `account ${id} ${absent}`),
    unknownKey: (public_key: string) =>
      fail(
        "UNKNOWN_ACCESS_KEY",
        { public_key },
        `Access key for public key ${public_key} ${absent}`,
        `access key ${public_key} ${absent}`,
      ),
    unknownGasKey: (public_key: string) =>
      fail("UNKNOWN_GAS_KEY", { public_key }, `Gas key for public key ${public_key} ${absent}`),
    noCode: (id: string) =>
      fail("NO_CONTRACT_CODE", { contract_account_id: id }, `Contract code for contract ID #${id} ${unseen}`),
    noGlobalCode(id: GlobalContractId) {
      const name = "hash" in id ? `CodeHash(${id.hash})` : `AccountId(AccountId("${id.accountId}"))`;
      return fail(
        "NO_GLOBAL_CONTRACT_CODE",
        { identifier: globalIdView(id) },
        `Global contract code with identifier ${name} ${unseen}`,
      );
    },
    tooLarge: (id: string) =>
      fail(
        "TOO_LARGE_CONTRACT_STATE",
        { contract_account_id: id },
        `State of contract ${id} is too large to be viewed`,
      ),
    callFailed: (error: ChainError) =>
      fail(
        "CONTRACT_EXECUTION_ERROR",
        { vm_error: error },
        `Function call returned an error: ${rustDebug(error)}`,
        `wasm execution failed with error: ${rustDebug(vmErrorOf(error))}`,
      ),
  };
}

/** The state at the block that a query names. */
export interface Viewed {
  readonly block: ChainBlock;
  readonly state: State;
  readonly errors: ReturnType<typeof queryErrors>;
}
