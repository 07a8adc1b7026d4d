// Contract code, kept from one snapshot to the next. Code never changes under its hash.

const MOST_BYTES = 32 * 2 ** 20;
const MOST_ACCOUNTS = 10_000;

export class CodeCache {
  /** The least recently used first. */
  readonly #codes = new Map<string, Uint8Array>();
  /** The hash that each account ran when it was last seen. */
  readonly #hashes = new Map<string, string>();
  #bytes = 0;

  get(hash: string): Uint8Array | undefined {
    const code = this.#codes.get(hash);
    if (code && this.#codes.delete(hash)) this.#codes.set(hash, code);
    return code;
  }

  add(hash: string, code: Uint8Array, accountId: string | undefined): void {
    if (this.#hashes.size === MOST_ACCOUNTS) this.#hashes.clear();
    if (accountId !== undefined) this.#hashes.set(accountId, hash);
    if (this.get(hash)) return;
    this.#codes.set(hash, code);
    this.#bytes += code.length;
    for (const [oldest, { length }] of this.#codes) {
      if (this.#bytes <= MOST_BYTES) break;
      this.#codes.delete(oldest);
      this.#bytes -= length;
    }
  }

  /** Whether the account's code is here, unless it has changed since. */
  mayHaveCodeOf(accountId: string): boolean {
    return this.#codes.has(this.#hashes.get(accountId) ?? "");
  }
}
