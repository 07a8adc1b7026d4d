// What a block changed in the state, record by record.

import type { ChainBlock } from "../../chain/history.ts";
import { toBase58 } from "../../input/base58.ts";
import { toBase64 } from "../../input/base64.ts";
import { byKey, fromByteString, toByteString } from "../../input/bytes.ts";
import type { Field } from "../../input/field.ts";
import type { JsonObject } from "../../input/json.ts";
import type { Commit } from "../../runtime/actions/run.ts";
import { accountView } from "../../state/json.ts";
import type { Account } from "../../state/source.ts";
import { NOTHING } from "../../state/source.ts";
import type { AccountEdit, State } from "../../state/state.ts";
import { accountIdIn } from "../../transaction/account-id.ts";
import { accessKeyView } from "../../transaction/view.ts";
import { handleIn } from "../records.ts";
import { blockIn } from "./blocks.ts";
import type { Method, Methods } from "./index.ts";

/** In the order of their columns in the trie. */
const KINDS = ["account", "contract_code", "access_key", "data"] as const;

interface Change {
  readonly kind: (typeof KINDS)[number];
  readonly accountId: string;
  /** An access key's handle, or a storage key. */
  readonly key: string;
  /** The record's new content, or undefined if it was deleted. */
  readonly content: (() => JsonObject) | undefined;
  readonly cause: JsonObject;
}

const localHash = (account: Account | null | undefined): string | undefined =>
  account?.contract?.kind === "local" ? account.contract.hash : undefined;

/** What was there before counts as deleted if the account was cleared. */
const withCleared = <T>(before: ReadonlyMap<string, T>, edits: ReadonlyMap<string, T | undefined>) =>
  new Map([...Array.from(before.keys(), (key) => [key, undefined] as const), ...edits]);

function* accountChanges(
  accountId: string,
  edit: AccountEdit,
  before: State,
  after: State,
): Iterable<Omit<Change, "cause">> {
  const { account } = edit;
  const was = account === undefined ? undefined : before.account(accountId);
  const wiped = edit.cleared && was !== undefined;
  if (account !== undefined) {
    yield { kind: "account", accountId, key: "", content: account ? () => accountView(account) : undefined };
    const hash = localHash(account);
    const content =
      hash === undefined ? undefined : () => ({ code_base64: toBase64(after.code(hash, accountId)) });
    const isKnown = hash === undefined || after.codes.has(hash);
    if (isKnown && account?.contract !== was?.contract && (hash ?? localHash(was)))
      yield { kind: "contract_code", accountId, key: "", content };
  }
  for (const [key, stored] of withCleared(wiped ? before.keys(accountId) : NOTHING, edit.keys))
    yield {
      kind: "access_key",
      accountId,
      key,
      content: stored && (() => ({ access_key: accessKeyView(stored) })),
    };
  for (const [key, value] of withCleared(wiped ? before.values(accountId) : NOTHING, edit.values))
    yield { kind: "data", accountId, key, content: value && (() => ({ value_base64: toBase64(value) })) };
}

function causeView({ cause: type, id }: Commit): JsonObject {
  return id
    ? { type, [type === "transaction_processing" ? "tx_hash" : "receipt_hash"]: toBase58(id) }
    : { type };
}

const placeOf = ({ kind, accountId, key }: Change): string => `${KINDS.indexOf(kind)}${accountId},${key}`;

/** By record, and for one record in the order in which they were made. */
function changesIn({ prevState, commits }: ChainBlock): Change[] {
  const changes: Change[] = [];
  let before = prevState;
  for (const commit of commits) {
    const [after, cause] = [before.with(commit.changes), causeView(commit)];
    for (const [accountId, edit] of commit.changes.accounts)
      for (const change of accountChanges(accountId, edit, before, after)) changes.push({ ...change, cause });
    before = after;
  }
  return changes
    .map((change) => [placeOf(change), change] as const)
    .sort(byKey)
    .map(([, change]) => change);
}

function changeView({ kind, accountId, key, content, cause }: Change): JsonObject {
  const names = {
    access_key: { public_key: key },
    data: { key_base64: toBase64(fromByteString(key)) },
    account: {},
    contract_code: {},
  };
  return {
    cause,
    type: `${kind}_${content ? "update" : "deletion"}`,
    change: { account_id: accountId, ...names[kind], ...content?.() },
  };
}

const CHANGE_TYPES = {
  account_changes: "account",
  contract_code_changes: "contract_code",
  all_access_key_changes: "access_key",
  single_access_key_changes: "access_key",
  data_changes: "data",
} as const;

/** One test for each account or key that is asked about: the answer follows their order. */
function filtersIn(params: Field): ((change: Change) => boolean)[] {
  const type = params.get("changes_type").oneOf(Object.keys(CHANGE_TYPES) as (keyof typeof CHANGE_TYPES)[]);
  const about = (id: Field, matches: (key: string) => boolean) => {
    const wanted = accountIdIn(id);
    return ({ kind, accountId, key }: Change) =>
      kind === CHANGE_TYPES[type] && accountId === wanted && matches(key);
  };
  if (type === "single_access_key_changes") {
    return params
      .get("keys")
      .items()
      .map((entry) => {
        const handle = handleIn(entry.get("public_key"));
        return about(entry.get("account_id"), (key) => key === handle);
      });
  }
  const prefix = type === "data_changes" ? toByteString(params.get("key_prefix_base64").base64()) : "";
  return params
    .get("account_ids")
    .items()
    .map((id) => about(id, (key) => key.startsWith(prefix)));
}

const changes: Method = (params, node) => {
  const [block, filters] = [blockIn(params, node), filtersIn(params)];
  return node.read(() => {
    const all = changesIn(block);
    return {
      block_hash: toBase58(block.hash),
      changes: filters.flatMap((wanted) => all.filter(wanted)).map(changeView),
    };
  });
};

const blockEffects: Method = (params, node) => {
  const block = blockIn(params, node);
  return node.read(() => {
    const touched = new Map(changesIn(block).map((change) => [placeOf(change), change]));
    return {
      block_hash: toBase58(block.hash),
      changes: Array.from(touched.values(), ({ kind, accountId }) => ({
        type: `${kind}_touched`,
        account_id: accountId,
      })),
    };
  });
};

export const CHANGE_METHODS: Methods = {
  changes,
  EXPERIMENTAL_changes: changes,
  block_effects: blockEffects,
  EXPERIMENTAL_changes_in_block: blockEffects,
};
