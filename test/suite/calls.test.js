// A report's figures are held against the outcomes that the node answered with.
import { describe, expect, it } from "vitest";
import { gasOf } from "../../src/profile/cost-line.ts";
import { suiteReport } from "../../src/report/views/suite.ts";
import { scheduleFor } from "../../src/schedule/built-in.ts";
import { example, oracle, tricky } from "../simulator/contracts.js";
import { call, NEAR, signedDelegate, TGAS, transfer } from "../support/world.js";
import { recording } from "./recording.js";

const { params } = scheduleFor();
const [counter, proxy] = [example("counter"), example("proxy")];
const run = (method) => call(method, 50n * TGAS);
const sum = (gases) => gases.reduce((total, gas) => total + gas, 0n);
const only = (gas) => ({ least: gas, median: gas, most: gas });

/** The gas of each receipt but the refunds, which are free. */
const burnt = ({ receipts_outcome }) =>
  receipts_outcome
    .filter(({ outcome }) => outcome.tokens_burnt !== "0")
    .map(({ outcome }) => BigInt(outcome.gas_burnt));

async function suiteOf(files, options) {
  const recorded = recording(files, options);
  const accounts = Object.fromEntries(
    Object.entries(files).map(([name, code]) => [`${name}.near`, { code }]),
  );
  return { ...recorded, node: await recorded.sandbox({ accounts }) };
}

describe("a method's row", () => {
  it("has the least, median and most of all nodes' calls, and leaves failures out of those", async () => {
    const { sandbox, report } = recording({ tricky });
    const gases = [];
    for (const [accountId, sizes] of [
      ["one.near", [900, 1]],
      ["two.near", [50, 400]],
    ]) {
      const node = await sandbox({ accounts: { [accountId]: { code: tricky } } });
      for (const size of sizes)
        gases[size] = burnt(
          await node.send("alice.near", accountId, call("echoes", TGAS, 0n, "x".repeat(size))),
        )[0];
      await node.send("alice.near", accountId, call("echoes", 1n));
    }
    const { nodes, contracts, methods } = report();
    const gas = { least: gases[1], median: gases[50], most: gases[900] };
    expect(nodes).toBe(2);
    expect(contracts).toMatchObject([
      { name: "tricky", size: tricky.length, accounts: 2, deployGas: undefined },
    ]);
    expect(methods).toEqual([
      {
        contract: "tricky",
        method: "echoes",
        calls: 6,
        failed: 2,
        inner: 0,
        callbacks: 0,
        gas,
        totalGas: gas,
      },
    ]);
  });

  it("keeps a call's own gas apart from its inner call's and its callback's", async () => {
    const { node, report } = await suiteOf({ counter, proxy });
    const [outer, inner, callback] = burnt(await node.send("alice.near", "proxy.near", run("forward")));
    const { row } = report();
    expect(row("forward")).toMatchObject({
      gas: only(outer),
      totalGas: only(outer + inner + callback),
      inner: 0,
    });
    expect(row("increment")).toMatchObject({ contract: "counter", gas: only(inner), inner: 1, callbacks: 0 });
    expect(row("on_counted")).toMatchObject({ contract: "proxy", gas: only(callback), callbacks: 1 });
  });

  it("shares a batch's gas and promises among its calls", async () => {
    const { node, report } = await suiteOf({ tricky });
    const alone = burnt(await node.send("alice.near", "tricky.near", run("nests")));
    const batch = burnt(
      await node.send("alice.near", "tricky.near", run("nests"), transfer(1n), run("weighs")),
    );
    const { row } = report();
    const transferFee = params.action_transfer.execution.gas;
    expect(row("nests")).toMatchObject({ calls: 2, gas: only(alone[0]), totalGas: only(sum(alone)) });
    expect(row("weighs")).toMatchObject({
      gas: only(batch[0] - alone[0] - transferFee),
      totalGas: only(sum(batch) - sum(alone) - transferFee),
    });
  });

  it("counts a call as failed if its batch was undone, and not at all if it was not reached", async () => {
    const { node, report } = await suiteOf({ tricky });
    await node.send("alice.near", "tricky.near", run("weighs"), run("capped"), run("b"));
    await node.send("alice.near", "bob.near", run("a"));
    expect(report().methods).toMatchObject([
      { method: "capped", calls: 1, failed: 1, gas: undefined },
      { method: "weighs", calls: 1, failed: 1, gas: undefined },
    ]);
  });

  it("adds a yield's callback to the total once it has run, in whatever block", async () => {
    const { node, report } = await suiteOf({ oracle });
    const asked = await node.prepare("alice.near", "oracle.near", run("ask"));
    await node.result("send_tx", { ...asked, wait_until: "INCLUDED" });
    expect(report().row("ask")).toMatchObject({ calls: 1, failed: 0, totalGas: undefined });
    expect(report().notes).toEqual([expect.stringContaining("1 call still waited for a yield")]);
    await node.fastForward(300);
    const outcome = await node.result("tx", [asked.hash, "alice.near"]);
    expect(burnt(outcome)).toHaveLength(2);
    expect(report().row("ask").totalGas).toEqual(only(sum(burnt(outcome))));
    expect(report().notes).toEqual([]);
  });

  it("counts a call inside a meta transaction as the user's own", async () => {
    const { node, report } = await suiteOf({ counter });
    const delegate = signedDelegate("bob.near", "counter.near", [run("increment")]);
    const [, inner] = burnt(await node.send("alice.near", "bob.near", delegate));
    expect(report().methods).toMatchObject([{ method: "increment", inner: 0, gas: only(inner) }]);
  });

  it("is apart for a view, which pays no action's fee", async () => {
    const { node, report } = await suiteOf({ tricky });
    const [called] = burnt(await node.send("alice.near", "tricky.near", call("a", TGAS, 0n, "")));
    await node.view("tricky.near", "a");
    await node.askQuery("call_function", "tricky.near", { method_name: "writes", args_base64: "" });
    const fees = [
      params.action_receipt_creation,
      params.action_function_call,
      params.action_function_call_per_byte,
    ];
    expect(report().views).toMatchObject([
      { method: "a", calls: 1, failed: 0, gas: only(called - sum(fees.map((fee) => fee.execution.gas))) },
      { method: "writes", calls: 1, failed: 1 },
    ]);
    expect(report().methods).toMatchObject([{ method: "a", calls: 1 }]);
  });
});

describe("a contract", () => {
  it("has the gas of a transaction that deploys it, and its stake", async () => {
    const { sandbox, report } = recording({ counter });
    const node = await sandbox();
    const sent = await node.send("bob.near", "bob.near", { type: "DeployContract", code: counter });
    const deployGas = BigInt(sent.transaction_outcome.outcome.gas_burnt) + sum(burnt(sent));
    const stake = (BigInt(counter.length) * NEAR) / 100_000n;
    expect(report().contracts).toMatchObject([{ name: "counter", deployGas, stake, burn: undefined }]);
  });

  it("may be global, and then has a burn in place of a stake", async () => {
    const { sandbox, report } = recording({ counter });
    const node = await sandbox();
    await node.send("bob.near", "bob.near", {
      type: "DeployGlobalContract",
      code: counter,
      mode: "AccountId",
    });
    const use = { type: "UseGlobalContract", contract: { accountId: "bob.near" } };
    await node.send("alice.near", "alice.near", use, run("increment"));
    const burn = (BigInt(counter.length) * NEAR) / 10_000n;
    expect(report().contracts).toMatchObject([{ name: "counter", stake: undefined, burn }]);
    expect(report().methods).toMatchObject([
      { contract: "counter", method: "increment", calls: 1, failed: 0 },
    ]);
  });

  it("may be forked: its calls count once however often they ran, and their gas is a lower bound", async () => {
    const { node: live } = await suiteOf({ counter, proxy });
    const { sandbox, report } = recording({});
    const node = await sandbox({ flags: { fork: { url: live.url } } });
    const gases = burnt(await node.send("alice.near", "proxy.near", run("forward")));
    await node.view("counter.near", "count_of", "alice.near");
    const { methods, views, notes } = report();
    expect([...methods, ...views].map(({ contract, method, calls }) => [contract, method, calls])).toEqual([
      ["counter.near", "increment", 1],
      ["proxy.near", "forward", 1],
      ["proxy.near", "on_counted", 1],
      ["counter.near", "count_of", 1],
    ]);
    expect(methods[1].totalGas).toEqual(only(sum(gases)));
    expect(notes).toEqual([expect.stringContaining("lower bound")]);
  });
});

it("records nothing of a transaction that can't be run, and tells of it", async () => {
  const { sandbox, report, faults } = recording({ counter });
  const node = await sandbox({
    accounts: { "app.near": { code: counter } },
    genesis: { protocol_version: 83 },
  });
  await expect(node.send("alice.near", "app.near", run("increment"))).rejects.toThrow("INTERNAL_ERROR");
  expect(report().methods).toEqual([]);
  expect(faults).toEqual([expect.stringContaining("can't be run under protocol 83")]);
});

it("draws each method's dearest call, in frames that add up to its gas", async () => {
  const { node, report } = await suiteOf({ counter, proxy }, { wantsStacks: true });
  for (const signer of ["alice.near", "bob.near"]) await node.send(signer, "counter.near", run("increment"));
  await node.send("alice.near", "proxy.near", run("forward"));
  await node.send("alice.near", "proxy.near", run("missing"));
  const { summary, measured, row } = report();
  const roots = suiteReport(summary, undefined, measured).blocks.flatMap(({ root }) => root ?? []);
  expect(roots.map(({ name }) => name)).toEqual(["increment", "forward", "missing", "on_counted"]);
  for (const { gas, children } of roots) expect(gasOf(children)).toBe(gas);
  expect(roots[0].gas).toBe(row("increment").gas.most);
  const inWasm = roots[1].children.find(({ name }) => name === "forward");
  expect(inWasm.children.map(({ name }) => name)).toContain("call");
});
