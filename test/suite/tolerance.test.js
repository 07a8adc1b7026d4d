// The default tolerance, on near-sdk contracts and with account names as the libraries make them.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { layerOf } from "../../src/api/chain.ts";
import { checkSuite, SUITE_TOLERANCE, suiteSnapshot } from "../../src/profile/suite/snapshot.ts";
import { describeShared, sharedPath } from "../support/records.js";
import { call, NEAR, TGAS } from "../support/world.js";
import { recording } from "./recording.js";

const RUNS = Number(process.env.PROPERTY_RUNS ?? 3);
const digits = (count) => fc.integer({ min: 10 ** (count - 1), max: 10 ** count - 1 });
const NAMES = {
  "npm near-workspaces": fc.tuple(digits(5), digits(5)).map(([a, b]) => `dev-${a}-${b}.test.near`),
  "the crate near-workspaces": fc
    .tuple(digits(1), digits(14))
    .map(([a, b]) => `dev-2026010112000${a}-${b}.test.near`),
  "a time in the name": digits(4).map((ms) => `user-176726880${ms}.test.near`),
};

/** A suite of each contract's methods, among these nine accounts. */
async function suiteOn(accountIds, flags) {
  const wasm = (name) => [
    name,
    new Uint8Array(readFileSync(sharedPath("reference", "contracts", `${name}.wasm`))),
  ];
  const code = Object.fromEntries(["token", "gallery", "ledger"].map(wasm));
  const [token, gallery, ledger, owner, ...users] = accountIds;
  const accounts = Object.fromEntries(
    accountIds.map((id, index) => [id, { code: Object.values(code)[index] }]),
  );
  const { sandbox, report } = recording(code);
  const node = await sandbox({ accounts, flags });
  const send = (signer, receiver, method, args, deposit = 0n) =>
    node.send(signer, receiver, call(method, 100n * TGAS, deposit, JSON.stringify(args)));
  await send(token, token, "new", { owner_id: owner, total_supply: "1000000" });
  await send(gallery, gallery, "new", { owner_id: owner });
  await send(owner, token, "storage_deposit", { account_id: ledger }, NEAR);
  for (const [index, user] of users.entries()) {
    const token_id = `${index}`;
    await send(user, token, "storage_deposit", {}, NEAR);
    await send(owner, token, "ft_transfer", { receiver_id: user, amount: "100" }, 1n);
    await node.view(token, "ft_balance_of", JSON.stringify({ account_id: user }));
    await send(owner, gallery, "nft_mint", { token_id, owner_id: user, metadata: { title: "A" } }, NEAR);
    await send(user, ledger, "add_note", { text: "Paid" });
  }
  await send(users[0], token, "ft_transfer_call", { receiver_id: ledger, amount: "100", msg: "half" }, 1n);
  await send(users[0], gallery, "nft_approve", { token_id: "0", account_id: owner }, NEAR);
  await send(users[0], gallery, "nft_transfer", { token_id: "0", receiver_id: users[1] }, 1n);
  await send(users[1], token, "storage_unregister", { force: true }, 1n);
  await send(users[2], ledger, "clear", {});
  await node.view(gallery, "nft_tokens", "{}");
  await node.close();
  const { methods, measured } = report();
  expect(methods.filter(({ failed }) => failed > 0)).toEqual([]);
  return measured;
}

const namesFor = (name, numRuns) =>
  fc.sample(fc.uniqueArray(name, { minLength: 9, maxLength: 9 }), { numRuns, seed: 14, unbiased: true });

describeShared("the default tolerance", () => {
  it.each(Object.entries(NAMES))("passes an unchanged contract with the accounts of %s", async (_, name) => {
    const runs = [];
    for (const accountIds of namesFor(name, RUNS)) runs.push(await suiteOn(accountIds));
    const failuresAt = (tolerance) =>
      runs
        .map(suiteSnapshot)
        .flatMap((saved) => runs.flatMap((run) => checkSuite(saved, run, tolerance).failures));
    expect(failuresAt(SUITE_TOLERANCE)).toEqual([]);
    expect(failuresAt("0%")).not.toEqual([]);
  });

  it("fails dearer storage, and names the parameter", async () => {
    const [first, second] = namesFor(NAMES["npm near-workspaces"], 2);
    const schedule = [layerOf(Buffer.from("wasm_storage_write_base: 150_000_000_000"), "dearer")];
    const saved = suiteSnapshot(await suiteOn(first));
    const { failures } = checkSuite(saved, await suiteOn(second, { schedule }), SUITE_TOLERANCE);
    expect(failures).toContainEqual(
      expect.stringMatching(/^token ft_transfer rose by [\d.]+ Tgas: wasm_storage_write_base \+/),
    );
  });
});
