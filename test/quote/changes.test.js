// What a transaction does to its accounts, and all that leaves the payer.
import { describe, expect, it } from "vitest";
import { profileOutcome } from "../../src/profile/index.ts";
import { estimate } from "../../src/quote/estimate/estimate.ts";
import { dryRunReport, estimateReport, profileReport, renderText } from "../../src/report/index.ts";
import { scheduleFor } from "../../src/schedule/built-in.ts";
import { explainError } from "../../src/transaction/chain-error.ts";
import { formatKey } from "../../src/transaction/keys.ts";
import { parseRate } from "../../src/units/rate.ts";
import { dryRun } from "../../src/vm.ts";
import { account, contract, KEY, keyEntry, keyOf, NEAR, send, stateOf, transfer } from "../support/world.js";

const OTHER = keyOf(2);
const calls = { receiverId: "game.near", methodNames: ["play"], allowance: undefined };
const limited = keyEntry(
  { FunctionCall: { allowance: null, receiver_id: "game.near", method_names: ["play"] } },
  OTHER,
);
const add = (accessKey) => ({ type: "AddKey", publicKey: OTHER, accessKey: { nonce: 0n, ...accessKey } });
const remove = { type: "DeleteKey", publicKey: OTHER };
const own = (...actions) => send("alice.near", "alice.near", ...actions);
const world = (alice) => stateOf({ "alice.near": alice, "bob.near": account(NEAR) });
const textOf = (report) => renderText(report).replace(/\s+/g, " ");

describe("keys", () => {
  const withLimited = account(NEAR, { keys: [keyEntry(), limited], storage_usage: 300 });
  it.each([
    ["added", account(NEAR), [add({})], { access: "full" }, "full access"],
    [
      "added",
      account(NEAR),
      [add({ calls })],
      { access: "calls", calls },
      'calls to "play" of game.near, with no limit',
    ],
    ["deleted", withLimited, [remove], { access: "calls", calls }, 'calls to "play"'],
    ["replaced", withLimited, [remove, add({})], { access: "full" }, "full access"],
  ])("are listed when %s, by an estimate and a dry run: %#", (event, alice, actions, key, words) => {
    const options = { state: world(alice) };
    for (const [answer, report] of [
      [estimate, estimateReport],
      [dryRun, dryRunReport],
    ]) {
      const result = answer(own(...actions), options);
      expect(result.changes[0].keys).toMatchObject([{ publicKey: formatKey(OTHER), event, ...key }]);
      expect(textOf(report(result))).toContain(`Key ${event} ${words}`);
    }
  });

  it("are not listed if they are added and deleted again, or only sign", () => {
    expect(estimate(own(add({}), remove), { state: world(account(NEAR)) }).changes[0].keys).toEqual([]);
  });

  it.each([84, 88])("all go with a deleted account at %i", (version) => {
    const deletion = own({ type: "DeleteAccount", beneficiaryId: "bob.near" });
    const { changes } = estimate(deletion, { state: world(withLimited), schedule: scheduleFor(version) });
    expect(changes[0].keys.map(({ publicKey, event }) => `${event} ${publicKey}`).sort()).toEqual(
      [KEY, OTHER].map((key) => `deleted ${formatKey(key)}`).sort(),
    );
  });

  it("include that of a new implicit account", () => {
    const id = Buffer.from(OTHER.bytes).toString("hex");
    const { changes } = estimate(send("alice.near", id, transfer(1n)), { state: world(account(NEAR)) });
    expect(changes[1]).toMatchObject({
      event: "created",
      keys: [{ publicKey: formatKey(OTHER), event: "added" }],
    });
  });
});

it("lists code that is replaced by other code of the same size", () => {
  const deploy = own({ type: "DeployContract", code: new Uint8Array(1000) });
  expect(estimate(deploy, { state: world(contract(NEAR)) }).changes).toMatchObject([
    { storageUsage: 0, contract: "replaced" },
  ]);
  expect(estimate(deploy, { state: world(account(NEAR)) }).changes).toMatchObject([{ contract: "added" }]);
});

describe("a burn", () => {
  const publish = own({ type: "DeployGlobalContract", code: new Uint8Array(50_000), mode: "CodeHash" });
  const rate = parseRate("2 USD");

  it("is converted, as is what is sent", () => {
    // 50,000 bytes at 0.0001 NEAR.
    const quote = estimate(publish, { rate });
    expect(quote.fiat).toMatchObject({ burn: "10", deposit: undefined });
    expect(textOf(estimateReport(quote))).toContain("Burn, converted 10 USD");
    expect(estimate(send("alice.near", "bob.near", transfer(3n * NEAR)), { rate }).fiat).toMatchObject({
      burn: undefined,
      deposit: "6",
    });
  });

  it("is the balance left to a missing beneficiary, but not the lost gas refund, which is in the fee", () => {
    const deleting = (beneficiaryId) =>
      estimate(own({ type: "DeleteAccount", beneficiaryId }), { state: world(account(NEAR)) });
    expect(deleting("bob.near").burn).toBe(0n);
    const { burn, fee } = deleting("nobody.near");
    expect(burn + fee.max).toBe(NEAR);
  });

  it("that can't be paid is not called the shortfall, by any command", () => {
    const state = world(account(4n * NEAR));
    const run = dryRun(publish, { state });
    const told = "publishing the code burns 5 NEAR, which is more than alice.near has left by then";
    expect([estimate(publish, { state }).failures[0].reason, run.reason]).toEqual([told, told]);
    expect(textOf(profileReport(profileOutcome(run.result)))).toContain(told);
    expect(explainError(run.error)).toBe("the account can't pay 5 NEAR more for storage");
  });

  it("is told from a stake that can't be covered, where the amount is the shortfall", () => {
    const deploy = own({ type: "DeployContract", code: new Uint8Array(200_000) });
    expect(estimate(deploy, { state: world(account(NEAR)) }).failures[0].reason).toMatch(
      /would be 1\.\d+ NEAR short/,
    );
  });
});
