// A storage proof on a whole shard's trie, given as raw keys and values.

import { toByteString } from "../../input/bytes.ts";
import { Field } from "../../input/field.ts";
import { exactly } from "../../input/integers.ts";
import { scheduleFor } from "../../schedule/built-in.ts";
import { scheduleIn } from "../../schedule/options.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { accountIdIn } from "../../transaction/account-id.ts";
import { buildTrie } from "../../trie/build.ts";
import { stateRoot } from "../../trie/hash.ts";
import { contractDataKey } from "../../trie/keys.ts";
import { applyChanges } from "../../trie/update.ts";
import { type ProofPlan, receiptAssumptions } from "./limits.ts";
import { type KeyOp, readOps, type StorageOp } from "./ops.ts";
import { type ProofStep, planFromTrace, traceOps } from "./trace.ts";

export interface TrieProofRequest {
  readonly accountId: string;
  /** Every key and value of the shard's trie, in base64. */
  readonly state: readonly (readonly [key: string, value: string])[];
  readonly ops: readonly StorageOp[];
}

export interface TrieProof extends ProofPlan {
  /** Base58. */
  readonly root: string;
  readonly memoryUsage: number;
  readonly steps: readonly ProofStep[];
  /** The root once the changes are applied. Absent if a write does not give its value. */
  readonly newRoot?: string | undefined;
  /** The recorded bytes after the changes are applied, with the nodes that removals cause to merge. */
  readonly finalRecorded: number;
}

function readPairs(field: Field): Map<string, Uint8Array> {
  const pairs = new Map<string, Uint8Array>();
  for (const pair of field.items()) {
    const [key, value, surplus] = pair.items();
    if (!key || !value || surplus) return pair.expected("a key and a value");
    const bytes = toByteString(key.base64());
    if (pairs.has(bytes)) key.fail("this key is given twice");
    pairs.set(bytes, value.base64());
  }
  return pairs;
}

function changesOf(ops: readonly KeyOp[], prefix: string): Map<string, Uint8Array | undefined> {
  const changes = new Map<string, Uint8Array | undefined>();
  for (const { op, key, value } of ops) {
    if (op === "write") changes.set(prefix + key, value ?? new Uint8Array());
    if (op === "remove") changes.set(prefix + key, undefined);
  }
  return changes;
}

export function planFromTrie(request: Field, schedule: Schedule): TrieProof {
  const prefix = contractDataKey(accountIdIn(request.get("account_id")));
  const pairs = readPairs(request.get("state"));
  const stored = [...pairs.keys()]
    .filter((key) => key.startsWith(prefix))
    .map((key) => key.slice(prefix.length));
  const ops = readOps(request.get("ops"), stored, Number(schedule.params.max_length_storage_key));

  const trie = buildTrie(pairs);
  const trace = traceOps(trie, prefix, ops, schedule);
  const changed = applyChanges(trie, changesOf(ops, prefix), (node) => trace.recorder.record(node));
  return {
    ...planFromTrace(trace, exactly(0n), schedule),
    assumptions: receiptAssumptions(schedule),
    root: stateRoot(trie),
    memoryUsage: trie?.memoryUsage ?? 0,
    steps: trace.steps,
    newRoot: ops.every(({ op, value }) => op !== "write" || value) ? stateRoot(changed) : undefined,
    finalRecorded: trace.recorder.size,
  };
}

/** The exact storage proof of operations on a contract's data in a whole trie, with its roots before and after. */
export const proofFromTrie = (request: TrieProofRequest, schedule: Schedule = scheduleFor()): TrieProof =>
  planFromTrie(
    new Field(request).only(["account_id", "state", "ops"]),
    scheduleIn(new Field(schedule, "schedule")),
  );
