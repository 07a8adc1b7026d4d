export { proofFromCounts, proofFromSize, type StorageCounts } from "./counts.ts";
export type {
  ChunkLimit,
  LimitVerdict,
  ProofPlan,
  ReceiptLimit,
} from "./limits.ts";
export type { StorageOp } from "./ops.ts";
export type { ProofStep } from "./trace.ts";
export { proofFromState, type StateProof, type StateProofRequest } from "./view-state.ts";
export { proofFromTrie, type TrieProof, type TrieProofRequest } from "./whole-trie.ts";
