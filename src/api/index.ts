// Every request. A module is loaded only when it is asked for, since start-up is most of an estimate's time.
import type { Request } from "./request.ts";

type Load = () => Promise<{ request: Request }>;

const command = (summary: string, load: Load) => ({ summary, load, isCommand: true });
const batchOnly = (summary: string, load: Load) => ({ summary, load, isCommand: false });

export const REQUESTS = {
  estimate: command("the hold, fee and refund of a transaction", () => import("./estimate.ts")),
  preview: command("what signing transactions does to NEAR and tokens", () => import("./preview.ts")),
  relay: command("what a meta transaction costs its relayer, at worst", () => import("./relay.ts")),
  profile: command("where a finished transaction's gas went", () => import("./profile.ts")),
  run: command("dry-run a contract call, with exact gas", () => import("./run.ts")),
  deploy: command("what a contract costs to deploy, and whether it runs", () => import("./deploy.ts")),
  weights: command("what gas each promise gets", () => import("./weights.ts")),
  proof: command("storage-proof size against its limits", () => import("./proof.ts")),
  capacity: command("how much of a workload fits in a block", () => import("./capacity.ts")),
  params: command("show, search and compare schedules", () => import("./params.ts")),
  cost: batchOnly("a transaction's hash, and its cost as nearcore has it", () => import("./cost.ts")),
  simulate: batchOnly("a transaction's outcomes, and the state after it", () => import("./simulate.ts")),
  shard: batchOnly("the shard of each account", () => import("./shard.ts")),
};

export type RequestName = keyof typeof REQUESTS;
