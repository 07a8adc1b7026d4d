// Reads the steps that a test or a scenario file asks for: transactions, views and waits.

import { utf8Bytes } from "../input/bytes.ts";
import type { Field } from "../input/field.ts";
import { divideUp, U64_MAX } from "../input/integers.ts";
import { isObject, stringifyJson } from "../input/json.ts";
import { BLOCK_NANOSECONDS } from "../runtime/apply-state.ts";
import type { View } from "../runtime/view-call.ts";
import { accountIdIn } from "../transaction/account-id.ts";
import type { Action, FunctionCall } from "../transaction/model.ts";
import { actionIn } from "../transaction/read-json.ts";
import { bytesIn } from "../transaction/read-parts.ts";
import { gasIn, nearIn } from "../units/parse.ts";

/** How to read what a program and a file write differently. */
export interface Forms {
  near(field: Field): bigint;
  gas(field: Field): bigint;
  code(field: Field): Uint8Array;
  args(field: Field): Uint8Array;
}

export function encodeArgs(value: unknown): Uint8Array {
  if (value instanceof Uint8Array) return value;
  return utf8Bytes(typeof value === "string" ? value : stringifyJson(value ?? {}));
}

/** In a program, a `bigint` needs no unit. */
export const IN_PROGRAM: Forms = {
  near: (field) => (typeof field.value === "bigint" ? field.u128() : nearIn(field)),
  gas: (field) => (typeof field.value === "bigint" ? field.u64() : gasIn(field)),
  code: (field) => (field.value instanceof Uint8Array ? field.value : field.expected("the wasm's bytes")),
  args: (field) => encodeArgs(field.value),
};

/** Stands for the gas of a call that names none, until the dry run chooses it. */
export const GAS_NOT_GIVEN = -1n;

export interface Request {
  readonly senderId: string;
  readonly receiverId: string;
  readonly relayerId: string | undefined;
  readonly actions: readonly Action[];
}

export const PARTY_KEYS = ["from", "to", "relayer"] as const;
export const ARGS_KEYS = ["args", "args_base64"] as const;
export const CALL_KEYS = ["args", "args_base64", "gas", "deposit"] as const;

function argsIn(field: Field, forms: Forms): Uint8Array {
  const [args, encoded] = [field.get("args"), field.get("args_base64")];
  if (args.present && encoded.present) encoded.fail("give args or args_base64, not both");
  return encoded.present ? bytesIn(encoded) : forms.args(args);
}

/** Reads `CALL_KEYS`, for a call of this method. */
export function callIn(field: Field, method: Field, forms: Forms): FunctionCall {
  const [gas, deposit] = [field.get("gas"), field.get("deposit")];
  return {
    type: "FunctionCall",
    methodName: method.string(),
    args: argsIn(field, forms),
    gas: gas.present ? forms.gas(gas) : GAS_NOT_GIVEN,
    deposit: deposit.present ? forms.near(deposit) : 0n,
  };
}

const SHORT_FORMS = ["call", "transfer", "deploy"] as const;

/** Reads an action whose member `call`, `transfer` or `deploy` says what it is. */
export function shortActionIn(field: Field, forms: Forms, otherKeys: readonly string[] = []): Action {
  field.only([...SHORT_FORMS, ...CALL_KEYS, ...otherKeys]);
  const form =
    SHORT_FORMS.find((name) => field.get(name).present) ??
    field.fail(`give one of ${SHORT_FORMS.join(", ")}`);
  const member = field.only([form, ...(form === "call" ? CALL_KEYS : []), ...otherKeys]).get(form);
  if (form === "call") return callIn(field, member, forms);
  return form === "deploy"
    ? { type: "DeployContract", code: forms.code(member) }
    : { type: "Transfer", deposit: forms.near(member) };
}

/** RPC and the SDKs give an action as a bare name, or with its fields in an object. */
const isShort = ({ value }: Field): boolean =>
  isObject(value) &&
  ("call" in value ||
    !Object.values(value).some((member) => isObject(member) && !(member instanceof Uint8Array)));

export const actionsIn = (list: Field, forms: Forms): Action[] =>
  list.items().map((item) => (isShort(item) ? shortActionIn(item, forms) : actionIn(item)));

/** Reads `PARTY_KEYS`. */
export function requestIn(field: Field, actions: readonly Action[]): Request {
  return {
    senderId: accountIdIn(field.get("from")),
    receiverId: accountIdIn(field.get("to")),
    relayerId: field.get("relayer").ifPresent(accountIdIn),
    actions,
  };
}

/** Reads `to` and `ARGS_KEYS`, for a view of this method. */
export const viewIn = (field: Field, method: Field, forms: Forms): View => ({
  accountId: accountIdIn(field.get("to")),
  method: method.string(),
  args: argsIn(field, forms),
});

const SECONDS = { second: 1n, minute: 60n, hour: 3600n, day: 86_400n };
const NANOSECONDS_PER_SECOND = 1_000_000_000n;

/** `"10 blocks"` or `"2 days"` after the time `now`, as the blocks that take at least so long. */
export function blocksIn(field: Field, now: bigint): number {
  const written = /^\s*(\d{1,20})\s*(block|second|minute|hour|day)s?\s*$/.exec(
    String(field.value).toLowerCase(),
  );
  if (!written) field.expected("a length of time", 'Write it like "10 blocks", "30 minutes" or "2 days"');
  const unit = written[2] as "block" | keyof typeof SECONDS;
  const time =
    BigInt(written[1] as string) *
    (unit === "block" ? BLOCK_NANOSECONDS : SECONDS[unit] * NANOSECONDS_PER_SECOND);
  if (now + time > U64_MAX) field.fail("this is past the last time that a block can have");
  return Number(divideUp(time, BLOCK_NANOSECONDS));
}
