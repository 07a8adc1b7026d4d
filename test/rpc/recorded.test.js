// State fetched piece by piece must settle a transaction as the whole state did in nearcore.
import { expect, it } from "vitest";
import { fromBase64 } from "../../src/input/base64.ts";
import { RpcClient } from "../../src/rpc/index.ts";
import { outcomeView } from "../../src/runtime/outcome-view.ts";
import { settle } from "../../src/runtime/settle.ts";
import { decodeTransaction } from "../../src/transaction/decode.ts";
import { startNodeFor } from "../support/node-server.js";
import { describeShared, readJson, readLines, sharedPath } from "../support/records.js";

const SAMPLE_STEP = Number(process.env.RPC_SAMPLE_STEP ?? 20);

const burns = ({ transaction_outcome, receipts_outcome }) =>
  [transaction_outcome, ...receipts_outcome].map(({ outcome }) => [outcome.gas_burnt, outcome.tokens_burnt]);

describeShared("recorded transactions over RPC", () => {
  it("burn and fail as they did in nearcore", async () => {
    const code = readJson(sharedPath("reference", "actions.code.json.gz"));
    const sample = readLines(sharedPath("reference", "actions.ndjson.gz")).filter(
      (_, index) => index % SAMPLE_STEP === 0,
    );
    expect(sample.length).toBeGreaterThan(50);
    for (const recorded of sample) {
      const node = await startNodeFor(recorded, code);
      const snapshot = await new RpcClient({ url: node.url }).snapshot();
      const transaction = decodeTransaction(fromBase64(recorded.signed_tx));
      const chain = {
        schedule: snapshot.schedule,
        gasPrice: snapshot.gasPrice,
        blockHeight: snapshot.blockHeight + 1,
        laterGasPrice: recorded.later_gas_price && BigInt(recorded.later_gas_price),
      };
      const settlement = await snapshot.resolve((state) => settle(transaction, state, chain), {
        transaction,
      });
      expect(settlement.error, recorded.name).toEqual(recorded.error);
      if (recorded.result)
        expect(burns(outcomeView(settlement)), recorded.name).toEqual(burns(recorded.result));
      await node.stop();
    }
  });
});
