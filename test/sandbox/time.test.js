import { expect, it } from "vitest";
import { oracle, tricky, witness } from "../simulator/contracts.js";
import { sandboxWith } from "../support/sandbox.js";
import { call, KEY, NEAR, TGAS, transfer } from "../support/world.js";

const numberIn = (bytes) => bytes.readBigUInt64LE();

it("adds to the wall clock what a real sandbox does for each height that is fast-forwarded", async () => {
  const node = await sandboxWith({ accounts: { "app.near": { code: tricky } } });
  const before = Date.now();
  await node.fastForward(1_000_000);
  // Half way between the least and the most block time of `init --fast`: (120 + 500) / 2 ms.
  const wallClock = Number(numberIn(await node.view("app.near", "time")) / 1_000_000n) - 1_000_000 * 310;
  expect(wallClock).toBeGreaterThanOrEqual(before);
  expect(wallClock).toBeLessThanOrEqual(Date.now());
});

it("makes only the blocks in which something happens", async () => {
  const node = await sandboxWith({ accounts: { "oracle.near": { code: oracle } } });
  const asked = await node.prepare("alice.near", "oracle.near", call("ask", 30n * TGAS));
  await node.result("send_tx", { ...asked, wait_until: "INCLUDED" });
  const before = await node.header();
  await node.fastForward(1_000_000_000);
  const after = await node.header();
  expect(after.height).toBeGreaterThan(before.height + 1_000_000_000);
  expect(after.block_ordinal - before.block_ordinal).toBeLessThan(100);
  const [first, callback] = (await node.result("tx", [asked.hash, "alice.near"])).receipts_outcome;
  const heightOf = async ({ block_hash }) => (await node.header({ block_id: block_hash })).height;
  // The time-out is sent 200 blocks after the yield, and arrives in the next.
  expect((await heightOf(callback)) - (await heightOf(first))).toBe(201);
  expect(await node.ask("block", { block_id: before.height + 5000 })).toMatchObject({
    http: 422,
    error: { cause: { name: "UNKNOWN_BLOCK" } },
  });
});

it("refuses a fast-forward past the last time that a block can have", async () => {
  const node = await sandboxWith();
  expect((await node.ask("sandbox_fast_forward", { delta_height: 10 ** 12 })).http).toBe(400);
  expect(await node.balance("bob.near")).toBe(1000n * NEAR);
});

it("frees a stake three epochs after the one in which it was withdrawn", async () => {
  const accounts = { "alice.near": { amount: 2000n * NEAR }, "app.near": { code: witness } };
  const node = await sandboxWith({ accounts, genesis: { epoch_length: 10_000 } });
  const stake = (amount) =>
    node.send("alice.near", "alice.near", { type: "Stake", stake: amount, publicKey: KEY });
  const standing = async () => [
    numberIn(await node.view("app.near", "epoch")),
    BigInt((await node.query("view_account", "alice.near")).locked),
  ];
  // A tenth of the seat price, which is 1/6249 of the validator's 50 million NEAR, rounded up.
  const minimum = (50_000_000n * NEAR + 6248n) / 6249n / 10n;
  expect((await stake(minimum - 1n)).status.Failure.ActionError.kind.InsufficientStake.minimum_stake).toBe(
    `${minimum}`,
  );
  await stake(minimum);
  await node.fastForward(20_000);
  await stake(0n);
  const funds = await node.balance("alice.near");
  await node.fastForward(20_000);
  expect(await standing()).toEqual([5n, minimum]);
  await node.fastForward(10_000);
  expect(await standing()).toEqual([6n, 0n]);
  expect(await node.balance("alice.near")).toBe(funds + minimum);
});

it("gives each block its own random seed", async () => {
  const node = await sandboxWith();
  const seeds = await Promise.all(
    [0, 1, 2].map(async (block_id) => (await node.header({ block_id })).random_value),
  );
  expect(new Set(seeds).size).toBe(3);
});

it("drops blocks after five epochs, but keeps the genesis and at least 2,000", async () => {
  const node = await sandboxWith();
  const { transaction, transaction_outcome } = await node.send("alice.near", "bob.near", transfer(1n));
  const { height } = await node.header({ block_id: transaction_outcome.block_hash });
  const status = () =>
    node.ask("tx", { tx_hash: transaction.hash, sender_account_id: "alice.near", wait_until: "NONE" });
  await node.fastForward(1000);
  expect((await status()).result.final_execution_status).toBe("FINAL");
  // Each makes three blocks.
  for (let round = 0; round < 700; round++) await node.node.fastForward(1);
  expect(node.node.chain.history.blocks).toHaveLength(2000);
  expect((await status()).error.cause.name).toBe("UNKNOWN_TRANSACTION");
  expect((await node.askQuery("view_account", "bob.near", { block_id: height })).error.cause.name).toBe(
    "GARBAGE_COLLECTED_BLOCK",
  );
  expect(await node.balance("bob.near", { block_id: 0 })).toBe(1000n * NEAR);
});
