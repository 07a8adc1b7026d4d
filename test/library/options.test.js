// A key among the options that looks like one of ours is refused. Any other passes.
import { describe, expect, it } from "vitest";
import { REQUESTS } from "../../src/api/index.ts";
import { flagsOf } from "../../src/cli/flags.ts";
import { NODE_AT_BLOCK } from "../../src/cli/node.ts";
import { estimate, NearCostError, profileOutcome, scheduleFor } from "../../src/index.ts";
import { RpcClient } from "../../src/rpc/index.ts";
import { projectPath, readJson } from "../support/records.js";
import { thrownBy } from "../support/world.js";
import { attempt, attemptWith, CALLS, client } from "./calls.js";

const optionsOf = (name) => CALLS[name].args.options;
const TAKE_OPTIONS = Object.keys(CALLS).filter(optionsOf);
const snakeCase = (name) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
const camelCase = (name) => name.replace(/[-_](\w)/g, (_, letter) => letter.toUpperCase());

/** Those of `keys` that the function does not refuse by name. */
async function notRefused(name, keys, value = Symbol.iterator) {
  const errors = await Promise.all(
    keys.map(async (key) => (await attemptWith(name, { [key]: value })).error),
  );
  const names = (error, key) =>
    error instanceof NearCostError && snakeCase(error.path).endsWith(snakeCase(key));
  return keys.filter((key, index) => !names(errors[index], key));
}

describe.each(TAKE_OPTIONS)("%s", (name) => {
  const own = Object.keys(optionsOf(name));

  it("refuses each option in another case, and with a letter doubled or swapped", async () => {
    const swapped = (key) => key.slice(0, -2) + key.at(-1) + key.at(-2);
    const slips = own.flatMap((key) => [snakeCase(key), key.toUpperCase(), key + key.at(-1), swapped(key)]);
    expect(
      await notRefused(
        name,
        slips.filter((key) => !own.includes(key)),
      ),
    ).toEqual([]);
  });

  it("lets a program's own keys pass", async () => {
    const keys =
      "id requestId label logger date stage status stats stake relayerFee minGasPrice payout params".split(
        " ",
      );
    const { error } = await attemptWith(name, Object.fromEntries(keys.map((key) => [key, { mine: 1 }])));
    expect(error).toBeUndefined();
  });

  // A snapshot has a state, which this one refuses.
  it.runIf(name !== "estimateWithoutState")("lets a spread snapshot pass", async () => {
    const snapshot = await client.snapshot();
    expect((await attempt(name, { options: { ...snapshot, ...optionsOf(name) } })).error).toBeUndefined();
  });

  it("takes null for an option that is absent", async () => {
    const key = own.at(-1);
    const [withNull, without] = [
      await attemptWith(name, { [key]: null }),
      await attemptWith(name, { [key]: undefined }),
    ];
    expect(withNull).toEqual(without);
  });
});

/** The library's functions that answer each request. */
const RUNS = [
  "dryRun",
  "dryRunCall",
  "dryRunView",
  "runScenario",
  ...TAKE_OPTIONS.filter((name) => /^Simulator/.test(name)),
];
const ANSWERED_BY = {
  estimate: ["estimate", "maxSendable"],
  preview: ["preview"],
  relay: ["relayQuote"],
  simulate: ["settle"],
  run: RUNS,
  deploy: ["planDeploy"],
  weights: ["planWeights"],
  capacity: ["planCapacity"],
  profile: ["profileOutcome", "repriceOutcome", "gasSnapshot", "checkGasSnapshot"],
};

/** Options of one function that another refuses, since as its request's fields they would change the answer. */
const NOT_SHARED = {
  preview: ["apiKey", "headers", "signal", "timeoutMs", "transaction", "url"],
  relayQuote: ["decimals", "margin"],
  estimateWithoutState:
    "blockHeight blockTimestamp epochHeight execute minimumStake state trustSignatures".split(" "),
  ...Object.fromEntries(RUNS.map((name) => [name, ["gas", "view"]])),
};

const ALL_OPTIONS = Object.assign({}, ...TAKE_OPTIONS.map(optionsOf));

it.each(TAKE_OPTIONS)("%s lets the options of every other function pass", async (name) => {
  const options = { ...ALL_OPTIONS, ...optionsOf(name) };
  const refused = [];
  for (
    let { error } = await attempt(name, { options });
    error;
    { error } = await attempt(name, { options })
  ) {
    expect(options, error.message).toHaveProperty([error.path]);
    refused.push(error.path);
    delete options[error.path];
  }
  expect(refused.sort()).toEqual(NOT_SHARED[name] ?? []);
});

describe("a flag or batch field of the same request", () => {
  it.each(Object.keys(REQUESTS).filter((op) => !ANSWERED_BY[op]))(
    "does not arise for %s, which has no options",
    (op) => {
      expect(["proof", "params", "cost", "shard"]).toContain(op);
    },
  );

  it.each(Object.entries(ANSWERED_BY))("is never ignored for %s", async (op, functions) => {
    const { fields } = (await REQUESTS[op].load()).request;
    const declared = { ...fields, ...NODE_AT_BLOCK };
    const names = [
      ...Object.keys(declared),
      ...flagsOf(declared).flatMap(({ name }) => /^--(.*)/.exec(name)?.[1] ?? []),
    ];
    for (const name of functions) {
      const isShared = (key) => key in ALL_OPTIONS && !NOT_SHARED[name]?.includes(key);
      const keys = [...new Set(names.map(camelCase))].filter((key) => !isShared(key));
      expect(await notRefused(name, [...keys, ...keys.map(snakeCase)]), name).toEqual([]);
    }
  });

  it("is refused as network only where nothing else names the network", () => {
    const { transaction } = CALLS.estimate.args;
    expect(thrownBy(() => estimate(transaction, { network: "testnet" })).path).toBe("network");
    expect(estimate(transaction, { network: "mainnet" }).network).toBe("mainnet");
    const shared = { network: "testnet", schedule: scheduleFor(85, "testnet") };
    expect(estimate(transaction, shared).network).toBe("testnet");
  });
});

describe("in place of the options", () => {
  const { transaction, options } = CALLS.estimate.args;

  it.each([
    ["a schedule", options.schedule, "Pass { schedule }"],
    ["a state", options.state, "Pass { state }"],
    ["a version", 84, "options: expected an object"],
    ["a gas price", 10n ** 9n, "options: expected an object"],
  ])("%s is refused", (_, given, message) => {
    expect(() => estimate(transaction, given)).toThrow(message);
  });

  it("the index that map gives is not", () => {
    const outcome = readJson(projectPath("examples", "outcomes", "store.json"));
    expect([transaction, transaction].map(estimate)[1]).toEqual(estimate(transaction));
    expect([outcome, outcome].map(profileOutcome)[1]).toEqual(profileOutcome(outcome));
  });

  it("an instance with getters, or a snapshot itself, is read", async () => {
    class Settings {
      get gasPrice() {
        return 7n;
      }
    }
    expect(estimate(transaction, new Settings()).gasPrice).toBe(7n);
    const snapshot = await client.snapshot();
    const payment = { ...transaction, actions: [] };
    expect((await snapshot.resolve(() => estimate(payment, snapshot))).gasPrice).toBe(snapshot.gasPrice);
  });
});

// Making a client sends nothing, and none of these is asked anything.
describe("a client", () => {
  const url = "http://127.0.0.1:3030/a-secret-key";

  it.each([
    [{ rpcUrl: url }, "rpcUrl"],
    [{ rpcUrl: undefined }, "rpcUrl"],
    [{ networkId: "testnet" }, "networkId"],
    [{ anything: url }, "anything"],
    [{ network: "testnet", nodeUrl: url }, "nodeUrl"],
    [{ network: "testnet", endpoint: url }, "endpoint"],
    [{ url, rpcTimeout: 5 }, "rpcTimeout"],
    [{ url, api_key: "a-secret-key" }, "api_key"],
    [{ url, apiKey: ["a-secret-key"] }, "apiKey"],
    [{ url, headers: "Authorization: a-secret-key" }, "headers"],
    [url, "options"],
    [new URL(url), "options"],
  ])("refuses %j, and prints no secret", (options, path) => {
    const error = thrownBy(() => new RpcClient(options));
    expect([error.path, error.message]).toEqual([path, expect.not.stringContaining("secret")]);
  });

  it("takes another client's settings beside a url, and headers in any form that fetch does", async () => {
    const sent = [];
    const fetch = async (to, { headers }) => {
      sent.push([to, headers["x-team"]]);
      return Response.json({ result: 1 });
    };
    const pairs = [["X-Team", "a"]];
    for (const headers of [pairs, new Map(pairs), new Headers(pairs)])
      await new RpcClient({ networkId: "local", nodeUrl: url, url: new URL(url), headers, fetch }).call(
        "status",
        [],
      );
    expect(sent).toEqual(Array(3).fill([url, "a"]));
  });
});
