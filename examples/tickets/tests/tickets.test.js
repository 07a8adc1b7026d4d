import assert from "node:assert/strict";
import { test } from "node:test";
import { Worker } from "near-workspaces";

async function setUp(t) {
  const worker = await Worker.init();
  t.after(() => worker.tearDown());
  const root = worker.rootAccount;
  return {
    tickets: await root.devDeploy("tickets.wasm"),
    venue: await root.devDeploy("venue.wasm"),
    alice: await root.createSubAccount("alice"),
  };
}

test("a ticket admits its holder, and comes back when the venue is full", async (t) => {
  const { tickets, venue, alice } = await setUp(t);
  await alice.call(tickets, "claim", {});
  await alice.call(tickets, "claim", {});

  assert.equal(await alice.call(tickets, "spend", { account_id: venue.accountId }), true);
  assert.equal(await alice.call(tickets, "spend", { account_id: venue.accountId }), false);
  assert.equal(await tickets.view("tickets_of", { account_id: alice.accountId }), 1);
});

test("nobody gets in without a ticket", async (t) => {
  const { tickets, venue, alice } = await setUp(t);
  await assert.rejects(alice.call(tickets, "spend", { account_id: venue.accountId }), /0 to 9 tickets/);
});
