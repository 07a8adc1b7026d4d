// Turns the target of the run command into the fields of its request.
import { dirname, resolve } from "node:path";
import { codeIn, ofKind } from "../api/kinds.ts";
import { readYamlOrJson } from "../input/document.ts";
import { NearCostError } from "../input/error.ts";
import { isObject } from "../input/json.ts";
import { isWasm } from "../input/kinds.ts";
import { decodeText, textOf, unzipped } from "../input/text.ts";
import { wrappersInText } from "../input/wrappers.ts";
import { scheduleFor } from "../schedule/built-in.ts";
import { isAccountId } from "../transaction/account-id.ts";
import type { Transaction } from "../transaction/model.ts";
import { readTransactionOrDelegate, relayedTransaction } from "../transaction/read.ts";
import { inspectCode } from "../vm/wasm/prepare/inspect.ts";
import { exists, readArgument, readFile } from "./files.ts";
import { misuse, type Places } from "./flags.ts";

function wasmOf(bytes: Uint8Array): Uint8Array {
  const code = codeIn(bytes);
  if (isWasm(code)) return code;
  throw new NearCostError("WRONG_INPUT", "this is not a wasm module", {
    hint: "Give the compiled .wasm file; a scenario or a transaction takes no method",
  });
}

/** The target is a wasm file. If there is no such file, it may be the account of a deployed contract. */
export function contractOf(
  target: string,
  to: string | undefined,
): { wasm?: Uint8Array; to: string | undefined } {
  if (exists(target) || !isAccountId(target) || /\.(?:wasm|gz)$/.test(target)) {
    return { wasm: readFile(target, wasmOf), to };
  }
  if ((to ?? target) === target) return { to: target };
  throw misuse(`there is no file ${target}, and --to names another account`);
}

function noMethod(code: Uint8Array): NearCostError {
  const names = inspectCode(code, scheduleFor()).exports.map(({ name }) => name);
  return misuse(
    "name the method to call",
    names.length > 0 ? `It has: ${names.slice(0, 50).join(", ")}` : undefined,
  );
}

/** The parsed scenario, or undefined if this is something else. An encoded transaction has no colon. */
function scenarioOf(input: Uint8Array): object | undefined {
  const bytes = unzipped(input);
  if (isWasm(bytes)) throw noMethod(bytes);
  // Borsh has zeros in it. Without any, this was meant as text, and the error should say so.
  const text = bytes.includes(0) ? textOf(bytes) : decodeText(input);
  if (!text?.includes(":") || text.includes("\0")) return undefined;
  if (!/\bsteps\b/.test(text) && wrappersInText(text)) return undefined;
  const value = readYamlOrJson(text);
  const isJson = /^\s*[[{]/.test(text);
  return isObject(value) && (!isJson || "steps" in value || "accounts" in value) ? value : undefined;
}

/** Reads each wasm file that a scenario names once, from the scenario's folder. */
function filesBeside(path: string): (name: string) => Uint8Array {
  const codes = new Map<string, Uint8Array>();
  return (name) => {
    const code = codes.get(name) ?? readFile(resolve(dirname(path), name), codeIn);
    codes.set(name, code);
    return code;
  };
}

function transactionOf(input: Uint8Array, relayer: string | undefined): Transaction {
  const given = readTransactionOrDelegate(input);
  if (!("type" in given) && relayer === undefined) return given;
  if ("type" in given && relayer !== undefined) return relayedTransaction(given, relayer);
  throw misuse(
    relayer === undefined ? "a signed delegate action needs --relayer" : "a transaction takes no --relayer",
  );
}

/** Without a method, the target is a scenario or a transaction. */
export function workIn(target: string | undefined, relayer: string | undefined, files: Places) {
  return readArgument(target, "a contract, a scenario or a transaction", (bytes, name) => {
    const scenario = scenarioOf(ofKind(bytes, "scenario", "transaction", "delegate", "wasm"));
    if (!scenario) return { transaction: transactionOf(bytes, relayer), relayer: undefined };
    files.set("scenario", name);
    return { scenario, files: filesBeside(name) };
  });
}
