import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { COMMANDS } from "../../src/cli/commands/index.ts";
import { encodeTransaction } from "../../src/transaction/encode.ts";
import { formatKey } from "../../src/transaction/keys.ts";
import { actionView } from "../../src/transaction/view.ts";
import { BIN, nearCost, scratchFolder } from "../support/cli.js";
import { describeShared, projectPath, readText, sharedPath } from "../support/records.js";
import { KEY, send, transfer } from "../support/world.js";

const TRANSFER_FEE = "44636512500000000000";
const base64 = Buffer.from(
  encodeTransaction({
    ...send("alice.near", "bob.near", transfer(1n)),
    nonce: 1n,
    blockHash: new Uint8Array(32),
  }),
).toString("base64");
const json = (args, options) => JSON.parse(nearCost(["estimate", "--json", ...args], options).stdout);
const toBob = ["--from", "alice.near", "--to", "bob.near"];

it("takes a transaction from an argument, a file, standard input or flags", () => {
  const cwd = scratchFolder({ tx: Buffer.from(`\ufeff${base64}\r\n`, "utf16le") });
  const answers = [
    json([base64]),
    json(["tx"], { cwd }),
    json([], { input: base64 }),
    json([...toBob, "--transfer", "1 yocto"]),
  ];
  for (const answer of answers)
    expect(answer).toMatchObject({
      hold: "245500818750000000001",
      fee: { min: TRANSFER_FEE, max: TRANSFER_FEE },
    });
});

it("builds every kind of action that has a flag", () => {
  const key = formatKey(KEY);
  const { items } = json(
    [
      ...["--from", "alice.near", "--to", "a.alice.near", "--create-account", "--transfer", "1 NEAR"],
      ...[
        "--add-key",
        key,
        "--nonces",
        "2",
        "--fund-key",
        "0.1 NEAR",
        "--deploy",
        "code",
        "--publish",
        "code",
        "--use-global",
        "lib.near",
      ],
      ...[
        "--call",
        "init",
        "--gas",
        "5 Tgas",
        "--stake",
        "1 NEAR",
        "--validator-key",
        key,
        "--delete-key",
        key,
        "--delete-account",
        "alice.near",
      ],
    ],
    { cwd: scratchFolder({ code: "12345" }) },
  );
  expect(items.map(({ type }) => type).join(" ")).toBe(
    "Receipt CreateAccount Transfer AddKey TransferToGasKey DeployContract DeployGlobalContract UseGlobalContract FunctionCall Stake DeleteKey DeleteAccount",
  );
  expect(items[5].exec_gas).toBe(`${184_765_750_000 + 5 * 64_572_944}`);
});

it("prices the view of a deploy only with its own code", () => {
  const code = Buffer.alloc(100, 1);
  const view = JSON.stringify({
    signer_id: "aa",
    receiver_id: "aa",
    actions: [actionView({ type: "DeployContract", code })],
  });
  const cwd = scratchFolder({ view, code, other: "x" });
  expect(nearCost(["estimate", "view"], { cwd }).stderr).toMatch(/the code's hash, not the code/);
  expect(nearCost(["estimate", "view", "--code", "other"], { cwd }).stderr).toMatch(
    /no deploy .* has this code's hash/,
  );
  expect(json(["view", "--code", "code"], { cwd }).cost.gas_burnt).toBe(
    `${108_059_500_000 + 184_765_750_000 + 100 * 6_812_999}`,
  );
});

it("exits with 1 when the chain would refuse", () => {
  const { status, stdout } = nearCost(["estimate", ...toBob, "--call", "a", "--gas", "1001 Tgas"]);
  expect([status, stdout.replace(/\s+/g, " ")]).toEqual([
    1,
    expect.stringContaining("1001 Tgas is attached, and the limit is 1000 Tgas"),
  ]);
});

describe("bad input exits with 2, one message and no stack", () => {
  it.each([
    [[...toBob, "--transfer", "1"], /--transfer: "1" has no unit/],
    [[...toBob, "--transfer", "1,000 NEAR"], /comma/],
    [[...toBob, "--call", "a"], /--call needs --gas/],
    [["--from", "Alice", "--transfer", "1 N"], /--from: expected an account id/],
    [[...toBob, "--transfer", "1 N", "--protocol", "89"], /EXPERIMENTAL_protocol_config/],
    [[...toBob, "--max"], /depends on the signer's account/],
    [[base64.slice(0, -8)], /deposit: at byte \d+, the input is cut short/],
    [["missing.json"], /can't read missing.json: no such file/],
    [
      ['{"jsonrpc":"2.0","error":{"cause":{"name":"UNKNOWN_TRANSACTION"}}}'],
      /error answer: UNKNOWN_TRANSACTION/,
    ],
    [['{"signer_id":"\\u001b[2J\u009b"}'], /^[ -~]+\n$/],
    [["--transfre"], /Did you mean --transfer/],
    [[], /standard input: the input is empty/],
  ])("%j", (args, message) => {
    const { status, stdout, stderr } = nearCost(["estimate", ...args], { input: "" });
    expect([status, stdout, stderr]).toEqual([2, "", expect.stringMatching(message)]);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

it("relay's exit code follows its verdict", () => {
  const delegate = readFileSync(projectPath("examples", "delegate.txt"));
  const status = (budget) =>
    nearCost(["relay", "--relayer", "relay.near", "--budget", budget], { input: delegate }).status;
  expect([status("0.04 NEAR"), status("0.01 NEAR")]).toEqual([0, 1]);
});

it("has an example in every --help, within 80 columns", () => {
  const commands = [...nearCost(["--help"]).stdout.matchAll(/^ {2}([a-z]+) /gm)]
    .map(([, name]) => name)
    .filter((name) => name !== "help" && name !== "near");
  expect(commands).toEqual(COMMANDS.map(({ name }) => name));
  for (const name of commands) {
    const { stdout } = nearCost([name, "--help"]);
    expect(stdout).toMatch(new RegExp(`Examples?:\\n.*near-cost ${name}`));
    expect(stdout.split("\n").filter((line) => line.length > 80)).toEqual([]);
  }
});

it("ends quietly when its reader has gone", () => {
  const request = JSON.stringify({ op: "cost", signed_tx: base64 });
  const script = `yes '${request}' | head -n 100000 | "${process.execPath}" "${BIN}" batch | head -n 1`;
  const { stdout, stderr } = spawnSync("sh", ["-c", script], { encoding: "utf8" });
  expect([JSON.parse(stdout).cost.gas_burnt, stderr.replace(/^(yes|head):.*\n/gm, "")]).toEqual([
    "223182562500",
    "",
  ]);
});

describeShared("real payloads on the command line", () => {
  const rows = (name) =>
    readText(sharedPath("chain", name))
      .trim()
      .split("\n")
      .slice(1)
      .map((row) => row.split("\t"));
  it.each(rows("signed.tsv"))("%s", (_, __, gas, payload) =>
    expect(json([payload, "--protocol", "55"]).cost.gas_burnt).toBe(gas),
  );
  it.each(rows("delegates.tsv"))("a delegate action on %s", (_, payload) => {
    // The receipt, the delegate action, and a call with 11 + 53 bytes.
    expect(json([payload]).cost.gas_burnt).toBe(`${108_059_500_000 + 2 * 200_000_000_000 + 64 * 47_683_715}`);
  });
});
