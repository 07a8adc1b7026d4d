// How a file spelt a value, where parsing loses that: `007` and `1.10` are the numbers 7 and 1.1.
// It is kept beside the parsed values, which stay plain data. `Field` looks it up.

export interface Spelling {
  readonly value: unknown;
  /** Empty for a key in `{ }` that has no colon after it. */
  readonly text: string;
  /** Without quotes, YAML may have meant text. JSON never does. */
  readonly isYaml: boolean;
}

type Spellings = Record<string | number, Spelling>;

const spellings = /* @__PURE__ */ new WeakMap<object, Spellings>();

export function noteSpelling(container: object, key: string | number, spelling: Spelling | undefined): void {
  if (!spelling) return;
  const noted: Spellings =
    spellings.get(container) ??
    (Array.isArray(container) ? new Array(container.length) : Object.create(null));
  noted[key] = spelling;
  spellings.set(container, noted);
}

export const spellingOf = (container: unknown, key: string | number): Spelling | undefined =>
  spellings.get(container as object)?.[key];
