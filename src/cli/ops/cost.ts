import { hash } from "node:crypto";
import { checkedCost } from "../../fees/validate.ts";
import { toBase58 } from "../../input/base58.ts";
import { hashedPart } from "../../transaction/hashes.ts";
import { COMMON_FIELDS, type Op, requestedTransaction, TRANSACTION_FIELDS } from "../session.ts";

const FIELDS = [...COMMON_FIELDS, ...TRANSACTION_FIELDS];

// The hot op: it hashes natively, and spells its answer out rather than going through toJson.
export const answer: Op = (request, session) => {
  const { transaction, bytes } = requestedTransaction(request.only(FIELDS));
  const schedule = session.schedule(request);
  const { cost, error } = checkedCost(transaction, schedule, session.gasPrice(request, schedule));
  return {
    hash: bytes && toBase58(hash("sha256", hashedPart(bytes, transaction), "buffer")),
    error,
    cost: cost && {
      gas_burnt: `${cost.gasBurnt}`,
      compute_burnt: `${cost.computeBurnt}`,
      gas_remaining: `${cost.gasRemaining}`,
      receipt_gas_price: `${cost.receiptGasPrice}`,
      burnt_amount: `${cost.burntAmount}`,
      gas_cost: `${cost.gasCost}`,
      deposit_cost: `${cost.depositCost}`,
      total_cost: `${cost.totalCost}`,
    },
    warnings: schedule.warnings.length > 0 ? schedule.warnings : undefined,
  };
};
