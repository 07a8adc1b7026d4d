import type { Field } from "../../input/field.ts";
import { toJson } from "../../input/json.ts";
import { policyIn } from "../../quote/relay/policy.ts";
import { relayQuote } from "../../quote/relay/quote.ts";
import type { TokenTerms } from "../../quote/relay/token-price.ts";
import { executorsFor } from "../../simulator/executors.ts";
import { accountIdIn } from "../../transaction/account-id.ts";
import { readDelegate } from "../../transaction/read.ts";
import { publicKeyIn, U16_MAX } from "../../transaction/read-parts.ts";
import { rateIn } from "../../units/rate.ts";
import { COMMON_FIELDS, type Op, STATE_FIELDS } from "../session.ts";

const OWN_FIELDS = [
  "signed_delegate",
  "relayer_id",
  "relayer_key",
  "nonce_index",
  "policy",
  "max_gas_price",
  "gas_burnt",
  "token",
  "in_flight",
  "dry_run",
];
const FIELDS = [...COMMON_FIELDS, ...STATE_FIELDS, ...OWN_FIELDS];

function tokenIn(field: Field): TokenTerms {
  field.only(["rate", "decimals", "margin"]);
  return {
    rate: rateIn(field.get("rate")),
    decimals: field.get("decimals").count(),
    margin: field.get("margin").optional?.string(),
  };
}

export const answer: Op = (request, session) => {
  const signed = request.only(FIELDS).get("signed_delegate");
  if (!signed.present) signed.expected("a signed delegate action, in base64 or as JSON");
  const [key, policy, token] = ["relayer_key", "policy", "token"].map((name) => request.get(name).optional);
  const chain = session.chain(request);
  const quote = relayQuote(
    signed.read(() => readDelegate(signed.value)),
    {
      ...chain,
      execute: request.get("dry_run").optional?.boolean() ? executorsFor(chain.state) : undefined,
      relayerId: accountIdIn(request.get("relayer_id")),
      relayerKey: key && publicKeyIn(key),
      nonceIndex: request.get("nonce_index").optional?.count(U16_MAX),
      policy: policy && policyIn(policy),
      maxGasPrice: request.get("max_gas_price").optional?.u128(),
      gasBurnt: request.get("gas_burnt").optional?.u64(),
      token: token && tokenIn(token),
      inFlight: request.get("in_flight").optional?.count(),
    },
  );
  return toJson(quote);
};
