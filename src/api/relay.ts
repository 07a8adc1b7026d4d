import { min } from "../input/integers.ts";
import { readPolicy } from "../quote/relay/policy.ts";
import { relayQuote } from "../quote/relay/quote.ts";
import { relayReport } from "../report/views/relay.ts";
import { readDelegate, relayedTransaction } from "../transaction/read.ts";
import { CALLS, CHAIN } from "./chain.ts";
import { defineRequest, objectOf, optional, reported, required } from "./request.ts";
import { ACCOUNT, COUNT, documentOf, GAS_PRICE, NEAR, PUBLIC_KEY, RATE, TEXT, U16 } from "./types.ts";

const DELEGATE = documentOf("a signed delegate action", readDelegate, "delegate");

const TOKEN = objectOf({
  rate: required(RATE, 'the price of one NEAR in the token, such as "2.35 USDC"'),
  decimals: required(COUNT, "the token's decimals"),
  margin: optional(TEXT, "added to the token price, such as 10%", { flag: "--margin <percent>" }),
});

export const request = defineRequest({
  fields: {
    signed_delegate: required(DELEGATE, "the signed delegate action, in base64, hex or JSON", {
      flag: "[delegate]",
      piped: true,
    }),
    relayer_id: required(ACCOUNT, "the account that sends it and pays", { flag: "--relayer" }),
    relayer_key: optional(PUBLIC_KEY, "the relayer's key (default: one with full access)", { flag: "--key" }),
    nonce_index: optional(U16, "which nonce, if that is a gas key"),
    policy: optional(documentOf("a policy", readPolicy, "policy"), "caps and allowed receivers and methods"),
    budget: optional(NEAR, "reject a hold above this"),
    max_gas_price: optional(GAS_PRICE, "the highest price at which it might be accepted"),
    token: optional(TOKEN, "also price it in a token"),
    in_flight: optional(COUNT, "also give the balance that keeps this many under way"),
    ...CALLS,
    ...CHAIN,
  },
  examples: ["delegate.txt --relayer relay.near --policy policy.yaml"],
  answer(given, context) {
    const { signedDelegate, relayerId, relayerKey, nonceIndex, maxGasPrice, token, inFlight, budget } = given;
    const maxHold =
      budget === undefined ? given.policy?.maxHold : min(budget, given.policy?.maxHold ?? budget);
    const policy = { ...given.policy, maxHold };
    const terms = { relayerId, relayerKey, nonceIndex, maxGasPrice, token, inFlight, policy };
    const relayed = { ...relayedTransaction(signedDelegate, relayerId), publicKey: relayerKey, nonceIndex };
    return context.withCalls(given, relayed, (chain) => {
      const quote = relayQuote(signedDelegate, { ...chain, ...terms });
      return reported(quote, relayReport, !quote.accepted);
    });
  },
});
