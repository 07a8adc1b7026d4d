import { previewReport } from "../report/views/preview.ts";
import { needsState } from "../simulator/executors.ts";
import { asSent, previewOn, readsEpoch } from "../simulator/preview/preview.ts";
import { CHAIN } from "./chain.ts";
import { defineRequest, reported } from "./request.ts";
import { TRANSACTIONS, transactionsOf } from "./transaction.ts";

export const request = defineRequest({
  fields: { ...TRANSACTIONS, ...CHAIN },
  examples: ["request.json --from alice.near --rpc mainnet", "request.json --state state.json"],
  async answer(given, context) {
    const calls = transactionsOf(given).map(asSent);
    const run = (runsContracts: boolean) =>
      context.withChain(given, { calls, runsContracts }, ({ state, ...chain }) => {
        if (!state) throw needsState();
        return previewOn(calls, { ...chain, state });
      });
    const first = await run(false);
    const result = readsEpoch(first) && !given.state ? await run(true) : first;
    return reported(
      result,
      previewReport,
      result.transactions.some(({ status }) => status !== "succeeded"),
    );
  },
});
