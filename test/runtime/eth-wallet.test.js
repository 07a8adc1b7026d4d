// A 0x account from before protocol 83 holds a marker, and runs the wallet contract. Any contract can stand in for that.
import { describe, expect, it } from "vitest";
import { estimate, planDeploy, readSchedule, relayQuote, scheduleFor } from "../../src/index.ts";
import { toBase64 } from "../../src/input/base64.ts";
import { RpcClient } from "../../src/rpc/index.ts";
import { assumeGasBurnt, settle } from "../../src/runtime/settle.ts";
import { dryRun, dryRunView, executorsFor, Simulator } from "../../src/vm.ts";
import { numberFrom, witness } from "../simulator/contracts.js";
import { accountView, codeHash, startNode } from "../support/node-server.js";
import { call, keyEntry, NEAR, PRICE, send, signedDelegate, stateOf, TGAS } from "../support/world.js";

/** The hash of each wallet contract in nearcore, and of its marker. */
const MARKERS = [
  ["5j8XPMMKMn5cojVs4qQ65dViGtgMHgrfNtJgrC18X8Qw", "77CJrGB4MNcG2fJXr87m3HCZngUMxZQYwhqGqcHSd7BB"],
  ["BL1PtbXR6CeP39LXZTVfTNap2dxruEdaWZVxptW6NufU", "DBV2KeAR8iaEy6aGpmvAm5HAh1WiZRQ6Tsira4UM83S9"],
  ["3Za8tfLX6nKa2k4u2Aq5CRrM7EmTVSL9EERxymfnSFKd", "4reLvkAWfqk5fsqio1KLudk46cqRz9erQdaHkWZKMJDZ"],
  ["FAq9tQRbwJPTV3PQLn2F7AUD3FW2Fw1V8ZeZuazfeu1v", "5Ch7WN9GVGHY6rneCsHDHwiC6RPSXjRkXo3sA3c6TT1B"],
];
const [[, MAINNET_MARKER]] = MARKERS;
const OWNER = `0x${"ab".repeat(20)}`;

let builds = 0;

/** Code that has run is kept by its hash. A custom section makes code that has not. */
function newWallet() {
  const wasm = Uint8Array.of(...witness, 0, 3, 1, 97, builds++);
  const hash = codeHash(wasm);
  return { hash, code: { [hash]: toBase64(wasm) }, schedule: readSchedule({ eth_wallet_code_hash: hash }) };
}

const accounts = (code_hash, id = OWNER) => ({
  "alice.near": accountView({ keys: [keyEntry()] }),
  "relay.near": accountView(),
  // The account, the marker's record, and a value of the wallet's own that this state does not list.
  [id]: accountView({ code_hash, storage_usage: 100 + 40 + 48 + 60 }),
});
const calling = (id = OWNER) => send("alice.near", id, call("epoch", 10n * TGAS));
const request = signedDelegate("alice.near", OWNER, calling().actions);

function hashRun(marker, under, id) {
  let hash;
  const execute = (made) => {
    hash = made.codeHash;
    return assumeGasBurnt(0n)(made);
  };
  settle(calling(id), stateOf(accounts(marker, id)), { schedule: under, gasPrice: PRICE, execute });
  return hash;
}

describe.each(MARKERS)("the marker of %s", (named, marker) => {
  it("stands for the contract that it names up to 82, and from 83 for the network's global one", () => {
    expect([69, 70, 82, 83].map((version) => hashRun(marker, scheduleFor(version)))).toEqual([
      marker,
      named,
      named,
      "2zodJZK2e4nnv5AqwCRnenNSmkikXhEd7PPY6BmfTmW4",
    ]);
    expect(hashRun(marker, scheduleFor(88, "testnet"))).toBe("3PpYvRxBfC5BkZxTw8ZFG3D52w1ZRhvDDWirKoxphMDn");
  });

  it("is plain code on any other account", () => {
    expect(hashRun(marker, scheduleFor(88), "app.near")).toBe(marker);
  });

  it("runs the wallet in a dry run, a view and a relay quote", () => {
    const { schedule, code } = newWallet();
    const options = { schedule, state: stateOf(accounts(marker), { code }), epochHeight: 7 };
    expect(numberFrom(dryRun(calling(), options))).toBe(7);
    expect(numberFrom(dryRunView({ to: OWNER, method: "epoch" }, options))).toBe(7);
    const quote = relayQuote(request, {
      ...options,
      relayerId: "relay.near",
      execute: executorsFor(options.state),
    });
    expect(quote.rejections).toEqual([]);
  });

  it("frees its own 48 bytes when code replaces it", () => {
    const { storage } = planDeploy(
      { code: { size: 1000 }, accountId: OWNER },
      { state: stateOf(accounts(marker)) },
    );
    expect(storage).toMatchObject({ replacedCode: 48, usageAfter: 100 + 40 + 60 + 1000 });
  });
});

it("names the wallet's code where the state lacks it", () => {
  const { schedule, hash } = newWallet();
  expect(() => dryRun(calling(), { schedule, state: stateOf(accounts(MAINNET_MARKER)) })).toThrow(
    `the code of the global contract that ${OWNER} runs (hash ${hash}) was not given`,
  );
});

describe("on a node's state", () => {
  async function onNode(work, state = { accounts: accounts(MAINNET_MARKER) }) {
    const { schedule, code, hash } = newWallet();
    const global_contracts = [{ code_hash: hash }, { code_hash: hash, account_id: "lib.near" }];
    const node = await startNode({ state: { ...state, global_contracts }, code });
    const snapshot = await new RpcClient({ url: node.url }).snapshot();
    const result = await snapshot.resolve((known) => work({ schedule, state: known }));
    return {
      result,
      fetchedCode: node.requests.filter(({ params }) => /code/.test(params?.request_type)).length,
    };
  }
  const relaying =
    (policy, delegate = request) =>
    (options) =>
      relayQuote(delegate, {
        ...options,
        relayerId: "relay.near",
        policy,
        execute: executorsFor(options.state),
      });

  it("fetches the wallet once, and never the marker", async () => {
    expect(await onNode(relaying({}))).toMatchObject({ result: { accepted: true }, fetchedCode: 1 });
    const deploy = send(OWNER, OWNER, { type: "DeployContract", code: { size: 48 } });
    expect(await onNode((options) => estimate({ ...deploy, publicKey: undefined }, options))).toMatchObject({
      result: { changes: [{ storageUsage: 0 }] },
      fetchedCode: 0,
    });
  });

  it("fetches the wallet for an account that is not on the node yet", async () => {
    const { [OWNER]: _, ...others } = accounts(MAINNET_MARKER);
    const fundAndView = (options) => {
      const chain = new Simulator(options);
      chain.send({ from: "alice.near", to: OWNER, actions: [{ transfer: NEAR }] });
      return chain.view({ to: OWNER, method: "epoch" });
    };
    expect((await onNode(fundAndView, { accounts: others })).result.status).toBe("succeeded");
  });

  it("fetches no global contract that a rejected request would use", async () => {
    const use = signedDelegate("alice.near", "alice.near", [
      { type: "UseGlobalContract", contract: { accountId: "lib.near" } },
    ]);
    expect((await onNode(relaying({}, use))).fetchedCode).toBe(1);
    expect(await onNode(relaying({ actions: ["Transfer"] }, use))).toMatchObject({
      result: { unchecked: ["expiry", "relayer's balance"] },
      fetchedCode: 0,
    });
  });

  it("fetches no code for a request that the policy rejects, even that of a publisher", async () => {
    const published = {
      ...accounts(MAINNET_MARKER),
      [OWNER]: accountView({ global_contract_account_id: "lib.near" }),
    };
    for (const state of [undefined, { accounts: published }]) {
      const rejected = await onNode(relaying({ methods: ["other"] }), state);
      expect(rejected).toMatchObject({ result: { accepted: false }, fetchedCode: 0 });
    }
  });
});
