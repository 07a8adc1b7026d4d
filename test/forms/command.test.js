import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { batch, nearCost, scratchFolder } from "../support/cli.js";
import { account, NEAR } from "../support/world.js";
import {
  base64,
  blockOf,
  delegateBytes,
  encoded,
  GREETING,
  lakeFiles,
  OUTCOME,
  PAYMENT,
  REQUESTS,
} from "./samples.js";

const answer = (args, options) => JSON.parse(nearCost([...args, "--json"], options).stdout);

// Sending and executing each take a receipt's and a transfer's fee, at 10^8 yoctoNEAR per gas.
const PAYMENT_FEE = 2n * (108_059_500_000n + 115_123_062_500n) * 10n ** 8n;

describe("estimate with a list", () => {
  const request = JSON.stringify({ transactions: REQUESTS });

  it("prices each as it does alone, and totals them, in the command and in batch", () => {
    const alone = [PAYMENT, GREETING].map((one) => answer(["estimate", encoded(one)]));
    const sum = (figure) => `${BigInt(figure(alone[0])) + BigInt(figure(alone[1]))}`;
    const list = answer(["estimate", "--from", "alice.near"], { input: request });
    expect(list).toMatchObject({
      accepted: true,
      transactions: alone,
      total: {
        hold: sum(({ hold }) => hold),
        fee: { min: sum(({ fee }) => fee.min), max: sum(({ fee }) => fee.max) },
      },
    });
    const fields = [{ transactions: REQUESTS }, { transaction: { transactions: REQUESTS } }];
    expect(batch(fields.map((given) => ({ op: "estimate", signer_id: "alice.near", ...given })))).toEqual([
      list,
      list,
    ]);
  });

  it("answers a list of one as one transaction, unless batch is given transactions", () => {
    const link = `https://wallet.example/sign?transactions=${encodeURIComponent(encoded(PAYMENT))}`;
    expect(answer(["estimate", link]).fee.max).toBe(`${PAYMENT_FEE}`);
    expect(batch([{ op: "estimate", transactions: link }])[0].total.fee.max).toBe(`${PAYMENT_FEE}`);
  });

  it("exits with 1, and gives no total, if the chain would refuse a later one", () => {
    const accounts = { "alice.near": account(NEAR / 2n), "app.near": account(NEAR) };
    const cwd = scratchFolder({ "state.json": JSON.stringify({ accounts }) });
    const args = [
      "estimate",
      JSON.stringify(REQUESTS.toReversed()),
      "--from",
      "alice.near",
      "--state",
      "state.json",
    ];
    const { status, stdout } = nearCost(args, { cwd });
    expect([status, stdout]).toEqual([
      1,
      expect.stringMatching(/refuse 1 of them.*2\. alice.*NotEnoughBalance/s),
    ]);
    expect(stdout).not.toContain("in all");
  });

  it.each([
    [[request], /Add signerId .* --from/],
    [[request, "--from", "alice.near", "--max"], /--max: is for one transaction/],
    [[encoded(PAYMENT), "--from", "carol.near"], /--from: the transaction names another signer, alice.near/],
    [[base64(delegateBytes()), "--from", "relay.near"], /--relayer/],
  ])("refuses what is unclear (%#)", (args, message) => {
    expect(nearCost(["estimate", ...args])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });

  it("is refused by a request that takes one", () => {
    const [{ fault }] = batch([{ op: "cost", transaction: [encoded(PAYMENT), encoded(GREETING)] }]);
    expect(fault.message).toMatch(/^transaction: this is a list of 2/);
  });
});

it("runs a transaction from what near-cli-rs printed", () => {
  const accounts = { "alice.near": account(2n * NEAR), "bob.near": account(NEAR) };
  const cwd = scratchFolder({
    "state.json": JSON.stringify({ accounts }),
    "printed.txt": `Unsigned transaction (serialized as base64):\n${encoded(PAYMENT)}\n\nSign it with:\n$ near`,
  });
  const { stdout } = nearCost(["run", "printed.txt", "--state", "state.json", "--json"], { cwd });
  expect(stdout).toContain(`"${PAYMENT_FEE}"`);
});

describe("profile with NEAR Lake", () => {
  const gas = [OUTCOME.transaction_outcome, ...OUTCOME.receipts_outcome].reduce(
    (total, { outcome }) => total + BigInt(outcome.gas_burnt),
    0n,
  );

  function lake(...heights) {
    const folder = scratchFolder();
    for (const height of heights) {
      mkdirSync(join(folder, `${height}`));
      for (const [name, text] of Object.entries(lakeFiles(blockOf(OUTCOME, height))))
        writeFileSync(join(folder, `${height}`, name), text);
    }
    return folder;
  }

  it("sums a folder of blocks", () => {
    expect(answer(["profile", lake(7, 8)])).toMatchObject({ gas_burnt: `${2n * gas}`, skipped: 0 });
  });

  it("joins the files that a wildcard names", () => {
    const files = ["shard_10.json", "block.json", "shard_2.json"];
    const profile = answer(["profile", ...files], { cwd: join(lake(7), "7") });
    expect(profile).toMatchObject({ subject: { height: 7 }, gas_burnt: `${gas}` });
  });

  it("leaves out a block that lacks a shard, and says so", () => {
    const cwd = lake(7, 8);
    rmSync(join(cwd, "8", "shard_2.json"));
    const { status, stdout, stderr } = nearCost(["profile", ".", "--json"], { cwd });
    expect([status, JSON.parse(stdout).gas_burnt]).toEqual([2, `${gas}`]);
    expect(stderr).toContain("8: the block has 2 shards, and there are files for 1");
  });
});
