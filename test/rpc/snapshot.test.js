import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { RpcClient } from "../../src/rpc/index.ts";
import { formatKey, keyHandle } from "../../src/transaction/keys.ts";
import {
  accountView,
  codeHash,
  FAULTS,
  fullAccessKey,
  nodeError,
  startNode,
} from "../support/node-server.js";
import { describeShared, readJson, sharedFiles, sharedPath } from "../support/records.js";

const edKey = (fill) => ({ type: "ed25519", bytes: new Uint8Array(32).fill(fill) });
const quantumKey = { type: "ml-dsa-65", bytes: new Uint8Array(1952).fill(7) };
const gasKey = (key) => ({
  public_key: keyHandle(key),
  access_key: { nonce: 0, permission: { GasKeyFullAccess: { balance: "5", num_nonces: 2 } } },
  nonces: [1, 2n ** 60n + 1n],
});
const appWith = (keys, storage_usage) => {
  const values = keys.map((key) => ({ key: btoa(key), value: btoa(`=${key}`) }));
  return { accounts: { "app.near": accountView({ storage_usage, values }) } };
};
const textOf = (bytes) => bytes && Buffer.from(bytes).toString("latin1");

async function open(settings) {
  const node = await startNode(settings);
  const client = new RpcClient({ url: node.url, backoffMs: 0 });
  const snapshot = await client.snapshot();
  const queries = () => node.requests.filter(({ method }) => method === "query").map(({ params }) => params);
  return { node, client, snapshot, queries };
}

/** The result, and how often the work ran. */
async function counted(snapshot, work, options) {
  let runs = 0;
  const counting = (state) => {
    runs++;
    return work(state);
  };
  return { result: await snapshot.resolve(counting, options), runs };
}

describe("a snapshot", () => {
  it("has the schedule, gas price, height and time of one block, from two requests", async () => {
    const { node, snapshot } = await open({ version: 84, chainId: "testnet", gasPrice: 123n });
    expect(snapshot).toMatchObject({
      schedule: { version: 84, network: "testnet", source: node.url, warnings: [] },
      gasPrice: 123n,
      blockHeight: node.height,
      blockHash: node.hash,
      blockTimestamp: node.timestamp,
    });
    expect(node.requests.map(({ params }) => params)).toEqual([
      { finality: "final" },
      { block_id: node.hash },
    ]);
  });

  it("can be of a block by height or hash", async () => {
    const { node, client } = await open();
    expect((await client.snapshot(node.height)).blockHash).toBe(node.hash);
    expect((await client.snapshot(node.hash)).blockHeight).toBe(node.height);
    expect((await client.snapshot(`${node.height}`)).blockHash).toBe(node.hash);
    await expect(client.snapshot(5)).rejects.toThrow(/UNKNOWN_BLOCK.*archival/);
    await expect(client.snapshot("latest")).rejects.toThrow(/^block: /);
  });

  it("asks for the epoch's height only when it is wanted", async () => {
    const { node, snapshot } = await open({ epochHeight: 4321 });
    expect([await snapshot.epochHeight(), node.requests.length]).toEqual([4321, 3]);
  });

  it("asks for the gas price if the header lacks it", async () => {
    const header = { height: 1000, hash: "GGJQ8yjmo7aEoj8ZpAhGehnq9BSWFx4xswHYzDwwAP2n", timestamp: 1 };
    const { snapshot } = await open({ gasPrice: 77n, faults: [FAULTS.result({ header })] });
    expect(snapshot.gasPrice).toBe(77n);
  });

  it("prices a newer protocol with its own config and our newest rules, and warns", async () => {
    const config = {
      protocol_version: 90,
      chain_id: "mainnet",
      runtime_config: { account_creation_charge: "9" },
    };
    const { schedule } = (await open({ config })).snapshot;
    expect(schedule.params).toMatchObject({ account_creation_charge: 9n, universal_accounts: true });
    expect(schedule.warnings).toEqual([expect.stringContaining("Protocol 90 is newer")]);
  });

  it("warns of a node on another network than the one asked for", async () => {
    const { url } = await startNode({ chainId: "testnet" });
    const { schedule } = await new RpcClient({ url, network: "mainnet" }).snapshot();
    expect(schedule.warnings).toEqual([expect.stringContaining("for testnet, so mainnet is not used")]);
  });

  it("refuses a config that is none", async () => {
    await expect(open({ config: {} })).rejects.toThrow(/can't be used: runtime_config: missing/);
  });
});

describe("resolve", () => {
  const [held, other] = [edKey(1), edKey(2)].map(formatKey);
  const state = { accounts: { "alice.near": accountView({ keys: [fullAccessKey(held, 2n ** 63n)] }) } };

  it("takes an unknown account or key as an answer, asks once, and always at the block", async () => {
    const { node, snapshot, queries } = await open({ state });
    const work = (known) => [
      known.account("alice.near").amount,
      known.key("alice.near", held).nonce,
      known.key("alice.near", other),
      known.account("bob.near"),
      known.key("bob.near", held),
      known.value("bob.near", "x"),
    ];
    const expected = [10n ** 26n, 2n ** 63n, undefined, undefined, undefined, undefined];
    expect(await Promise.all([snapshot.resolve(work), snapshot.resolve(work)])).toEqual([expected, expected]);
    expect(await counted(snapshot, work)).toEqual({ result: expected, runs: 1 });
    expect(queries().map(({ block_id }) => block_id)).toEqual(Array(4).fill(node.hash));
    expect(snapshot.warnings).toEqual([]);
  });

  it("fetches a transaction's accounts and key before the first run", async () => {
    const { snapshot } = await open({ state });
    const transaction = { signerId: "alice.near", receiverId: "bob.near", publicKey: edKey(1), actions: [] };
    const work = (known) => [
      known.account("bob.near"),
      known.account("alice.near"),
      known.key("alice.near", held),
    ];
    expect((await counted(snapshot, work, { transaction })).runs).toBe(1);
  });

  it("fetches what the work lacked even if it caught the error, and passes on any other", async () => {
    const { snapshot } = await open({ state });
    const lenient = (known) => {
      try {
        return known.account("alice.near").storageUsage;
      } catch {
        return "unknown";
      }
    };
    expect(await snapshot.resolve(lenient)).toBe(182);
    await expect(snapshot.resolve(() => BigInt("x"))).rejects.toThrow(SyntaxError);
  });

  it("can go on after a fault", async () => {
    const { node, snapshot } = await open({ state });
    const work = (known) => known.account("alice.near").storageUsage;
    node.faults.push(FAULTS.status(403), FAULTS.result({ amount: "lots" }));
    await expect(snapshot.resolve(work)).rejects.toThrow("HTTP 403");
    await expect(snapshot.resolve(work)).rejects.toThrow(/view_account: the answer can't be used/);
    expect(await snapshot.resolve(work)).toBe(182);
  });

  it("warns of an answer from another block", async () => {
    const { node, snapshot } = await open();
    node.faults.push(FAULTS.result({ ...accountView(), block_hash: "1".repeat(32) }));
    await snapshot.resolve((known) => known.account("alice.near"));
    expect(snapshot.warnings).toEqual([expect.stringContaining("another block")]);
  });

  it("is bounded", async () => {
    const { snapshot, queries } = await open();
    const endless = (known) => {
      for (let i = 0; ; i++) known.account(`a${i}.near`);
    };
    await expect(snapshot.resolve(endless, { maxRounds: 5 })).rejects.toMatchObject({
      code: "LIMIT_EXCEEDED",
    });
    expect(queries()).toHaveLength(5);
  });
});

describe("keys", () => {
  const keys = Array.from({ length: 25 }, (_, i) => fullAccessKey(formatKey(edKey(i))));
  const state = {
    accounts: { "alice.near": accountView({ keys: [...keys, gasKey(edKey(99)), gasKey(quantumKey)] }) },
  };

  it("are listed across pages", async () => {
    const { snapshot, queries } = await open({ state, keysPerPage: 10 });
    expect((await snapshot.resolve((known) => known.keys("alice.near"))).size).toBe(27);
    expect(queries()).toHaveLength(3);
  });

  it("come by the page once several have been needed", async () => {
    const { snapshot } = await open({ state });
    const work = (known) => keys.filter(({ public_key }) => known.key("alice.near", public_key)).length;
    expect(await counted(snapshot, work)).toEqual({ result: 25, runs: 5 });
  });

  it("bring a gas key's nonces", async () => {
    const { snapshot } = await open({ state });
    const key = await snapshot.resolve((known) => known.key("alice.near", formatKey(edKey(99))));
    expect(key).toMatchObject({ gasKey: { balance: 5n, numNonces: 2 }, nonces: [1n, 2n ** 60n + 1n] });
  });

  it("need the transaction for the nonces of an ML-DSA gas key, which state knows only by its hash", async () => {
    const { snapshot } = await open({ state });
    const work = (known) => known.key("alice.near", keyHandle(quantumKey)).nonces;
    await expect(snapshot.resolve(work)).rejects.toThrow("does not give the list of the nonces");
    const transaction = {
      signerId: "alice.near",
      receiverId: "alice.near",
      publicKey: quantumKey,
      actions: [],
    };
    expect(await snapshot.resolve(work, { transaction })).toEqual([1n, 2n ** 60n + 1n]);
  });
});

describe("contract data", () => {
  const LARGE = 10 ** 9;
  const vector = Array.from({ length: 600 }, (_, i) => `v${String.fromCharCode(i & 255, i >> 8, 0, 0)}`);
  const readAll = (keys) => (known) => {
    known.account("app.near");
    return keys.map((key) => textOf(known.value("app.near", key)));
  };

  it("comes whole, in one request, if it is small", async () => {
    const { snapshot, queries } = await open({ state: appWith(["a", "b"], 300) });
    expect(await snapshot.resolve(readAll(["b", "c", "a"]))).toEqual(["=b", undefined, "=a"]);
    expect([queries().length, snapshot.state.hasAllValues("app.near")]).toEqual([2, true]);
  });

  it("comes a key at a time if it is large, and is known to be partial", async () => {
    const { snapshot } = await open({
      state: appWith(["STATE", "talice.near", "talice.near2", ...vector], LARGE),
    });
    const values = await snapshot.resolve(readAll(["STATE", "tbob.near", "talice.near"]));
    expect(values).toEqual(["=STATE", undefined, "=talice.near"]);
    expect([...snapshot.state.values("app.near").keys()]).toEqual(["STATE", "talice.near"]);
    expect(snapshot.state.hasAllValues("app.near")).toBe(false);
  });

  it("comes by the page when a vector is walked", async () => {
    const { snapshot } = await open({ state: appWith(vector, LARGE) });
    const { result, runs } = await counted(snapshot, readAll(vector));
    expect(result).toEqual(vector.map((key) => `=${key}`));
    // The account, one entry, three pages of 256, and the run that succeeds.
    expect(runs).toBe(6);
  });

  describe("of a long vector", () => {
    const entry = (prefix, index, width = 4) =>
      prefix + String.fromCharCode(index & 255, index >> 8).padEnd(width, "\0");
    const range = (count, make) => Array.from({ length: count }, (_, index) => make(index));
    const LENGTH = 6000;

    /** How many entries the node sent for these keys, and in how many round trips. */
    async function download(held, wanted) {
      const node = await startNode({ state: appWith(held, LARGE) });
      let entries = 0;
      async function counting(url, init) {
        const answer = await (await fetch(url, init)).json();
        entries += answer.result?.values?.length ?? 0;
        return Response.json(answer);
      }
      const snapshot = await new RpcClient({ url: node.url, fetch: counting }).snapshot();
      const { result, runs } = await counted(snapshot, readAll(wanted));
      expect(result).toEqual(wanted.map((key) => `=${key}`));
      return { entries, runs };
    }

    it.each([
      ["from its start", ["v"], 4, (index) => index],
      ["backwards from its end", ["v"], 4, (index) => LENGTH - 1 - index],
      ["across a carry, with indexes of 8 bytes", ["v"], 8, (index) => 1000 + index],
      ["in step with another", ["mk", "mv"], 8, (index) => index],
    ])(
      "comes several entries a round trip, and little else, when it is read %s",
      async (_, names, width, at) => {
        const keys = (count, indexAt) =>
          range(count, (i) => names.map((name) => entry(name, indexAt(i), width))).flat();
        const { entries, runs } = await download(keys(LENGTH, Number), keys(60, at));
        // One page of 256 tells that it is long.
        expect(entries).toBeLessThan(names.length * (256 + 2 * 60));
        expect(runs).toBeLessThan(names.length * 12);
      },
    );

    it("comes by the page in the end if all of it is read", async () => {
      const all = range(2400, (index) => entry("v", index));
      const { entries, runs } = await download(all, all);
      expect(entries).toBeLessThan(1.2 * all.length);
      expect(runs).toBeLessThan(30);
    });
  });

  it("is refused with advice by a node that can't page", async () => {
    const { snapshot } = await open({ paging: false, state: appWith(["a"], LARGE) });
    await expect(snapshot.resolve(readAll(["a"]))).rejects.toThrow(/TOO_LARGE_CONTRACT_STATE.*can't page/);
  });

  it("is always what the node holds", async () => {
    const { node, client } = await open();
    const keys = fc.uniqueArray(fc.string({ unit: fc.constantFrom("\0", "a", "\xff"), maxLength: 3 }), {
      maxLength: 12,
    });
    const property = fc.asyncProperty(keys, keys, fc.constantFrom(100, LARGE), async (held, read, usage) => {
      node.state = appWith(held, usage);
      const values = await (await client.snapshot()).resolve(readAll(read));
      expect(values).toEqual(read.map((key) => (held.includes(key) ? `=${key}` : undefined)));
    });
    await fc.assert(property, { numRuns: 30 });
  });
});

describe("code", () => {
  const wasm = Buffer.from("\0asm\x01\0\0\0", "latin1");
  const hash = codeHash(wasm);
  const code = { [hash]: wasm.toString("base64") };
  const state = {
    accounts: { "app.near": accountView({ code_hash: hash }) },
    global_contracts: [{ account_id: "lib.near", code_hash: hash }],
  };
  const localCode = (known) => textOf(known.code(hash, "app.near"));

  it("is fetched from its account", async () => {
    expect(await (await open({ state, code })).snapshot.resolve(localCode)).toBe(textOf(wasm));
  });

  it("comes with a global contract, and is not fetched again", async () => {
    const { snapshot, queries } = await open({ state, code });
    const work = (known) => [
      known.globalCodeHash({ accountId: "lib.near" }),
      known.globalCodeHash({ accountId: "other.near" }),
      known.globalCodeHash({ hash }),
      localCode(known),
    ];
    expect(await snapshot.resolve(work)).toEqual([hash, undefined, undefined, textOf(wasm)]);
    expect(queries()).toHaveLength(3);
  });

  it("is refused if it is not what its hash says, or the node has none", async () => {
    const forged = await open({ state, code: { [hash]: "AAAA" } });
    await expect(forged.snapshot.resolve(localCode)).rejects.toThrow("the code beside it has the hash");
    const missing = await open({ state });
    await expect(missing.snapshot.resolve(localCode)).rejects.toThrow("does not give the code of app.near");
  });
});

describe("an outcome", () => {
  const waits = ({ requests }) => requests.flatMap(({ params }) => params.wait_until ?? []);
  const final = (hash) => ({ final_execution_status: "FINAL", transaction: { hash } });

  it("that is final takes one request", async () => {
    const { node, client } = await open();
    node.outcomes.push(final(node.hash));
    expect(await client.outcome(node.hash, "alice.near")).toEqual(final(node.hash));
    expect(node.requests.slice(2).map(({ params }) => params)).toEqual([
      { tx_hash: node.hash, sender_account_id: "alice.near", wait_until: "NONE" },
    ]);
  });

  it.each(["NONE", "INCLUDED", "EXECUTED_OPTIMISTIC", "EXECUTED"])("at %s is waited for", async (status) => {
    const { node, client } = await open();
    node.outcomes.push(final(node.hash));
    node.faults.push(FAULTS.result({ final_execution_status: status }));
    expect([await client.outcome(node.hash), waits(node)]).toEqual([final(node.hash), ["NONE", "FINAL"]]);
  });

  it("of a transaction that was only just sent is found", async () => {
    const { node, client } = await open();
    node.outcomes.push(final(node.hash));
    node.faults.push(...Array(3).fill(FAULTS.error(nodeError("UNKNOWN_TRANSACTION"))));
    expect(await client.outcome(node.hash)).toEqual(final(node.hash));
  });

  it("that the node does not know never makes it wait, and a bad hash is not sent", async () => {
    const { node, client } = await open();
    await expect(client.outcome(node.hash)).rejects.toMatchObject({
      message: expect.stringMatching(/UNKNOWN_TRANSACTION.*archival/),
      cause: { node: node.url, method: "EXPERIMENTAL_tx_status", name: "UNKNOWN_TRANSACTION" },
    });
    await expect(client.outcome("abc")).rejects.toThrow("expected a 32-byte hash");
    expect(waits(node)).toEqual(Array(4).fill("NONE"));
  });
});

describeShared("real records", () => {
  it.each([45, 50, 52])("give testnet's schedule at %i", async (version) => {
    const config = readJson(sharedPath("chain", "configs", `testnet-pv${version}-protocol-config.json`));
    const { schedule } = (await open({ config })).snapshot;
    expect(schedule).toMatchObject({ version, network: "testnet", warnings: [] });
    expect(schedule.params.wasm_regular_op_cost).toBe(
      BigInt(config.runtime_config.wasm_config.regular_op_cost),
    );
  });

  it("give each outcome by its hash, to the digit", async () => {
    const outcomes = sharedFiles("chain", "outcomes")
      .map(([, record]) => record.result ?? record)
      .filter(({ transaction }) => transaction?.hash);
    const { client } = await open({ outcomes });
    expect(outcomes.length).toBeGreaterThan(50);
    for (const outcome of outcomes) expect(await client.outcome(outcome.transaction.hash)).toEqual(outcome);
  });
});
