// What the arguments of the run command ask for.

import { dirname, resolve } from "node:path";
import { readYamlOrJson } from "../input/document.ts";
import { NearCostError, within } from "../input/error.ts";
import { isObject } from "../input/json.ts";
import { isWasm } from "../input/kinds.ts";
import { decodeText, textOf, unzipped } from "../input/text.ts";
import { scheduleFor } from "../schedule/built-in.ts";
import { type DryRunOptions, dryRun, dryRunCall, dryRunView } from "../simulator/one-call.ts";
import { runScenario, type ScenarioRun } from "../simulator/scenario/run.ts";
import type { DryRun, ViewRun } from "../simulator/types.ts";
import { isAccountId } from "../transaction/account-id.ts";
import type { Transaction } from "../transaction/model.ts";
import { readTransactionOrDelegate, relayedTransaction } from "../transaction/read.ts";
import { inspectCode } from "../vm/wasm/prepare/inspect.ts";
import { codeIn, ofKind } from "./file-kinds.ts";
import { exists, nameOf, readArgument, readBytes, readFile, STANDARD_INPUT } from "./files.ts";

export interface CallFlags {
  readonly from?: string;
  readonly to?: string;
  readonly relayer?: string;
  readonly deposit?: bigint;
  readonly gas?: bigint;
  readonly argsFile?: string;
  readonly init?: string;
  readonly initArgs?: string;
  readonly view?: boolean;
}

interface Job {
  /** Whose accounts a node should be asked for at once. */
  readonly transaction?: Transaction | undefined;
  run(options: DryRunOptions): DryRun | ViewRun | ScenarioRun;
}

const misuse = (problem: string, hint?: string): NearCostError =>
  new NearCostError("INVALID_FIELD", problem, { hint });

function wasmOf(bytes: Uint8Array): Uint8Array {
  const code = codeIn(bytes);
  if (isWasm(code)) return code;
  throw new NearCostError("WRONG_INPUT", "this is not a wasm module", {
    hint: "Give the compiled .wasm file; a scenario or a transaction takes no method",
  });
}

/** A file, unless it is missing and could be an account. */
function contractOf(target: string, { to }: CallFlags): { code?: Uint8Array; to: string | undefined } {
  if (exists(target) || !isAccountId(target) || /\.(?:wasm|gz)$/.test(target)) {
    return { code: readFile(target, wasmOf), to };
  }
  if ((to ?? target) === target) return { to: target };
  throw misuse(`there is no file ${target}, and --to names another account`);
}

export function callJob(target: string, method: string, text: string | undefined, flags: CallFlags): Job {
  const { from, relayer, deposit, gas, argsFile, initArgs } = flags;
  if (text !== undefined && argsFile !== undefined)
    throw misuse("give the arguments or --args-file, not both");
  if (initArgs !== undefined && flags.init === undefined) throw misuse("--init-args needs --init");
  const view = {
    ...contractOf(target, flags),
    method,
    args: argsFile === undefined ? text : readBytes(argsFile),
    init: flags.init === undefined ? undefined : { method: flags.init, args: initArgs },
  };
  if (flags.view) return { run: (options) => dryRunView(view, options) };
  return {
    transaction: from && view.to ? { signerId: from, receiverId: view.to, actions: [] } : undefined,
    run: (options) => dryRunCall({ ...view, from, relayer, deposit, gas }, options),
  };
}

function noMethod(code: Uint8Array): NearCostError {
  const names = inspectCode(code, scheduleFor()).exports.map(({ name }) => name);
  return misuse(
    "name the method to call",
    names.length > 0 ? `It has: ${names.slice(0, 50).join(", ")}` : undefined,
  );
}

/** The parsed scenario, or undefined if this is something else. An encoded transaction has no colon. */
function scenarioOf(input: string | Uint8Array): object | undefined {
  const bytes = typeof input === "string" ? undefined : unzipped(input);
  if (bytes && isWasm(bytes)) throw noMethod(bytes);
  // Borsh has zeros in it. Without any, this was meant as text, and the error should say so.
  const text = bytes?.includes(0) ? textOf(bytes) : decodeText(input);
  if (!text?.includes(":") || text.includes("\0")) return undefined;
  const value = readYamlOrJson(text);
  const isJson = /^\s*[[{]/.test(text);
  return isObject(value) && (!isJson || "steps" in value || "accounts" in value) ? value : undefined;
}

function scenarioJob(scenario: object, path: string): Job {
  const codes = new Map<string, Uint8Array>();
  const readCode = (name: string): Uint8Array => {
    const code = codes.get(name) ?? readFile(resolve(dirname(path), name), codeIn);
    codes.set(name, code);
    return code;
  };
  return { run: (options) => within(nameOf(path), () => runScenario(scenario, { ...options, readCode })) };
}

function transactionOf(input: string | Uint8Array, relayer: string | undefined): Transaction {
  const given = readTransactionOrDelegate(input);
  if (!("type" in given) && relayer === undefined) return given;
  if ("type" in given && relayer !== undefined) return relayedTransaction(given, relayer);
  throw misuse(
    relayer === undefined ? "a signed delegate action needs --relayer" : "a transaction takes no --relayer",
  );
}

const ONLY_FOR_CALLS = ["from", "to", "deposit", "gas", "argsFile", "init", "initArgs", "view"] as const;

/** A scenario or a transaction, in a file, on standard input or in the argument itself. */
export function fileJob(target: string | undefined, flags: CallFlags): Job {
  return readArgument(target, "contract, scenario or transaction", (input) => {
    const scenario = scenarioOf(ofKind(input, "scenario", "transaction", "delegate", "wasm"));
    if (
      ONLY_FOR_CALLS.some((name) => flags[name] !== undefined) ||
      (scenario && flags.relayer !== undefined)
    ) {
      throw misuse(
        "the flags that describe a call need a method",
        "A scenario or a transaction says all that itself",
      );
    }
    if (scenario)
      return scenarioJob(scenario, target === undefined || input === target ? STANDARD_INPUT : target);
    const transaction = transactionOf(input, flags.relayer);
    return { transaction, run: (options) => dryRun(transaction, options) };
  });
}
