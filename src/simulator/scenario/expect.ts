// What a scenario says a step should do, and whether it did.
import { BigNumber } from "bignumber.js";
import { toBase64 } from "../../input/base64.ts";
import { byKey, utf8Text } from "../../input/bytes.ts";
import { quote } from "../../input/error.ts";
import { Field } from "../../input/field.ts";
import { jsonTextOf, numberAsWritten } from "../../input/free-json.ts";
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

const exactly = (number: string): string =>
  /[.e]/i.test(number) ? new BigNumber(number).toString() : number;

/** JSON in which neither the order of members nor the spelling of a number counts. */
function canonical(field: Field): string {
  return jsonTextOf(field, (part) => {
    const number = numberAsWritten(part);
    if (number !== undefined) return exactly(number);
    if (!isObject(part.value)) return undefined;
    const members = part
      .entries()
      .filter(([, { value }]) => value !== undefined)
      .sort(byKey);
    return `{${members.map(([key, member]) => `${JSON.stringify(key)}:${canonical(member)}`)}}`;
  });
}

const differs = (verb: string, wanted: string, found: string): string | undefined =>
  wanted === found ? undefined : `it ${verb} ${cut(found)}, not ${cut(wanted)}`;

function returnsCheck(field: Field): Check {
  const wanted = canonical(field);
  return ({ json, value = new Uint8Array() }) => {
    const text = utf8Text(value) ?? toBase64(value);
    const found =
      typeof json === "number"
        ? exactly(text.trim())
        : canonical(new Field(json === undefined ? text : json));
    return differs("returned", wanted, found);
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
