import { bigintIn } from "../../input/arguments.ts";
import { checkFormatVersion, readYamlOrJson } from "../../input/document.ts";
import { quote } from "../../input/error.ts";
import { Field } from "../../input/field.ts";
import { isObject } from "../../input/json.ts";
import { isAccountId, lowerCaseHint } from "../../transaction/account-id.ts";
import { allCalls, attachedGas, totalDeposit } from "../../transaction/actions.ts";
import { ACTION_TYPES } from "../../transaction/layout.ts";
import type { Action, Delegate } from "../../transaction/model.ts";
import { formatGas, formatNear } from "../../units/format.ts";
import { gasIn, nearIn } from "../../units/parse.ts";

/** A receiver that a policy allows: an account, or `*.parent` for all below one. */
export interface AllowedReceiver {
  readonly pattern: string;
  /** The only methods allowed on it, in place of the policy's own list. */
  readonly methods?: readonly string[] | undefined;
}

/** What a relayer will pay for. Whatever is absent is not limited. Tokens are in yoctoNEAR. */
export interface RelayPolicy {
  /** Attached to all calls together. */
  readonly maxGas?: bigint | undefined;
  readonly maxDeposit?: bigint | undefined;
  /** The relayer's budget for one transaction. */
  readonly maxHold?: bigint | undefined;
  /** Held against the worst-case loss. */
  readonly maxLoss?: bigint | undefined;
  readonly receivers?: readonly AllowedReceiver[] | undefined;
  readonly methods?: readonly string[] | undefined;
  /** Where methods are limited and this is absent, only calls are allowed. */
  readonly actions?: readonly Action["type"][] | undefined;
}

/** One reason to reject a delegate action. Codes are stable. */
export interface Rejection {
  readonly code:
    | "REFUSED_BY_CHAIN"
    | "INVALID_SIGNATURE"
    | "EXPIRED"
    | "KEY_OR_NONCE"
    | "WOULD_FAIL"
    | "MAX_GAS"
    | "MAX_DEPOSIT"
    | "MAX_HOLD"
    | "MAX_LOSS"
    | "RECEIVER"
    | "METHOD"
    | "ACTION";
  readonly message: string;
}

const namesIn = (field: Field): string[] | undefined => field.optional?.items().map((name) => name.string());

const actionTypesIn = (field: Field): Action["type"][] | undefined =>
  field.optional?.items().map((type) => type.oneOf(ACTION_TYPES));

/** An empty value, as after a deleted line, must not lift a limit unnoticed. */
function filledIn(field: Field, keys: readonly string[]): Field {
  for (const [, member] of field.only(keys).entries()) {
    if (member.value === null) member.fail("is empty", "Give it a value, or remove the key");
  }
  return field;
}

function patternIn(field: Field): string {
  const pattern = field.string();
  return isAccountId(pattern.replace(/^\*\./, ""))
    ? pattern
    : field.expected('an account id, or "*." and one', lowerCaseHint(pattern));
}

function receiverIn(field: Field): AllowedReceiver {
  if (!isObject(field.value)) return { pattern: patternIn(field) };
  filledIn(field, ["id", "methods"]);
  return { pattern: patternIn(field.get("id")), methods: namesIn(field.get("methods")) };
}

const POLICY_KEYS = [
  "version",
  "max_gas",
  "max_deposit",
  "max_hold",
  "max_loss",
  "receivers",
  "methods",
  "actions",
];

function policyIn(file: Field): RelayPolicy {
  checkFormatVersion(filledIn(file, POLICY_KEYS));
  return {
    maxGas: file.get("max_gas").ifPresent(gasIn),
    maxDeposit: file.get("max_deposit").ifPresent(nearIn),
    maxHold: file.get("max_hold").ifPresent(nearIn),
    maxLoss: file.get("max_loss").ifPresent(nearIn),
    receivers: file.get("receivers").optional?.items().map(receiverIn),
    methods: namesIn(file.get("methods")),
    actions: actionTypesIn(file.get("actions")),
  };
}

/** Reads a policy file in YAML or JSON, from text, a file's bytes or a parsed value. An unknown key is an error. */
export const readPolicy = (input: unknown): RelayPolicy =>
  policyIn(new Field(readYamlOrJson(input, "settingsBytes")));

const CAPS = ["maxGas", "maxDeposit", "maxHold", "maxLoss"];
const READ_FIRST = "readPolicy() reads a policy file";

function checkKeys(field: Field, known: readonly string[]): void {
  if (!isObject(field.value)) field.expected("an object", READ_FIRST);
  for (const [key, member] of field.entries()) {
    if (!known.includes(key)) member.fail(`unknown key: expected one of ${known.join(", ")}`, READ_FIRST);
  }
}

/** A policy that a program put together. A limit in any other form would not apply, and so pass everything. */
export function checkedPolicyIn(field: Field): RelayPolicy {
  checkKeys(field, [...CAPS, "receivers", "methods", "actions"]);
  for (const cap of CAPS) if (field.get(cap).value !== undefined) bigintIn(field.get(cap), READ_FIRST);
  namesIn(field.get("methods"));
  actionTypesIn(field.get("actions"));
  for (const receiver of field.get("receivers").optional?.items() ?? []) {
    checkKeys(receiver, ["pattern", "methods"]);
    patternIn(receiver.get("pattern"));
    namesIn(receiver.get("methods"));
  }
  return field.value as RelayPolicy;
}

/** The most specific entry decides: an exact id, or else the longest pattern. */
function entryFor(accountId: string, receivers: readonly AllowedReceiver[]): AllowedReceiver | undefined {
  const below = receivers.filter(
    ({ pattern }) => pattern.startsWith("*.") && accountId.endsWith(pattern.slice(1)),
  );
  return (
    receivers.find(({ pattern }) => pattern === accountId) ??
    below.sort((a, b) => b.pattern.length - a.pattern.length)[0]
  );
}

function* targetRejections({ receiverId, actions }: Delegate, policy: RelayPolicy): Iterable<Rejection> {
  const receiver = policy.receivers && entryFor(receiverId, policy.receivers);
  if (policy.receivers && !receiver)
    yield { code: "RECEIVER", message: `${receiverId} is not an allowed receiver` };
  const methods = receiver?.methods ?? policy.methods;
  const types = policy.actions ?? (methods ? ["FunctionCall"] : ACTION_TYPES);
  for (const type of new Set(actions.map((action) => action.type))) {
    if (!types.includes(type)) yield { code: "ACTION", message: `${type} is not an allowed action` };
  }
  for (const method of new Set(allCalls(actions).map(({ methodName }) => methodName))) {
    if (methods && !methods.includes(method))
      yield { code: "METHOD", message: `${quote(method)} is not an allowed method of ${receiverId}` };
  }
}

/** Every way in which a delegate action breaks a policy. The hold and the loss are absent if it can't be priced. */
export function policyRejections(
  delegate: Delegate,
  policy: RelayPolicy,
  hold?: bigint,
  loss?: bigint,
): Rejection[] {
  const caps = [
    ["MAX_GAS", "it attaches", attachedGas(delegate.actions), policy.maxGas, formatGas],
    ["MAX_DEPOSIT", "it carries deposits of", totalDeposit(delegate.actions), policy.maxDeposit, formatNear],
    ["MAX_HOLD", "it holds", hold, policy.maxHold, formatNear],
    ["MAX_LOSS", "it could lose", loss, policy.maxLoss, formatNear],
  ] as const;
  const exceeded = caps.flatMap(([code, verb, value, cap, format]) =>
    value !== undefined && cap !== undefined && value > cap
      ? [{ code, message: `${verb} ${format(value)}, over the cap of ${format(cap)}` }]
      : [],
  );
  return [...exceeded, ...targetRejections(delegate, policy)];
}
