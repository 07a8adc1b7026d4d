import { createHash } from "node:crypto";
import { base58 } from "@scure/base";
import { describe, expect, it } from "vitest";
import { scheduleFor, settle } from "../../src/index.ts";
import { Simulator, wasmExecutor } from "../../src/vm.ts";
import { call, PRICE, TGAS } from "../support/world.js";
import { witness } from "./contracts.js";

const accounts = { "alice.near": {}, "app.near": { code: witness } };
const transaction = { signerId: "alice.near", receiverId: "app.near", actions: [call("seed", 10n * TGAS)] };
const SEED = Uint8Array.from({ length: 32 }, (_, index) => index + 1);

const sha256 = (...parts) => new Uint8Array(createHash("sha256").update(Buffer.concat(parts)).digest());
const u64 = (value) => new Uint8Array(BigUint64Array.of(value).buffer);

/** nearcore hashes the block's seed with the action's id. Actions count down from the largest u64. */
const seedOfFirstAction = (receiptId, height, blockSeed) =>
  sha256(sha256(receiptId, u64(height), u64(2n ** 64n - 1n)), blockSeed);

// The transaction is in block 100, so its call is in 101.
describe.each([
  ["a seed that is given", SEED, SEED],
  ["the default seed of zeros", undefined, new Uint8Array(32)],
])("%s", (_, randomSeed, blockSeed) => {
  const chain = () => new Simulator({ accounts, randomSeed, blockHeight: 100 });

  it("goes into the seed of a simulator's call", () => {
    const { value, result } = chain().submit(transaction);
    expect(value).toEqual(seedOfFirstAction(base58.decode(result.receipts_outcome[0].id), 101n, blockSeed));
  });

  it("goes into the seed of a call that is settled", () => {
    const options = { schedule: scheduleFor(), gasPrice: PRICE, execute: wasmExecutor(), blockHeight: 100 };
    const { value, receiptId } = settle(transaction, chain().state, { ...options, randomSeed });
    expect(value).toEqual(seedOfFirstAction(receiptId, 101n, blockSeed));
  });

  it("is a view's seed as it is", () => {
    expect(chain().view({ to: "app.near", method: "seed" }).value).toEqual(blockSeed);
  });
});
