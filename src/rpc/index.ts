export { KnownState, type Lack } from "../state/known-state.ts";
export { learn, type Query } from "../state/queries.ts";
export { type BlockReference, RpcClient } from "./client.ts";
export { PUBLIC_RPC_URLS } from "./endpoint.ts";
export type { Fetch } from "./http.ts";
export type { Provider } from "./provider.ts";
export type { ChainHead, ResolveOptions, Snapshot } from "./snapshot.ts";
export type { NodeFault, RpcOptions } from "./transport.ts";
