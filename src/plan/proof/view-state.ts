// A storage proof on a contract's real data, as `view_state` gives it.

import { compareBytes, toByteString } from "../../input/bytes.ts";
import { readAnswer } from "../../input/envelope.ts";
import { suggestion } from "../../input/error.ts";
import { Field } from "../../input/field.ts";
import { exactly, type Range } from "../../input/integers.ts";
import { isObject } from "../../input/json.ts";
import { scheduleFor } from "../../schedule/built-in.ts";
import { scheduleIn } from "../../schedule/options.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { accountIdIn } from "../../transaction/account-id.ts";
import { buildTrie } from "../../trie/build.ts";
import { contractDataKey } from "../../trie/keys.ts";
import type { Trie } from "../../trie/node.ts";
import { bytesAbove } from "../../trie/proof.ts";
import { formatCount } from "../../units/format.ts";
import { type ProofPlan, receiptAssumptions } from "./limits.ts";
import { readOps, type StorageOp } from "./ops.ts";
import { type ProofStep, planFromTrace, traceOps } from "./trace.ts";
import { maxBytesAbove, maxLeafBytes } from "./trie-bounds.ts";

export interface StateProofRequest {
  /** Needed to follow a proof in the answers. Without it, `above` is a wider range. */
  readonly accountId?: string | undefined;
  /** A `view_state` answer with all of the contract's data, or a list of its pages: text, bytes or parsed. */
  readonly state: unknown;
  readonly ops: readonly StorageOp[];
}

export interface StateProof extends ProofPlan {
  readonly accountId?: string | undefined;
  readonly entries: number;
  /** The trie memory usage of the contract's data. */
  readonly memoryUsage: number;
  /** The part of `recorded` between the shard's root and the contract's data. Exact if an answer has a proof. */
  readonly above: Range;
  /** After each operation, exactly, without `above`. */
  readonly steps: readonly ProofStep[];
}

const isValue = (item: unknown): boolean => isObject(item) && "key" in item;

/** A page is a `view_state` answer, its bare values as near-cli-rs printed them, or the account in a whole state. */
function pageIn(page: Field, accountId: string | undefined): Field {
  const value = page.read(() => readAnswer(page.value));
  if (Array.isArray(value) && value.every(isValue)) return new Field({ values: value }, page.path);
  const answer = new Field(value, page.path);
  if (isObject(value) && Array.isArray(value.values)) return answer;
  if (isObject(value) && isObject(value.accounts)) {
    const accounts = new Map(answer.get("accounts").entries());
    const account =
      accounts.get(accountId ?? "") ??
      answer.fail(
        "this is a whole state: name the contract's account",
        suggestion(accountId ?? "", [...accounts.keys()]),
      );
    return new Field({ values: account.get("values").value ?? [] }, account.path);
  }
  const hint = 'Save the answer to a query with request_type "view_state" and an empty prefix_base64';
  return page.fail("not a view_state answer: it has no list of values", hint, "WRONG_INPUT");
}

function pagesOf(field: Field, accountId: string | undefined): Field[] {
  const isPages = Array.isArray(field.value) && !field.value.some(isValue);
  return (isPages ? field.items() : [field]).map((page) => pageIn(page, accountId));
}

function valuesIn(pages: readonly Field[]): Map<string, Uint8Array> {
  const values = new Map<string, Uint8Array>();
  for (const item of pages.flatMap((page) => page.get("values").items())) {
    const [key, value] = [toByteString(item.get("key").base64()), item.get("value").base64()];
    if (compareBytes(values.get(key) ?? value, value) !== 0) {
      item.fail("this key is given twice, with different values", "Ask for every page at the same block");
    }
    values.set(key, value);
  }
  const cursors = pages.map((page) => page.get("last_key"));
  if (cursors.every((cursor) => cursor.present)) {
    cursors
      .at(-1)
      ?.fail(
        "the data goes on past this page",
        "Give every page, up to the one with no last_key",
        "MISSING_STATE",
      );
  }
  return values;
}

interface Above {
  readonly bytes: Range;
  readonly assumptions: readonly string[];
}

function unknownAbove(trie: Trie, accountId: string | undefined, longestKey: number): Above {
  // If the contract has no data, a lookup ends in a node of another contract.
  const most = maxBytesAbove(accountId) + (trie ? 0 : maxLeafBytes(longestKey));
  return {
    bytes: { min: 0n, max: BigInt(most) },
    assumptions: [
      "The answers hold all of the contract's data, at one block.",
      `The path from the shard's root to that data depends on the other contracts, and is unknown: up to ${formatCount(most)} bytes. An answer to view_state with include_proof, and the account's id, make it exact.`,
    ],
  };
}

function provenAbove(pages: readonly Field[], trie: Trie, accountId: string | undefined): Above | undefined {
  const proofs = pages.map((page) => page.get("proof")).filter((proof) => proof.optional?.items().length);
  const [first] = proofs;
  if (!first || !trie || accountId === undefined) return undefined;
  const nodes = proofs.flatMap((proof) => proof.items().map((node) => node.base64()));
  const bytes =
    bytesAbove(nodes, contractDataKey(accountId), trie) ??
    first.fail(
      `the proof does not lead to these values under ${accountId}`,
      "Check the account, and ask with an empty prefix_base64 so that the answer has all of its data",
      "MISSING_STATE",
    );
  return { bytes: exactly(BigInt(bytes)), assumptions: [] };
}

export function planFromViewState(request: Field, schedule: Schedule): StateProof {
  const accountId = request.get("account_id").ifPresent(accountIdIn);
  const longestKey = Number(schedule.params.max_length_storage_key);
  const pages = pagesOf(request.get("state"), accountId);
  const values = valuesIn(pages);
  const ops = readOps(request.get("ops"), values.keys(), longestKey);

  const trie = buildTrie(values);
  const above = provenAbove(pages, trie, accountId) ?? unknownAbove(trie, accountId, longestKey);
  const trace = traceOps(trie, "", ops, schedule);
  return {
    ...planFromTrace(trace, above.bytes, schedule),
    assumptions: [...above.assumptions, ...receiptAssumptions(schedule)],
    accountId,
    entries: values.size,
    memoryUsage: trie?.memoryUsage ?? 0,
    above: above.bytes,
    steps: trace.steps,
  };
}

/**
 * The storage proof of operations on a contract's real data. The part within that data is exact. So is the path to
 * it, if `view_state` was asked with `include_proof`. `largestBatch` counts operations from the first on.
 */
export const proofFromState = (request: StateProofRequest, schedule: Schedule = scheduleFor()): StateProof =>
  planFromViewState(
    new Field(request).only(["account_id", "state", "ops"]),
    scheduleIn(new Field(schedule, "schedule")),
  );
