import type * as near from "near-cost";
import * as rpc from "near-cost/rpc";
import { count, maybe, some, text, use } from "./support.ts";

type Post = {
  method: "POST";
  headers: Record<string, string>;
  body: string;
  redirect: "manual";
  signal: AbortSignal;
};
use<rpc.Fetch>(fetch, some<(url: string, init: Post) => Promise<Response>>());
use<string>(rpc.PUBLIC_RPC_URLS.mainnet, rpc.PUBLIC_RPC_URLS.testnet);

const client = new rpc.RpcClient();
new rpc.RpcClient({});
new rpc.RpcClient(some<rpc.RpcOptions>());
new rpc.RpcClient({
  url: maybe<string>(),
  network: maybe<near.Network>(),
  apiKey: maybe<string>(),
  headers: maybe<Readonly<Record<string, string>>>(),
  fetch: maybe<rpc.Fetch>(),
  timeoutMs: maybe<number>(),
  retries: maybe<number>(),
  backoffMs: maybe<number>(),
  maxAnswerBytes: maybe<number>(),
  signal: maybe<AbortSignal>(),
});
use<string>(client.name);
use<Promise<near.Json>>(client.call(text, some<near.Json>()));
use<Promise<near.Json>>(client.outcome(text), client.outcome(text, maybe<string>()));

const block: rpc.BlockReference = some<string | number>();
const snapshot: rpc.Snapshot = await client.snapshot();
use<rpc.ChainHead>(await client.snapshot(block));
use<string[]>(snapshot.warnings);
use<Promise<number>>(snapshot.epochHeight());
const work = (_state: rpc.KnownState) => count;
use<Promise<number>>(snapshot.resolve(work), snapshot.resolve(work, {}));
snapshot.resolve(work, some<rpc.ResolveOptions>());
snapshot.resolve(work, { transaction: maybe<near.Transaction>(), maxRounds: maybe<number>() });

const state = new rpc.KnownState();
use<string[]>(state.accountIds());
use<boolean>(state.hasAllValues(text));
use<{ result: number } | { lacks: rpc.Lack[] }>(state.attempt(work));
use<rpc.Query | undefined>(rpc.learn(state, some<rpc.Query>(), some<unknown>()));

const account_id = text;
use<rpc.Query>(
  { request_type: "view_account", account_id },
  { request_type: "view_code", account_id },
  { request_type: "view_access_key", account_id, public_key: text },
  { request_type: "view_gas_key_nonces", account_id, public_key: text },
  { request_type: "view_access_key_list", account_id },
  { request_type: "view_access_key_list", account_id, after_key: text, limit: count },
  { request_type: "view_state", account_id, prefix_base64: text },
  { request_type: "view_state", account_id, prefix_base64: text, after_key_base64: text, limit: count },
  { request_type: "view_global_contract_code", code_hash: text },
  { request_type: "view_global_contract_code_by_account_id", account_id },
);
