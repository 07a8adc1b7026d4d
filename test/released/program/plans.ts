import * as near from "near-cost";
import type { AnyState } from "./state.ts";
import { amount, bytes, count, maybe, some, text, use } from "./support.ts";

const schedule = maybe<near.Schedule>();

// Deploys
use<near.CodeCheck>(near.checkCode(bytes, some<near.Schedule>()));
use<near.InitCall>({ method: text, gas: amount });
use<near.InitCall>({
  method: text,
  args: maybe<Uint8Array | string>(),
  gas: amount,
  deposit: maybe<bigint>(),
  storageBytes: maybe<number>(),
});
use<near.DeployerOptions>({});
use<near.DeployerOptions>({
  gas: maybe<bigint>(),
  size: maybe<number>(),
  burns: maybe<bigint>(),
  migrationBurns: maybe<bigint>(),
  throughMemory: maybe<boolean>(),
});
use<near.DeployPlan>(near.planDeploy({ code: bytes }), near.planDeploy({ code: { size: count } }, {}));
near.planDeploy(some<near.DeployRequest>(), some<near.DeployOptions>());
near.planDeploy({ code: bytes }, { schedule, gasPrice: maybe<bigint>(), state: maybe<AnyState>() });
near.planDeploy({
  code: bytes,
  accountId: maybe<string>(),
  creatorId: maybe<string>(),
  funding: maybe<bigint>(),
  replacedSize: maybe<number>(),
  init: maybe<near.InitCall>(),
  deployer: maybe<near.DeployerOptions>(),
  acrossVersions: maybe<boolean>(),
});

// Gas weights
use<near.GasShares>(near.splitUnusedGas(amount, some<readonly bigint[]>()));
use<near.CallPlan>(near.readCallPlan(some<unknown>()));
use<near.PromisePlan>(some<near.CallPlan>(), {
  account: text,
  argsBytes: maybe<number>(),
  weight: maybe<bigint>(),
  after: maybe<readonly string[]>(),
  with: maybe<string>(),
  actions: maybe<readonly near.Action[]>(),
});
use<near.WeightsPlan>(near.planWeights({ account: text }), near.planWeights({ account: text }, {}));
near.planWeights(some<near.CallPlan>(), some<near.WeightsOptions>());
near.planWeights({ account: text }, { schedule, gas: maybe<bigint>() });
near.planWeights({
  name: maybe<string>(),
  account: text,
  method: maybe<string>(),
  gas: maybe<bigint>(),
  burns: maybe<bigint>(),
  requires: maybe<bigint>(),
  resultBytes: maybe<number>(),
  returns: maybe<string>(),
  promises: maybe<readonly near.PromisePlan[]>(),
});

// Storage proofs
use<near.ProofPlan>(near.proofFromSize(amount, amount), near.proofFromSize(amount, amount, schedule));
use<near.ProofPlan>(near.proofFromCounts({}), near.proofFromCounts(some<near.StorageCounts>(), schedule));
near.proofFromCounts({
  accountId: maybe<string>(),
  reads: maybe<number>(),
  writes: maybe<number>(),
  inserts: maybe<number>(),
  removals: maybe<number>(),
  checks: maybe<number>(),
  keySize: maybe<number>(),
  valueSize: maybe<number>(),
  entries: maybe<number>(),
  values: maybe<"distinct" | "equal">(),
});
const ops: readonly near.StorageOp[] = [
  { op: some<"read" | "write" | "remove" | "has">(), key: maybe<string>(), value: maybe<string>() },
  { op: "read", keyText: maybe<string>(), prefix: maybe<string>(), prefixText: maybe<string>() },
];
const records = some<readonly (readonly [string, string])[]>();
use<near.TrieProof>(near.proofFromTrie({ accountId: text, state: records, ops }));
near.proofFromTrie(some<near.TrieProofRequest>(), schedule);
const page = { values: [{ key: text, value: text }], proof: [text] };
use<near.StateProof>(near.proofFromState({ state: page, ops }));
near.proofFromState({ accountId: maybe<string>(), state: [page, page], ops });
near.proofFromState({ state: { jsonrpc: "2.0", id: 1, result: page }, ops });
near.proofFromState({ state: some<string | Uint8Array | near.Json>(), ops });
near.proofFromState({ state: JSON.parse(text), ops });
near.proofFromState(some<near.StateProofRequest>(), schedule);

// Capacity
use<near.ShardLayout>(near.readShardLayout(some<unknown>()), { shardIds: some<readonly number[]>() });
use<number>(
  near.shardOf(text),
  near.shardOf(text, { shardIds: [count], boundaries: maybe<readonly string[]>() }),
);
const mix = [{ convert: "0.3 Tgas", execute: "4 Tgas", from: "alice.near", to: "wrap.near" }];
use<near.CapacityPlan>(near.planCapacity({ mix }), near.planCapacity(text, {}));
near.planCapacity(JSON.parse(text), some<near.CapacityOptions>());
near.planCapacity(near.parseJson(text));
near.planCapacity({
  version: 1,
  per_day: 20_000_000,
  block_time: "600 ms",
  accounts_per_shard: 20_000_000,
  layout: { file: "layout.json" },
  mix: [
    { name: text, share: "25%", outcome: { file: "outcome.json" }, entries: count, to: ["shard 4", text] },
    { share: 3, convert: text, execute: text, compute: text, size: count, proof: count },
    {
      transaction: { signer_id: text, receiver_id: text, actions: [{ Transfer: { deposit: "1" } }] },
      from: "all shards",
      accounts: { "token.near": "shard 4" },
      burns: "0.9 Tgas",
      proof: { writes: 2, key_size: 69, value_size: 16, entries: 20_000_000 },
      growth: { records: 0.05, key_size: 69, value_size: 16 },
    },
  ],
});
near.planCapacity({ tps: 250, mix: [{ transaction: text }, { outcome: JSON.parse(text) }] });
near.planCapacity(bytes, {
  schedule,
  tps: maybe<number | string>(),
  perDay: maybe<number | bigint | string>(),
  blockTime: maybe<string>(),
  layout: maybe<near.ShardLayout>(),
  gasPrice: maybe<bigint>(),
  readFile: maybe<(name: string) => string | Uint8Array>(),
});
