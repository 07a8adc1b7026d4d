import fc from "fast-check";
import { toBase58 } from "../../src/input/base58.ts";
import { sortedEntries } from "../../src/transaction/actions.ts";

const KEY_LENGTHS = { ed25519: 32, secp256k1: 64, "ml-dsa-65": 1952 };
const SIGNATURE_LENGTHS = { ed25519: 64, secp256k1: 65, "ml-dsa-65": 3309 };

const plain = (fields) => fc.record(fields, { noNullPrototype: true });
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const filled = (length) => fc.nat(255).map((seed) => Uint8Array.from({ length }, (_, i) => seed * (i + 1)));
const keyType = fc.constantFrom("ed25519", "ed25519", "secp256k1", "ml-dsa-65");
const bytes = fc.uint8Array({ maxLength: 80 });
const text = fc.string({ unit: "grapheme", maxLength: 12 });
const u64 = fc.bigInt(0n, 2n ** 64n - 1n);
const u16 = fc.nat(0xffff);

const accountId = fc.oneof(
  fc.stringMatching(/^[a-z0-9]{2,9}([-_.][a-z0-9]{1,9}){0,3}$/),
  fc.constantFrom(
    "alice.near",
    "ab".repeat(32),
    `0x${"1f".repeat(20)}`,
    `0s${"2e".repeat(20)}`,
    `0u${"7k".repeat(25)}vg`,
  ),
);

const publicKey = keyType.chain((type) =>
  plain({ type: fc.constant(type), bytes: filled(KEY_LENGTHS[type]) }),
);
const signature = keyType.chain((type) =>
  plain({
    type: fc.constant(type),
    bytes: filled(SIGNATURE_LENGTHS[type]).map((value) => value.fill(1, 63, 64)),
  }),
);
const contract = fc.oneof(plain({ hash: filled(32).map(toBase58) }), plain({ accountId }));

/** Transactions of every shape that borsh allows. `gas` and `tokens` bound the amounts in them. */
export function transactions({ gas = u64, tokens = fc.bigInt(0n, 2n ** 128n - 1n) } = {}) {
  const of = (type, fields = {}) => plain({ type: fc.constant(type), ...fields });
  const accessKey = plain({
    nonce: u64,
    calls: maybe(
      plain({ allowance: maybe(tokens), receiverId: text, methodNames: fc.array(text, { maxLength: 3 }) }),
    ),
    gasKey: maybe(plain({ balance: tokens, numNonces: u16 })),
  });
  const code = bytes.filter(({ length }) => length !== 32);
  const simple = [
    of("CreateAccount"),
    of("DeployContract", { code }),
    of("FunctionCall", { methodName: text, args: bytes, gas, deposit: tokens }),
    of("Transfer", { deposit: tokens }),
    of("Stake", { stake: tokens, publicKey }),
    of("AddKey", { publicKey, accessKey }),
    of("DeleteKey", { publicKey }),
    of("DeleteAccount", { beneficiaryId: accountId }),
    of("DeployGlobalContract", { code, mode: fc.constantFrom("CodeHash", "AccountId") }),
    of("UseGlobalContract", { contract }),
    of("DeterministicStateInit", {
      contract,
      data: fc.array(plain({ key: bytes, value: bytes }), { maxLength: 3 }).map(sortedEntries),
      deposit: tokens,
    }),
    of("TransferToGasKey", { publicKey, deposit: tokens }),
    of("WithdrawFromGasKey", { publicKey, amount: tokens }),
    of("UniversalStateInit", { stateInit: bytes, deposit: tokens }),
  ];
  const inner = fc.array(fc.oneof(...simple), { maxLength: 3 });
  const delegate = {
    senderId: accountId,
    receiverId: accountId,
    actions: inner,
    nonce: u64,
    maxBlockHeight: u64,
    publicKey,
    signature,
  };
  const action = fc.oneof(
    ...simple,
    of("Delegate", delegate),
    of("DelegateV2", { ...delegate, nonceIndex: maybe(u16) }),
  );
  const envelope = fc.oneof(
    fc.constant({}),
    plain({ nonceMode: fc.constantFrom("monotonic", "strict"), nonceIndex: maybe(u16) }),
  );
  const body = plain({
    signerId: accountId,
    receiverId: accountId,
    actions: fc.array(action, { maxLength: 5 }),
    publicKey,
    nonce: u64,
    blockHash: filled(32),
    signature: maybe(signature),
  });
  return fc.tuple(body, envelope).map(([fields, extra]) => ({ ...fields, ...extra }));
}

/** Amounts small enough that no cost overflows. */
export const modestTransactions = transactions({
  gas: fc.bigInt(0n, 10n ** 13n),
  tokens: fc.bigInt(0n, 10n ** 30n),
});
