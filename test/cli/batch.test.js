import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { stringifyJson } from "../../src/input/json.ts";
import { BIN, batch, nearCost } from "../support/cli.js";
import { projectPath, vectors } from "../support/records.js";

const transaction = {
  signer_id: "alice.near",
  receiver_id: "bob.near",
  actions: [{ Transfer: { deposit: "1" } }],
};
const line = JSON.stringify({ op: "cost", transaction });

it("answers the recorded costs in order, with their ids", () => {
  const cases = vectors("costs");
  const answers = batch(
    cases.map(({ name: id, signed_tx, protocol_version, gas_price }) => ({
      id,
      op: "cost",
      signed_tx,
      protocol_version,
      gas_price,
    })),
  );
  const rounded = (error) => JSON.parse(stringifyJson(error));
  expect(answers).toMatchObject(
    cases.map(({ name: id, hash, cost, error }) =>
      error ? { id, error: rounded(error) } : { id, hash, cost },
    ),
  );
});

it("gives a bad line a fault and goes on", () => {
  const lines = [
    "{",
    "[]",
    '{"id":1,"op":"cots"}',
    '{"op":"constructor"}',
    '{"op":"cost"}',
    `${line.slice(0, -1)},"gas_prise":"5"}`,
    "\xff",
    line,
  ];
  const { stdout, status } = nearCost(["batch"], { input: Buffer.from(lines.join("\n"), "latin1") });
  const answers = stdout.trimEnd().split("\n").map(JSON.parse);
  expect(answers.map(({ fault }) => fault?.code)).toEqual([
    "MALFORMED",
    ...Array(5).fill("INVALID_FIELD"),
    "MALFORMED",
    undefined,
  ]);
  expect(answers[2]).toMatchObject({
    id: 1,
    fault: { message: expect.stringContaining('Did you mean "cost"') },
  });
  expect(status).toBe(0);
});

it("keeps the digits of a large id and of nearcore's numbers", () => {
  const request =
    '{"id":18446744073709551615,"op":"cost","transaction":{"signer_id":"aa","receiver_id":"aa","actions":[{"FunctionCall":{"method_name":"a","args":"","gas":18446744073709551615,"deposit":"0"}}]}}';
  expect(nearCost(["batch"], { input: request }).stdout).toMatch(
    /^\{"id":18446744073709551615,.*"total_prepaid_gas":18446744073709551615,/,
  );
});

it("takes its defaults from the flags, and a request's own fields first", () => {
  const prices = batch(
    [{}, { protocol_version: 77 }, { gas_price: "5" }].map((extra) => ({
      op: "cost",
      transaction,
      ...extra,
    })),
    ["--protocol", "84", "--gas-price", "200"],
  );
  expect(prices.map(({ cost }) => cost.receipt_gas_price)).toEqual(["200", "206", "5"]);
});

it("answers as the command of the same name does", () => {
  const signed_delegate = readFileSync(projectPath("examples", "delegate.txt"), "utf8");
  const printed = (...args) => JSON.parse(nearCost([...args, "--json"]).stdout);
  expect(
    batch([
      { op: "estimate", transaction, count: 3 },
      { op: "relay", signed_delegate, relayer_id: "relay.near", in_flight: 2 },
    ]),
  ).toEqual([
    printed("estimate", JSON.stringify(transaction), "--count", "3"),
    printed("relay", signed_delegate, "--relayer", "relay.near", "--in-flight", "2"),
  ]);
});

it("answers each line before the next arrives", async () => {
  const child = spawn(process.execPath, [BIN, "batch"]);
  for (const id of [1, 2]) {
    child.stdin.write(`${JSON.stringify({ id, op: "cost", transaction })}\n`);
    const [answer] = await once(child.stdout, "data");
    expect(JSON.parse(answer).id).toBe(id);
  }
  child.stdin.end();
  expect(await once(child, "close")).toEqual([0, null]);
});

describe("a stream gives the same answers", () => {
  const clean = `${Array(2000).fill(line).join("\n")}\n`;
  const windows = `\ufeff${clean.replaceAll("\n", "\r\n\r\n")}`;
  it.each([
    ["with a byte-order mark, CRLF and blank lines", Buffer.from(windows)],
    ["in UTF-16", Buffer.from(windows, "utf16le")],
    ["gzipped", gzipSync(Buffer.from(windows, "utf16le"))],
  ])("%s", (_, input) =>
    expect(nearCost(["batch"], { input }).stdout).toBe(
      nearCost(["batch"], { input: line }).stdout.repeat(2000),
    ),
  );
});
