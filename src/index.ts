export { type TransactionCost, transactionCost } from "./fees/cost.ts";
export { storageStake } from "./fees/storage.ts";
export { validateTransaction } from "./fees/validate.ts";
export { type ErrorCode, NearCostError } from "./input/error.ts";
export type { Range } from "./input/integers.ts";
export { type Json, type JsonObject, parseJson, stringifyJson, toJson } from "./input/json.ts";
export type { InputKind } from "./input/kinds.ts";
export { INPUT_LIMITS } from "./input/limits.ts";
export type { LimitName } from "./plan/capacity/chunk-limits.ts";
export type { Span } from "./plan/capacity/load.ts";
export {
  type CapacityLimit,
  type CapacityPlan,
  type DailyGrowth,
  type MixPart,
  planCapacity,
  type ShardLoad,
} from "./plan/capacity/plan.ts";
export { readShardLayout, type ShardLayout, shardOf } from "./plan/capacity/shard-layout.ts";
export type { CapacityOptions } from "./plan/capacity/workload.ts";
export type { Workload } from "./plan/capacity/workload-types.ts";
export type { ByPromise, PromiseDeployGas } from "./plan/deploy/by-promise.ts";
export type { SizeBound } from "./plan/deploy/code.ts";
export { type CodeCheck, type CodeProblem, checkCode } from "./plan/deploy/code.ts";
export type { DeployStorage } from "./plan/deploy/cost.ts";
export type { AccountCost, GlobalComparison, GlobalOption } from "./plan/deploy/global.ts";
export { type DeployOptions, type DeployPlan, planDeploy } from "./plan/deploy/plan.ts";
export type { DeployerOptions, DeployRequest, InitCall } from "./plan/deploy/request.ts";
export type { DeployEra } from "./plan/deploy/versions.ts";
export { proofFromCounts, proofFromSize, type StorageCounts } from "./plan/proof/counts.ts";
export type {
  ChunkLimit,
  LimitVerdict,
  ProofPlan,
  ReceiptLimit,
} from "./plan/proof/limits.ts";
export type { StorageOp } from "./plan/proof/ops.ts";
export type { ProofStep } from "./plan/proof/trace.ts";
export { proofFromState, type StateProof, type StateProofRequest } from "./plan/proof/view-state.ts";
export { proofFromTrie, type TrieProof, type TrieProofRequest } from "./plan/proof/whole-trie.ts";
export type { CallStatus } from "./plan/weights/flow.ts";
export { type GasShares, splitUnusedGas } from "./plan/weights/flow.ts";
export type { CallPlan, PromiseFees, PromisePlan } from "./plan/weights/model.ts";
export {
  type GasTotals,
  type Obstacle,
  type PlannedCall,
  planWeights,
  type WeightsOptions,
  type WeightsPlan,
} from "./plan/weights/plan.ts";
export { readCallPlan } from "./plan/weights/read.ts";
export * from "./profile/index.ts";
export { type KeyBudget, keyBudget, type MaxSendable, maxSendable } from "./quote/estimate/budgets.ts";
export type { AccountChange, KeyChange } from "./quote/estimate/changes.ts";
export { estimate } from "./quote/estimate/estimate.ts";
export type { GasItem, GasTerm } from "./quote/estimate/items.ts";
export { type EstimateList, sumEstimates } from "./quote/estimate/list.ts";
export type { Shortage } from "./quote/estimate/refusal.ts";
export type {
  Estimate,
  EstimateOptions,
  ExpectedFailure,
  Fiat,
  Quote,
  Refusal,
} from "./quote/estimate/types.ts";
export { estimateWithoutState } from "./quote/estimate/without-state.ts";
export * from "./quote/relay/index.ts";
export type { ChainOptions } from "./runtime/apply-state.ts";
export type { Call, CallExecutor, CallResult } from "./runtime/call.ts";
export type { ReceiptOutcome } from "./runtime/execute.ts";
export { outcomeView } from "./runtime/outcome-view.ts";
export { assumeGasBurnt, type Settlement, settle } from "./runtime/settle.ts";
export { NEWEST_VERSION, OLDEST_VERSION, scheduleFor } from "./schedule/built-in.ts";
export {
  diffSchedules,
  type ListedParameter,
  listParameters,
  type ParameterChange,
  type ParameterHistory,
  type ParameterList,
  parameterHistory,
  type ScheduleDiff,
} from "./schedule/listing.ts";
export { writeSchedule } from "./schedule/parameter-file.ts";
export type { Cost, Fee, Params, Ratio } from "./schedule/parameters.ts";
export { type ReadScheduleOptions, readSchedule } from "./schedule/read.ts";
export type { Network, Schedule } from "./schedule/schedule.ts";
export { readState, stateView } from "./state/json.ts";
export type { Account, Contract, StateSource, StoredKey } from "./state/source.ts";
export type { State } from "./state/state.ts";
export type { ChainError } from "./transaction/chain-error.ts";
export { explainError } from "./transaction/chain-error.ts";
export { decodeDelegate, decodeTransaction } from "./transaction/decode.ts";
export { encodeTransaction } from "./transaction/encode.ts";
export { transactionHash } from "./transaction/hashes.ts";
export { formatKey, parsePublicKey } from "./transaction/keys.ts";
export type {
  AccessKey,
  Action,
  Delegate,
  FunctionCall,
  GlobalContractId,
  PublicKey,
  Signature,
  Transaction,
} from "./transaction/model.ts";
export {
  identifyInput,
  type ReadTransactionsOptions,
  readCode,
  readDelegate,
  readTransaction,
  readTransactions,
  relayedTransaction,
} from "./transaction/read.ts";
export { formatAmount, formatGas, formatNear, type Rounding } from "./units/format.ts";
export { parseGas, parseGasPrice, parseNear } from "./units/parse.ts";
export { parseRate, type Rate } from "./units/rate.ts";
