// State fetched piece by piece must settle a transaction as the whole state did in nearcore.
import { expect, it } from "vitest";
import { fromBase64 } from "../../src/input/base64.ts";
import { RpcClient } from "../../src/rpc/index.ts";
import { outcomeView } from "../../src/runtime/outcome-view.ts";
import { settle } from "../../src/runtime/settle.ts";
import { decodeTransaction } from "../../src/transaction/decode.ts";
import { wasmExecutor } from "../../src/vm/executor.ts";
import { startNodeFor } from "../support/node-server.js";
import { describeShared, readJson, readLines, sharedPath } from "../support/records.js";

const SAMPLES = Number(process.env.RPC_SAMPLES ?? 40);

async function settleOverRpc(recorded, code) {
  const node = await startNodeFor(recorded, code);
  const snapshot = await new RpcClient({ url: node.url }).snapshot();
  const transaction = decodeTransaction(fromBase64(recorded.signed_tx));
  const chain = {
    schedule: snapshot.schedule,
    gasPrice: snapshot.gasPrice,
    blockHeight: snapshot.blockHeight + 1,
    blockTimestamp: snapshot.blockTimestamp,
    laterGasPrice: recorded.later_gas_price && BigInt(recorded.later_gas_price),
  };
  const work = (state) => settle(transaction, state, { ...chain, execute: wasmExecutor() });
  const settlement = await snapshot.resolve(work, { transaction });
  await node.stop();
  return settlement;
}

async function expectAsRecorded(kind, figuresOf) {
  const code = readJson(sharedPath("reference", `${kind}.code.json.gz`));
  const cases = readLines(sharedPath("reference", `${kind}.ndjson.gz`));
  const sample = cases.filter((_, index) => index % Math.ceil(cases.length / SAMPLES) === 0);
  const figures = (result) =>
    [result.transaction_outcome, ...result.receipts_outcome].map(({ outcome }) => figuresOf(outcome));
  expect(sample.length).toBeGreaterThan(20);
  for (const recorded of sample) {
    const settlement = await settleOverRpc(recorded, code);
    expect(settlement.error, recorded.name).toEqual(recorded.error);
    if (recorded.result)
      expect(figures(outcomeView(settlement)), recorded.name).toEqual(figures(recorded.result));
  }
}

describeShared("recorded transactions over RPC", () => {
  it("burn and fail as they did in nearcore", () =>
    expectAsRecorded("actions", ({ gas_burnt, tokens_burnt, status }) => [gas_burnt, tokens_burnt, status]));

  // Not their gas: the data of contracts that never run is not fetched, so the trie's shape is not known.
  it("log and return what their contracts did in nearcore", () =>
    expectAsRecorded("sdk", ({ logs, status }) => [logs, status.SuccessValue]));
});
