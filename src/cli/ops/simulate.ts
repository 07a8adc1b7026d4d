import { computeUsage, outcomeView } from "../../runtime/outcome-view.ts";
import { settle } from "../../runtime/settle.ts";
import { stateView } from "../../state/json.ts";
import { wasmExecutor } from "../../vm/executor.ts";
import { type Op, requestedTransaction } from "../session.ts";

export const answer: Op = (request, session) => {
  const { transaction } = requestedTransaction(request);
  const { state, ...chain } = session.chain(request);
  if (!state) return request.get("state").expected("the whole state");
  const laterGasPrice = request.get("later_gas_price").optional?.u128();
  const settlement = settle(transaction, state, { ...chain, laterGasPrice, execute: wasmExecutor() });
  if (!settlement.paid) return { error: settlement.error };
  return {
    error: settlement.error,
    fee: `${settlement.fee}`,
    result: outcomeView(settlement),
    compute: computeUsage(settlement).map(String),
    state_after: stateView(settlement.state),
  };
};
