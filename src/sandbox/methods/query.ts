// `query`, and the methods that each stand for one kind of it.

import type { ChainBlock } from "../../chain/history.ts";
import { fromBase58, toBase58 } from "../../input/base58.ts";
import { toBase64 } from "../../input/base64.ts";
import { byKey, toByteString } from "../../input/bytes.ts";
import { Field } from "../../input/field.ts";
import type { JsonObject } from "../../input/json.ts";
import { jsonInteger } from "../../input/json.ts";
import { localCodeHash } from "../../runtime/actions/eth-wallet.ts";
import { accountView } from "../../state/json.ts";
import type { State } from "../../state/state.ts";
import { accountIdIn } from "../../transaction/account-id.ts";
import type { GlobalContractId } from "../../transaction/model.ts";
import { accessKeyView } from "../../transaction/view.ts";
import type { SandboxNode } from "../node.ts";
import { handleIn } from "../records.ts";
import type { RpcError } from "../rpc-error.ts";
import { handlerError } from "../rpc-error.ts";
import { blockIn, NO_HASH, unknownBlock } from "./blocks.ts";
import type { Methods } from "./index.ts";
import type { Viewed } from "./query-errors.ts";
import { LegacyError, queryErrors } from "./query-errors.ts";
import { viewState } from "./view-state.ts";

type Viewer = (params: Field, viewed: Viewed, node: SandboxNode) => JsonObject | Promise<JsonObject>;

/** For a query that only reads state, which a fork may first have to fetch. */
const reading =
  (view: (params: Field, viewed: Viewed, node: SandboxNode) => JsonObject): Viewer =>
  (params, viewed, node) =>
    node.read(() => view(params, viewed, node));

const accountIdOf = (params: Field): string => accountIdIn(params.get("account_id"));

/** Undefined where a whole state has only the hash. */
function codeView(state: State, hash: string | undefined, accountId: string): JsonObject | undefined {
  if (hash === undefined || (state.isWhole && !state.codes.has(hash))) return undefined;
  return { code_base64: toBase64(state.code(hash, accountId)), hash };
}

const globalCodeView = (id: GlobalContractId, { state, errors }: Viewed): JsonObject =>
  codeView(state, state.globalCodeHash(id), "") ?? errors.noGlobalCode(id);

/** The trie orders keys by their type (ed25519, secp256k1, ML-DSA) and then by their bytes. */
const trieOrder = (handle: string): string => {
  const [type = "", text = ""] = handle.split(":");
  return (type.startsWith("ml-dsa") ? "z" : type) + toByteString(fromBase58(text));
};

function keyListView(params: Field, { state }: Viewed): JsonObject {
  const after = params.get("after_key").ifPresent((key) => trieOrder(handleIn(key))) ?? "";
  const all = Array.from(
    state.keys(accountIdOf(params)),
    ([public_key, key]) => [trieOrder(public_key), { public_key, access_key: accessKeyView(key) }] as const,
  );
  const later = all.filter(([place]) => place > after).sort(byKey);
  const keys = later.slice(0, params.get("limit").optional?.count()).map(([, key]) => key);
  return { keys, last_key: keys.length < later.length ? keys.at(-1)?.public_key : undefined };
}

const VIEWERS = {
  view_account: reading((params, { state, errors }) => {
    const accountId = accountIdOf(params);
    return accountView(state.account(accountId) ?? errors.unknownAccount(accountId));
  }),
  view_code: reading((params, { state, errors }, { schedule }) => {
    const accountId = accountIdOf(params);
    const { contract } = state.account(accountId) ?? errors.unknownAccount(accountId);
    const hash =
      contract?.kind === "global"
        ? state.globalCodeHash(contract.id)
        : contract && localCodeHash(accountId, contract.hash, schedule.params);
    return codeView(state, hash, accountId) ?? errors.noCode(accountId);
  }),
  view_access_key: reading((params, { state, errors }) => {
    const key = params.get("public_key");
    return accessKeyView(state.key(accountIdOf(params), handleIn(key)) ?? errors.unknownKey(key.string()));
  }),
  view_access_key_list: reading(keyListView),
  view_gas_key_nonces: reading((params, { state, errors }) => {
    const key = params.get("public_key");
    const nonces =
      state.key(accountIdOf(params), handleIn(key))?.nonces ?? errors.unknownGasKey(key.string());
    return { nonces: nonces.map(jsonInteger) };
  }),
  view_state: viewState,
  view_global_contract_code: reading((params, viewed) =>
    globalCodeView({ hash: toBase58(params.get("code_hash").hash()) }, viewed),
  ),
  view_global_contract_code_by_account_id: reading((params, viewed) =>
    globalCodeView({ accountId: accountIdOf(params) }, viewed),
  ),
  async call_function(params, { block, state, errors }, node) {
    const view = {
      accountId: accountIdOf(params),
      method: params.get("method_name").string(),
      args: params.get("args_base64").base64(),
    };
    await node.read(() => state.account(view.accountId) ?? errors.unknownAccount(view.accountId));
    const ran = await node.view(view, block);
    if ("error" in ran) return errors.callFailed(ran.error);
    return { result: Array.from((ran.effects.returned as Uint8Array | undefined) ?? []), logs: ran.logs };
  },
} satisfies Record<string, Viewer>;

type RequestType = keyof typeof VIEWERS;

function unknownQueryBlock(id: number | Uint8Array, node: SandboxNode): RpcError {
  const earliest = node.chain.history.blocks[0] as ChainBlock;
  if (typeof id === "number" && node.genesisBlock.height < id && id < earliest.height) {
    const data = `The data for block #${id} is garbage collected on this node, use an archival node to fetch historical data`;
    return handlerError("GARBAGE_COLLECTED_BLOCK", { block_height: id, block_hash: NO_HASH }, data);
  }
  const block_id = typeof id === "number" ? id : toBase58(id);
  const data = typeof id === "number" ? undefined : `DB Not Found Error: BLOCK HEADER: ${block_id}`;
  return unknownBlock(id, node, { block_reference: { block_id } }, data);
}

async function answer(
  type: RequestType,
  params: Field,
  node: SandboxNode,
  isLegacy: boolean,
): Promise<JsonObject> {
  const block = blockIn(params, node, unknownQueryBlock);
  const at = { block_height: block.height, block_hash: toBase58(block.hash) };
  try {
    return {
      ...(await VIEWERS[type](
        params,
        { block, state: block.state, errors: queryErrors(at, isLegacy) },
        node,
      )),
      ...at,
    };
  } catch (error) {
    if (error instanceof LegacyError) return { error: error.text, logs: [], ...at };
    throw error;
  }
}

const PATH_QUERIES = {
  account: "view_account",
  code: "view_code",
  contract: "view_state",
  call: "call_function",
  access_key: "view_access_key",
};

/** The oldest form of a query: a path such as `call/token.near/ft_metadata`, and data in base58. */
function fromPath([path, data]: readonly Field[], params: Field): Field {
  const [, kind = "", account_id, rest] =
    /^([^/]*)\/([^/]*)(?:\/(.*))?$/s.exec(path?.string() ?? "") ?? params.expected("a path and data");
  const type =
    PATH_QUERIES[new Field(kind, "path").oneOf(Object.keys(PATH_QUERIES)) as keyof typeof PATH_QUERIES];
  const bytes = toBase64(fromBase58(data?.string() ?? ""));
  const request_type = kind === "access_key" && rest === undefined ? "view_access_key_list" : type;
  const parts = { public_key: rest, method_name: rest, args_base64: bytes, prefix_base64: bytes };
  return new Field({ request_type, account_id, finality: "optimistic", ...parts });
}

const OWN_METHODS = [
  "view_account",
  "view_code",
  "view_state",
  "view_access_key",
  "view_access_key_list",
  "view_gas_key_nonces",
  "call_function",
] as const;

export const QUERY_METHODS: Methods = {
  query(given, node) {
    const params = Array.isArray(given.value) ? fromPath(given.items(), given) : given;
    return answer(
      params.get("request_type").oneOf(Object.keys(VIEWERS) as RequestType[]),
      params,
      node,
      true,
    );
  },
  ...Object.fromEntries(
    OWN_METHODS.map((type) => [
      `EXPERIMENTAL_${type}`,
      (params: Field, node: SandboxNode) => answer(type, params, node, false),
    ]),
  ),
};
