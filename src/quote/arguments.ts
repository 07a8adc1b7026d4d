// Checks and defaults for the library's arguments. Plain JavaScript has no type checker, and a bigint
// compares with text without complaint, so what a reader should have parsed first is refused here.
import { Field } from "../input/field.ts";
import { isObject } from "../input/json.ts";
import { scheduleFor } from "../schedule/built-in.ts";
import type { Schedule } from "../schedule/schedule.ts";
import type { StateSource } from "../state/source.ts";
import type { Delegate, Transaction } from "../transaction/model.ts";

const hasMember = (value: unknown, name: string): boolean => isObject(value) && name in value;

export function checkTransaction(transaction: Transaction): void {
  if (hasMember(transaction, "signerId") && Array.isArray(transaction.actions)) return;
  new Field(transaction, "transaction").expected("a transaction", "readTransaction() reads one in any form");
}

export function checkDelegate(delegate: Delegate): void {
  if (hasMember(delegate, "senderId") && hasMember(delegate, "signature")) return;
  new Field(delegate, "delegate").expected("a delegate action", "readDelegate() reads one in any form");
}

function checkSchedule(schedule: Schedule): void {
  if (hasMember(schedule, "params")) return;
  new Field(schedule, "schedule").expected("a schedule", "scheduleFor() gives that of a protocol version");
}

export function checkState(state: StateSource | undefined): void {
  if (!state || typeof state.account === "function") return;
  new Field(state, "state").expected("a state", "readState() reads one from JSON");
}

/** For an amount that may be absent. */
export function checkAmount(field: Field, hint: string): void {
  const { value } = field;
  if (value === undefined || (typeof value === "bigint" && value >= 0n)) return;
  field.expected("a bigint, 0 or more", hint);
}

/** What a transaction is priced with. */
export interface Prices {
  readonly schedule: Schedule;
  /** YoctoNEAR per gas. */
  readonly gasPrice: bigint;
}

/** Unless the options say otherwise: the newest version on mainnet, at its minimum gas price. */
export function pricesOf({
  schedule = scheduleFor(),
  gasPrice,
}: { readonly [Name in keyof Prices]?: Prices[Name] | undefined }): Prices {
  checkSchedule(schedule);
  return { schedule, gasPrice: gasPrice ?? schedule.params.min_gas_price };
}
