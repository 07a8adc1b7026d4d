// How a scenario writes amounts, code and arguments.
import { quote, suggestion } from "../../input/error.ts";
import type { Field } from "../../input/field.ts";
import { isObject } from "../../input/json.ts";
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

/** The arguments with each `result_of` replaced. The recursion is bounded: the readers limit a file's depth. */
function withResults(field: Field, earlier: Earlier): unknown {
  if (refersToStep(field)) {
    const { json } = stepOf(field, earlier);
    return json === undefined ? lacking(field, "the JSON result") : json;
  }
  if (Array.isArray(field.value)) return field.items().map((item) => withResults(item, earlier));
  if (!isObject(field.value) || field.value instanceof Uint8Array) return field.value;
  return Object.fromEntries(field.entries().map(([key, member]) => [key, withResults(member, earlier)]));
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
    args: (field) =>
      refersToStep(field)
        ? (stepOf(field, earlier).value ?? lacking(field, "the result"))
        : encodeArgs(withResults(field, earlier)),
  };
}
