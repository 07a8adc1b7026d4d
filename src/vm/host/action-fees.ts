// The fees of the receipts that a contract creates. The send fee is burnt at once, and the exec fee is set aside.

import { dataReceiptCost, sendCost, timesCost } from "../../fees/itemize.ts";
import { actionTerms } from "../../fees/terms.ts";
import { sumOf } from "../../input/integers.ts";
import type { FeeName } from "../../schedule/parameters.ts";
import type { Action } from "../../transaction/model.ts";
import type { ActionCharge } from "./gas.ts";
import type { Host } from "./host.ts";
import type { DraftReceipt } from "./receipt-manager.ts";

export interface Term {
  readonly parameter: FeeName;
  readonly send: number;
  readonly exec: number;
}

export function termsOf({ params }: Host, { receiverId }: DraftReceipt, action: Action): Term[] {
  const terms: Term[] = [];
  actionTerms(action, receiverId, params, {
    charge: (parameter, send, exec) => terms.push({ parameter, send, exec }),
  });
  return terms;
}

function price({ params }: Host, { parameter, send, exec }: Term, toSelf: boolean): ActionCharge {
  const fee = params[parameter];
  return {
    burn: timesCost(sendCost(fee, toSelf), send),
    setAside: fee.execution.gas * BigInt(exec),
  };
}

const priceData = ({ params }: Host, parameter: FeeName, count: number, toSelf: boolean): ActionCharge => ({
  burn: dataReceiptCost(params[parameter], toSelf, count),
  setAside: 0n,
});

/** Pays several charges as one, which the profile shows under `name`. */
function payTogether({ gas }: Host, name: FeeName, charges: readonly ActionCharge[]): void {
  const burn = {
    gas: sumOf(charges, (charge) => charge.burn.gas),
    compute: sumOf(charges, (charge) => charge.burn.compute),
  };
  gas.payAction(name, { burn, setAside: sumOf(charges, (charge) => charge.setAside) });
}

const isToSelf = ({ call }: Host, receiverId: string): boolean => receiverId === call.accountId;

/** Pays term by term, as nearcore does: the profile shows the order if the gas runs out midway. */
export function payTerms(host: Host, { receiverId }: DraftReceipt, terms: readonly Term[]): void {
  for (const term of terms) host.gas.payAction(term.parameter, price(host, term, isToSelf(host, receiverId)));
}

export function payForAction(host: Host, receipt: DraftReceipt, action: Action): void {
  const terms = termsOf(host, receipt, action);
  if (action.type === "Transfer") {
    // The fees for creating an implicit account count as part of the transfer.
    const charges = terms.map((term) => price(host, term, isToSelf(host, receipt.receiverId)));
    payTogether(host, "action_transfer", charges);
  } else {
    payTerms(host, receipt, terms);
  }
}

/** Pays for an action receipt, and for a data receipt from the receiver of each promise that it waits for. */
export function payForReceipt(host: Host, receiverId: string, awaitedIds: readonly string[]): void {
  const parameter = "action_receipt_creation";
  payTogether(host, parameter, [
    price(host, { parameter, send: 1, exec: 1 }, isToSelf(host, receiverId)),
    ...awaitedIds.map((id) => priceData(host, "data_receipt_creation_base", 1, id === receiverId)),
  ]);
}

/** Pays per byte for sending the call's result to each of its output data receivers. */
export function payForResult(host: Host, bytes: number): void {
  const parameter = "data_receipt_creation_per_byte";
  const charges = host.call.dataReceivers.map((id) => priceData(host, parameter, bytes, isToSelf(host, id)));
  payTogether(host, parameter, charges);
}
