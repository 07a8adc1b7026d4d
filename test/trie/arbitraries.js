import fc from "fast-check";

/** Short keys of few bytes, so that they share prefixes and are each other's. */
export const key = fc.string({ unit: fc.constantFrom("\x00", "\x01", "\x10", "\x11", "\xff"), maxLength: 4 });
const value = fc.uint8Array({ maxLength: 3, max: 2 });
export const entries = fc
  .array(fc.tuple(key, value), { maxLength: 40, size: "max" })
  .map((pairs) => new Map(pairs));
export const changes = fc
  .array(fc.tuple(key, fc.option(value, { nil: undefined, freq: 2 })), { maxLength: 40, size: "max" })
  .map((pairs) => new Map(pairs));

export function changed(values, changes) {
  const result = new Map(values);
  for (const [key, value] of changes) {
    if (value) result.set(key, value);
    else result.delete(key);
  }
  return result;
}
