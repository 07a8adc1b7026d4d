// Reads a list of storage operations.
import { toByteString, utf8Bytes } from "../../input/bytes.ts";
import { checkFormatVersion } from "../../input/document.ts";
import type { Field } from "../../input/field.ts";
import { leastPassing } from "../../input/integers.ts";
import { isObject } from "../../input/json.ts";
import { limitExceeded } from "../../input/limits.ts";

export const OP_KINDS = ["read", "write", "remove", "has"] as const;

/** An operation on one key, or on each stored key with a prefix. Give exactly one of the four key and prefix fields. */
export interface StorageOp {
  readonly op: (typeof OP_KINDS)[number];
  /** Base64, as in `view_state`. */
  readonly key?: string | undefined;
  readonly keyText?: string | undefined;
  /** Base64. */
  readonly prefix?: string | undefined;
  readonly prefixText?: string | undefined;
  /** Base64. The value of a write affects the new state root, but not the proof. */
  readonly value?: string | undefined;
}

/** An operation on one key, a byte string. */
export interface KeyOp {
  readonly op: StorageOp["op"];
  readonly key: string;
  readonly value: Uint8Array | undefined;
}

const TARGETS = ["key", "key_text", "prefix", "prefix_text"];
/** Far more than a receipt's gas pays for. */
const MAX_OPS = 2_000_000;

function keysWithPrefix(sorted: readonly string[], prefix: string): string[] {
  const firstWhere = (test: (key: string) => boolean): number =>
    Number(leastPassing(0n, BigInt(sorted.length), (index) => test(sorted[Number(index)] as string)));
  return sorted.slice(
    firstWhere((key) => key >= prefix),
    firstWhere((key) => key > prefix && !key.startsWith(prefix)),
  );
}

function keysOf(item: Field, stored: readonly string[], longestKey: number): string[] {
  // An unquoted `~` or `#1` is no value, and reading it says so.
  const [name = TARGETS.find((target) => item.get(target).spelling), surplus] = TARGETS.filter(
    (target) => item.get(target).present,
  );
  if (!name || surplus) return item.fail(`give exactly one of ${TARGETS.join(", ")}`);
  const target = item.get(name);
  const key = toByteString(name.endsWith("_text") ? utf8Bytes(target.string()) : target.base64());
  if (key.length > longestKey)
    target.fail(`${key.length} bytes is over the limit of ${longestKey} for a key`);
  if (name.startsWith("key")) return [key];
  const keys = keysWithPrefix(stored, key);
  return keys.length > 0 ? keys : target.fail("no key of the contract starts with this");
}

/** Reads a list of operations, bare or under `ops`, and expands each prefix over the stored keys. */
export function readOps(field: Field, storedKeys: Iterable<string>, longestKey: number): KeyOp[] {
  const isWrapped = isObject(field.value);
  if (isWrapped) checkFormatVersion(field.only(["version", "ops"]));
  const stored = [...storedKeys].sort();
  const ops: KeyOp[] = [];
  for (const item of (isWrapped ? field.get("ops") : field).items()) {
    const op = item
      .only(["op", ...TARGETS, "value"])
      .get("op")
      .oneOf(OP_KINDS);
    const value = item.get("value").optional?.base64();
    if (value && op !== "write") item.get("value").fail(`only a write has a value, and this is a ${op}`);
    for (const key of keysOf(item, stored, longestKey)) ops.push({ op, key, value });
    if (ops.length > MAX_OPS) throw limitExceeded("the list of operations", MAX_OPS, "keys");
  }
  return ops;
}
