/** Drops the least recently used values once there are too many, or too large. The newest always stays. */
export class LruCache<Value> {
  /** The least recently used first. */
  readonly #entries = new Map<string, { readonly value: Value; readonly bytes: number }>();
  readonly #maxBytes: number;
  readonly #maxCount: number;
  #bytes = 0;

  constructor(maxBytes: number, maxCount: number = Number.POSITIVE_INFINITY) {
    [this.#maxBytes, this.#maxCount] = [maxBytes, maxCount];
  }

  /** Does not count as a use. */
  has(key: string): boolean {
    return this.#entries.has(key);
  }

  get(key: string): Value | undefined {
    const entry = this.#entries.get(key);
    if (entry && this.#entries.delete(key)) this.#entries.set(key, entry);
    return entry?.value;
  }

  /** A key that is here already keeps its value. */
  add(key: string, value: Value, bytes: number): void {
    if (this.get(key) !== undefined) return;
    this.#entries.set(key, { value, bytes });
    this.#bytes += bytes;
    for (const [oldest, entry] of this.#entries) {
      if (oldest === key || (this.#entries.size <= this.#maxCount && this.#bytes <= this.#maxBytes)) return;
      this.#entries.delete(oldest);
      this.#bytes -= entry.bytes;
    }
  }
}
