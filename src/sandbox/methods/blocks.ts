// Blocks, chunks and the gas price.

import { sha256 } from "@noble/hashes/sha2.js";
import type { ChainBlock } from "../../chain/history.ts";
import { fromBase58, toBase58 } from "../../input/base58.ts";
import { compareBytes } from "../../input/bytes.ts";
import type { Field } from "../../input/field.ts";
import { max, sumOf } from "../../input/integers.ts";
import type { JsonObject } from "../../input/json.ts";
import { jsonInteger } from "../../input/json.ts";
import { receiptView } from "../../runtime/outcome-view.ts";
import { HASH_BYTES } from "../../transaction/layout.ts";
import { transactionView } from "../../transaction/view.ts";
import { stateRoot } from "../../trie/hash.ts";
import type { SandboxNode } from "../node.ts";
import type { RpcError } from "../rpc-error.ts";
import { handlerError } from "../rpc-error.ts";
import type { Methods } from "./index.ts";

/** Stands for the hashes and signatures of consensus, which the sandbox does not model. */
export const NO_HASH = "11111111111111111111111111111111";
const NO_SIGNATURE = `ed25519:${NO_HASH}${NO_HASH}`;

type BlockId = number | Uint8Array;

const blockIdIn = (field: Field): BlockId => (typeof field.value === "string" ? field.hash() : field.count());

/** A node answers 422 for a height that it has passed and has no block for. */
export function unknownBlock(id: BlockId, node: SandboxNode, info: JsonObject = {}, data?: string): RpcError {
  const place = typeof id === "number" ? `BLOCK HEIGHT: ${id}` : `BLOCK: ${toBase58(id)}`;
  const isPast = typeof id === "number" && id < node.behindHead().height;
  return handlerError(
    "UNKNOWN_BLOCK",
    info,
    data ?? `DB Not Found Error: ${place} \n Cause: Unknown`,
    isPast ? 422 : 200,
  );
}

export function blockAt(id: BlockId, node: SandboxNode, unknown = unknownBlock): ChainBlock {
  const { genesisBlock } = node;
  const isGenesis =
    typeof id === "number" ? id === genesisBlock.height : compareBytes(id, genesisBlock.hash) === 0;
  const block = isGenesis ? genesisBlock : node.chain.history.block(id);
  if (block) return block;
  throw unknown(id, node);
}

/** Reads `finality`, `block_id` or `sync_checkpoint`. */
export function blockIn(params: Field, node: SandboxNode, unknown = unknownBlock): ChainBlock {
  const [id, checkpoint] = [params.get("block_id"), params.get("sync_checkpoint")];
  if (id.present) return blockAt(blockIdIn(id), node, unknown);
  if (checkpoint.present) {
    const isGenesis = checkpoint.oneOf(["genesis", "earliest_available"]) === "genesis";
    return isGenesis ? node.genesisBlock : (node.chain.history.blocks[0] as ChainBlock);
  }
  const levels = ["optimistic", "near-final", "final"] as const;
  return node.behindHead(levels.indexOf(params.get("finality").oneOf(levels)));
}

/** As `blockIn`, for the methods in which a node takes nothing beside it. */
export function onlyBlockIn(params: Field, node: SandboxNode): ChainBlock {
  if (Object.keys(params.object()).length > 1)
    params.expected("just one of finality, block_id and sync_checkpoint");
  return blockIn(params, node);
}

/** Reads `[id]`, `{ block_id }` or nothing, where no id means the head. */
export function blockOrHeadIn(params: Field, node: SandboxNode): ChainBlock {
  const id = Array.isArray(params.value) ? params.items()[0] : params.optional?.get("block_id");
  return id?.present ? blockAt(blockIdIn(id), node) : node.behindHead();
}

/** An epoch's id is its index, as 32 bytes. */
export function epochId(index: number): string {
  const bytes = new Uint8Array(HASH_BYTES);
  new DataView(bytes.buffer).setBigUint64(HASH_BYTES - 8, BigInt(index));
  return toBase58(bytes);
}

/** A block has one chunk, whose hash is the block's backwards. So each can be found from the other. */
const reversed = (hash: Uint8Array): Uint8Array => hash.toReversed();

/** The root of the contract data that the block started from. A fork's trie is not known. */
const prevStateRoot = ({ prevState }: ChainBlock): string =>
  prevState.isWhole ? stateRoot(prevState.trie()) : NO_HASH;

/** The root of a Merkle tree of the shards' roots, of which there is one. */
export const headerStateRoot = (block: ChainBlock): string =>
  toBase58(sha256(fromBase58(prevStateRoot(block))));

const includedIn = ({ transactions }: ChainBlock) => transactions.filter(({ paid }) => paid);

function chunkHeaderView(block: ChainBlock, node: SandboxNode): JsonObject {
  // A chunk's header reports what the chunk before it did.
  const prev = node.chain.history.block(block.prevHash);
  const converting = sumOf(prev ? includedIn(prev) : [], ({ cost }) => cost?.gasBurnt ?? 0n);
  return {
    chunk_hash: toBase58(reversed(block.hash)),
    prev_block_hash: toBase58(block.prevHash),
    prev_state_root: prevStateRoot(block),
    height_created: block.height,
    height_included: block.height,
    shard_id: 0,
    gas_used: jsonInteger(converting + sumOf(prev?.receipts ?? [], ({ gasBurnt }) => gasBurnt)),
    gas_limit: node.genesis.config.gas_limit,
    balance_burnt: `${prev?.burnt ?? 0n}`,
    outcome_root: NO_HASH,
    encoded_merkle_root: NO_HASH,
    encoded_length: 0,
    outgoing_receipts_root: NO_HASH,
    tx_root: NO_HASH,
    rent_paid: "0",
    validator_reward: "0",
    validator_proposals: [],
    congestion_info: {
      allowed_shard: 0,
      buffered_receipts_gas: "0",
      delayed_receipts_gas: "0",
      receipt_bytes: 0,
    },
    bandwidth_requests: { V1: { requests: [] } },
    proposed_split: null,
    signature: NO_SIGNATURE,
  };
}

function blockView(block: ChainBlock, node: SandboxNode): JsonObject {
  const { height, applyState, epoch } = block;
  const prev = node.chain.history.block(block.prevHash);
  const header = {
    height,
    prev_height: prev?.height ?? null,
    block_ordinal: block.ordinal,
    hash: toBase58(block.hash),
    prev_hash: toBase58(block.prevHash),
    last_ds_final_block: toBase58(block.prevHash),
    last_final_block: prev ? toBase58(prev.prevHash) : NO_HASH,
    epoch_id: epochId(epoch.index),
    next_epoch_id: epochId(epoch.index + 1),
    prev_state_root: headerStateRoot(block),
    timestamp: applyState.timestamp,
    timestamp_nanosec: `${applyState.timestamp}`,
    random_value: toBase58(applyState.randomSeed),
    gas_price: `${applyState.gasPrice}`,
    total_supply: `${max(0n, node.genesis.totalSupply - block.totalBurnt)}`,
    latest_protocol_version: applyState.schedule.version,
    chunks_included: 1,
    chunk_mask: [true],
    chunk_endorsements: [[1]],
    approvals: [NO_SIGNATURE],
    signature: NO_SIGNATURE,
    block_body_hash: NO_HASH,
    block_merkle_root: NO_HASH,
    challenges_root: NO_HASH,
    chunk_headers_root: NO_HASH,
    chunk_receipts_root: NO_HASH,
    chunk_tx_root: NO_HASH,
    next_bp_hash: NO_HASH,
    outcome_root: NO_HASH,
    epoch_sync_data_hash: null,
    shard_split: null,
    challenges_result: [],
    validator_proposals: [],
    rent_paid: "0",
    validator_reward: "0",
  };
  return { author: node.genesis.validator.accountId, header, chunks: [chunkHeaderView(block, node)] };
}

function chunkBlockIn(params: Field, node: SandboxNode): ChainBlock {
  // The old forms: [chunk_id] and [[block_id, shard_id]].
  const [first] = Array.isArray(params.value) ? params.items() : [];
  const [id, shard] = Array.isArray(first?.value)
    ? first.items()
    : first
      ? []
      : [params.get("block_id"), params.get("shard_id")];
  if (id?.present) {
    const shard_id = (shard ?? params).count();
    if (shard_id !== 0)
      throw handlerError("INVALID_SHARD_ID", { shard_id }, `Shard id ${shard_id} does not exist`);
    return blockAt(blockIdIn(id), node);
  }
  const hash = (first ?? params.get("chunk_id")).hash();
  const data = `Chunk Missing (unavailable on the node): ChunkHash(\`${toBase58(hash)}\`) \n Cause: Unknown`;
  return blockAt(reversed(hash), node, () =>
    handlerError("UNKNOWN_CHUNK", { chunk_hash: toBase58(hash) }, data),
  );
}

export const BLOCK_METHODS: Methods = {
  block(params, node) {
    const [id] = Array.isArray(params.value) ? params.items() : [];
    return blockView(id ? blockAt(blockIdIn(id), node) : onlyBlockIn(params, node), node);
  },

  chunk(params, node) {
    const block = chunkBlockIn(params, node);
    const arriving = node.chain.history.block(block.prevHash)?.waiting.incoming ?? [];
    return {
      author: node.genesis.validator.accountId,
      header: chunkHeaderView(block, node),
      transactions: includedIn(block).map(({ transaction, hash }) =>
        transactionView(transaction, toBase58(hash)),
      ),
      receipts: arriving.map(receiptView),
    };
  },

  gas_price: (params, node) => ({ gas_price: `${blockOrHeadIn(params, node).applyState.gasPrice}` }),
};
