import { describe, expect, it } from "vitest";
import { sumOf } from "../../src/input/integers.ts";
import { keyBudget, maxSendable } from "../../src/quote/estimate/budgets.ts";
import { estimate } from "../../src/quote/estimate/estimate.ts";
import { assumeGasBurnt, settle } from "../../src/runtime/settle.ts";
import { scheduleFor } from "../../src/schedule/built-in.ts";
import { allActions } from "../../src/transaction/actions.ts";
import { formatKey } from "../../src/transaction/keys.ts";
import { readTransaction } from "../../src/transaction/read.ts";
import { parseRate } from "../../src/units/rate.ts";
import { describeShared, sharedFiles } from "../support/records.js";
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
  stateOf,
  TGAS,
  transfer,
} from "../support/world.js";

const RECEIPT = 108_059_500_000n;
const TRANSFER_FEE = 44636512500000000000n;
const TRANSFER_HOLD = 245500818750000000000n;
const exactly = (amount) => ({ min: amount, max: amount });
const limited = (allowance) => [
  keyEntry({ FunctionCall: { allowance: `${allowance}`, receiver_id: "app.near", method_names: [] } }),
];
const gasKey = (balance) => [
  keyEntry({ GasKeyFullAccess: { balance: `${balance}`, num_nonces: 1 } }, KEY, { nonces: [0] }),
];
const withAlice = (alice) =>
  stateOf({ "alice.near": alice, "bob.near": account(0n), "app.near": contract(NEAR) });

describe("without state", () => {
  it("gives one figure for a transfer between named accounts", () => {
    expect(
      estimate(send("alice.near", "bob.near", transfer(NEAR)), { rate: parseRate("2 USD") }),
    ).toMatchObject({
      hold: NEAR + TRANSFER_HOLD,
      fee: exactly(TRANSFER_FEE),
      refund: exactly(TRANSFER_HOLD - TRANSFER_FEE),
      fiat: { fee: exactly("0.000089273025"), currency: "USD" },
    });
  });

  it("spans the creation charge for a transfer to an implicit account", () => {
    const { fee } = estimate(send("alice.near", "ab".repeat(32), transfer(NEAR)));
    expect(fee.max - fee.min).toBe(7n * 10n ** 21n - 7_200_000_000_000n * PRICE);
  });

  it("says that an account that deletes itself loses its refund", () => {
    const result = estimate(
      send("alice.near", "alice.near", { type: "DeleteAccount", beneficiaryId: "bob.near" }),
    );
    expect(result.feeOnSuccess).toEqual(exactly((RECEIPT + 147_489_000_000n) * (PRICE + 10n ** 9n)));
    expect(result.warnings[0]).toMatch(/deletes itself.*refund/);
  });

  it("warns of code that is not wasm", () => {
    const warnings = (...bytes) =>
      estimate(send("alice.near", "alice.near", { type: "DeployContract", code: Uint8Array.from(bytes) }))
        .warnings;
    expect([warnings(1, 2, 3), warnings(0, 0x61, 0x73, 0x6d)]).toEqual([
      [expect.stringContaining("not wasm")],
      [],
    ]);
  });

  it("knows an action that fails in every state", () => {
    const result = estimate(
      send("alice.near", "bob.near", { type: "DeleteKey", publicKey: KEY }, transfer(1n)),
    );
    expect(result.failures).toMatchObject([
      { actionIndex: 0, reason: "only bob.near itself may do that, not alice.near" },
    ]);
    expect([result.feeOnSuccess, result.fee.min]).toEqual([undefined, result.fee.max]);
  });

  it("narrows the fee on success, and not the range, by an assumed burn", () => {
    const sent = send("alice.near", "app.near", call("a", 30n * TGAS));
    const gas = 2n * RECEIPT + 980_000_000_000n + 3n * (47_683_715n + 2_235_934n) + 2n * TGAS;
    expect(estimate(sent, { gasBurnt: 2n * TGAS })).toMatchObject({
      feeOnSuccess: exactly(gas * PRICE),
      fee: estimate(sent).fee,
    });
  });
});

describe("with state", () => {
  it("gives each account's change", () => {
    const sent = send("alice.near", "new.alice.near", { type: "CreateAccount" }, transfer(NEAR), {
      type: "DeployContract",
      code: new Uint8Array(900),
    });
    const { fee, changes } = estimate(sent, { state: withAlice(account(5n * NEAR)) });
    expect(changes).toMatchObject([
      { accountId: "alice.near", balance: -NEAR - fee.max, stake: 0n },
      { accountId: "new.alice.near", event: "created", balance: NEAR, storageUsage: 1000, stake: 10n ** 22n },
    ]);
  });

  it("shows what a call takes of the allowance", () => {
    const state = withAlice(account(NEAR, { keys: limited(NEAR) }));
    const { feeOnSuccess, changes } = estimate(send("alice.near", "app.near", call("a", 30n * TGAS)), {
      state,
      gasBurnt: TGAS,
    });
    expect(changes[0].keys).toEqual([
      { publicKey: formatKey(KEY), allowance: -feeOnSuccess.max, gasKeyBalance: 0n },
    ]);
  });

  it("refuses 1,000 Tgas on an allowance of 0.5 NEAR, and says how much would fit", () => {
    const state = withAlice(account(5n * NEAR, { keys: limited(NEAR / 2n) }));
    const attempt = (gas) => estimate(send("alice.near", "app.near", call("a", gas)), { state });
    const [sending, executing] = [
      RECEIPT + 200_000_000_000n + 3n * 47_683_715n,
      RECEIPT + 780_000_000_000n + 3n * 2_235_934n,
    ];
    const needed = sending * PRICE + (executing + 1000n * TGAS) * 10n ** 9n;
    const fits = (NEAR / 2n - sending * PRICE) / 10n ** 9n - executing;
    const { error, shortage } = attempt(1000n * TGAS);
    expect(error.InvalidAccessKeyError.NotEnoughAllowance.cost).toBe(`${needed}`);
    expect(shortage).toEqual({
      of: "allowance",
      needed,
      available: NEAR / 2n,
      shortfall: needed - NEAR / 2n,
      gasThatFits: fits,
    });
    expect([attempt(fits).accepted, attempt(fits + 1n).accepted]).toEqual([true, false]);
  });

  it("counts the stake in what a balance lacks", () => {
    const { reason, shortage } = estimate(send("alice.near", "bob.near", transfer(NEAR)), {
      state: withAlice(contract(NEAR)),
    });
    expect(reason).toBe("alice.near has 1 NEAR, and the hold is 1.00024550081875 NEAR");
    expect(shortage.shortfall).toBe(TRANSFER_HOLD + 1182n * 10n ** 19n);
  });

  it("takes constructor as an account like any other", () => {
    const state = withAlice(account(NEAR));
    expect(estimate(send("constructor", "bob.near"), { state }).error).toEqual({
      SignerDoesNotExist: { signer_id: "constructor" },
    });
  });
});

describe("the most that can be sent", () => {
  it.each([
    ["an account with no stake", account(NEAR), {}, NEAR - TRANSFER_HOLD],
    [
      "one byte over the exemption",
      account(NEAR, { storage_usage: 771 }),
      {},
      NEAR - TRANSFER_HOLD - 771n * 10n ** 19n,
    ],
    [
      "a validator, whose lock covers the stake",
      account(NEAR, { storage_usage: 771, locked: `${NEAR}` }),
      {},
      NEAR - TRANSFER_HOLD,
    ],
    ["a gas key, which pays for the gas", account(NEAR, { keys: gasKey(NEAR) }), { nonceIndex: 0 }, NEAR],
  ])("from %s: one yocto more is refused", (_, alice, signing, expected) => {
    const state = withAlice(alice);
    const sending = (...actions) => ({ ...send("alice.near", "bob.near", ...actions), ...signing });
    expect(maxSendable(sending(), { state })).toMatchObject({
      amount: expected,
      estimate: { accepted: true },
    });
    expect(estimate(sending(transfer(expected + 1n)), { state }).accepted).toBe(false);
  });

  it("is the deposit of the last call, in place of the one that it had", () => {
    const state = stateOf({ "alice.near": account(NEAR), "wrap.near": contract(NEAR) });
    const wrap = (deposit) =>
      send("alice.near", "wrap.near", call("register", TGAS, NEAR / 800n), call("wrap", TGAS, deposit));
    const { amount, estimate: most } = maxSendable(wrap(1n), { state });
    expect(most).toMatchObject({ accepted: true, hold: NEAR, cost: { depositCost: NEAR / 800n + amount } });
    expect([amount, amount + 1n].map((sent) => estimate(wrap(sent), { state }).accepted)).toEqual([
      true,
      false,
    ]);
  });

  it("is nothing with a function-call key, which may still make the call", () => {
    const permission = { FunctionCall: { allowance: null, receiver_id: "wrap.near", method_names: [] } };
    const state = stateOf({
      "alice.near": account(NEAR, { keys: [keyEntry(permission)] }),
      "wrap.near": contract(NEAR),
    });
    expect(maxSendable(send("alice.near", "wrap.near", call("wrap", TGAS)), { state })).toMatchObject({
      amount: 0n,
      estimate: { accepted: true },
    });
  });

  it("is nothing, with the reason, when the gas can't be held", () => {
    const { amount, estimate: refusal } = maxSendable(send("alice.near", "bob.near"), {
      state: withAlice(account(1n)),
    });
    expect([amount, refusal.shortage.shortfall]).toEqual([0n, TRANSFER_HOLD - 1n]);
  });
});

it.each([
  ["allowance", limited, {}],
  ["gas key balance", gasKey, { nonceIndex: 0 }],
])("the smallest %s makes five calls, and one yocto less makes four", (_, keys, signing) => {
  const sent = { ...send("alice.near", "app.near", call("a", 30n * TGAS)), ...signing };
  function callsMade(funds) {
    let state = withAlice(account(NEAR, { keys: keys(funds) }));
    for (let made = 0; ; made++) {
      const settlement = settle(sent, state, {
        schedule: scheduleFor(),
        gasPrice: PRICE,
        execute: assumeGasBurnt(2n * TGAS),
      });
      if (settlement.error) return made;
      state = settlement.state.toState(state);
    }
  }
  const { oneByOne } = keyBudget(estimate(sent, { gasBurnt: 2n * TGAS }), 5);
  expect([callsMade(oneByOne.max), callsMade(oneByOne.max - 1n)]).toEqual([5, 4]);
});

describeShared("the real records of the newest releases", () => {
  const records = sharedFiles("chain", "outcomes").filter(([name]) =>
    /^(mainnet-2026-11|sandbox-2\.14)/.test(name),
  );

  /** A state in which the transaction can succeed, as it did. */
  function stateFor({ signerId, actions }) {
    const inner = allActions(actions);
    const keys = [
      keyEntry("FullAccess", keyOf(9)),
      ...inner
        .filter((a) => a.type === "DeleteKey" || a.actions)
        .map((a) => keyEntry("FullAccess", a.publicKey)),
    ];
    const owners = [signerId, ...inner.flatMap((action) => action.senderId ?? [])];
    const global_contracts = inner.flatMap((action) =>
      action.contract ? [{ code_hash: action.contract.hash ?? SOME_CODE_HASH }] : [],
    );
    return stateOf(
      Object.fromEntries(owners.map((id) => [id, account(1000n * NEAR, { keys, storage_usage: 500 })])),
      { global_contracts },
    );
  }

  it("are ten", () => expect(records).toHaveLength(10));

  it.each(records)("%s paid a fee within its range, and exactly the estimate if no code ran", (_, json) => {
    const { transaction: view, transaction_outcome: first, receipts_outcome: rest } = json.result ?? json;
    const [gas, converted] = [BigInt(first.outcome.gas_burnt), BigInt(first.outcome.tokens_burnt)];
    let transaction = readTransaction(view);
    const terms = { schedule: scheduleFor(88), gasPrice: converted / gas };
    if (transaction.actions.some((action) => action.code)) {
      const sized = (size) => ({
        ...transaction,
        actions: transaction.actions.map((action) => (action.code ? { ...action, code: { size } } : action)),
      });
      const [empty, oneByte] = [0, 1].map((size) => estimate(sized(size), terms).cost.gasBurnt);
      transaction = sized(Number((gas - empty) / (oneByte - empty)));
    }
    const blind = estimate(transaction, terms);
    expect(blind.cost.gasBurnt).toBe(gas);
    const lostRefund = rest.some(({ outcome }) => outcome.tokens_burnt === "0" && outcome.status.Failure);
    const paid = lostRefund
      ? gas * terms.gasPrice + BigInt(rest[0].outcome.gas_burnt) * 10n ** 9n
      : converted + sumOf(rest, ({ outcome }) => BigInt(outcome.tokens_burnt));
    expect([blind.fee.min <= paid, paid <= blind.fee.max]).toEqual([true, true]);
    if (allActions(transaction.actions).some(({ type }) => type === "FunctionCall")) return;
    const informed = estimate(
      { ...transaction, publicKey: undefined },
      { ...terms, state: stateFor(transaction) },
    );
    expect(informed.fee).toEqual(exactly(paid));
  });
});

it("names the reader for what plain JavaScript passes unread", () => {
  const transaction = { signerId: "alice.near", receiverId: "bob.near", actions: [transfer(1n)] };
  expect(() => estimate("AAAA")).toThrow(/expected a transaction.*readTransaction/s);
  expect(() => estimate(transaction, { gasBurnt: "2 Tgas" })).toThrow(/gasBurnt: .*parseGas/s);
  expect(() => estimate(transaction, { state: { accounts: {} } })).toThrow(/state: .*readState/s);
  expect(() => estimate(transaction, { schedule: 85 })).toThrow(/schedule: .*scheduleFor/s);
});
