// State from `--answer`: a node's saved answers, none of which says which account it is about.
import type { Source } from "../api/chain.ts";
import { outOfEnvelope, parseAnswer } from "../input/envelope.ts";
import { NearCostError, quote } from "../input/error.ts";
import { Field } from "../input/field.ts";
import { isObject } from "../input/json.ts";
import { decodeText } from "../input/text.ts";
import { KnownState } from "../state/known-state.ts";
import { errorIn, errorName } from "../state/node-errors.ts";
import { globalCodeQuery, learn, type Query } from "../state/queries.ts";
import { accountIdIn } from "../transaction/account-id.ts";
import { isDelegate } from "../transaction/actions.ts";
import { formatKey } from "../transaction/keys.ts";
import type { Transaction } from "../transaction/model.ts";
import { globalIdIn } from "../transaction/read-parts.ts";
import { readFile } from "./files.ts";
import { misuse } from "./flags.ts";

/** Tells which query was answered, from a member of the result or from the error's name. */
const QUERY_BY_SIGN = {
  amount: "view_account",
  keys: "view_access_key_list",
  permission: "view_access_key",
  nonces: "view_gas_key_nonces",
  values: "view_state",
  code_base64: "view_code",
  UNKNOWN_ACCOUNT: "view_account",
  UNKNOWN_ACCESS_KEY: "view_access_key",
} as const;

function requestType(answer: unknown): Query["request_type"] {
  const signs = Object.entries(QUERY_BY_SIGN);
  const error = isObject(answer) ? errorName(errorIn(answer)) : undefined;
  const [, type] =
    signs.find(([sign]) => sign === error) ??
    signs.find(([sign]) => new Field(outOfEnvelope(answer)).get(sign).present) ??
    [];
  if (type !== undefined) return type;
  throw new NearCostError("WRONG_INPUT", "this is not a node's answer about an account", {
    hint: `Save the answer to one of ${[...new Set(Object.values(QUERY_BY_SIGN))].join(", ")}`,
  });
}

/** The key with which this account signs the transaction or a delegate action in it. */
function signingKey(accountId: string, transaction: Transaction | undefined): string {
  const key =
    transaction?.signerId === accountId
      ? transaction.publicKey
      : transaction?.actions.filter(isDelegate).find(({ senderId }) => senderId === accountId)?.publicKey;
  if (key) return formatKey(key);
  const hint = `Name the key, as in --answer ${accountId}:ed25519:...=FILE`;
  throw misuse("this answer does not say which key it is about", hint);
}

/** Marks a global contract's code, whose answer looks just like that of an account's own. */
const GLOBAL = "global";

function learnFile(state: KnownState, argument: string, transaction: Transaction | undefined): void {
  const [, account, key, path] = /^([^:=]*)(?::([^=]+))?=(.+)$/s.exec(argument) ?? [];
  if (path === undefined) throw misuse(`--answer: expected ACCOUNT=FILE, found ${quote(argument)}`);
  if (key === GLOBAL) {
    const query = globalCodeQuery(globalIdIn(new Field(account, "--answer")));
    readFile(path, (bytes) => learn(state, query, bytes));
    return;
  }
  const account_id = accountIdIn(new Field(account, "--answer"));
  readFile(path, (bytes) => {
    const answer = parseAnswer(decodeText(bytes));
    const request_type = requestType(answer);
    const isAboutKey = request_type === "view_access_key" || request_type === "view_gas_key_nonces";
    const public_key = isAboutKey ? (key ?? signingKey(account_id, transaction)) : undefined;
    learn(state, { request_type, account_id, public_key, prefix_base64: "" } as Query, answer);
  });
}

/** What goes before the file, for the first thing that `work` lacks. */
function nameOfLack(state: KnownState, work: (state: KnownState) => unknown): string {
  const attempt = state.attempt(work);
  const [lack] = "lacks" in attempt ? attempt.lacks : [];
  if (lack && "handle" in lack) return `${lack.accountId}:${lack.handle}`;
  if (lack?.kind !== "global") return "ACCOUNT";
  return `${"hash" in lack.id ? lack.id.hash : lack.id.accountId}:${GLOBAL}`;
}

function withHint<T>(state: KnownState, work: (state: KnownState) => T): T {
  try {
    return work(state);
  } catch (error) {
    if (!(error instanceof NearCostError) || error.code !== "MISSING_STATE") throw error;
    const hint = [
      error.hint,
      `Pass that with --answer ${nameOfLack(state, work)}=FILE, or use --rpc in place of --answer`,
    ]
      .filter(Boolean)
      .join(". ");
    throw new NearCostError(error.code, error.problem, { path: error.path, hint });
  }
}

/** The state that the arguments of `--answer` give: each `ACCOUNT=FILE`, `ACCOUNT:KEY=FILE` or `ID:global=FILE`. */
export const savedAnswers = (answers: readonly string[]): Source => ({
  async open({ calls, transaction = calls?.[0] }) {
    const state = new KnownState();
    for (const argument of answers) learnFile(state, argument, transaction);
    return { resolve: (work) => withHint(state, work) };
  },
});
