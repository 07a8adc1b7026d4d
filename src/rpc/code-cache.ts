// Contract code, kept from one snapshot to the next. Code never changes under its hash.

import { LruCache } from "../input/lru-cache.ts";

const MOST_BYTES = 32 * 2 ** 20;
const MOST_ACCOUNTS = 10_000;

export class CodeCache {
  readonly #codes = new LruCache<Uint8Array>(MOST_BYTES);
  /** The hash that each account ran when it was last seen. */
  readonly #hashes = new Map<string, string>();

  get(hash: string): Uint8Array | undefined {
    return this.#codes.get(hash);
  }

  add(hash: string, code: Uint8Array, accountId: string | undefined): void {
    if (this.#hashes.size === MOST_ACCOUNTS) this.#hashes.clear();
    if (accountId !== undefined) this.#hashes.set(accountId, hash);
    if (code.length <= MOST_BYTES) this.#codes.add(hash, code, code.length);
  }

  /** Whether the account's code is here, unless it has changed since. */
  mayHaveCodeOf(accountId: string): boolean {
    return this.#codes.has(this.#hashes.get(accountId) ?? "");
  }
}
