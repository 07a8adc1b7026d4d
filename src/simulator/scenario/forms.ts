// How a scenario writes amounts, code and arguments.
import { quote, suggestion } from "../../input/error.ts";
import type { Field } from "../../input/field.ts";
import { jsonTextOf } from "../../input/free-json.ts";
import { isObject, stringifyJson } from "../../input/json.ts";
import { gasIn, nearIn } from "../../units/parse.ts";
import { encodeArgs, type Forms } from "../requests.ts";
import type { DryRun, ViewRun } from "../types.ts";

/** Gives the bytes of a file that a scenario names. */
export type CodeReader = (path: string) => Uint8Array;

type Earlier = ReadonlyMap<string, { readonly run: DryRun | ViewRun }>;

const refersToStep = ({ value }: Field): boolean =>
  isObject(value) && Object.keys(value).join() === "result_of";

function stepOf(reference: Field, earlier: Earlier): DryRun | ViewRun {
  const field = reference.get("result_of");
  const name = field.string();
  const step = earlier.get(name);
  return (
    step?.run ?? field.fail(`no earlier step is named ${quote(name)}`, suggestion(name, [...earlier.keys()]))
  );
}

/** Thrown for a step that needs the result of one that has none. That is the scenario's failure, not the file's. */
export class NoResult extends Error {}

function lacking(reference: Field, what: string): never {
  throw new NoResult(`it needs ${what} of ${quote(reference.get("result_of").string())}, and there is none`);
}

/** The JSON that a `result_of` stands for. */
function resultIn(field: Field, earlier: Earlier): string | undefined {
  if (!refersToStep(field)) return undefined;
  const { json } = stepOf(field, earlier);
  return json === undefined ? lacking(field, "the JSON result") : stringifyJson(json);
}

function argsIn(field: Field, earlier: Earlier): Uint8Array {
  if (refersToStep(field)) return stepOf(field, earlier).value ?? lacking(field, "the result");
  const isJson = field.present && typeof field.value !== "string" && !(field.value instanceof Uint8Array);
  return encodeArgs(isJson ? jsonTextOf(field, (part) => resultIn(part, earlier)) : field.value);
}

/** `earlier` has the steps so far by name, and may grow. */
export function scenarioForms(readCode: CodeReader | undefined, earlier: Earlier): Forms {
  return {
    near: nearIn,
    gas: gasIn,
    code(field: Field) {
      if (field.value instanceof Uint8Array) return field.value;
      const path = field.string();
      if (!readCode)
        field.fail(`nothing was given to read ${quote(path)} with`, "Pass readCode", "FILE_ERROR");
      return field.read(() => readCode(path));
    },
    args: (field) => argsIn(field, earlier),
  };
}
