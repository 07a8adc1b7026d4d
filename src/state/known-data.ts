import { NOTHING } from "./source.ts";

/** Storage keys, as byte strings, from `from` up to but not including `to`. */
export interface KeySpan {
  readonly from: string;
  readonly to: string;
}

/** Sorts after every byte string. */
const END = "\u0100";

/**
 * The keys that a `view_state` page speaks for: those with its prefix, after the key that it was asked
 * to start after, and through its last key if more follow.
 */
export function pageSpan(prefix: string, afterKey: string | undefined, lastKey: string | undefined): KeySpan {
  return {
    from: afterKey === undefined ? prefix : `${afterKey}\0`,
    to: lastKey === undefined ? prefix + END : `${lastKey}\0`,
  };
}

/** What is known of one contract's data: its values, and the spans of keys in which there are no others. */
export class KnownData {
  #values: ReadonlyMap<string, Uint8Array> = NOTHING;
  /** No two of them touch. */
  #spans: KeySpan[] = [];

  /** A new map after each addition, since readers cache by its identity. */
  get values(): ReadonlyMap<string, Uint8Array> {
    return this.#values;
  }

  get whole(): boolean {
    return this.#spans.some(({ from, to }) => from === "" && to === END);
  }

  knows(key: string): boolean {
    return this.#values.has(key) || this.#spans.some(({ from, to }) => from <= key && key < to);
  }

  add(values: readonly (readonly [string, Uint8Array])[], span: KeySpan): void {
    if (values.some(([key]) => !this.#values.has(key))) this.#values = new Map([...this.#values, ...values]);
    const joined = { ...span };
    const apart: KeySpan[] = [];
    for (const other of this.#spans) {
      if (other.to < span.from || span.to < other.from) {
        apart.push(other);
        continue;
      }
      if (other.from < joined.from) joined.from = other.from;
      if (other.to > joined.to) joined.to = other.to;
    }
    this.#spans = [...apart, joined];
  }
}
