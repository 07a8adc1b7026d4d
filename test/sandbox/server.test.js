import { once } from "node:events";
import { connect } from "node:net";
import fc from "fast-check";
import { expect, it } from "vitest";
import { readSchedule, scheduleFor } from "../../src/index.ts";
import { runtimeConfigView } from "../../src/schedule/runtime-config-view.ts";
import { describeShared, readJson, sharedPath } from "../support/records.js";
import { sandboxWith } from "../support/sandbox.js";

it("listens on loopback when it is asked for every address", async () => {
  for (const rpcAddress of ["0.0.0.0:0", "[::]:0"])
    expect((await sandboxWith({ config: { rpcAddress } })).url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
});

it("says that a port is in use", async () => {
  const { url } = await sandboxWith();
  await expect(sandboxWith({ config: { rpcAddress: new URL(url).host } })).rejects.toThrow(
    "the port is in use",
  );
});

it("answers a malformed or oversized request with an error, and goes on", async () => {
  const node = await sandboxWith({ config: { maxRequestBytes: 100_000 } });
  const bodies = [
    "",
    "{",
    "[]",
    "null",
    '{"method":5}',
    Buffer.of(0xff),
    "[".repeat(50_000),
    '{"method":"constructor"}',
  ];
  for (const body of bodies)
    expect(await node.post(body)).toMatchObject({ http: 400, error: { name: "REQUEST_VALIDATION_ERROR" } });
  expect(await node.post(" ".repeat(3_000_000))).toMatchObject({
    http: 413,
    error: { data: expect.stringContaining("100000 bytes") },
  });
  expect((await node.post('{"method":"status"}', "text/plain")).http).toBe(415);
  const socket = connect(new URL(node.url).port, "127.0.0.1").end(
    "POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 99\r\n\r\n{",
  );
  await once(socket.resume(), "close");
  expect((await node.result("status")).chain_id).toBe("localnet");
});

it("blames the request for any parameters that it can't read", async () => {
  const node = await sandboxWith({ config: { timeoutMs: 0 } });
  const methods =
    "block chunk gas_price query send_tx tx changes block_effects validators EXPERIMENTAL_receipt EXPERIMENTAL_view_state EXPERIMENTAL_call_function EXPERIMENTAL_protocol_config sandbox_patch_state broadcast_tx_async";
  const keys =
    "finality block_id shard_id chunk_id request_type account_id prefix_base64 args_base64 method_name records signed_tx_base64 tx_hash changes_type";
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(
        null,
        0,
        -1,
        1.5,
        "",
        "final",
        "bob.near",
        "call/a",
        "AAAA",
        "view_state",
        "data_changes",
        "1".repeat(32),
      ),
      fc.array(tie("value"), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom(...keys.split(" ")), tie("value"), { noNullPrototype: true }),
    ),
  }));
  const property = fc.asyncProperty(fc.constantFrom(...methods.split(" ")), value, async (method, params) => {
    expect((await node.ask(method, params)).error?.name).not.toBe("INTERNAL_ERROR");
  });
  await fc.assert(property, { numRuns: 300 });
});

it("takes nothing beside the name of a block, as a node's parser does", async () => {
  const node = await sandboxWith();
  for (const method of ["block", "EXPERIMENTAL_protocol_config"]) {
    expect((await node.ask(method, { block_id: 1 })).http).toBe(200);
    expect(await node.ask(method, { block_id: 1, shard_id: 0 })).toMatchObject({
      http: 400,
      error: { cause: { name: "PARSE_ERROR" } },
    });
  }
});

it("gives the validator no maintenance window, and anyone else the rest of the epoch", async () => {
  const node = await sandboxWith({ genesis: { epoch_length: 10_000 } });
  await node.fastForward(15_000);
  expect(await node.result("maintenance_windows", { account_id: "test.near" })).toEqual([]);
  // The second epoch has the heights 10,001 to 20,000, and a window does not include its end.
  expect(await node.result("EXPERIMENTAL_maintenance_windows", { account_id: "bob.near" })).toEqual([
    { start: expect.toSatisfy((height) => height > 15_000 && height < 16_000), end: 20_001 },
  ]);
});

it("says which of nearcore's methods it does not model", async () => {
  const node = await sandboxWith();
  expect((await node.ask("next_light_client_block", [])).error).toMatchObject({
    code: -32601,
    data: "near-cost-sandbox does not model next_light_client_block",
  });
});

it("shows a config from which its schedule is read back", async () => {
  const node = await sandboxWith({ flags: { protocolVersion: 84 } });
  const schedule = readSchedule(await node.result("EXPERIMENTAL_protocol_config", { finality: "final" }));
  expect(schedule.params).toEqual(scheduleFor(84).params);
});

describeShared("the runtime config", () => {
  it.each([87, 88])("has all that nearcore shows at protocol %i", (version) => {
    const { wasm_config, ...rest } = readJson(sharedPath("nearcore", "config-views", `${version}.json`));
    // nearcore's samples blank the VM's name out.
    expect(runtimeConfigView(scheduleFor(version).params)).toMatchObject({
      ...rest,
      wasm_config: { ...wasm_config, vm_kind: "Wasmtime" },
    });
  });
});
