import { computeUsage, outcomeView } from "../runtime/outcome-view.ts";
import { settle } from "../runtime/settle.ts";
import { stateView } from "../state/json.ts";
import { wasmExecutor } from "../vm/executor.ts";
import { CHAIN } from "./chain.ts";
import { defineRequest, named, optional, verbatim } from "./request.ts";
import { TRANSACTION, transactionOf } from "./transaction.ts";
import { GAS_PRICE } from "./types.ts";

export const request = defineRequest({
  fields: {
    ...TRANSACTION,
    later_gas_price: optional(GAS_PRICE, "the price in every block after the first"),
    ...CHAIN,
  },
  answer(given, context) {
    const transaction = transactionOf(given);
    return context.withChain(given, { transaction, runsContracts: true }, ({ state, ...chain }) => {
      if (!state) return named("state").expected("the whole state");
      const options = { ...chain, laterGasPrice: given.laterGasPrice, execute: wasmExecutor() };
      const settlement = settle(transaction, state, options);
      if (!settlement.paid) return verbatim({ error: settlement.error });
      return verbatim({
        error: settlement.error,
        fee: `${settlement.fee}`,
        result: outcomeView(settlement),
        compute: computeUsage(settlement).map(String),
        state_after: stateView(settlement.state),
      });
    });
  },
});
