// One receipt's tokens, set against the formulas. An outcome does not give its block's gas price, nor
// say whether it created an account, so both are worked back from what it burnt.
import { burnPrice, creationCharge, type GasBill, gasBill } from "../../fees/gas-bill.ts";
import type { Params } from "../../schedule/parameters.ts";
import { accountKind } from "../../transaction/account-id.ts";
import { codeSize } from "../../transaction/actions.ts";
import { exactCount } from "./exact-counts.ts";
import { type GasBreakdown, mayDeleteGasKey } from "./gas.ts";

/** What the rest of the record says about a receipt. Each is absent if it does not say. */
interface Circumstances {
  readonly purchasePrice: bigint | undefined;
  /** From a conversion in the same block. */
  readonly blockPrice: bigint | undefined;
  /** The price at which the transaction was converted: the first one to try. */
  readonly likelyPrice: bigint | undefined;
  readonly unusedGas: bigint | undefined;
  readonly recordedRefund: bigint | undefined;
}

/** In yoctoNEAR. */
export interface Payment {
  /** What each gas burnt cost, if the record shows it. */
  readonly price: bigint | undefined;
  /** The part of `tokens_burnt` that is for gas, with the creation charge. */
  readonly paid: bigint;
  readonly creationCharge: bigint;
  /** Destroyed outside gas. Early versions leave a global contract's out of `tokens_burnt`. */
  readonly burn: bigint;
  readonly reward: bigint | undefined;
  /** The gas refund that the formulas give. */
  readonly refund: bigint | undefined;
  /** The record's `tokens_burnt` less the formulas'. */
  readonly difference: bigint;
}

function globalContractBurn({ execution, actions = [] }: GasBreakdown, params: Params): bigint {
  let bytes = 0;
  for (const action of actions) if (action.type === "DeployGlobalContract") bytes += codeSize(action.code);
  const burns = bytes > 0 && execution.outcome.failure === undefined;
  return burns ? BigInt(bytes) * params.global_contract_storage_amount_per_byte : 0n;
}

/** Whether a receipt may have burnt an amount that its record does not give, such as a gas key's balance. */
function mayBurnUnseen(account: GasBreakdown, params: Params): boolean {
  if (account.execution.outcome.failure !== undefined) return false;
  return account.actions === undefined ? params.global_burn_in_outcome : mayDeleteGasKey(account, params);
}

const CREATING: readonly string[] = ["CreateAccount", "DeterministicStateInit", "UniversalStateInit"];

/** Whether the receipt made an account; undefined where that depends on whether it existed. */
export function createsAccount({ execution, actions }: GasBreakdown): boolean | undefined {
  if (execution.outcome.failure !== undefined || execution.kind !== "receipt") return false;
  if (actions === undefined) return undefined;
  if (actions.at(-1)?.type === "DeleteAccount") return false;
  if (actions[0]?.type === "CreateAccount") return true;
  const isImplicit = accountKind(execution.outcome.executorId) !== "named";
  return actions.some(({ type }) => CREATING.includes(type) || (isImplicit && type === "Transfer"))
    ? undefined
    : false;
}

/** A contract that is gone at the end of the receipt gets no reward. */
function accountRemains({ execution, actions = [] }: GasBreakdown): boolean {
  return execution.outcome.failure === undefined
    ? actions.at(-1)?.type !== "DeleteAccount"
    : actions[0]?.type !== "CreateAccount";
}

interface Trial extends GasBill {
  readonly price: bigint;
}

/** The block price at which a receipt's gas, with or without the charge for a new account, comes to `paid`. */
function priceFor(paid: bigint, burnt: bigint, createdAccount: boolean, params: Params): bigint | undefined {
  if (!createdAccount) return exactCount(paid, burnt);
  return (
    exactCount(paid - creationCharge(0n, params), burnt - params.action_create_account.execution.gas) ??
    exactCount(paid, burnt)
  );
}

/** The bill that comes to `paid`, or else the likeliest. */
function closestBill(
  account: GasBreakdown,
  paid: bigint,
  known: Circumstances,
  params: Params,
): Trial | undefined {
  const burnt = account.execution.outcome.gasBurnt;
  const created = params.burn_at_lower_price && createsAccount(account);
  const options = created === undefined ? [false, true] : [created];
  const bill = (blockPrice: bigint, createdAccount: boolean): Trial => {
    const purchasePrice = known.purchasePrice ?? blockPrice;
    const burntInCalls = account.burntInCalls ?? 0n;
    const unused = known.unusedGas ?? 0n;
    const gas = { burnt, burntInCalls, unused, purchasePrice, blockPrice, createdAccount };
    const { paid, creationCharge, refundPenalty, reward, refund } = gasBill(gas, params);
    return {
      paid,
      creationCharge,
      refundPenalty,
      reward,
      refund,
      price: burnPrice(purchasePrice, blockPrice, params),
    };
  };
  const first = known.blockPrice ?? known.likelyPrice;
  let likeliest: Trial | undefined;
  for (const createdAccount of first === undefined ? [] : options) {
    const trial = bill(first as bigint, createdAccount);
    if (trial.paid === paid) return trial;
    likeliest ??= trial;
  }
  for (const createdAccount of known.blockPrice === undefined ? options : []) {
    const price = priceFor(paid, burnt, createdAccount, params);
    const trial = price === undefined ? undefined : bill(price, createdAccount);
    if (trial?.paid === paid) return trial;
  }
  return likeliest ?? (burnt > 0n ? bill(paid / burnt, false) : undefined);
}

/** What the signer lost to this receipt's gas, if the record has both what was bought and the refund. */
function paidByRefund(
  burnt: bigint,
  { purchasePrice, unusedGas, recordedRefund }: Circumstances,
): bigint | undefined {
  if (purchasePrice === undefined || unusedGas === undefined || recordedRefund === undefined)
    return undefined;
  return (burnt + unusedGas) * purchasePrice - recordedRefund;
}

/** Under pessimistic pricing, a price that outruns the purchase takes all of it, and so stays hidden. */
function mayBeDeficit(paid: bigint, burnt: bigint, known: Circumstances, params: Params): boolean {
  const { purchasePrice, blockPrice, unusedGas } = known;
  if (!params.refund_gas_price_changes) return false;
  if (blockPrice !== undefined && paid > burnt * blockPrice) return false;
  if (purchasePrice === undefined) return true;
  const bought = exactCount(paid, purchasePrice);
  return bought !== undefined && (unusedGas === undefined ? bought >= burnt : bought === burnt + unusedGas);
}

export function receiptPayment(account: GasBreakdown, known: Circumstances, params: Params): Payment {
  const { gasBurnt, tokensBurnt } = account.execution.outcome;
  const globalBurn = globalContractBurn(account, params);
  const forGas = tokensBurnt - (params.global_burn_in_outcome ? globalBurn : 0n);
  const burnsUnseen = mayBurnUnseen(account, params);
  const target = (burnsUnseen ? paidByRefund(gasBurnt, known) : undefined) ?? forGas;
  const bill = closestBill(account, target, known, params);
  if (bill === undefined || (bill.paid !== forGas && mayBeDeficit(forGas, gasBurnt, known, params))) {
    const difference = bill ? 0n : forGas;
    const paid = forGas - difference;
    return {
      price: undefined,
      paid,
      creationCharge: 0n,
      burn: globalBurn,
      reward: undefined,
      refund: 0n,
      difference,
    };
  }
  const excess = forGas - bill.paid;
  const unseenBurn = burnsUnseen && excess > 0n ? excess : 0n;
  const reward = accountRemains(account) ? bill.reward : 0n;
  return {
    price: bill.price,
    paid: bill.paid,
    creationCharge: bill.creationCharge,
    burn: globalBurn + unseenBurn,
    reward: account.burntInCalls === undefined ? undefined : reward,
    refund: known.unusedGas === undefined || known.purchasePrice === undefined ? undefined : bill.refund,
    difference: excess - unseenBurn,
  };
}
