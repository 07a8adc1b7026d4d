import { transactionCost } from "../../fees/cost.ts";
import { balanceForStorage } from "../../fees/storage.ts";
import { optionsReader, positiveCountIn, priceIn, textIn } from "../../input/arguments.ts";
import { max, type Range } from "../../input/integers.ts";
import { delegateKeyError, hasValidSignature, isExpired } from "../../runtime/actions/delegate.ts";
import { chainRules } from "../../runtime/options.ts";
import type { Network, Schedule } from "../../schedule/schedule.ts";
import { type ChainError, explainError, innermostError } from "../../transaction/chain-error.ts";
import { checkKey } from "../../transaction/check.ts";
import { keyHandle } from "../../transaction/keys.ts";
import type { Action, Delegate, PublicKey, Transaction } from "../../transaction/model.ts";
import { relayedTransaction } from "../../transaction/read.ts";
import { U16_MAX } from "../../transaction/read-parts.ts";
import { DRY_RUN_HINT, ESTIMATE_READERS, pricesOf } from "../arguments.ts";
import { successBounds } from "../estimate/bounds.ts";
import { estimate } from "../estimate/estimate.ts";
import type { Estimate, EstimateOptions, Quote } from "../estimate/types.ts";
import { checkedPolicyIn, policyRejections, type Rejection, type RelayPolicy } from "./policy.ts";
import { priceInToken, readTokenTerms, type TokenAmount, type TokenTerms } from "./token-price.ts";

export interface RelayOptions extends Omit<EstimateOptions, "rate" | "trustSignatures"> {
  readonly relayerId: string;
  /** The key that the relayer signs with. Default: an ed25519 key with full access. */
  readonly relayerKey?: PublicKey | undefined;
  /** Which nonce of that key, if it is a gas key. */
  readonly nonceIndex?: number | undefined;
  /** The highest gas price at which the chain might accept it, in yoctoNEAR per gas. Default: `gasPrice`. */
  readonly maxGasPrice?: bigint | undefined;
  readonly policy?: RelayPolicy | undefined;
  readonly token?: TokenTerms | undefined;
  /** How many such transactions the relayer wants under way at once. */
  readonly inFlight?: number | undefined;
}

const readOptions = /* @__PURE__ */ optionsReader<RelayOptions & Pick<EstimateOptions, "rate">>(
  {
    ...ESTIMATE_READERS,
    relayerId: textIn,
    relayerKey({ value, path }) {
      checkKey(value as PublicKey, path);
      return value as PublicKey;
    },
    nonceIndex: (field) => field.count(U16_MAX),
    maxGasPrice: priceIn,
    policy: checkedPolicyIn,
    token: (field) => readTokenTerms(field.value as TokenTerms, field),
    inFlight: positiveCountIn,
  },
  chainRules(
    {
      dryRun: DRY_RUN_HINT,
      "delegate signedDelegate": "readDelegate() reads it, and it is the first argument",
      relayer: 'Did you mean "relayerId"?',
      key: 'Did you mean "relayerKey"?',
      budget: "Pass policy: { maxHold }",
      "decimals margin": "Pass token: { rate, decimals, margin }",
    },
    ["relayerId"],
  ),
);

/** What relaying adds to the user's sending the same actions. Tokens are in yoctoNEAR. */
export interface RelayOverhead {
  readonly gas: bigint;
  /** If both succeed. Absent if they can't. */
  readonly fee: bigint | undefined;
  readonly hold: bigint;
}

/** The most that a hostile user can cost the relayer, in yoctoNEAR. Each figure includes the deposits. */
export interface WorstCase {
  /** The relayer fronts these. If the inner receipt fails they go back to the user, not to the relayer. */
  readonly deposits: bigint;
  /** While the gas price stays as given. */
  readonly atSteadyPrice: bigint;
  /** However the price rises after the chain accepts it at `maxGasPrice`. The policy's `maxLoss` is held against this. */
  readonly loss: bigint;
  /** If the price reaches the protocol's cap before the chain accepts it. Absent in versions with no cap. */
  readonly atPriceCap: bigint | undefined;
}

/** The figures of a meta transaction that can be priced. Tokens are in yoctoNEAR. */
export interface RelayCosts {
  readonly hold: bigint;
  readonly fee: Range;
  readonly overhead: RelayOverhead;
  readonly worstCase: WorstCase;
  /** With `token`: what covers the dearest success (fee and deposits), and what covers the worst case. */
  readonly price?: { readonly onSuccess: TokenAmount; readonly worstCase: TokenAmount } | undefined;
  /** With `inFlight`: that many holds, and the relayer's storage stake if state shows it. */
  readonly inFlight?: { readonly count: number; readonly balance: bigint } | undefined;
}

/** The figures are absent only if the transaction is invalid whatever the state. */
export interface RelayQuote extends Partial<RelayCosts> {
  /** Whether there is no reason to reject it. See `unchecked` too. */
  readonly accepted: boolean;
  readonly rejections: readonly Rejection[];
  /** nearcore's error, if the chain would refuse the relayer's transaction. */
  readonly error?: ChainError | undefined;
  /** What could not be checked: the expiry needs a block height, and the rest state. */
  readonly unchecked: readonly ("expiry" | "key and nonce" | "relayer's balance")[];
  readonly relayerId: string;
  readonly senderId: string;
  readonly receiverId: string;
  readonly protocolVersion: number;
  readonly network: Network;
  readonly gasPrice: bigint;
  /** Of the relayer's transaction. */
  readonly estimate: Estimate;
}

/** Each fault of the delegate action itself. The chain finds these only after the relayer has paid. */
function* delegateRejections(
  delegate: Delegate,
  { state, blockHeight }: RelayOptions,
  { params }: Schedule,
  isSigned: boolean,
): Iterable<Rejection> {
  if (!isSigned) yield { code: "INVALID_SIGNATURE", message: explainError("DelegateActionInvalidSignature") };
  if (isExpired(delegate, blockHeight)) {
    yield {
      code: "EXPIRED",
      message: `it is good up to height ${delegate.maxBlockHeight}, and would arrive at ${blockHeight} or later`,
    };
  }
  if (!state?.account(delegate.senderId)) return;
  const error = delegateKeyError(
    delegate,
    state.key(delegate.senderId, keyHandle(delegate.publicKey)),
    blockHeight,
    params,
  );
  if (error) yield { code: "KEY_OR_NONCE", message: explainError(error) };
}

function chainRejections(result: Estimate): Rejection[] {
  if (!result.accepted)
    return [{ code: "REFUSED_BY_CHAIN", message: `${innermostError(result.error).name}: ${result.reason}` }];
  const isOfDelegate = (error: ChainError): boolean =>
    (typeof error === "string" ? error : Object.keys(error).join()).startsWith("DelegateAction");
  const failures = result.failures.filter(({ error }) => !isOfDelegate(error));
  return failures.map(({ accountId, reason }) => ({
    code: "WOULD_FAIL",
    message: `it would fail on ${accountId}: ${reason}`,
  }));
}

function overheadOf(
  delegate: Delegate,
  relayed: Transaction,
  schedule: Schedule,
  gasPrice: bigint,
): RelayOverhead {
  const { senderId: signerId, receiverId, actions, publicKey } = delegate;
  const priced = (transaction: Transaction) => {
    const cost = transactionCost(transaction, schedule, gasPrice);
    const fee = successBounds(transaction, 0n, { params: schedule.params, cost, gasPrice })?.min;
    return { gas: cost.gasBurnt + cost.gasRemaining, hold: cost.totalCost, fee };
  };
  const [meta, direct] = [priced(relayed), priced({ signerId, receiverId, actions, publicKey })];
  const fee = meta.fee === undefined || direct.fee === undefined ? undefined : meta.fee - direct.fee;
  return { gas: meta.gas - direct.gas, fee, hold: meta.hold - direct.hold };
}

/** The chain never takes more than the hold, and a price that rises far enough takes all of it. */
function worstCaseOf(
  relayed: Transaction,
  { fee, cost, gasPrice }: Quote,
  schedule: Schedule,
  maxGasPrice = gasPrice,
): WorstCase {
  const holdAt = (price: bigint): bigint =>
    transactionCost(relayed, schedule, max(price, gasPrice)).totalCost;
  const { min_gas_price, max_gas_price_multiplier } = schedule.params;
  return {
    deposits: cost.depositCost,
    atSteadyPrice: fee.max + cost.depositCost,
    loss: holdAt(maxGasPrice),
    atPriceCap:
      max_gas_price_multiplier === undefined ? undefined : holdAt(min_gas_price * max_gas_price_multiplier),
  };
}

function inFlightOf(
  count: number,
  hold: bigint,
  { state, relayerId }: RelayOptions,
  { params }: Schedule,
): RelayCosts["inFlight"] {
  const account = state?.account(relayerId);
  return { count, balance: BigInt(count) * hold + (account ? balanceForStorage(account, params) : 0n) };
}

function costsOf(
  delegate: Delegate,
  relayed: Transaction,
  quote: Quote,
  { fee, worstCase }: Pick<RelayCosts, "fee" | "worstCase">,
  schedule: Schedule,
  options: RelayOptions,
): RelayCosts {
  const { token, inFlight } = options;
  const onSuccess = (quote.feeOnSuccess ?? fee).max + worstCase.deposits;
  return {
    hold: quote.hold,
    fee: quote.fee,
    overhead: overheadOf(delegate, relayed, schedule, quote.gasPrice),
    worstCase,
    price: token && {
      onSuccess: priceInToken(onSuccess, token),
      worstCase: priceInToken(worstCase.loss, token),
    },
    inFlight: inFlight === undefined ? undefined : inFlightOf(inFlight, worstCase.loss, options, schedule),
  };
}

/** These need a contract's size, or to know that it exists. A node tells either only with all its code. */
const READS_CODE: readonly Action["type"][] = [
  "DeployContract",
  "UseGlobalContract",
  "DeleteAccount",
  "DeterministicStateInit",
  "UniversalStateInit",
];

const NOT_RUN = "No contract was run, since the policy rejects the request.";

/**
 * What a signed delegate action costs its relayer, what it could cost at worst, and every reason to
 * reject it: the chain's, the delegate action's own, and the policy's.
 *
 * @example
 * const quote = relayQuote(readDelegate(base64), { relayerId: "relay.near", policy: { maxLoss: parseNear("0.05 NEAR") } });
 * if (!quote.accepted) console.log(quote.rejections);
 */
export function relayQuote(delegate: Delegate, given: RelayOptions): RelayQuote {
  const options = readOptions(given);
  const { relayerId, relayerKey: publicKey, nonceIndex, state, blockHeight, policy = {} } = options;
  const { schedule, gasPrice } = pricesOf(options);
  const relayed = { ...relayedTransaction(delegate, relayerId), publicKey, nonceIndex };
  const isSigned = hasValidSignature(delegate);
  // The user can change their own state before the transaction lands, so the worst case trusts only the relayer's.
  const signerHasContract = state
    ? state.account(relayerId)?.contract !== undefined
    : options.signerHasContract;
  const blind = estimate(relayed, { schedule, gasPrice, signerHasContract, gasBurnt: options.gasBurnt });
  const worstCase = blind.accepted ? worstCaseOf(relayed, blind, schedule, options.maxGasPrice) : undefined;
  const byPolicy = policyRejections(
    delegate,
    policy,
    blind.accepted ? blind.hold : undefined,
    worstCase?.loss,
  );
  // Whom the policy turns away must not get to run code here, nor to have it fetched.
  const execute = byPolicy.length === 0 ? options.execute : undefined;
  const fetchesCode = !state?.isWhole && delegate.actions.some(({ type }) => READS_CODE.includes(type));
  const settles = state !== undefined && (byPolicy.length === 0 || !fetchesCode);
  const found = settles ? estimate(relayed, { ...options, execute, trustSignatures: isSigned }) : blind;
  const result = execute === options.execute ? found : { ...found, warnings: [...found.warnings, NOT_RUN] };
  const costs =
    blind.accepted && worstCase
      ? costsOf(
          delegate,
          relayed,
          result.accepted ? result : blind,
          { fee: blind.fee, worstCase },
          schedule,
          options,
        )
      : undefined;
  // Unless the relayer is the user, the delegate action runs a block after the transaction is accepted.
  const arrival =
    blockHeight === undefined || relayerId === delegate.senderId ? blockHeight : blockHeight + 1;
  const rejections = [
    ...delegateRejections(delegate, { ...options, blockHeight: arrival }, schedule, isSigned),
    ...chainRejections(result),
    ...byPolicy,
  ];
  return {
    accepted: rejections.length === 0,
    rejections,
    error: result.error,
    unchecked: [
      ...(blockHeight === undefined ? (["expiry"] as const) : []),
      ...(state ? [] : (["key and nonce"] as const)),
      ...(settles ? [] : (["relayer's balance"] as const)),
    ],
    relayerId,
    senderId: delegate.senderId,
    receiverId: delegate.receiverId,
    protocolVersion: schedule.version,
    network: schedule.network,
    gasPrice,
    ...costs,
    estimate: result,
  };
}
