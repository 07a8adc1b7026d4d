// How a host function fails. The wording is nearcore's, since RPC shows it and programs match on it.
import { isEngineStackOverflow } from "../wasm/js-engine.ts";

/** Ends the call that is running. It unwinds through the contract, so it carries no stack of its own. */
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

/** What `work` gives, or undefined if a library throws at the contract's input. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    // The engine's stack running out says nothing of the input.
    if (isEngineStackOverflow(error)) throw error;
    return undefined;
  }
}
