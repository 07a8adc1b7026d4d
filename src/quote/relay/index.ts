export { type AllowedReceiver, type Rejection, type RelayPolicy, readPolicy } from "./policy.ts";
export {
  type RelayOptions,
  type RelayOverhead,
  type RelayQuote,
  relayQuote,
  type WorstCase,
} from "./quote.ts";
export { priceInToken, type TokenAmount, type TokenTerms } from "./token-price.ts";
