// What leaves and what arrives. A contract's views are asked before and after, and its events count only where they can't tell.

import { sumOf } from "../../input/integers.ts";
import type { JsonObject } from "../../input/json.ts";
import { isObject, type Json, stringifyJson } from "../../input/json.ts";
import type { ReceiptOutcome } from "../../runtime/execute.ts";
import { isRefund } from "../../runtime/receipt.ts";
import type { State, StateChanges } from "../../state/state.ts";
import { isAccountId } from "../../transaction/account-id.ts";
import { allCalls } from "../../transaction/actions.ts";
import { jsonOf } from "../results.ts";
import type { Movement, Standard } from "./events.ts";
import { amountOf, movementsIn } from "./events.ts";
import { Mentions } from "./mentions.ts";
import type { PreviewWarning, TokenChange } from "./types.ts";
import type { Viewer } from "./viewer.ts";

/** The two states, and all that happened between them. */
interface Transition {
  readonly before: State;
  readonly after: State;
  /** With the senders of delegate actions. */
  readonly signerIds: readonly string[];
  readonly receipts: readonly ReceiptOutcome[];
  readonly changes: StateChanges;
}

/** Each costs two views, and on a node perhaps a request. */
const MOST_LOOKUPS = 200;

/** What the views of one standard show: the movements, or undefined if they can't be used; and why they may not be all. */
interface Comparison {
  readonly movements: readonly Movement[] | undefined;
  readonly doubt?: string | undefined;
}

/** Asks one view before and after. A contract that was not there, or had no data, held nothing. */
type Compare = <T>(
  method: string,
  args: JsonObject,
  read: (answer: Json | undefined) => T | undefined,
  nothing: T,
) => [T | undefined, T | undefined];

function compareBalances(
  standard: Standard,
  method: string,
  holdings: readonly Omit<Movement, "change" | "standard">[],
  compare: Compare,
): Comparison {
  const pairs = holdings.slice(0, MOST_LOOKUPS).map(({ accountId, tokenId }) => {
    const [before, after] = compare(method, { account_id: accountId, token_id: tokenId }, amountOf, 0n);
    return { accountId, tokenId, before, after };
  });
  if (pairs.every(({ after }) => after === undefined))
    return { movements: undefined, doubt: `its ${method} gives no answer` };
  const unread = pairs.find(({ before, after }) => before === undefined || after === undefined);
  return {
    movements: pairs.flatMap(({ before, after, ...holding }) =>
      before === undefined || after === undefined ? [] : [{ standard, ...holding, change: after - before }],
    ),
    doubt: unread ? `its ${method} gives no answer for ${unread.accountId}` : tooMany(holdings.length),
  };
}

const tooMany = (count: number): string | undefined =>
  count > MOST_LOOKUPS
    ? `only ${MOST_LOOKUPS} of the ${count} balances that are mentioned were compared`
    : undefined;

/** Holds movements against a total that the contract keeps, if it gives one. */
function unexplained(
  movements: readonly Movement[] | undefined,
  [before, after]: (bigint | undefined)[],
): boolean {
  return (
    movements !== undefined &&
    before !== undefined &&
    after !== undefined &&
    after - before !== sumOf(movements, ({ change }) => change)
  );
}

function fungible({ accountIds }: Mentions, compare: Compare): Comparison {
  const found = compareBalances(
    "nep141",
    "ft_balance_of",
    Array.from(accountIds, (accountId) => ({ accountId })),
    compare,
  );
  const isShort = unexplained(found.movements, compare("ft_total_supply", {}, amountOf, 0n));
  return {
    ...found,
    doubt:
      found.doubt ??
      (isShort ? "the balances that were compared do not add up to the change in its supply" : undefined),
  };
}

/** Null if there is no such token. */
function ownerOf(token: Json | undefined): string | null | undefined {
  if (!isObject(token)) return token === null ? null : undefined;
  return typeof token.owner_id === "string" && isAccountId(token.owner_id) ? token.owner_id : undefined;
}

function compareOwners(tokenIds: readonly string[], compare: Compare): Comparison {
  const owners = tokenIds
    .slice(0, MOST_LOOKUPS)
    .map((tokenId) => [tokenId, ...compare("nft_token", { token_id: tokenId }, ownerOf, null)] as const);
  if (owners.some(([, before, after]) => before === undefined || after === undefined))
    return { movements: undefined, doubt: "its nft_token gives no answer" };
  const movements = owners.flatMap(([tokenId, ...ends]) =>
    ends.flatMap((accountId, index) =>
      accountId ? [{ standard: "nep171", accountId, tokenId, change: index === 0 ? -1n : 1n } as const] : [],
    ),
  );
  return { movements, doubt: tooMany(tokenIds.length) };
}

/** Each token that is listed costs a node several requests. */
const MOST_LISTED = 50;

/** Undefined unless it is the whole list. */
function tokenIdsOf(listed: Json | undefined): string[] | undefined {
  const ids =
    Array.isArray(listed) && listed.length < MOST_LISTED ? listed.map((token) => token?.token_id) : undefined;
  return ids?.every((id) => typeof id === "string") ? ids : undefined;
}

/**
 * A contract of many tokens can move one that nothing names. That is ruled out if its storage keys show each token that
 * moves, since they would then show any other too; or else by listing what the signers hold.
 */
function withEveryToken(
  { tokenIds, storedIds }: Mentions,
  list: (accountId: string) => (string[] | undefined)[],
  signerIds: readonly string[],
  compareTokens: (tokenIds: readonly string[]) => Comparison,
): Comparison {
  const named = [...new Set([...tokenIds, ...storedIds])];
  const found = named.length > 0 ? compareTokens(named) : { movements: [] };
  const moved = netted(found.movements ?? []);
  if (!found.movements || (moved.length > 0 && moved.every(({ tokenId = "" }) => storedIds.has(tokenId))))
    return found;
  const lists = signerIds.flatMap(list);
  if (lists.includes(undefined))
    return {
      ...found,
      doubt: "it does not list what an account holds, so it may move a token that nothing names",
    };
  const all = [...new Set([...(lists as string[][]).flat(), ...named])];
  return all.length > named.length ? compareTokens(all) : found;
}

const listing = (method: string, compare: Compare) => (account_id: string) =>
  compare(method, { account_id, limit: MOST_LISTED }, tokenIdsOf, []);

const nonFungible = (mentions: Mentions, compare: Compare, signerIds: readonly string[]): Comparison =>
  withEveryToken(mentions, listing("nft_tokens_for_owner", compare), signerIds, (ids) =>
    compareOwners(ids, compare),
  );

function multiToken(mentions: Mentions, compare: Compare, signerIds: readonly string[]): Comparison {
  const accountIds = [...mentions.accountIds].slice(0, MOST_LOOKUPS + 1);
  return withEveryToken(mentions, listing("mt_tokens_for_owner", compare), signerIds, (tokenIds) => {
    const holdings = accountIds.flatMap((accountId) =>
      tokenIds.slice(0, MOST_LOOKUPS + 1).map((tokenId) => ({ accountId, tokenId })),
    );
    return compareBalances("nep245", "mt_balance_of", holdings, compare);
  });
}

const STANDARDS = {
  nep141: { view: "ft_balance_of", transfer: "ft_transfer", compare: fungible },
  nep171: { view: "nft_token", transfer: "nft_transfer", compare: nonFungible },
  nep245: { view: "mt_balance_of", transfer: "mt_transfer", compare: multiToken },
} as const;

function mentionsOf(contractId: string, { signerIds, receipts, changes }: Transition): Mentions {
  const mentions = new Mentions();
  for (const id of signerIds) mentions.addAccount(id);
  for (const key of changes.accounts.get(contractId)?.values.keys() ?? []) mentions.addStorageKey(key);
  for (const { receipt } of receipts)
    for (const id of [receipt.predecessorId, receipt.receiverId]) mentions.addAccount(id);
  for (const { receipt, logs, returned, failure } of receipts) {
    if (receipt.receiverId !== contractId || failure) continue;
    for (const log of logs) mentions.addLog(log);
    for (const { args } of allCalls(receipt.actions)) mentions.addJson(jsonOf(args));
    if (returned instanceof Uint8Array) mentions.addJson(jsonOf(returned));
  }
  return mentions;
}

/** Sums what concerns one account and token, and leaves out what nets to zero. */
function netted(movements: readonly Movement[]): Movement[] {
  const net = new Map<string, Movement>();
  for (const movement of movements) {
    const key = `${movement.accountId} ${movement.tokenId}`;
    net.set(key, { ...movement, change: movement.change + (net.get(key)?.change ?? 0n) });
  }
  return [...net.values()].filter(({ change }) => change !== 0n);
}

const LONGEST_SYMBOL = 32;

function metadataOf(
  { standard, tokenId }: Movement,
  ask: (method: string, args?: JsonObject) => Json | undefined,
) {
  const answer =
    standard === "nep245"
      ? ask("mt_metadata_base_by_token_id", { token_ids: [tokenId as string] })
      : ask(standard === "nep141" ? "ft_metadata" : "nft_metadata");
  const metadata = Array.isArray(answer) ? answer[0] : answer;
  if (!isObject(metadata)) return {};
  const [{ symbol }, decimals] = [metadata, amountOf(metadata.decimals)];
  return {
    symbol:
      typeof symbol === "string" && symbol !== "" && symbol.length <= LONGEST_SYMBOL ? symbol : undefined,
    decimals:
      standard !== "nep171" && decimals !== undefined && decimals <= 255n ? Number(decimals) : undefined,
  };
}

function changesOfContract(
  contractId: string,
  transition: Transition,
  viewer: Viewer,
): { rows: TokenChange[]; doubts: string[] } {
  const { before, after, receipts, changes, signerIds } = transition;
  const logged = receipts.flatMap(({ receipt, failure, logs }) =>
    receipt.receiverId === contractId && !failure ? logs.flatMap(movementsIn) : [],
  );
  const edit = changes.accounts.get(contractId);
  const isTouched =
    edit !== undefined &&
    (edit.cleared ||
      edit.values.size > 0 ||
      before.account(contractId)?.contract !== after.account(contractId)?.contract);
  if (!isTouched && logged.length === 0) return { rows: [], doubts: [] };

  const isEmpty = (state: State): boolean => !state.account(contractId)?.contract;
  const compare: Compare = (method, args, read, nothing) => {
    const at = (state: State) => {
      const answer = isEmpty(state) ? nothing : read(viewer.ask(state, contractId, method, args));
      // Before its init call a contract has no data, and its views panic.
      return answer === undefined && state.hasAllValues(contractId) && state.values(contractId).size === 0
        ? nothing
        : answer;
    };
    return [at(before), at(after)];
  };
  const answers = new Map<string, Json | undefined>();
  const ask = (method: string, args?: JsonObject): Json | undefined => {
    const key = method + stringifyJson(args ?? {});
    if (!answers.has(key))
      answers.set(key, viewer.ask(isEmpty(after) ? before : after, contractId, method, args));
    return answers.get(key);
  };

  const [mentions, rows, doubts]: [Mentions, TokenChange[], string[]] = [
    mentionsOf(contractId, transition),
    [],
    [],
  ];
  for (const [standard, rules] of Object.entries(STANDARDS)) {
    const told = logged.filter((movement) => movement.standard === standard);
    const has = (method: string): boolean =>
      [before, after].some((state) => viewer.has(state, contractId, method));
    const hasView = has(rules.view);
    if (!hasView && told.length === 0 && !has(rules.transfer)) continue;
    const { movements, doubt } = hasView
      ? rules.compare(mentions, compare, signerIds)
      : {
          movements: undefined,
          doubt: `it has no ${rules.view}, so its events are all that there is to go by`,
        };
    if (doubt) doubts.push(doubt);
    for (const movement of netted(movements ?? told))
      rows.push({
        contractId,
        ...movement,
        source: movements ? "balance" : "event",
        ...metadataOf(movement, ask),
      });
  }
  return { rows, doubts };
}

export function tokenChanges(
  transition: Transition,
  viewer: Viewer,
): { rows: TokenChange[]; warnings: PreviewWarning[] } {
  const contractIds = new Set(
    transition.receipts.filter(({ receipt }) => !isRefund(receipt)).map(({ receipt }) => receipt.receiverId),
  );
  const found = Array.from(contractIds, (accountId) => ({
    accountId,
    ...changesOfContract(accountId, transition, viewer),
  }));
  return {
    rows: found.flatMap(({ rows }) => rows),
    warnings: found.flatMap(({ accountId, doubts }) =>
      doubts.map(
        (doubt) =>
          ({
            code: "TOKENS_UNKNOWN",
            accountId,
            message: `We could not tell what happens to the tokens of ${accountId}: ${doubt}.`,
          }) as const,
      ),
    ),
  };
}
