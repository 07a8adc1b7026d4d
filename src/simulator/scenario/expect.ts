// What a scenario says a step should do, and whether it did.
import { toBase64 } from "../../input/base64.ts";
import { utf8Text } from "../../input/bytes.ts";
import { quote } from "../../input/error.ts";
import type { Field } from "../../input/field.ts";
import { isObject, stringifyJson } from "../../input/json.ts";
import { formatGas } from "../../units/format.ts";
import { gasIn } from "../../units/parse.ts";
import type { DryRun, ViewRun } from "../types.ts";

type Run = DryRun | ViewRun;

/** What was expected and what happened, or undefined if they agree. */
type Check = (run: Run) => string | undefined;

const LONGEST_VALUE = 200;
const cut = (text: string): string =>
  text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}...` : text;

/** So that the order of members does not count. */
function sorted(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(sorted);
  if (!isObject(value)) return value;
  const keys = Object.keys(value).sort();
  return Object.fromEntries(keys.map((key) => [key, sorted(value[key])]));
}

const differs = (verb: string, wanted: string, found: string): string | undefined =>
  wanted === found ? undefined : `it ${verb} ${cut(found)}, not ${cut(wanted)}`;

function returnsCheck({ value: wanted }: Field): Check {
  return ({ json, value = new Uint8Array() }) => {
    const found = json === undefined ? (utf8Text(value) ?? toBase64(value)) : json;
    return differs("returned", stringifyJson(sorted(wanted)), stringifyJson(sorted(found)));
  };
}

function bytesCheck(field: Field): Check {
  const wanted = toBase64(field.base64());
  return ({ value = new Uint8Array() }) =>
    differs("returned the bytes", `"${wanted}"`, `"${toBase64(value)}"`);
}

function logsCheck(field: Field): Check {
  const wanted = stringifyJson(field.items().map((line) => line.string()));
  return ({ logs }) => differs("logged", wanted, stringifyJson(logs));
}

function errorCheck(field: Field): Check {
  const part = field.string();
  return (run) => {
    const errors = [run, ...(run.kind === "transaction" ? run.failures : [])];
    const isFound = errors.some(
      ({ error, reason }) => error && `${reason} ${stringifyJson(error)}`.includes(part),
    );
    return isFound
      ? undefined
      : `no error has ${quote(part)} in it${run.reason ? `: ${cut(run.reason)}` : ""}`;
  };
}

function gasCheck(field: Field): Check {
  const most = gasIn(field);
  return ({ gasBurnt: { max } }) =>
    max > most ? `it burnt ${formatGas(max)}, over ${formatGas(most)}` : undefined;
}

const PAST = { succeeded: "succeeded", failed: "failed", refused: "was refused" };

function statusCheck(wanted: Run["status"]): Check {
  return ({ status, reason }) => {
    if (status === wanted) return undefined;
    return reason ? `it ${PAST[status]}: ${cut(reason)}` : `it succeeded, where "${wanted}" was expected`;
  };
}

const CHECKS = {
  returns: returnsCheck,
  returns_base64: bytesCheck,
  logs: logsCheck,
  error: errorCheck,
  max_gas_burnt: gasCheck,
};

/** Reads a step's `expect`. The result lists what a run falls short of. */
export function expectationIn(field: Field): (run: Run) => string[] {
  const given = field.optional?.only(["status", ...Object.keys(CHECKS)]);
  const usual = given?.get("error").present ? "failed" : "succeeded";
  const status = statusCheck(
    given?.get("status").optional?.oneOf(["succeeded", "failed", "refused"]) ?? usual,
  );
  const others = Object.entries(CHECKS).flatMap(([name, read]) =>
    given && given.get(name).value !== undefined ? [read(given.get(name))] : [],
  );
  // With another status, the rest would only repeat it.
  return (run) => (status(run) === undefined ? others : [status]).flatMap((check) => check(run) ?? []);
}
