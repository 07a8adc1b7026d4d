import { serialize } from "borsh";
import { universalAccountId } from "../../src/transaction/hashes.ts";

const bytes = { array: { type: "u8" } };
const SCHEMA = {
  struct: {
    version: "u8",
    code: { option: { struct: { tag: "u8", accountId: "string" } } },
    data: { array: { type: { struct: { key: bytes, value: bytes } } } },
    keys: { array: { type: { struct: { tag: "u8", bytes: { array: { type: "u8", len: 32 } } } } } },
  },
};

/** A universal state init with these contents, in the order given, and the id that it derives. */
export function universalInit({ publisher, data = [], keys = [], deposit = 0n }) {
  const code = publisher ? { tag: 1, accountId: publisher } : null;
  const stateInit = serialize(SCHEMA, {
    version: 0,
    code,
    data,
    keys: keys.map((key) => ({ tag: 0, bytes: key.bytes })),
  });
  return { id: universalAccountId(stateInit), action: { type: "UniversalStateInit", stateInit, deposit } };
}
