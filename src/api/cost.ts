import { sha256 } from "@noble/hashes/sha2.js";
import { checkedCost } from "../fees/validate.ts";
import { toBase58 } from "../input/base58.ts";
import { hashedPart } from "../transaction/hashes.ts";
import { PRICES } from "./chain.ts";
import { defineRequest, verbatim } from "./request.ts";
import { TRANSACTION, transactionOf } from "./transaction.ts";

export const request = defineRequest({
  fields: { ...TRANSACTION, ...PRICES },
  // Whole histories go through this, so it spells its answer out, which is quicker than toJson.
  answer(given, context) {
    const transaction = transactionOf(given);
    const { schedule, gasPrice } = context.prices(given);
    const { cost, error } = checkedCost(transaction, schedule, gasPrice);
    return verbatim({
      hash: given.signedTx && toBase58(sha256(hashedPart(given.signedTx.bytes, transaction))),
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
    });
  },
});
