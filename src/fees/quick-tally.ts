// Terms summed in doubles. Nothing here is negative, and rounding never takes a value of 2^53 or more
// below 2^53. So a total under 2^53 proves that every rate, product and partial sum in it was exact.
import type { Fee, FeeName, Params } from "../schedule/parameters.ts";
import type { Action, Delegate } from "../transaction/model.ts";
import type { ReceiptTally } from "./terms.ts";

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

const ratesByParams = /* @__PURE__ */ new WeakMap<Params, Rates>();

function ratesOf(params: Params): Rates {
  let rates = ratesByParams.get(params);
  if (rates) return rates;
  const fees = Object.entries(params).filter(
    ([, value]) => typeof value === "object" && "execution" in value,
  );
  rates = Object.fromEntries(fees.map(([name, fee]) => [name, toRate(fee)])) as Rates;
  // Parameters that someone put together by hand may yet change.
  if (Object.isFrozen(params)) ratesByParams.set(params, rates);
  return rates;
}

export class QuickTally implements ReceiptTally {
  sendGas = 0;
  sendCompute = 0;
  /** The forward and exec steps. */
  prepaidGas = 0;
  forwardGas = 0;
  private readonly rates: Rates;
  private readonly senderIsReceiver: boolean;
  private delegate: Delegate | undefined;

  constructor(params: Params, senderIsReceiver: boolean) {
    this.rates = ratesOf(params);
    this.senderIsReceiver = senderIsReceiver;
  }

  begin(_: Action | undefined, delegate: Delegate | undefined): void {
    this.delegate = delegate;
  }

  charge(parameter: FeeName, send: number, exec: number): void {
    const rate = this.rates[parameter];
    this.sendGas += send * (this.senderIsReceiver ? rate.sir : rate.notSir);
    this.sendCompute += send * (this.senderIsReceiver ? rate.sirCompute : rate.notSirCompute);
    this.prepaidGas += exec * rate.exec;
    if (this.delegate === undefined) return;
    const forward = send * (this.delegate.senderId === this.delegate.receiverId ? rate.sir : rate.notSir);
    this.forwardGas += forward;
    this.prepaidGas += forward;
  }

  get exact(): boolean {
    return Math.max(this.sendGas, this.sendCompute, this.prepaidGas) <= Number.MAX_SAFE_INTEGER;
  }
}
