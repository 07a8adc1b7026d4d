// One call with no runtime around it, in the surroundings in which vectors/host-functions was recorded.
import { sha256 } from "@noble/hashes/sha2.js";
import { toByteString } from "../../../src/input/bytes.ts";
import { scheduleFor } from "../../../src/schedule/built-in.ts";
import { State } from "../../../src/state/state.ts";
import { codeHash } from "../../../src/transaction/hashes.ts";
import { wasmExecutor } from "../../../src/vm/executor.ts";

const bytes = (base64 = "") => new Uint8Array(Buffer.from(base64, "base64"));
const base64 = (value) => Buffer.from(value, "latin1").toString("base64");

/** Numbers as strings, bytes as base64, and nothing undefined. */
const plain = (data) =>
  JSON.parse(
    JSON.stringify(data, (_, value) => {
      if (value instanceof Uint8Array) return base64(value);
      return typeof value === "bigint" ? `${value}` : value;
    }),
  );

function openYields() {
  const [open, named] = [new Set(), new Map()];
  return {
    open(dataId, yieldId) {
      open.add(base64(dataId));
      if (yieldId) named.set(base64(yieldId), dataId);
    },
    find: (yieldId) => named.get(base64(yieldId)),
    resume: (dataId) => open.has(base64(dataId)),
  };
}

function contractOf({ global }, hash) {
  if (global === undefined) return { kind: "local", hash };
  return { kind: "global", id: global === "" ? { hash } : { accountId: global } };
}

/** A `Call` for a vector. Every key counts as changed in the block, so that no trie node is charged. */
export function loneCall(vector, gas, values = new Map()) {
  const { context = {} } = vector;
  const code = bytes(vector.wasm);
  let dataIds = 0n;
  return {
    schedule: scheduleFor(vector.protocol_version),
    block: { height: 10, timestamp: 42n, epochHeight: 1, start: new State() },
    receiptId: new Uint8Array(32),
    signerId: "bob.near",
    signerPublicKey: { type: "ed25519", bytes: new Uint8Array(32) },
    predecessorId: context.predecessor ?? "bob.near",
    refundTo: context.refund_to ?? context.predecessor ?? "bob.near",
    accountId: "alice.near",
    account: {
      amount: BigInt(context.balance ?? 10n ** 26n),
      locked: BigInt(context.locked ?? 0),
      storageUsage: 1_000_000,
      contract: contractOf(context, codeHash(code)),
    },
    action: {
      type: "FunctionCall",
      methodName: vector.method ?? "main",
      args: bytes(vector.input),
      gas: BigInt(gas),
      deposit: BigInt(context.deposit ?? 0),
    },
    codeHash: codeHash(code),
    promiseResults: (context.promise_results ?? []).map((result) =>
      result === null ? undefined : bytes(result),
    ),
    dataReceivers: context.data_receivers ?? [],
    storage: {
      get: (key) => values.get(key),
      set: (key, value) => (value ? values.set(key, value) : values.delete(key)),
      changedInBlock: () => true,
    },
    yields: openYields(),
    code: () => code,
    randomSeed: () => new Uint8Array(32).fill(7),
    newDataId: () => sha256(new Uint8Array(BigUint64Array.of(dataIds++).buffer)),
  };
}

/** What the executor makes of a vector with this much gas, in the form of the vector's `runs`. */
export function runVector(vector, gas) {
  const { view, validators = {} } = vector.context ?? {};
  const stakes = new Map(Object.entries(validators).map(([id, stake]) => [id, BigInt(stake)]));
  const stored = Object.entries(vector.storage ?? {});
  const values = new Map(stored.map(([key, value]) => [toByteString(bytes(key)), bytes(value)]));
  const { profile, ...result } = wasmExecutor({ view, validators: stakes })(loneCall(vector, gas, values));
  const storage =
    result.effects && Object.fromEntries([...values].map(([key, value]) => [base64(key), value]));
  return plain({ gas, ...result, profile: Object.fromEntries(profile), storage });
}
