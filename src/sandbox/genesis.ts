// A local network's genesis and node config: what `init` writes, and what `run` takes from them once edited.

import { createPrivateKey, createPublicKey, randomBytes } from "node:crypto";
import { toBase58 } from "../input/base58.ts";
import { Field } from "../input/field.ts";
import { divideUp } from "../input/integers.ts";
import type { JsonObject } from "../input/json.ts";
import { jsonInteger } from "../input/json.ts";
import { scheduleFor } from "../schedule/built-in.ts";
import { NO_CODE } from "../state/json.ts";
import { accountIdIn } from "../transaction/account-id.ts";
import { formatKey } from "../transaction/keys.ts";
import type { StateRecord } from "./records.ts";
import { handleIn, recordsIn } from "./records.ts";

export interface KeyFile {
  readonly account_id: string;
  readonly public_key: string;
  readonly secret_key: string;
}

/** What comes before an ed25519 seed in PKCS #8. */
const PKCS8_PREFIX = "302e020100300506032b657004220420";
const SEED_BYTES = 32;

/** A throwaway key. With `seed` it is the one that nearcore derives: the text, padded with spaces. */
export function newKeyFile(account_id: string, seed?: string): KeyFile {
  const secret =
    seed === undefined
      ? randomBytes(SEED_BYTES)
      : Buffer.from(seed.padEnd(SEED_BYTES)).subarray(0, SEED_BYTES);
  const key = createPrivateKey({
    key: Buffer.concat([Buffer.from(PKCS8_PREFIX, "hex"), secret]),
    format: "der",
    type: "pkcs8",
  });
  const bytes = createPublicKey(key).export({ format: "der", type: "spki" }).subarray(-SEED_BYTES);
  return {
    account_id,
    public_key: formatKey({ type: "ed25519", bytes }),
    secret_key: formatKey({ type: "ed25519", bytes: Buffer.concat([secret, bytes]) }),
  };
}

const NEAR = 10n ** 24n;
const [BALANCE, STAKE] = [1_000_000_000n * NEAR, 50_000_000n * NEAR];

function fundedAccount({ account_id, public_key }: KeyFile, locked: bigint): JsonObject[] {
  const account = {
    amount: `${BALANCE}`,
    locked: `${locked}`,
    code_hash: NO_CODE,
    storage_usage: 0,
    version: "V1",
  };
  return [
    { Account: { account_id, account } },
    { AccessKey: { account_id, public_key, access_key: { nonce: 0, permission: "FullAccess" } } },
  ];
}

export interface InitOptions {
  readonly chainId?: string | undefined;
  /** Shorter epochs and blocks, as `near-sandbox init --fast` has them. */
  readonly fast?: boolean | undefined;
}

/** The figures are those of nearcore's local networks. Clients demand all these keys, though few are used here. */
export function newGenesis(validator: KeyFile, { chainId, fast }: InitOptions): JsonObject {
  const { version, params } = scheduleFor();
  const { account_id, public_key } = validator;
  const others = account_id === "near" ? [] : [newKeyFile("near", "near")];
  return {
    protocol_version: version,
    genesis_time: new Date().toISOString(),
    chain_id: chainId ?? `test-chain-${toBase58(randomBytes(4)).slice(0, 5)}`,
    genesis_height: 0,
    epoch_length: fast ? 60 : 500,
    transaction_validity_period: 100,
    gas_limit: jsonInteger(params.chunk_gas_limit),
    min_gas_price: `${params.min_gas_price}`,
    max_gas_price: `${10n ** 22n}`,
    gas_price_adjustment_rate: [1, 100],
    validators: [{ account_id, public_key, amount: `${STAKE}` }],
    minimum_stake_ratio: [1, 6250],
    minimum_stake_divisor: 10,
    total_supply: `${STAKE + BALANCE * BigInt(1 + others.length)}`,
    protocol_treasury_account: account_id,
    protocol_reward_rate: [1, 10],
    max_inflation_rate: [1, 20],
    num_blocks_per_year: 31_536_000,
    protocol_upgrade_stake_threshold: [4, 5],
    num_block_producer_seats: 50,
    num_block_producer_seats_per_shard: [50],
    avg_hidden_validator_seats_per_shard: [0],
    num_chunk_producer_seats: 100,
    num_chunk_validator_seats: 300,
    num_chunk_only_producer_seats: 300,
    block_producer_kickout_threshold: 90,
    chunk_producer_kickout_threshold: 90,
    chunk_validator_only_kickout_threshold: 80,
    max_kickout_stake_perc: 100,
    online_min_threshold: [9, 10],
    online_max_threshold: [99, 100],
    fishermen_threshold: `${10n * NEAR}`,
    target_validator_mandates_per_shard: 68,
    minimum_validators_per_shard: 1,
    chunk_producer_assignment_changes_limit: 5,
    shuffle_shard_assignment_for_chunk_producers: false,
    dynamic_resharding: false,
    use_production_config: false,
    shard_layout: {
      V2: {
        boundary_accounts: [],
        shard_ids: [0],
        id_to_index_map: { 0: 0 },
        index_to_id_map: { 0: 0 },
        shards_split_map: null,
        shards_parent_map: null,
        version: 0,
      },
    },
    records: [...fundedAccount(validator, STAKE), ...others.flatMap((key) => fundedAccount(key, 0n))],
  };
}

const duration = (ms: number): JsonObject => ({ secs: Math.floor(ms / 1000), nanos: (ms % 1000) * 1e6 });

/** The settings that `run` reads, and the sections that test libraries edit. */
export const newConfig = ({ fast }: InitOptions): JsonObject => ({
  genesis_file: "genesis.json",
  genesis_records_file: null,
  validator_key_file: "validator_key.json",
  node_key_file: "node_key.json",
  rpc: {
    addr: "127.0.0.1:3030",
    polling_config: { polling_timeout: duration(10_000) },
    limits_config: { json_payload_max_size: 10 * 2 ** 20 },
  },
  network: {},
  store: {},
  consensus: {
    min_block_production_delay: duration(fast ? 120 : 600),
    max_block_production_delay: duration(fast ? 500 : 2000),
  },
  archive: false,
  gc_num_epochs_to_keep: 5,
  trie_viewer_state_size_limit: 50_000,
});

export interface Validator {
  readonly accountId: string;
  readonly publicKey: string;
  readonly stake: bigint;
}

export interface Genesis {
  /** The file without its records, as `genesis_config` shows it. */
  readonly config: JsonObject;
  readonly protocolVersion: number;
  readonly chainId: string;
  readonly height: number;
  readonly gasPrice: bigint;
  readonly epochLength: number;
  readonly validityPeriod: number;
  readonly totalSupply: bigint;
  readonly validator: Validator;
  readonly minimumStake: bigint;
  readonly records: readonly StateRecord[];
}

/** With free seats, a seat costs the stake that would be `minimum_stake_ratio` of all stakes together. */
function minimumStakeIn(file: Field, stake: bigint): bigint {
  const ratio = file.get("minimum_stake_ratio");
  const [part = 0n, whole = 0n] = ratio.items().map((number) => number.u64());
  if (whole <= part) ratio.expected("a ratio below 1");
  return divideUp(stake * part, whole - part) / BigInt(positiveIn(file.get("minimum_stake_divisor")));
}

const positiveIn = (field: Field): number => field.count() || field.expected("1 or more");

/** `records` is for a genesis whose records are in a file of their own. */
export function genesisIn(
  file: Field,
  records: readonly StateRecord[] = recordsIn(file.get("records")),
): Genesis {
  const { records: _, ...config } = file.object();
  const [first, second] = file.get("validators").items();
  if (!first || second) return file.get("validators").fail("the sandbox has exactly one validator");
  const validator = {
    accountId: accountIdIn(first.get("account_id")),
    publicKey: handleIn(first.get("public_key")),
    stake: first.get("amount").u128(),
  };
  return {
    config: config as JsonObject,
    protocolVersion: file.get("protocol_version").count(),
    chainId: file.get("chain_id").string(),
    height: file.get("genesis_height").count(),
    gasPrice: file.get("min_gas_price").u128(),
    epochLength: positiveIn(file.get("epoch_length")),
    validityPeriod: file.get("transaction_validity_period").count(),
    totalSupply: file.get("total_supply").u128(),
    validator,
    minimumStake: minimumStakeIn(file, validator.stake),
    records,
  };
}

export interface NodeConfig {
  readonly rpcAddress: string;
  readonly maxRequestBytes: number;
  /** How long a request waits for a transaction. */
  readonly timeoutMs: number;
  /** What a fast-forward adds to the clock for each height. */
  readonly msPerHeight: number;
  /** Infinite for an archival node. */
  readonly epochsToKeep: number;
  /** The most data that `view_state` gives without paging. */
  readonly viewStateBytes: number;
}

const millisecondsIn = (field: Field): number =>
  field.get("secs").count() * 1000 + field.get("nanos").count() / 1e6;

/** What the file leaves out is as `init` writes it. A null takes a limit away. */
export function nodeConfigIn(file: Field): NodeConfig {
  const at = (path: string): Field => {
    const find = (root: Field): Field =>
      path.split(".").reduce((field, key) => (field.present ? field.get(key) : new Field(undefined)), root);
    return find(file).value === undefined ? find(new Field(newConfig({}))) : find(file);
  };
  const delays = ["min", "max"].map((end) => millisecondsIn(at(`consensus.${end}_block_production_delay`)));
  return {
    rpcAddress: at("rpc.addr").string(),
    maxRequestBytes: at("rpc.limits_config.json_payload_max_size").count(),
    timeoutMs: millisecondsIn(at("rpc.polling_config.polling_timeout")),
    msPerHeight: delays.reduce((a, b) => a + b) / 2,
    epochsToKeep: at("archive").optional?.boolean()
      ? Number.POSITIVE_INFINITY
      : at("gc_num_epochs_to_keep").count(),
    viewStateBytes: Number(at("trie_viewer_state_size_limit").optional?.u64() ?? Number.POSITIVE_INFINITY),
  };
}
