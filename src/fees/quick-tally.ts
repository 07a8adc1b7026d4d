// The hot path: a receipt's static fees, summed in doubles. No term is negative, and rounding never takes
// a value of 2^53 or more below 2^53. So a total under 2^53 proves that every step on the way was exact.

import type { Fee, FeeName, Params } from "../schedule/parameters.ts";
import { carriesDeposit } from "../transaction/actions.ts";
import type { Action, Delegate, Transaction } from "../transaction/model.ts";
import { type ReceiptTally, receiptTerms } from "./terms.ts";

interface Rate {
  readonly sir: number;
  readonly sirCompute: number;
  readonly notSir: number;
  readonly notSirCompute: number;
  readonly exec: number;
}

type Rates = Readonly<Record<FeeName, Rate>>;

const toRate = ({ send_sir, send_not_sir, execution }: Fee): Rate => ({
  sir: Number(send_sir.gas),
  sirCompute: Number(send_sir.compute),
  notSir: Number(send_not_sir.gas),
  notSirCompute: Number(send_not_sir.compute),
  exec: Number(execution.gas),
});

function plus(total: bigint | undefined, amount: bigint): bigint {
  if (typeof amount !== "bigint" || amount < 0n) throw new TypeError("not an amount");
  return total === undefined ? amount : total + amount;
}

/** One instance is reused for a schedule, since converting its fees to doubles costs more than a sum does. */
export class QuickTally implements ReceiptTally {
  sendGas = 0;
  sendCompute = 0;
  /** Prepaid for execution, and `forwardGas`: a delegate action's sending of its inner actions. */
  prepaidGas = 0;
  forwardGas = 0;
  /** Summed in the same pass. They stay undefined if no action has any, which saves bigint additions. */
  attachedGas: bigint | undefined;
  deposit: bigint | undefined;
  readonly isPessimistic: boolean;
  readonly priceFloor: bigint;
  private readonly params: Params;
  private readonly rates: Rates;
  private senderIsReceiver = false;
  private forwarding: "no" | "to itself" | "to another" = "no";

  constructor(params: Params) {
    const fees = Object.entries(params).filter(
      ([, value]) => typeof value === "object" && "execution" in value,
    );
    const { numerator, denominator } = params.pessimistic_gas_price_inflation;
    this.isPessimistic = numerator !== denominator;
    this.priceFloor = params.min_gas_purchase_price;
    this.params = params;
    this.rates = Object.fromEntries(fees.map(([name, fee]) => [name, toRate(fee)])) as Rates;
  }

  /** Sums a transaction's receipt, and says whether the totals are exact. */
  sum({ signerId, receiverId, actions }: Transaction): boolean {
    this.sendGas = this.sendCompute = this.prepaidGas = this.forwardGas = 0;
    this.attachedGas = this.deposit = undefined;
    this.senderIsReceiver = signerId === receiverId;
    receiptTerms(actions, receiverId, this.params, this);
    return Math.max(this.sendGas, this.sendCompute, this.prepaidGas) <= Number.MAX_SAFE_INTEGER;
  }

  begin(action: Action | undefined, delegate: Delegate | undefined): void {
    if (action?.type === "FunctionCall") this.attachedGas = plus(this.attachedGas, action.gas);
    if (action && carriesDeposit(action)) this.deposit = plus(this.deposit, action.deposit);
    if (delegate === undefined) this.forwarding = "no";
    else this.forwarding = delegate.senderId === delegate.receiverId ? "to itself" : "to another";
  }

  charge(parameter: FeeName, send: number, exec: number): void {
    const rate = this.rates[parameter];
    this.sendGas += send * (this.senderIsReceiver ? rate.sir : rate.notSir);
    this.sendCompute += send * (this.senderIsReceiver ? rate.sirCompute : rate.notSirCompute);
    this.prepaidGas += exec * rate.exec;
    if (this.forwarding === "no") return;
    const forward = send * (this.forwarding === "to itself" ? rate.sir : rate.notSir);
    this.forwardGas += forward;
    this.prepaidGas += forward;
  }
}

const tallies = /* @__PURE__ */ new WeakMap<Params, QuickTally>();

export function tallyFor(params: Params): QuickTally {
  let tally = tallies.get(params);
  if (tally) return tally;
  tally = new QuickTally(params);
  // Parameters that are not frozen could change, so their tally is not cached.
  if (Object.isFrozen(params)) tallies.set(params, tally);
  return tally;
}
