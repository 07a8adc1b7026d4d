import { toJson } from "../../input/json.ts";
import { executorsFor } from "../../simulator/executors.ts";
import { rateIn } from "../../units/rate.ts";
import { answerEstimate } from "../estimate-answer.ts";
import {
  COMMON_FIELDS,
  type Op,
  requestedTransaction,
  STATE_FIELDS,
  TRANSACTION_FIELDS,
} from "../session.ts";

const FIELDS = [
  ...COMMON_FIELDS,
  ...TRANSACTION_FIELDS,
  ...STATE_FIELDS,
  "gas_burnt",
  "rate",
  "max",
  "count",
  "dry_run",
];

export const answer: Op = (request, session) => {
  const rate = request.only(FIELDS).get("rate");
  const chain = session.chain(request);
  const options = {
    ...chain,
    execute: request.get("dry_run").optional?.boolean() ? executorsFor(chain.state) : undefined,
    gasBurnt: request.get("gas_burnt").optional?.u64(),
    rate: rate.present ? rateIn(rate) : undefined,
  };
  const questions = {
    max: request.get("max").optional?.boolean(),
    count: request.get("count").optional?.count(),
  };
  return toJson(answerEstimate(requestedTransaction(request).transaction, options, questions));
};
