// The node and its network: status, configs and the one validator.
import type { ChainBlock } from "../../chain/history.ts";
import { toBase58 } from "../../input/base58.ts";
import type { Field } from "../../input/field.ts";
import type { JsonObject } from "../../input/json.ts";
import { isObject } from "../../input/json.ts";
import { NEWEST_VERSION } from "../../schedule/built-in.ts";
import { runtimeConfigView } from "../../schedule/runtime-config-view.ts";
import { accountIdIn } from "../../transaction/account-id.ts";
import { formatKey } from "../../transaction/keys.ts";
import type { Validator } from "../genesis.ts";
import type { SandboxNode } from "../node.ts";
import { handlerError } from "../rpc-error.ts";
import { blockOrHeadIn, epochId, headerStateRoot, onlyBlockIn } from "./blocks.ts";
import type { Methods } from "./index.ts";

function timeOf({ applyState: { timestamp } }: ChainBlock): string {
  const seconds = new Date(Number(timestamp / 1_000_000n)).toISOString().replace(/\.\d+Z$/, "");
  return `${seconds}.${`${timestamp % 1_000_000_000n}`.padStart(9, "0")}Z`;
}

const epochStart = (index: number, { genesisBlock, genesis }: SandboxNode): number =>
  genesisBlock.height + 1 + index * genesis.epochLength;

function status(_: Field, node: SandboxNode): JsonObject {
  const { chainId, validator } = node.genesis;
  const [head, earliest] = [node.behindHead(), node.chain.history.blocks[0] as ChainBlock];
  return {
    version: { version: "near-cost-sandbox", build: "", commit: "", rustc_version: "" },
    chain_id: chainId,
    genesis_hash: toBase58(node.genesisBlock.hash),
    protocol_version: node.schedule.version,
    latest_protocol_version: Math.max(node.schedule.version, NEWEST_VERSION),
    rpc_addr: node.config.rpcAddress,
    uptime_sec: Math.floor(process.uptime()),
    validators: [{ account_id: validator.accountId, is_slashed: false }],
    validator_account_id: validator.accountId,
    validator_public_key: validator.publicKey,
    node_public_key: validator.publicKey,
    node_key: validator.publicKey,
    sync_info: {
      latest_block_hash: toBase58(head.hash),
      latest_block_height: head.height,
      latest_block_time: timeOf(head),
      latest_state_root: headerStateRoot(head),
      earliest_block_hash: toBase58(earliest.hash),
      earliest_block_height: earliest.height,
      earliest_block_time: timeOf(earliest),
      epoch_id: epochId(head.epoch.index),
      epoch_start_height: epochStart(head.epoch.index, node),
      syncing: false,
    },
  };
}

/** The last block that we have of the epoch that is named by id, by a block, or not at all. */
function epochBlockIn(params: Field, node: SandboxNode): ChainBlock {
  if (params.value === "latest") return node.behindHead();
  const id = isObject(params.value) ? params.get("epoch_id").optional?.string() : undefined;
  if (id === undefined) return blockOrHeadIn(params, node);
  const { blocks } = node.chain.history;
  const ends = blocks.filter(({ epoch }, index) => epoch.index !== blocks[index + 1]?.epoch.index);
  const block = ends.find(({ epoch }) => epochId(epoch.index) === id);
  if (block) return block;
  throw handlerError("UNKNOWN_EPOCH", undefined, "Unknown Epoch");
}

const stakeView = ({ accountId, publicKey, stake }: Validator): JsonObject => ({
  account_id: accountId,
  public_key: publicKey,
  stake: `${stake}`,
});

const versionedStakeView = (validator: Validator): JsonObject => ({
  ...stakeView(validator),
  validator_stake_struct_version: "V1",
});

function validators(params: Field, node: SandboxNode): JsonObject {
  const { epoch, height, applyState } = epochBlockIn(params, node);
  const { validator } = node.genesis;
  const start = epochStart(epoch.index, node);
  const blocks = height + 1 - start;
  const work = ["expected", "produced"].flatMap((side) => [
    [`num_${side}_blocks`, blocks],
    ...["chunks", "endorsements"].flatMap((what) => [
      [`num_${side}_${what}`, blocks],
      [`num_${side}_${what}_per_shard`, [blocks]],
    ]),
  ]);
  return {
    current_validators: [
      {
        ...stakeView(validator),
        is_slashed: false,
        shards: [0],
        shards_endorsed: [0],
        ...Object.fromEntries(work),
      },
    ],
    next_validators: [{ ...stakeView(validator), shards: [0] }],
    current_proposals: Array.from(epoch.proposals, ([accountId, { publicKey, stake }]) =>
      versionedStakeView({ accountId, publicKey: formatKey(publicKey), stake }),
    ),
    current_fishermen: [],
    next_fishermen: [],
    prev_epoch_kickout: [],
    validator_reward_paid_prev_epoch: { [validator.accountId]: "0" },
    epoch_start_height: start,
    epoch_height: applyState.epochHeight,
  };
}

/** The heights left in this epoch at which the account makes no block. The one validator makes them all. */
function maintenanceWindows(params: Field, node: SandboxNode): JsonObject[] {
  const { height, epoch } = node.behindHead();
  const isValidator = accountIdIn(params.get("account_id")) === node.genesis.validator.accountId;
  return isValidator ? [] : [{ start: height, end: epochStart(epoch.index + 1, node) }];
}

/** A flag or a fork may have chosen another version and first height than the file has. */
const genesisConfig = (_: Field, { genesis, genesisBlock, schedule }: SandboxNode): JsonObject => ({
  ...genesis.config,
  protocol_version: schedule.version,
  genesis_height: genesisBlock.height,
});

export const NETWORK_METHODS: Methods = {
  status,
  health: () => null,
  validators,
  EXPERIMENTAL_validators_ordered(params, node) {
    blockOrHeadIn(params, node);
    return [versionedStakeView(node.genesis.validator)];
  },
  maintenance_windows: maintenanceWindows,
  EXPERIMENTAL_maintenance_windows: maintenanceWindows,
  genesis_config: genesisConfig,
  EXPERIMENTAL_genesis_config: genesisConfig,
  EXPERIMENTAL_protocol_config(params, node) {
    const { schedule } = onlyBlockIn(params, node).applyState;
    const { total_supply, validators, use_production_config, ...config } = genesisConfig(params, node);
    return { ...config, runtime_config: runtimeConfigView(schedule.params) };
  },
  network_info: () => ({
    active_peers: [],
    num_active_peers: 0,
    peer_max_count: 0,
    sent_bytes_per_sec: 0,
    received_bytes_per_sec: 0,
    known_producers: [],
  }),
  EXPERIMENTAL_congestion_level: () => ({ congestion_level: 0 }),
};
