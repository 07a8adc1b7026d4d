// How a host function fails. The wording is nearcore's, since RPC shows it and programs match on it.
import { isEngineStackOverflow } from "../wasm/js-engine.ts";

/** Fails the running call. It is not an `Error`, which would capture a stack trace through the contract. */
export class HostError {
  readonly message: string;

  constructor(message: string) {
    this.message = message;
  }
}

export function fail(message: string): never {
  throw new HostError(message);
}

export const BAD_UTF8 = "String encoding is bad UTF-8 sequence.";
export const INTEGER_OVERFLOW = "Integer overflow.";
export const OUT_OF_BOUNDS = "Accessed memory outside the bounds.";

/** Fails, naming `what` was counted, if `amount` is past `limit`. */
export function checkLimit(what: string, amount: number | bigint, limit: bigint): void {
  if (amount > limit) fail(`The ${what} ${amount} exceeds the limit ${limit}`);
}

/** The result of `work`, or undefined if a library throws on the contract's input. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    // A JavaScript stack overflow does not mean that the input is invalid.
    if (isEngineStackOverflow(error)) throw error;
    return undefined;
  }
}
