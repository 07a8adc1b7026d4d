// The entry point for a wallet's confirm screen.

import { optionsReader } from "./input/arguments.ts";
import { NearCostError, within } from "./input/error.ts";
import { Field } from "./input/field.ts";
import { type BlockReference, RpcClient } from "./rpc/client.ts";
import type { Provider } from "./rpc/provider.ts";
import { CHAIN_READERS, chainRules } from "./runtime/options.ts";
import { asSent, previewOn, readsEpoch } from "./simulator/preview/preview.ts";
import type { Preview } from "./simulator/preview/types.ts";
import type { ChainSetup } from "./simulator/types.ts";
import { stateSourceIn } from "./state/source.ts";
import { accountIdIn } from "./transaction/account-id.ts";
import type { Transaction } from "./transaction/model.ts";
import { readTransactions } from "./transaction/read.ts";

export type {
  Preview,
  PreviewedTransaction,
  PreviewWarning,
  Proposal,
  ProposedCall,
  TokenChange,
} from "./simulator/preview/types.ts";

/** Give `rpc` or `state`. The rest overrides what the node says. */
export interface PreviewOptions extends ChainSetup {
  /** The node: its URL, an `RpcClient`, or the wallet's own provider. Code and the schedule are kept for the next preview. */
  readonly rpc?: string | URL | RpcClient | Provider | undefined;
  /** The block of that node to start from. Default: the final one. */
  readonly block?: BlockReference | undefined;
  /** The wallet's account, which signs each transaction. A request that names another signer is refused. */
  readonly signerId?: string | undefined;
}

const { laterGasPrice, minimumStake, trustSignatures, execute, ...BLOCK } = CHAIN_READERS;

const readOptions = /* @__PURE__ */ optionsReader<PreviewOptions>(
  {
    ...BLOCK,
    state: stateSourceIn,
    // The value is not quoted, since a URL may have a key in it.
    rpc: (field) =>
      typeof field.value === "string" || typeof field.value === "object"
        ? (field.value as PreviewOptions["rpc"])
        : field.fail("expected a URL, an RpcClient or a provider"),
    block: (field) => field.value as BlockReference,
    signerId: accountIdIn,
  },
  chainRules({
    "url rpcUrl nodeUrl provider client network rpcHeader rpcTimeout signal timeoutMs apiKey headers":
      "Give the node as rpc: a URL, a provider or new RpcClient({ ... })",
    "from accountId": "Pass signerId",
    "transaction transactions": "They are the first argument",
  }),
);

const MOST_URLS = 8;
const clientsByUrl = /* @__PURE__ */ new Map<string, RpcClient>();
const clientsByProvider = /* @__PURE__ */ new WeakMap<object, RpcClient>();

/** By its method, since a client may be of the other module format. */
const isClient = (rpc: unknown): rpc is RpcClient => typeof (rpc as RpcClient).snapshotFor === "function";

/** One client for each node, since a client keeps code and the schedule. */
function clientOf(rpc: NonNullable<PreviewOptions["rpc"]>): RpcClient {
  if (isClient(rpc)) return rpc;
  if (typeof rpc === "object" && !(rpc instanceof URL)) {
    const client = clientsByProvider.get(rpc) ?? within("rpc", () => new RpcClient({ provider: rpc }));
    clientsByProvider.set(rpc, client);
    return client;
  }
  const url = `${rpc}`;
  const client = clientsByUrl.get(url) ?? within("rpc", () => new RpcClient({ url }));
  if (clientsByUrl.size === MOST_URLS && !clientsByUrl.has(url)) clientsByUrl.clear();
  clientsByUrl.set(url, client);
  return client;
}

async function previewOnNode(
  transactions: readonly Transaction[],
  client: RpcClient,
  { block, ...given }: PreviewOptions,
): Promise<Preview> {
  const snapshot = await client.snapshotFor(transactions, block);
  const { schedule, gasPrice, blockTimestamp } = snapshot;
  const chain = {
    schedule,
    gasPrice,
    blockTimestamp,
    blockHeight: await client.nextHeight(snapshot, transactions, block),
    ...given,
  };
  const run = (epochHeight: number | undefined): Promise<Preview> =>
    snapshot.resolve((state) => previewOn(transactions, { ...chain, epochHeight, state }));
  const first = await run(given.epochHeight);
  const result =
    readsEpoch(first) && given.epochHeight === undefined ? await run(await snapshot.epochHeight()) : first;
  return { ...result, notes: [...result.notes, ...snapshot.warnings] };
}

/**
 * What signing these will do: the fee, the tokens that leave and arrive, and what to warn of. `request` is what the wallet
 * was handed: one transaction, a list or `{ transactions }`, in any form that `readTransactions` takes.
 *
 * @example
 * const { fee, tokenChanges, warnings } = await preview(request, { rpc: provider, signerId: "alice.near" });
 */
export async function preview(request: unknown, options: PreviewOptions): Promise<Preview> {
  const { rpc, state, signerId, ...rest } = readOptions(options);
  const transactions = readTransactions(request, { signerId }).map(asSent);
  const other = transactions.find((one) => one.signerId !== (signerId ?? one.signerId));
  if (other) new Field(undefined, "signerId").fail(`the request names another signer, ${other.signerId}`);
  if (rpc && state) new Field(undefined, "rpc").fail("give either rpc or state, not both");
  if (rpc) return previewOnNode(transactions, clientOf(rpc), rest);
  if (rest.block !== undefined)
    new Field(undefined, "block").fail("needs rpc", "For a state's height, pass blockHeight");
  if (state) return previewOn(transactions, { ...rest, state });
  throw new NearCostError("MISSING_STATE", "a preview needs the accounts and their contracts", {
    hint: "Pass rpc, or a state from readState()",
  });
}
