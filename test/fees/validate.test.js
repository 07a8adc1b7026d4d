// The rules of the versions that have no recorded cases.
import { expect, it } from "vitest";
import { validateTransaction } from "../../src/fees/validate.ts";
import { scheduleFor } from "../../src/schedule/built-in.ts";
import { deterministicAccountId, universalAccountId } from "../../src/transaction/hashes.ts";
import { universalInit } from "../support/universal.js";
import { call, KEY, send, signedDelegate, transfer } from "../support/world.js";

const errorAt = (version, receiverId, ...actions) =>
  validateTransaction(send("alice.near", receiverId, ...actions), scheduleFor(version))?.ActionsValidation;
const counter = (n, length) => Uint8Array.from({ length }, (_, i) => (i < 2 ? n >> (8 - 8 * i) : 0));
const entries = (count) =>
  Array.from({ length: count }, (_, n) => ({ key: counter(n, 2), value: new Uint8Array() }));
const unsupported = (protocol_feature, version) => ({
  UnsupportedProtocolFeature: { protocol_feature, version },
});
const meta = (actions, extra) => signedDelegate("bob.near", "bob.near", actions, extra);

it.each([
  ["an empty method", call("", 1n), "FunctionCallEmptyMethodName"],
  [
    "DelegateV2",
    meta([], { type: "DelegateV2" }),
    { RemovedProtocolFeature: { protocol_feature: "DelegateV2", version: 87 } },
  ],
  [
    "a delegated withdrawal",
    meta([{ type: "WithdrawFromGasKey", publicKey: KEY, amount: 1n }]),
    "WithdrawFromGasKeyNotAllowedInDelegate",
  ],
])("87 refuses %s, which 86 allows", (_, action, error) => {
  expect([errorAt(86, "bob.near", action), errorAt(87, "bob.near", action)]).toEqual([undefined, error]);
});

it("counts a delegate action's actions before it looks for a withdrawal", () => {
  const withdrawals = Array(101).fill({ type: "WithdrawFromGasKey", publicKey: KEY, amount: 1n });
  expect(errorAt(87, "bob.near", meta(withdrawals))).toEqual({
    TotalNumberOfActionsExceeded: { total_number_of_actions: 101, limit: 100 },
  });
});

it("only 87 refuses a transfer to a universal account", () => {
  const { id } = universalInit({});
  const errors = [86, 87, 88].map((version) => errorAt(version, id, transfer(1n)));
  expect(errors).toEqual([
    undefined,
    { TransferToUniversalAccountNotAllowed: { account_id: id } },
    undefined,
  ]);
});

it("counts state-init entries over the receipt, delegated ones included, from 87", () => {
  const init = (count) => ({
    type: "DeterministicStateInit",
    contract: { accountId: "lib.near" },
    data: entries(count),
    deposit: 0n,
  });
  const id = deterministicAccountId(init(750));
  const withInner = (count) => [
    init(750),
    signedDelegate(id, deterministicAccountId(init(count)), [init(count)]),
  ];
  expect(errorAt(87, id, ...withInner(750))).toBeUndefined();
  expect(errorAt(86, id, ...withInner(751))).toBeUndefined();
  expect(errorAt(87, id, ...withInner(751))).toEqual({
    TotalNumberOfStateInitEntriesExceeded: { number_of_entries: 1501, limit: 1500 },
  });
});

it.each([
  [{ keys: [KEY] }, undefined],
  [{ data: entries(2).reverse() }, "MalformedUniversalStateInit"],
  [{ keys: [KEY, KEY] }, "MalformedUniversalStateInit"],
  [
    { data: [{ key: new Uint8Array(2049), value: [] }] },
    { UniversalStateInitKeyLengthExceeded: { length: 2049, limit: 2048 } },
  ],
  [
    { keys: Array.from({ length: 1025 }, (_, n) => ({ bytes: counter(n, 32) })) },
    { TotalNumberOfStateInitKeysExceeded: { number_of_keys: 1025, limit: 1024 } },
  ],
])("judges universal state init %# at 88", (contents, error) => {
  const { id, action } = universalInit(contents);
  expect(errorAt(88, id, action)).toEqual(error);
});

it("refuses a universal state init that is early, misaddressed or has trailing bytes", () => {
  const { id, action } = universalInit({ keys: [KEY] });
  expect(errorAt(87, id, action)).toEqual(unsupported("UniversalAccounts", 87));
  expect(errorAt(88, "bob.near", action)).toEqual({
    InvalidUniversalStateInitReceiver: { receiver_id: "bob.near", derived_id: id },
  });
  const stateInit = Uint8Array.of(...action.stateInit, 0);
  expect(errorAt(88, universalAccountId(stateInit), { ...action, stateInit })).toBe(
    "MalformedUniversalStateInit",
  );
});

it.each([
  [59, "DelegateAction", meta([]), 59],
  [77, "GlobalContracts", { type: "UseGlobalContract", contract: { accountId: "lib.near" } }, 76],
])(
  "refuses before %i what came with it, naming the version that nearcore does",
  (version, feature, action, named) => {
    expect([errorAt(version - 1, "bob.near", action), errorAt(version, "bob.near", action)]).toEqual([
      unsupported(feature, named),
      undefined,
    ]);
  },
);

it("measures an unsigned transaction as it will be once signed", () => {
  // 14 + 14 for the ids, 33 key, 8 nonce, 32 block hash, 4 + 1 + 4 for the action, and from 85 a signature of 65
  const deploy = (version, size) =>
    validateTransaction(
      send("alice.near", "alice.near", { type: "DeployContract", code: { size } }),
      scheduleFor(version),
    );
  expect([deploy(88, 1_572_864 - 175), deploy(84, 1_572_864 - 110)]).toEqual([undefined, undefined]);
  expect(deploy(88, 1_572_864 - 174)).toEqual({
    TransactionSizeExceeded: { size: 1_572_865, limit: 1_572_864 },
  });
});
