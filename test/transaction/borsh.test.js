import { deserialize, serialize } from "borsh";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { NearCostError } from "../../src/input/error.ts";
import { Field } from "../../src/input/field.ts";
import { isAccountId } from "../../src/transaction/account-id.ts";
import { decodeTransaction } from "../../src/transaction/decode.ts";
import { encodeTransaction } from "../../src/transaction/encode.ts";
import { hashedPart, universalAccountId } from "../../src/transaction/hashes.ts";
import { actionIn, transactionIn } from "../../src/transaction/read-json.ts";
import { transactionSize } from "../../src/transaction/size.ts";
import { decodeUniversalStateInit } from "../../src/transaction/universal-state-init.ts";
import { actionView } from "../../src/transaction/view.ts";
import { transactions } from "../support/arbitraries.js";
import { call, KEY, thrownBy } from "../support/world.js";

// NEAR's layout once more, for the borsh package: an independent reader of the same bytes.
const struct = (fields) => ({ struct: fields });
const variants = (members) => ({
  enum: Object.entries(members).map(([name, type]) => struct({ [name]: type })),
});
const list = (type, len) => ({ array: { type, len } });
const tagged = (...lengths) =>
  variants(
    Object.fromEntries(
      ["ed25519", "secp256k1", "mlDsa65"].map((name, i) => [name, struct({ data: list("u8", lengths[i]) })]),
    ),
  );
const [unit, bytes, public_key, signature] = [
  struct({}),
  list("u8"),
  tagged(32, 64, 1952),
  tagged(64, 65, 3309),
];
const calls = struct({ allowance: { option: "u128" }, receiver_id: "string", method_names: list("string") });
const gas_key_info = struct({ balance: "u128", num_nonces: "u16" });
const permission = variants({
  FunctionCall: calls,
  FullAccess: unit,
  GasKeyFunctionCall: struct({ gas_key_info, function_call: calls }),
  GasKeyFullAccess: gas_key_info,
});
const identifier = variants({ hash: list("u8", 32), account_id: "string" });
const taggedNonce = variants({
  Nonce: struct({ nonce: "u64" }),
  GasKeyNonce: struct({ nonce: "u64", nonce_index: "u16" }),
});
const actionsWith = (Delegate, DelegateV2) =>
  list(
    variants({
      CreateAccount: unit,
      DeployContract: struct({ code: bytes }),
      FunctionCall: struct({ method_name: "string", args: bytes, gas: "u64", deposit: "u128" }),
      Transfer: struct({ deposit: "u128" }),
      Stake: struct({ stake: "u128", public_key }),
      AddKey: struct({ public_key, access_key: struct({ nonce: "u64", permission }) }),
      DeleteKey: struct({ public_key }),
      DeleteAccount: struct({ beneficiary_id: "string" }),
      Delegate,
      DeployGlobalContract: struct({
        code: bytes,
        deploy_mode: variants({ CodeHash: unit, AccountId: unit }),
      }),
      UseGlobalContract: struct({ contract_identifier: identifier }),
      DeterministicStateInit: struct({
        state_init: variants({
          V1: struct({ code: identifier, data: { map: { key: bytes, value: bytes } } }),
        }),
        deposit: "u128",
      }),
      TransferToGasKey: struct({ public_key, deposit: "u128" }),
      WithdrawFromGasKey: struct({ public_key, amount: "u128" }),
      DelegateV2,
      UniversalStateInit: struct({ state_init: bytes, deposit: "u128" }),
    }),
  );
const delegate = (nonce) =>
  struct({
    sender_id: "string",
    receiver_id: "string",
    actions: actionsWith(unit, unit),
    nonce,
    max_block_height: "u64",
    public_key,
  });
const actions = actionsWith(
  struct({ delegate_action: delegate("u64"), signature }),
  struct({ delegate_action: variants({ V2: delegate(taggedNonce) }), signature }),
);
const body = (nonce) => ({
  signer_id: "string",
  public_key,
  nonce,
  receiver_id: "string",
  block_hash: list("u8", 32),
  actions,
});

function schemaOf(transaction) {
  const fields = transaction.nonceMode
    ? { tag: "u8", ...body(taggedNonce), nonce_mode: variants({ monotonic: unit, strict: unit }) }
    : body("u64");
  return struct(transaction.signature ? { ...fields, signature } : fields);
}

const simple = {
  signerId: "alice.near",
  receiverId: "bob.near",
  publicKey: KEY,
  nonce: 1n,
  blockHash: new Uint8Array(32),
  actions: [call("ping", 1n)],
};

describe("any transaction", () => {
  it("round-trips, at the size that is worked out for it", () => {
    fc.assert(
      fc.property(transactions(), (transaction) => {
        const encoded = encodeTransaction(transaction);
        expect(decodeTransaction(encoded)).toEqual(transaction);
        expect(hashedPart(encoded, transaction)).toHaveLength(transactionSize(transaction));
      }),
    );
  });

  it("is read and written as the borsh package does", () => {
    fc.assert(
      fc.property(transactions(), (transaction) => {
        const encoded = encodeTransaction(transaction);
        const theirs = deserialize(schemaOf(transaction), encoded);
        expect(transactionIn(new Field(theirs))).toEqual(decodeTransaction(encoded));
        expect(serialize(schemaOf(transaction), theirs)).toEqual(encoded);
      }),
    );
  });

  it("has actions that read back from their JSON", () => {
    fc.assert(
      fc.property(transactions(), (transaction) => {
        for (const action of transaction.actions) {
          expect(actionIn(new Field(actionView(action, true)))).toEqual(action);
          if (!("code" in action)) expect(actionIn(new Field(actionView(action)))).toEqual(action);
        }
      }),
    );
  });

  it("gives a transaction or our own error when its bytes are mutated", () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(transactions(), edits, fc.option(fc.nat()), (transaction, changes, cut) => {
        const mutated = encodeTransaction(transaction);
        for (const [at, value] of changes) mutated[at % mutated.length] = value;
        const input = cut === null ? mutated : mutated.subarray(0, cut % mutated.length);
        let decoded;
        try {
          decoded = decodeTransaction(input);
        } catch (error) {
          expect(error).toBeInstanceOf(NearCostError);
          expect(error.message).toMatch(/^[\w.[\]]+: at byte \d+, /);
          return;
        }
        expect(decodeTransaction(encodeTransaction(decoded))).toEqual(decoded);
      }),
      { numRuns: 600 },
    );
  });
});

describe("the decoder", () => {
  const encoded = encodeTransaction(simple);
  // 14 signer, 33 key, 8 nonce, 12 receiver, 32 block hash, 4 count, 1 tag, 8 method
  const ARGS_LENGTH_AT = 112;

  it("names the field and offset of a huge length", () => {
    const lying = encoded.slice().fill(0xff, ARGS_LENGTH_AT, ARGS_LENGTH_AT + 4);
    expect(thrownBy(() => decodeTransaction(lying))).toMatchObject({
      code: "MALFORMED",
      path: "actions[0].args",
      problem: expect.stringMatching(/^at byte 112, the length is 4294967295/),
    });
  });

  it("names bytes that are cut short or trail", () => {
    expect(() => decodeTransaction(encoded.subarray(0, -1))).toThrow(
      /actions\[0\].deposit: at byte 126, the input is cut short/,
    );
    expect(() => decodeTransaction(Uint8Array.of(...encoded, ...Array(65 + 2).fill(0)))).toThrow(
      /at byte 207, 2 bytes trail/,
    );
  });

  it("does not copy code", () => {
    const deploy = encodeTransaction({
      ...simple,
      actions: [{ type: "DeployContract", code: new Uint8Array(1000) }],
    });
    expect(decodeTransaction(deploy).actions[0].code.buffer).toBe(deploy.buffer);
  });

  it("accepts just the account ids that the rule on text does", () => {
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(..."a0z9.-_Aé"), maxLength: 6 }), (receiverId) => {
        const decode = () => decodeTransaction(encodeTransaction({ ...simple, receiverId }));
        if (isAccountId(receiverId)) expect(decode().receiverId).toBe(receiverId);
        else expect(decode).toThrow(/is not an account id/);
      }),
      { numRuns: 500 },
    );
  });

  it("hashes a state init with its entries sorted, as nearcore does", () => {
    const entries = [2, 1].map((n) => ({ key: Uint8Array.of(n), value: Uint8Array.of(n) }));
    const withData = (data) =>
      encodeTransaction({
        ...simple,
        actions: [{ type: "DeterministicStateInit", contract: { accountId: "aa" }, data, deposit: 0n }],
      });
    expect(hashedPart(withData(entries), decodeTransaction(withData(entries)))).toEqual(
      withData(entries.toReversed()),
    );
  });
});

it("derives a universal account's id as in the crate's own example", () => {
  const raw = Uint8Array.of(0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 3, ...Array(32).fill(0x11));
  expect(universalAccountId(raw)).toBe("0ux8te7g99f9kqzdtp9h4qnwt9aczpgayymmtbdc50w199rcw3at1g");
  expect(decodeUniversalStateInit(raw)).toMatchObject({
    keys: [{ type: "ml-dsa-65" }],
    data: [],
    canonical: true,
  });
});
