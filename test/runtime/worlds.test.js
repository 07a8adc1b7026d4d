// Generated worlds, with contracts that spend their gas as a hostile one might.
import fc from "fast-check";
import { expect, it } from "vitest";
import { receiptFees } from "../../src/fees/itemize.ts";
import { sumOf } from "../../src/input/integers.ts";
import { estimate } from "../../src/quote/estimate/estimate.ts";
import { assumeGasBurnt, settle } from "../../src/runtime/settle.ts";
import { scheduleFor } from "../../src/schedule/built-in.ts";
import { deterministicAccountId } from "../../src/transaction/hashes.ts";
import { universalInit } from "../support/universal.js";
import {
  account,
  call,
  contract,
  KEY,
  keyEntry,
  keyOf,
  NEAR,
  PRICE,
  SOME_CODE_HASH,
  send,
  signedDelegate,
  stateOf,
  TGAS,
  transfer,
} from "../support/world.js";

const [GAS_KEY, LIMITED_KEY, NEW_KEY] = [2, 3, 4].map(keyOf);
const deterministic = {
  type: "DeterministicStateInit",
  contract: { accountId: "lib.near" },
  data: [],
  deposit: NEAR / 10n,
};
const universal = universalInit({ keys: [KEY], deposit: 7n });

const amount = fc.constantFrom(0n, 1n, NEAR / 100n, NEAR, 50n * NEAR);
const receiver = fc.constantFrom(
  ...[
    "alice.near",
    "alice.near",
    "alice.near",
    "bob.near",
    "app.near",
    "app.near",
    "new.alice.near",
    "nobody.near",
  ],
  ...["ab".repeat(32), `0x${"ab".repeat(20)}`, deterministicAccountId(deterministic), universal.id],
);
const calling = fc
  .constantFrom(1n, 3n * TGAS, 40n * TGAS)
  .chain((gas) => amount.map((deposit) => call("go", gas, deposit)));
const action = fc.oneof(
  { weight: 3, arbitrary: amount.map(transfer) },
  { weight: 3, arbitrary: calling },
  amount.map((stake) => ({ type: "Stake", stake, publicKey: KEY })),
  amount.map((value) => ({ type: "TransferToGasKey", publicKey: GAS_KEY, deposit: value })),
  {
    weight: 5,
    arbitrary: fc.constantFrom(
      { type: "CreateAccount" },
      { type: "CreateAccount" },
      { type: "DeployContract", code: new Uint8Array(900) },
      { type: "DeployGlobalContract", code: new Uint8Array(50), mode: "AccountId" },
      { type: "UseGlobalContract", contract: { accountId: "lib.near" } },
      { type: "AddKey", publicKey: NEW_KEY, accessKey: { nonce: 0n } },
      { type: "DeleteKey", publicKey: GAS_KEY },
      { type: "WithdrawFromGasKey", publicKey: GAS_KEY, amount: 5n },
      { type: "DeleteAccount", beneficiaryId: "bob.near" },
      { type: "DeleteAccount", beneficiaryId: "nobody.near" },
      deterministic,
      universal.action,
    ),
  },
);

const transaction = fc
  .tuple(
    receiver,
    fc.array(action, { maxLength: 3 }),
    fc.constantFrom("full", "full", "gas", "limited", "bob.near", "alice.near"),
  )
  .map(([receiverId, actions, how]) => {
    if (how.endsWith(".near"))
      return send(how, "alice.near", signedDelegate("alice.near", receiverId, actions));
    const signing = {
      full: {},
      gas: { publicKey: GAS_KEY, nonceIndex: 0 },
      limited: { publicKey: LIMITED_KEY },
    }[how];
    return { ...send("alice.near", receiverId, ...actions), ...signing };
  });

const state = fc.tuple(fc.constantFrom(NEAR, 100n * NEAR), fc.boolean()).map(([balance, hasCode]) => {
  const keys = [
    keyEntry(),
    keyEntry({ GasKeyFullAccess: { balance: `${NEAR / 2n}`, num_nonces: 1 } }, GAS_KEY, { nonces: [0] }),
    keyEntry(
      { FunctionCall: { allowance: `${NEAR}`, receiver_id: "app.near", method_names: [] } },
      LIMITED_KEY,
    ),
  ];
  const alice = { ...(hasCode ? contract(balance) : account(balance)), keys, storage_usage: 2000 };
  const published = { global_contracts: [{ account_id: "lib.near", code_hash: SOME_CODE_HASH }] };
  return stateOf(
    { "alice.near": alice, "bob.near": account(100n * NEAR), "app.near": contract(NEAR) },
    published,
  );
});

/** A contract that makes these promises, as far as its gas goes. */
const promising = (wanted) => (context) => {
  const result = assumeGasBurnt(0n)(context);
  const promises = [];
  let [gasBurnt, gasUsed] = [0n, 0n];
  for (const promise of wanted(context)) {
    const { send: sent, exec } = receiptFees(
      { senderId: context.accountId, ...promise },
      context.schedule.params,
    );
    const needed = sent.gas + exec.gas + (promise.actions[0].gas ?? 0n);
    if (gasUsed + needed > context.action.gas) break;
    [gasBurnt, gasUsed] = [gasBurnt + sent.gas, gasUsed + needed];
    promises.push({ ...promise, inputDataIds: [], dataReceivers: [] });
  }
  return { ...result, gasBurnt, gasUsed, effects: { ...result.effects, promises } };
};

const createsAccounts = promising(({ accountId }) =>
  Array.from({ length: 130 }, (_, n) => ({
    receiverId: `a${n}.${accountId}`.slice(0, 64),
    actions: [{ type: "CreateAccount" }],
  })),
);
const deletesSigner = promising(({ accountId, signerId }) => [
  {
    receiverId: signerId,
    actions: [
      accountId === signerId ? { type: "DeleteAccount", beneficiaryId: "app.near" } : call("go", TGAS),
    ],
  },
]);
const executor = fc.constantFrom(
  assumeGasBurnt(0n),
  assumeGasBurnt("all"),
  assumeGasBurnt(TGAS, { fails: true }),
  createsAccounts,
  deletesSigner,
);
const version = fc.constantFrom(34, 45, 59, 70, 77, 78, 82, 84, 85, 86, 87, 88, 88, 88);
const price = fc.constantFrom(PRICE, PRICE, 999_999_999n, 15n * PRICE);

const holdings = ({ accounts }) =>
  sumOf(
    accounts.values(),
    ({ account: { amount: liquid, locked }, keys }) =>
      liquid + locked + sumOf(keys.values(), (key) => key.gasKey?.balance ?? 0n),
  );

const RUNS = { numRuns: Math.max(1000, fc.readConfigureGlobal().numRuns) };

it("conserves tokens: what the accounts lose is what was burnt", () => {
  fc.assert(
    fc.property(
      transaction,
      state,
      executor,
      version,
      price,
      price,
      (sent, before, execute, protocol, gasPrice, laterGasPrice) => {
        const schedule = scheduleFor(protocol);
        const settlement = settle(sent, before, {
          schedule,
          gasPrice,
          laterGasPrice,
          execute,
          trustSignatures: true,
        });
        // Gas keys can't be in a state before they exist, so nothing accounts for them there.
        fc.pre(schedule.params.gas_keys || settlement.state.account("alice.near") !== undefined);
        const destroyed = sumOf(settlement.receipts, ({ bill, burn }) => bill.paid - bill.reward + burn);
        const converted = settlement.paid ? settlement.cost.burntAmount : 0n;
        expect(holdings(before) - holdings(settlement.state.toState(before))).toBe(converted + destroyed);
      },
    ),
    RUNS,
  );
});

it("pays a fee within the range estimated without state, and within the one estimated with it", () => {
  fc.assert(
    fc.property(transaction, state, executor, version, price, (sent, before, execute, protocol, gasPrice) => {
      const terms = { schedule: scheduleFor(protocol), gasPrice, trustSignatures: true };
      const { error, fee, receipts } = settle(sent, before, { ...terms, execute });
      const informed = estimate(sent, { ...terms, state: before });
      expect(informed.error).toEqual(error);
      if (error) return;
      const blind = estimate(sent, terms);
      const ranges = [blind.fee, informed.fee];
      const isPlainSuccess =
        receipts.every(({ failure }) => !failure) && execute !== createsAccounts && execute !== deletesSigner;
      if (isPlainSuccess) ranges.push(blind.feeOnSuccess, informed.feeOnSuccess);
      for (const { min, max } of ranges) expect([min <= fee, fee <= max]).toEqual([true, true]);
    }),
    RUNS,
  );
});

it("has a worst case that a contract can really reach", () => {
  const sent = send("alice.near", "app.near", call("go", 300n * TGAS));
  const paid = (alice, execute) => {
    const before = stateOf({ "alice.near": alice, "app.near": contract(NEAR) });
    const terms = { schedule: scheduleFor(88), gasPrice: PRICE };
    return {
      fee: settle(sent, before, { ...terms, execute }).fee,
      max: estimate(sent, { ...terms, state: before }).fee.max,
    };
  };
  const deleted = paid(contract(NEAR), deletesSigner);
  expect(deleted.fee).toBe(deleted.max);
  // An account takes 0.216119 + 7.7 Tgas, so 37 fit in 300. The bound is less than one more above that.
  const drained = paid(account(NEAR), createsAccounts);
  expect([drained.fee <= drained.max, drained.max - drained.fee < (7n * NEAR) / 1000n]).toEqual([true, true]);
  expect(drained.fee).toBeGreaterThan(8n * 300n * TGAS * PRICE);
});
