// Tables of parameters, and nearcore's `{old, new}` diffs between them.
import { NearCostError } from "../input/error.ts";
import type { Field } from "../input/field.ts";
import { PARAMETER_KINDS, type ParameterName, type ParameterValue, type Params } from "./parameters.ts";
import { parameterName, readValue, sameValue, writeValue } from "./values.ts";

/** Some or all parameters. In a diff, `undefined` removes one. */
export type ParameterTable = { readonly [Name in ParameterName]?: ParameterValue | undefined };

/** Reads `name: value` pairs. */
export function readValues(file: Field): ParameterTable {
  return Object.fromEntries(
    file.entries().map(([key, field]) => [key, readValue(parameterName(key, field), field)]),
  );
}

/** The `new` of an `{old, new}` pair. Throws unless its `old` is the current value. */
export function readChange<T extends ParameterValue>(
  field: Field,
  current: T | undefined,
  read: (side: Field) => T,
): T | undefined {
  field.only(["old", "new"]);
  const [before, after] = [field.get("old"), field.get("new")].map((side) =>
    side.present ? read(side) : undefined,
  );
  if (before === undefined && after === undefined) {
    field.fail("needs old, new or both", undefined, "INVALID_SCHEDULE");
  }
  if (!sameValue(before, current)) {
    field.fail(
      `old is ${writeValue(before)}, but the current value is ${writeValue(current)}`,
      "Correct old, or apply the diff to the version that it was written for",
      "INVALID_SCHEDULE",
    );
  }
  return after;
}

/** Reads `name: {old, new}` pairs, and refuses any whose `old` is not what `current` has. */
export function readChanges(file: Field, current: ParameterTable): ParameterTable {
  const changes = file.entries().map(([key, field]) => {
    const name = parameterName(key, field);
    return [name, readChange(field, current[name], (side) => readValue(name, side))];
  });
  return Object.fromEntries(changes);
}

/** The parameters that `a` and `b` do not agree on. */
export const differingNames = (a: ParameterTable, b: ParameterTable): ParameterName[] =>
  [...PARAMETER_KINDS.keys()].filter((name) => !sameValue(a[name], b[name]));

/** The table as a schedule's parameters. Throws if a required one is missing. */
export function completeParams(values: ParameterTable): Params {
  const missing = [...PARAMETER_KINDS].filter(
    ([name, kind]) => kind !== "optional integer" && values[name] === undefined,
  );
  if (missing.length > 0) {
    throw new NearCostError(
      "INVALID_SCHEDULE",
      `missing parameters: ${missing.map(([name]) => name).join(", ")}`,
    );
  }
  return values as Params;
}
