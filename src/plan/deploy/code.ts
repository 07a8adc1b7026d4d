// Whether code fits the size limits and can run. The chain accepts a deploy of any bytes, and then fails each call.

import { sizeForLimits } from "../../fees/validate.ts";
import { quote, suggestion } from "../../input/error.ts";
import { Field } from "../../input/field.ts";
import { isWasm } from "../../input/kinds.ts";
import { firstVersionAfter, NEWEST_VERSION } from "../../schedule/built-in.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { checkSchedule } from "../../schedule/schedule.ts";
import type { Transaction } from "../../transaction/model.ts";
import { findHostFunction, hostFunctionNames, isOffered, typeMismatch } from "../../vm/host/functions.ts";
import { inspectCode } from "../../vm/wasm/prepare/inspect.ts";
import type { CodeFault, NamedFunction } from "../../vm/wasm/types.ts";

/** One reason why every call to some code fails. */
export interface CodeProblem {
  readonly kind: "not-wasm" | "rejected" | "unloadable" | "missing-import" | "import-type";
  /** For people: what is wrong, with the figure and the limit if there is one. */
  readonly reason: string;
  /** nearcore's `CompilationError`, for the first two kinds. */
  readonly error?: CodeFault["error"] | undefined;
  /** The host function, for the last two. */
  readonly name?: string | undefined;
  /** The first later protocol version that has the host function. */
  readonly offeredFrom?: number | undefined;
}

export interface CodeCheck {
  readonly runs: boolean;
  readonly problems: readonly CodeProblem[];
  /** The exports that can be called: those with no parameters and no results. */
  readonly methods: readonly string[];
}

/** Enough to show what is wrong. A module may have thousands of imports. */
const MAX_PROBLEMS = 20;

function importProblem(wanted: NamedFunction, schedule: Schedule): CodeProblem | undefined {
  const { name } = wanted;
  const imports = `it imports ${quote(name)}`;
  const found = findHostFunction(name);
  if (!found) {
    const hint = suggestion(name, hostFunctionNames());
    const reason = `${imports}, which no protocol up to ${NEWEST_VERSION} has${hint ? `. ${hint}` : ""}`;
    return { kind: "missing-import", name, reason };
  }
  if (!isOffered(found, schedule.params)) {
    const offeredFrom = firstVersionAfter(schedule, (params) => isOffered(found, params));
    const when =
      offeredFrom === undefined ? "this schedule lacks" : `exists only from protocol ${offeredFrom}`;
    return { kind: "missing-import", name, offeredFrom, reason: `${imports}, which ${when}` };
  }
  const mismatch = typeMismatch(wanted, found);
  return mismatch ? { kind: "import-type", name, reason: `${imports} ${mismatch}` } : undefined;
}

function importProblems(imports: readonly NamedFunction[], schedule: Schedule): CodeProblem[] {
  const problems: CodeProblem[] = [];
  for (const wanted of imports) {
    const problem = importProblem(wanted, schedule);
    if (problem && problems.push(problem) === MAX_PROBLEMS) break;
  }
  return problems;
}

function faultProblem({ error, reason }: CodeFault, code: Uint8Array): CodeProblem {
  if (isWasm(code)) return { kind: "rejected", error, reason };
  const found = code.length === 0 ? "it is empty" : 'it does not start with "\\0asm"';
  return { kind: "not-wasm", error, reason: `it is not WebAssembly: ${found}` };
}

/** Whether the chain can run this code under a schedule, and if not, why. It runs and compiles nothing. */
export function checkCode(code: Uint8Array, schedule: Schedule): CodeCheck {
  if (!ArrayBuffer.isView(code))
    new Field(code, "code").expected("the wasm's bytes", "readCode() reads them in any form");
  checkSchedule(schedule);
  const { fault, loadError, imports, exports } = inspectCode(code, schedule);
  const problems = importProblems(imports, schedule);
  if (loadError) problems.unshift({ kind: "unloadable", reason: `it can't be loaded: ${loadError}` });
  if (fault) problems.unshift(faultProblem(fault, code));
  const methods = exports.filter(({ params, results }) => params.length + results.length === 0);
  return { runs: problems.length === 0, problems, methods: methods.map(({ name }) => name) };
}

/** The most bytes of code that one limit allows. */
export interface SizeBound {
  readonly limit: "transaction" | "contract" | "arguments" | "attached-gas" | "burnt-gas";
  readonly bytes: number;
}

/** The tightest of the size limits and `others`. `empty` is the transaction that carries the code, without it. */
export function maxCodeSize(empty: Transaction, schedule: Schedule, ...others: SizeBound[]): SizeBound {
  const { max_contract_size, max_transaction_size, transaction_size_limited } = schedule.params;
  const bounds: SizeBound[] = [{ limit: "contract", bytes: Number(max_contract_size) }];
  if (transaction_size_limited) {
    const room = Number(max_transaction_size) - sizeForLimits(empty, schedule);
    bounds.push({ limit: "transaction", bytes: Math.max(0, room) });
  }
  return [...bounds, ...others].reduce((tightest, bound) =>
    bound.bytes < tightest.bytes ? bound : tightest,
  );
}
