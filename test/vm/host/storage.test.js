import { describe, expect, it } from "vitest";
import { utf8Bytes } from "../../../src/input/bytes.ts";
import { settle } from "../../../src/runtime/settle.ts";
import { scheduleFor } from "../../../src/schedule/built-in.ts";
import { codeHash } from "../../../src/transaction/hashes.ts";
import { formatKey } from "../../../src/transaction/keys.ts";
import { wasmExecutor } from "../../../src/vm/executor.ts";
import { wholeState } from "../../support/world.js";
import { contractOf, withParams } from "./contracts.js";

const code = contractOf({
  write_a: [["storage_write", "a", "new", 0]],
  write_b: [["storage_write", "b", "new", 0]],
  read_a: [["storage_read", "a", 0]],
  has_a: [["storage_has_key", "a"]],
  remove_c: [["storage_remove", "c", 0]],
  remove_d: [["storage_remove", "d", 0]],
});
const publicKey = { type: "ed25519", bytes: new Uint8Array(32) };

// The way to "a" is: the root, the branch of the columns, an extension along "app.near," and the half of
// the key that "a" and "b" share, a branch, and a leaf. The value is a sixth fetch.
const stateWith = (values = { a: "first", b: "second" }) => {
  const hash = codeHash(code);
  const account = { amount: 10n ** 27n, locked: 0n, storageUsage: 1000, contract: { kind: "local", hash } };
  const app = {
    account,
    keys: new Map([[formatKey(publicKey), { nonce: 0n }]]),
    values: new Map(Object.entries(values).map(([key, value]) => [key, utf8Bytes(value)])),
  };
  return wholeState({ "app.near": app }, new Map([[hash, code]]));
};

/** One receipt that calls these methods. */
function run(methods, { state = stateWith(), schedule = scheduleFor(88), execute = wasmExecutor() } = {}) {
  const call = { type: "FunctionCall", args: new Uint8Array(), gas: 10n ** 13n, deposit: 0n };
  const actions = methods.map((methodName) => ({ ...call, methodName }));
  const transaction = { signerId: "app.near", receiverId: "app.near", publicKey, actions };
  return settle(transaction, state, { schedule, gasPrice: 10n ** 8n, execute });
}

/** How many fetches were fresh, and how many cached. */
function fetches({ receipts: [{ profile }], schedule: { params } }) {
  return [
    Number((profile.get("TOUCHING_TRIE_NODE") ?? 0n) / params.wasm_touching_trie_node.gas),
    Number((profile.get("READ_CACHED_TRIE_NODE") ?? 0n) / params.wasm_read_cached_trie_node.gas),
  ];
}

describe("trie nodes", () => {
  it.each([
    ["a write pays for the way to its key and for the old value", ["write_a"], [6, 0]],
    ["a key that the block has written is found without the trie", ["write_a", "write_a"], [6, 0]],
    ["the four nodes that two keys share are cached for the second", ["write_a", "write_b"], [8, 4]],
    ["a missing key pays as far as the search gets", ["remove_c"], [4, 0]],
    ["reads pay for none", ["read_a", "has_a"], [0, 0]],
    ["a read caches the value and not the way to it", ["read_a", "write_a"], [5, 1]],
  ])("%s", (_, methods, expected) => {
    expect(fetches(run(methods))).toEqual(expected);
  });

  it("are cached by content, so equal values under two keys share a leaf", () => {
    expect(fetches(run(["write_a", "write_b"], { state: stateWith({ a: "same", b: "same" }) }))).toEqual([
      6, 6,
    ]);
  });

  it("number two where no contract has any data", () => {
    expect(fetches(run(["write_a"], { state: stateWith({}) }))).toEqual([2, 0]);
  });

  it("are paid by reads too without flat storage", () => {
    expect(fetches(run(["read_a"], { schedule: withParams({ flat_storage_reads: false }) }))).toEqual([5, 0]);
  });

  it("include those that a partly known state does not show, for writes alone", () => {
    const execute = wasmExecutor({ unseenNodes: () => 3 });
    expect(fetches(run(["has_a", "write_a"], { execute }))).toEqual([6 + 3, 0]);
  });

  it("follow the state, and start uncached, when one executor serves several runs", () => {
    const execute = wasmExecutor();
    // With one key, a leaf hangs straight from the branch of the columns.
    const [two, one] = [stateWith(), stateWith({ a: "first" })];
    const counts = [two, one, two].map((state) => fetches(run(["write_a"], { state, execute }))[0]);
    expect(counts).toEqual([6, 4, 6]);
  });
});

describe("the proof limit", () => {
  const limited = (limit, version = 88) => ({
    schedule: withParams({ per_receipt_storage_proof_size_limit: BigInt(limit) }, scheduleFor(version)),
  });
  const exceeded = (index, limit) => ({
    index,
    kind: {
      FunctionCallError: {
        ExecutionError: `Size of the recorded trie storage proof has exceeded the allowed limit (${limit})`,
      },
    },
  });

  it("counts the nodes under the columns' branch, and the value, to the byte", () => {
    // Each node has a tag and ends with its memory usage. The extension's path is 19 nibbles, the leaf's none.
    const extension = 1 + 4 + 10 + 32 + 8;
    const branch = 1 + 2 + 2 * 32 + 8;
    const leaf = 1 + 4 + 1 + 4 + 32 + 8;
    const size = extension + branch + leaf + "first".length;
    expect(run(["read_a"], limited(size)).failure).toBeUndefined();
    expect(run(["read_a"], limited(size - 1)).failure).toEqual(exceeded(0, `${size - 1} B`));
  });

  it("holds for each call in 85, and for the receipt from 86", () => {
    // A removal counts for 2,000 bytes.
    const methods = ["remove_c", "remove_d"];
    expect(run(methods, limited(3000, 85)).failure).toBeUndefined();
    expect(run(methods, limited(3000, 86)).failure).toEqual(exceeded(1, "3.0 KB"));
  });
});
