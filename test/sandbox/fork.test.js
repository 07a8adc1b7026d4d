import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { expect, it, onTestFinished } from "vitest";
import { example } from "../simulator/contracts.js";
import { base64, sandboxWith } from "../support/sandbox.js";
import { call, NEAR, TGAS } from "../support/world.js";

const counter = example("counter");
const increment = call("increment", 10n * TGAS);
/** Far more than a test library can import. */
const ballast = Object.fromEntries(
  Array.from({ length: 300 }, (_, index) => [`z${1000 + index}`, "x".repeat(400)]),
);

/** A node with a counter at 1, behind a proxy that notes each method and can be cut off. */
async function liveNode() {
  const live = await sandboxWith({
    accounts: { "carol.near": {}, "app.near": { code: counter, values: ballast } },
    genesis: { protocol_version: 85 },
  });
  await live.send("carol.near", "app.near", increment);
  const proxy = { methods: new Set(), isDown: false };
  const server = createServer(async (request, response) => {
    const body = await text(request);
    proxy.methods.add(JSON.parse(body).method);
    if (proxy.isDown) return response.writeHead(403).end();
    const answer = await fetch(live.url, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body,
    });
    response.writeHead(answer.status).end(await answer.text());
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  const fork = (flags) =>
    sandboxWith({ flags: { fork: { url: `http://127.0.0.1:${server.address().port}` }, ...flags } });
  return { live, proxy, fork };
}

const countOf = async (node, accountId) => `${await node.view("app.near", "count_of", accountId)}`;

it("runs a live contract on its data, and sends that node nothing but questions", async () => {
  const { live, proxy, fork } = await liveNode();
  const node = await fork();
  await node.send("carol.near", "app.near", increment);
  await node.send("alice.near", "app.near", increment);
  expect([
    await countOf(node, "carol.near"),
    await countOf(node, "alice.near"),
    await countOf(live, "carol.near"),
  ]).toEqual(["2", "1", "1"]);
  expect((await node.result("status")).protocol_version).toBe(85);
  expect([...proxy.methods].sort()).toEqual(["EXPERIMENTAL_protocol_config", "block", "query", "validators"]);
});

it("stays at its block while the live chain moves on", async () => {
  const { live, fork } = await liveNode();
  const { height } = await live.header();
  await live.send("carol.near", "app.near", increment);
  const node = await fork({ block: height });
  expect((await node.header({ sync_checkpoint: "genesis" })).height).toBe(height);
  expect([await countOf(node, "carol.near"), await countOf(live, "carol.near")]).toEqual(["1", "2"]);
});

it("lists a large contract's data page by page, with its own writes in place", async () => {
  const { fork } = await liveNode();
  const node = await fork();
  await node.result("sandbox_patch_state", {
    records: [{ Data: { account_id: "app.near", data_key: base64("z1200a"), value: "" } }],
  });
  const keys = [];
  for (let page = {}; keys.length === 0 || page.last_key; keys.push(...page.values.map(({ key }) => key)))
    page = await node.query("view_state", "app.near", {
      prefix_base64: base64("z"),
      after_key_base64: page.last_key,
      limit: 1000,
    });
  expect(keys).toEqual([...Object.keys(ballast), "z1200a"].sort().map(base64));
  expect(
    (await node.askQuery("view_state", "bob.near", { prefix_base64: "", include_proof: true })).error.data,
  ).toMatch(/a fork has no proofs/);
});

it("gives an error while the live node is down, and takes the same transaction once it is back", async () => {
  const { proxy, fork } = await liveNode();
  const node = await fork();
  const sent = await node.prepare("alice.near", "app.near", increment);
  await node.query("view_account", "app.near");
  proxy.isDown = true;
  expect(await node.ask("send_tx", sent)).toMatchObject({
    http: 500,
    error: { data: expect.stringContaining("127.0.0.1") },
  });
  expect(await node.balance("alice.near")).toBe(1000n * NEAR);
  proxy.isDown = false;
  expect((await node.result("send_tx", sent)).status).toHaveProperty("SuccessValue");
});
