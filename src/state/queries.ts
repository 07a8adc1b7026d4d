// Turns a node's answers to `query` requests into known state.

import { checkMadeBy } from "../input/arguments.ts";
import { toBase58 } from "../input/base58.ts";
import { fromBase64 } from "../input/base64.ts";
import { toByteString } from "../input/bytes.ts";
import { outOfEnvelope } from "../input/envelope.ts";
import { Field } from "../input/field.ts";
import { isObject, readJson } from "../input/json.ts";
import { decodeText } from "../input/text.ts";
import { codeHash } from "../transaction/hashes.ts";
import { parseHandle } from "../transaction/keys.ts";
import type { GlobalContractId } from "../transaction/model.ts";
import { accessKeyIn } from "../transaction/read-parts.ts";
import { buildTrie } from "../trie/build.ts";
import { accountIn, keysIn, valuesIn } from "./json.ts";
import { pageSpan } from "./known-data.ts";
import type { KnownState } from "./known-state.ts";
import { errorIn, errorName } from "./node-errors.ts";

type About<Type, More = unknown> = {
  readonly request_type: Type;
  readonly account_id: string;
} & Readonly<More>;
type KeyListQuery = About<"view_access_key_list", { after_key?: string; limit?: number }>;
type StateQuery = About<
  "view_state",
  { prefix_base64: string; after_key_base64?: string; limit?: number; include_proof?: boolean }
>;

/** The `params` of a `query` request, without the block. */
export type Query =
  | About<"view_account" | "view_code" | "view_global_contract_code_by_account_id">
  | About<"view_access_key" | "view_gas_key_nonces", { public_key: string }>
  | KeyListQuery
  | StateQuery
  | { readonly request_type: "view_global_contract_code"; readonly code_hash: string };

/** The errors that are answers to each query: what was asked for does not exist. */
export const ABSENT: Readonly<Record<Query["request_type"], readonly string[]>> = {
  view_account: ["UNKNOWN_ACCOUNT"],
  view_access_key: ["UNKNOWN_ACCOUNT", "UNKNOWN_ACCESS_KEY"],
  view_access_key_list: ["UNKNOWN_ACCOUNT"],
  view_gas_key_nonces: ["UNKNOWN_ACCOUNT", "UNKNOWN_GAS_KEY"],
  view_state: ["UNKNOWN_ACCOUNT"],
  view_code: ["UNKNOWN_ACCOUNT", "NO_CONTRACT_CODE"],
  view_global_contract_code: ["NO_GLOBAL_CONTRACT_CODE"],
  view_global_contract_code_by_account_id: ["NO_GLOBAL_CONTRACT_CODE"],
};

export const globalCodeQuery = (id: GlobalContractId): Query =>
  "hash" in id
    ? { request_type: "view_global_contract_code", code_hash: id.hash }
    : { request_type: "view_global_contract_code_by_account_id", account_id: id.accountId };

const storageKey = (base64: string | undefined): string | undefined =>
  base64 === undefined ? undefined : toByteString(fromBase64(base64));

function learnKeys(state: KnownState, query: KeyListQuery, page: Field): Query | undefined {
  for (const [handle, key] of keysIn(page.get("keys"))) state.setKey(query.account_id, handle, key);
  const last = page.get("last_key").optional?.string();
  state.addKeyPage(query.account_id, query.after_key ?? undefined, last);
  return last === undefined ? undefined : { ...query, after_key: last };
}

function learnValues(state: KnownState, query: StateQuery, page: Field): Query | undefined {
  const values = [...valuesIn(page.get("values"))];
  const last = page.get("last_key").optional?.string();
  const [prefix = "", after] = [query.prefix_base64, query.after_key_base64 ?? undefined].map(storageKey);
  const proof =
    page
      .get("proof")
      .optional?.items()
      .map((node) => node.base64()) ?? [];
  const isWhole = prefix === "" && after === undefined && last === undefined;
  if (isWhole && proof.length > 0 && !state.proofs.add(query.account_id, buildTrie(new Map(values)), proof)) {
    const hint =
      "Check the account, and ask with an empty prefix_base64 so that the answer has all of its data";
    page.get("proof").fail(`it does not lead to these values under ${query.account_id}`, hint);
  }
  state.addValues(query.account_id, values, pageSpan(prefix, after, storageKey(last)));
  return last === undefined ? undefined : { ...query, after_key_base64: last };
}

/** The hash of the code in the answer. */
function learnCode(state: KnownState, answer: Field): string {
  const code = answer.get("code_base64").base64();
  const hash = codeHash(code);
  const stated = answer.get("hash");
  if (stated.present && toBase58(stated.hash()) !== hash)
    stated.fail(`the code beside it has the hash ${hash}`);
  state.addCode(hash, code);
  return hash;
}

function learnGlobal(state: KnownState, id: GlobalContractId, answer: Field | undefined): void {
  const hash = answer && learnCode(state, answer);
  if ("hash" in id && hash !== undefined && hash !== id.hash)
    answer?.fail(`this is not the code of ${id.hash}`);
  state.setGlobalContract(id, hash);
}

/** As `learn`, from the bare result; `undefined` stands for one of the query's `ABSENT` errors. */
export function learnResult(state: KnownState, query: Query, result: unknown): Query | undefined {
  const answer = result === undefined ? undefined : new Field(result);
  switch (query.request_type) {
    case "view_account":
      state.setAccount(query.account_id, answer && accountIn(answer));
      break;
    case "view_access_key":
      state.setKey(query.account_id, parseHandle(query.public_key), answer && accessKeyIn(answer));
      break;
    case "view_gas_key_nonces": {
      const nonces = answer?.get("nonces").items();
      if (nonces)
        state.setNonces(
          query.account_id,
          parseHandle(query.public_key),
          nonces.map((n) => n.u64()),
        );
      break;
    }
    case "view_access_key_list":
      if (answer) return learnKeys(state, query, answer);
      state.setAccount(query.account_id, undefined);
      break;
    case "view_state":
      if (answer) return learnValues(state, query, answer);
      state.setAccount(query.account_id, undefined);
      break;
    case "view_code":
      if (answer) learnCode(state, answer);
      break;
    case "view_global_contract_code":
      learnGlobal(state, { hash: query.code_hash }, answer);
      break;
    case "view_global_contract_code_by_account_id":
      learnGlobal(state, { accountId: query.account_id }, answer);
  }
  return undefined;
}

/**
 * Adds what a node said to `state`. The answer is text, a file's bytes or a parsed value, in or out of
 * its envelope; an error such as `UNKNOWN_ACCOUNT` is an answer too. Returns the query for the next
 * page, if there is one.
 *
 * @example
 * learn(state, { request_type: "view_account", account_id: "alice.near" }, await response.text());
 */
export function learn(state: KnownState, query: Query, answer: unknown): Query | undefined {
  checkMadeBy("new KnownState", state, "state", "attempt");
  const asked = new Field(query, "query");
  const type = asked.get("request_type").oneOf(Object.keys(ABSENT) as Query["request_type"][]);
  asked.get(type === "view_global_contract_code" ? "code_hash" : "account_id").string();
  if (type === "view_access_key" || type === "view_gas_key_nonces") asked.get("public_key").string();
  const value =
    typeof answer === "string" || answer instanceof Uint8Array ? readJson(decodeText(answer)) : answer;
  const isAbsent = isObject(value) && ABSENT[type].includes(errorName(errorIn(value)) ?? "");
  return learnResult(state, query, isAbsent ? undefined : (outOfEnvelope(value) ?? null));
}
