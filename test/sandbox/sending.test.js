import { expect, it } from "vitest";
import { oracle, tricky } from "../simulator/contracts.js";
import { base64, refusalIn, sandboxWith, signed } from "../support/sandbox.js";
import { call, NEAR, TGAS, transfer } from "../support/world.js";

const payment = (blockHash, nonce, amount = 1n) =>
  signed({
    signerId: "alice.near",
    receiverId: "bob.near",
    actions: [transfer(amount)],
    nonce: BigInt(nonce),
    blockHash,
  });

it("runs a transfer to its refund, and has it final when it answers", async () => {
  const node = await sandboxWith();
  const outcome = await node.result("broadcast_tx_commit", [
    (await node.prepare("alice.near", "bob.near", transfer(NEAR))).signed_tx_base64,
  ]);
  expect(outcome).toMatchObject({ status: { SuccessValue: "" } });
  // Sending and executing a receipt and a transfer, at 10^8 yoctoNEAR a gas.
  const fee = 2n * (108_059_500_000n + 115_123_062_500n) * 10n ** 8n;
  expect([await node.balance("alice.near"), await node.balance("bob.near")]).toEqual([
    999n * NEAR - fee,
    1001n * NEAR,
  ]);
});

// A transfer is included at some height h, runs at h + 1 and is refunded at h + 2. Each is final two blocks later.
// Sent to its own signer, it runs a block sooner.
it.each([
  ["bob.near", "EXECUTED_OPTIMISTIC", "EXECUTED_OPTIMISTIC", 1],
  ["bob.near", "INCLUDED_FINAL", "EXECUTED", 2],
  ["bob.near", "EXECUTED", "EXECUTED", 2],
  ["bob.near", "FINAL", "FINAL", 2],
  ["alice.near", "EXECUTED_OPTIMISTIC", "EXECUTED_OPTIMISTIC", 1],
])(
  "answers a transfer to %s that waits for %s with the first block that meets it",
  async (to, wait_until, level, ran) => {
    const node = await sandboxWith();
    const sent = await node.prepare("alice.near", to, transfer(1n));
    const { final_execution_status, receipts_outcome, status } = await node.result("send_tx", {
      ...sent,
      wait_until,
    });
    expect([final_execution_status, receipts_outcome.length]).toEqual([level, ran]);
    expect(status).toEqual({ SuccessValue: "" });
    // Whoever asks afterwards hears how far it has come by then.
    for (const method of ["tx", "send_tx"])
      expect((await node.result(method, { ...sent, wait_until })).final_execution_status).toBe("FINAL");
  },
);

it("runs the same transaction once, whether it comes again at once or later", async () => {
  const node = await sandboxWith();
  const sent = await node.prepare("alice.near", "bob.near", transfer(NEAR));
  const answers = await Promise.all([1, 2, 3].map(() => node.result("send_tx", sent)));
  answers.push(await node.result("send_tx", sent));
  expect(new Set(answers.map(({ receipts_outcome }) => receipts_outcome[0].id)).size).toBe(1);
  expect(await node.balance("bob.near")).toBe(1001n * NEAR);
});

it("refuses a forged signature, also on a copy of a transaction that it has run", async () => {
  const node = await sandboxWith();
  const sent = await node.prepare("alice.near", "bob.near", transfer(1n));
  const bytes = Buffer.from(sent.signed_tx_base64, "base64");
  const forged = { signed_tx_base64: base64(bytes.with(-10, bytes.at(-10) ^ 1)) };
  expect(refusalIn(await node.ask("send_tx", forged))).toBe("InvalidSignature");
  await node.result("send_tx", sent);
  expect(refusalIn(await node.ask("send_tx", forged))).toBe("InvalidSignature");
});

it("tells whoever asks about a whole transaction why no block can have it, and does not send a good one", async () => {
  const node = await sandboxWith();
  const [good, tooDear] = await Promise.all(
    [1n, 5000n * NEAR].map((amount) => node.prepare("alice.near", "bob.near", transfer(amount))),
  );
  expect(refusalIn(await node.ask("tx", tooDear))).toHaveProperty("NotEnoughBalance");
  expect((await node.ask("tx", { ...good, wait_until: "NONE" })).error.cause.name).toBe(
    "UNKNOWN_TRANSACTION",
  );
  expect(await node.balance("bob.near")).toBe(1000n * NEAR);
});

it("takes transactions of one key that overtake each other", async () => {
  const node = await sandboxWith();
  const { hash } = await node.header();
  const sent = [5, 3, 4, 2, 1].map((nonce) => payment(hash, nonce));
  for (const { signed_tx_base64 } of sent) await node.result("broadcast_tx_async", [signed_tx_base64]);
  for (const { hash } of sent)
    expect((await node.result("tx", [hash, "alice.near"])).status).toEqual({ SuccessValue: "" });
});

it("takes many more transactions with one block hash than blocks that it is valid for", async () => {
  const node = await sandboxWith();
  const { hash } = await node.header();
  const sent = Array.from({ length: 300 }, (_, index) => payment(hash, index + 1));
  for (const { signed_tx_base64 } of sent)
    await node.result("send_tx", { signed_tx_base64, wait_until: "NONE" });
  await node.result("tx", [sent.at(-1).hash, "alice.near"]);
  expect(await node.balance("bob.near")).toBe(1000n * NEAR + 300n);
});

it("tells each sender in one block its own fate", async () => {
  const node = await sandboxWith();
  const { hash } = await node.header();
  // Each leaves a gap before its nonce, so the pool gathers them. The balance covers only the first two.
  const answers = await Promise.all(
    [6, 4, 2].map((nonce) => node.ask("send_tx", payment(hash, nonce, 400n * NEAR))),
  );
  expect(answers.map((answer) => Object.keys(refusalIn(answer) ?? answer.result.status))).toEqual([
    ["NotEnoughBalance"],
    ["SuccessValue"],
    ["SuccessValue"],
  ]);
  const chunk = await node.result("chunk", {
    block_id: answers[1].result.transaction_outcome.block_hash,
    shard_id: 0,
  });
  expect(chunk.transactions.map(({ nonce }) => nonce)).toEqual([2, 4]);
});

it("expires a block hash after the genesis's validity period", async () => {
  const node = await sandboxWith({ genesis: { transaction_validity_period: 500 } });
  const { hash } = await node.header();
  await node.fastForward(300);
  expect(refusalIn(await node.ask("send_tx", payment(hash, 1)))).toBeUndefined();
  await node.fastForward(200);
  expect(refusalIn(await node.ask("send_tx", payment(hash, 2)))).toBe("Expired");
});

it("shows a yield as under way, times a wait for it out with 408, and ends the wait when it is resumed", async () => {
  const node = await sandboxWith({
    accounts: { "oracle.near": { code: oracle } },
    config: { timeoutMs: 200 },
  });
  const asked = await node.prepare("alice.near", "oracle.near", call("ask", 30n * TGAS));
  expect(await node.result("send_tx", { ...asked, wait_until: "INCLUDED" })).toEqual({
    final_execution_status: "INCLUDED",
  });
  expect(await node.result("send_tx", { ...asked, wait_until: "INCLUDED" })).toMatchObject({
    final_execution_status: "INCLUDED_FINAL",
    status: "Started",
  });
  expect(await node.ask("tx", [asked.hash, "alice.near"])).toMatchObject({
    http: 408,
    error: { cause: { name: "TIMEOUT_ERROR" } },
  });
  const answer = await node.prepare("bob.near", "oracle.near", call("answer", 30n * TGAS));
  const [waited] = await Promise.all([
    node.result("tx", [asked.hash, "alice.near"]),
    node.result("send_tx", answer),
  ]);
  expect(waited.status).toEqual({ SuccessValue: base64("abc") });
});

it("finds a receipt, and the transaction that it comes from", async () => {
  const node = await sandboxWith();
  const { transaction, receipts_outcome } = await node.send("alice.near", "bob.near", transfer(1n));
  const refund = { receipt_id: receipts_outcome[1].id };
  expect(await node.result("EXPERIMENTAL_receipt", refund)).toMatchObject({
    predecessor_id: "system",
    receiver_id: "alice.near",
  });
  expect(await node.result("EXPERIMENTAL_receipt_to_tx", refund)).toEqual({
    transaction_hash: transaction.hash,
    sender_account_id: "alice.near",
  });
});

it("says so when it can't run a call, keeps nothing of it, and runs the others in its block", async () => {
  const node = await sandboxWith({
    accounts: { "app.near": { code: tricky } },
    genesis: { protocol_version: 83 },
  });
  const { hash: blockHash } = await node.header();
  const calling = signed({
    signerId: "bob.near",
    receiverId: "app.near",
    actions: [call("a", TGAS)],
    nonce: 2n,
    blockHash,
  });
  const [failed, paid] = await Promise.all([
    node.ask("send_tx", calling),
    node.ask("send_tx", payment(blockHash, 2)),
  ]);
  expect(failed).toMatchObject({
    http: 500,
    error: { data: expect.stringMatching(/^near-cost-sandbox: .*84/) },
  });
  expect(await node.ask("tx", [calling.hash, "bob.near"])).toEqual(failed);
  expect(paid.result.status).toEqual({ SuccessValue: "" });
  expect(await node.balance("bob.near")).toBe(1000n * NEAR + 1n);
});
