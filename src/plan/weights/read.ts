import { bigintIn, countIn, optionsReader, textIn } from "../../input/arguments.ts";
import { checkFormatVersion, readYamlOrJson } from "../../input/document.ts";
import { Field } from "../../input/field.ts";
import { isObject } from "../../input/json.ts";
import { INPUT_LIMITS } from "../../input/limits.ts";
import { accountIdIn } from "../../transaction/account-id.ts";
import { checkActions } from "../../transaction/check.ts";
import type { Action } from "../../transaction/model.ts";
import { actionIn } from "../../transaction/read-json.ts";
import { gasIn } from "../../units/parse.ts";
import type { CallPlan, PromisePlan } from "./model.ts";

const CALL_KEYS = [
  "name",
  "account",
  "method",
  "gas",
  "burns",
  "requires",
  "result_bytes",
  "returns",
  "promises",
];
const PROMISE_KEYS = ["args_bytes", "weight", "after", "with", "actions"];

function callIn(field: Field, account: string, depth: number): CallPlan {
  if (depth > INPUT_LIMITS.depth) field.fail("the promises nest too deeply", undefined, "LIMIT_EXCEEDED");
  return {
    name: field.get("name").optional?.string(),
    account,
    method: field.get("method").optional?.string(),
    gas: field.get("gas").ifPresent(gasIn),
    burns: field.get("burns").ifPresent(gasIn),
    requires: field.get("requires").ifPresent(gasIn),
    resultBytes: field.get("result_bytes").optional?.count(),
    returns: field.get("returns").optional?.string(),
    promises: field
      .get("promises")
      .optional?.items()
      .map((promise) => promiseIn(promise, depth + 1)),
  };
}

const namesIn = (field: Field): string[] =>
  Array.isArray(field.value) ? field.items().map((name) => name.string()) : [field.string()];

function promiseIn(field: Field, depth: number): PromisePlan {
  field.only([...CALL_KEYS, ...PROMISE_KEYS]);
  return {
    ...callIn(field, accountIdIn(field.get("account")), depth),
    argsBytes: field.get("args_bytes").optional?.count(),
    weight: field.get("weight").optional?.u64(),
    after: field.get("after").ifPresent(namesIn),
    with: field.get("with").optional?.string(),
    actions: field
      .get("actions")
      .optional?.items()
      .map((action) => actionIn(action)),
  };
}

/** Reads a plan of calls and callbacks from YAML or JSON, as text, bytes or a parsed value. Gas needs its unit. */
export function readCallPlan(input: unknown): CallPlan {
  const file = new Field(readYamlOrJson(input, "settingsBytes")).only(["version", ...CALL_KEYS]);
  checkFormatVersion(file);
  return callIn(file, accountIdIn(file.get("account")), 0);
}

function parsedGasIn(field: Field): bigint {
  bigintIn(field, "readCallPlan() reads a plan with units");
  return field.u64();
}

const readCall: (call: PromisePlan, place?: Field) => PromisePlan = optionsReader<PromisePlan>(
  {
    name: textIn,
    account: textIn,
    method: textIn,
    gas: parsedGasIn,
    burns: parsedGasIn,
    requires: parsedGasIn,
    resultBytes: countIn,
    returns: textIn,
    promises: (field) => field.items().map((promise) => readCall(promise.value as PromisePlan, promise)),
    argsBytes: countIn,
    weight: (field) => field.u64(),
    after: namesIn,
    with: textIn,
    actions({ value, path }) {
      checkActions(value as Action[], path.replace(/\.actions$/, ""));
      return value as Action[];
    },
  },
  { required: ["account"] },
);

/** A plan that a program put together, or that `readCallPlan` gave. */
export const checkedPlan = (plan: CallPlan): CallPlan =>
  isObject(plan)
    ? readCall(plan)
    : new Field(plan, "plan").expected("a plan", "readCallPlan() reads one from YAML or JSON");
