// A request is declared once, and its command and its op both come from that.
import { readFileSync } from "node:fs";
import { Command } from "commander";
import { describe, expect, it } from "vitest";
import { Context } from "../../src/api/chain.ts";
import { REQUESTS } from "../../src/api/index.ts";
import { objectOf, optional, required } from "../../src/api/request.ts";
import { COUNT, GAS, SWITCH } from "../../src/api/types.ts";
import { COMMANDS } from "../../src/cli/commands/index.ts";
import { bindFlags, flagsOf } from "../../src/cli/flags.ts";
import { Field } from "../../src/input/field.ts";
import { batch, nearCost } from "../support/cli.js";
import { projectPath, readJson } from "../support/records.js";

const example = (name) => projectPath("examples", name);
const text = (name) => readFileSync(example(name), "utf8");
const base64 = (name) => readFileSync(example(name), "base64");
const transaction = {
  signer_id: "alice.near",
  receiver_id: "bob.near",
  actions: [{ Transfer: { deposit: "1" } }],
};

describe("a declaration", () => {
  const fields = {
    gas_limit: optional(GAS, "", { conflicts: ["unlimited"] }),
    unlimited: optional(SWITCH, ""),
    retry: optional(
      objectOf({ times: required(COUNT, "", { flag: "--retries" }), pause: optional(COUNT, "") }),
      "",
    ),
  };
  const inBatch = (request) => objectOf(fields).read(new Field(request));
  async function fromFlags(...args) {
    let given;
    const command = new Command().exitOverride();
    bindFlags(command, fields, async (values) => {
      given = values;
    });
    await command.parseAsync(args, { from: "user" });
    return given;
  }

  it("reads flags and batch fields into the same values", async () => {
    const values = { gasLimit: 3n * 10n ** 12n, retry: { times: 2, pause: 5 } };
    expect(inBatch({ gas_limit: "3000000000000", retry: { times: 2, pause: 5 } })).toEqual(values);
    expect(await fromFlags("--gas-limit", "3 Tgas", "--retries", "2", "--pause", "5")).toEqual(values);
  });

  it("names the flag on the command line, and the field in batch", async () => {
    expect(() => inBatch({ retry: { times: "x" } })).toThrow(/^retry.times: expected a whole number/);
    await expect(fromFlags("--retries", "x")).rejects.toThrow(/^--retries: expected a whole number/);
    expect(() => inBatch({ retry: { pause: 1 } })).toThrow(/^retry.times: missing/);
    await expect(fromFlags("--pause", "1")).rejects.toThrow(/^--pause needs --retries/);
    expect(() => inBatch({ gas_limit: 1, unlimited: true })).toThrow(
      "gas_limit: cannot be used with unlimited",
    );
    await expect(fromFlags("--gas-limit", "1 gas", "--unlimited")).rejects.toThrow(
      "--gas-limit cannot be used with --unlimited",
    );
  });

  it("takes a switch that is off, and a null, as absent", () => {
    expect(inBatch({ gas_limit: 1, unlimited: false, retry: null })).toEqual({
      gasLimit: 1n,
      unlimited: false,
    });
  });
});

it.each(Object.keys(REQUESTS))("the fields of %s need and conflict with fields that it has", async (op) => {
  const { fields } = (await REQUESTS[op].load()).request;
  const others = Object.values(fields).flatMap(({ needs = [], conflicts = [] }) => [...needs, ...conflicts]);
  expect(Object.keys(fields)).toEqual(expect.arrayContaining(others));
});

it.each(COMMANDS)("the flags of $name differ, and need only flags that it has", async ({ load }) => {
  const { fields } = (await load()).command;
  const flags = flagsOf(fields);
  const paths = flags.map(({ path }) => path);
  expect(new Set(flags.map(({ name }) => name)).size).toBe(flags.length);
  expect(paths).toEqual(expect.arrayContaining(flags.flatMap(({ needs = [] }) => needs)));
  const rivals = flags.flatMap(({ conflicts = [] }) => conflicts.map((path) => path.split(".")[0]));
  expect(Object.keys(fields)).toEqual(expect.arrayContaining(rivals));
});

it("refuses a misspelt field in every op, with a suggestion", () => {
  const ops = Object.keys(REQUESTS);
  expect(batch(ops.map((op) => ({ op, gas_prise: "5" }))).map(({ fault }) => fault.message)).toEqual(
    ops.map(() => 'gas_prise: unknown key. Did you mean "gas_price"?'),
  );
});

it("gives each command the answer of its op", () => {
  const outcome = (name) => readJson(example(name));
  const pairs = [
    [
      [
        "relay",
        example("delegate.txt"),
        "--relayer",
        "r.near",
        "--budget",
        "1 yocto",
        "--rate",
        "2",
        "--decimals",
        "6",
      ],
      {
        signed_delegate: text("delegate.txt"),
        relayer_id: "r.near",
        budget: "1",
        token: { rate: "2", decimals: 6 },
      },
    ],
    [
      ["run", example("counter.wasm"), "decrement", "--init", "increment", "--no-search"],
      { wasm: base64("counter.wasm"), method: "decrement", init: { method: "increment" }, search: false },
    ],
    [
      ["deploy", "--size", "9", "--init", "new", "--gas", "1 Ggas", "--deployer-size", "7"],
      { size: 9, init: { method: "new", args: "{}", gas: 1e9 }, deployer: { size: 7 } },
    ],
    [["weights", "--unused", "40 gas", "--weights", "1,5"], { unused: 40, weights: [1, 5] }],
    [["proof", "--reads", "4", "--value-size", "9"], { reads: 4, value_size: 9 }],
    [
      ["capacity", "--outcome", example("outcomes/store.json"), "--tps", "5"],
      { mix: [{ outcome: { file: "a" } }], files: { a: base64("outcomes/store.json") }, tps: 5 },
    ],
    [["params", "storage", "--diff", "60", "61"], { search: "storage", diff: [60, 61] }],
    [
      ["profile", "--diff", example("store-before.json"), example("outcomes/store.json")],
      { result: outcome("store-before.json"), diff: outcome("outcomes/store.json") },
    ],
  ];
  expect(batch(pairs.map(([[op], fields]) => ({ op, ...fields })))).toEqual(
    pairs.map(([args]) => JSON.parse(nearCost([...args, "--json"]).stdout)),
  );
});

it("names the flag of a field that the library refuses", () => {
  const { stderr } = nearCost(["deploy", "--size", "9", "--creator", "me.near", "--replaces", "5"]);
  const [{ fault }] = batch([{ op: "deploy", size: 9, creator_id: "me.near", replaced_size: 5 }]);
  expect([stderr.split(": ")[1], fault.path]).toEqual(["--replaces", "replaced_size"]);
});

it("compares two files under a version that is not built in", () => {
  const files = [example("what-if.yaml"), example("dearer-storage.yaml")];
  expect(nearCost(["params", "--diff", ...files, "--protocol", "200"])).toMatchObject({
    status: 0,
    stderr: "",
  });
});

it("keeps the order of batch's answers when one of them waits", () => {
  const waits = { op: "estimate", transaction, state: readJson(example("state.json")), dry_run: true };
  const answers = batch(
    [waits, { op: "cost", transaction }, { ...waits, state: null }].map((it, id) => ({ id, ...it })),
  );
  expect(answers).toMatchObject([
    { id: 0, accepted: true },
    { id: 1, cost: {} },
    { id: 2, fault: { code: "MISSING_STATE" } },
  ]);
});

it("answers at once without a source of state, and through the source with one", async () => {
  const { fields, answer } = (await REQUESTS.estimate.load()).request;
  const given = objectOf(fields).read(new Field({ transaction }));
  const source = { open: async () => ({ gasPrice: 200_000_000n, resolve: (work) => work(undefined) }) };
  expect(answer(given, new Context()).result.gasPrice).toBe(100_000_000n);
  expect((await answer(given, new Context({}, source))).result.gasPrice).toBe(200_000_000n);
});
