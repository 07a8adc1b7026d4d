import { describe, expect, it } from "vitest";
import { computeUsage, outcomeView } from "../../src/runtime/outcome-view.ts";
import { assumeGasBurnt, settle } from "../../src/runtime/settle.ts";
import { scheduleFor } from "../../src/schedule/built-in.ts";
import { readState, stateView } from "../../src/state/json.ts";
import { readTransaction } from "../../src/transaction/read.ts";
import { vectors } from "../support/records.js";
import { universalInit } from "../support/universal.js";
import {
  account,
  call,
  contract,
  KEY,
  keyOf,
  NEAR,
  PRICE,
  SOME_CODE_HASH,
  send,
  stateOf,
  TGAS,
  thrownBy,
  transfer,
} from "../support/world.js";

const RECEIPT = 108_059_500_000n;
const TRANSFER = RECEIPT + 115_123_062_500n;

const at = (version, extra) => ({
  schedule: scheduleFor(version),
  gasPrice: PRICE,
  blockHeight: 100,
  ...extra,
});
const world = stateOf({
  "alice.near": account(10n * NEAR),
  "bob.near": account(NEAR),
  "app.near": contract(NEAR),
});

/** Block hashes are made up, the wallet contract differs by network, and keys come in no set order. */
function comparable(json) {
  return JSON.parse(
    JSON.stringify(json, (key, value) => {
      if (key === "block_hash" || (key === "global_contract_hash" && json.accounts)) return undefined;
      return key === "keys" || key === "global_contracts"
        ? value.toSorted((a, b) =>
            (a.public_key ?? a.account_id ?? a.code_hash) < (b.public_key ?? b.account_id ?? b.code_hash)
              ? -1
              : 1,
          )
        : value;
    }),
  );
}

it("gives nearcore's whole answer for each recorded case, ids and nonces included", () => {
  for (const c of vectors("actions")) {
    const state = readState(c.state);
    const prices = {
      gasPrice: BigInt(c.gas_price),
      laterGasPrice: c.later_gas_price && BigInt(c.later_gas_price),
    };
    const settlement = settle(
      readTransaction(c.signed_tx),
      state,
      at(c.protocol_version, { ...prices, blockHeight: c.block_height }),
    );
    expect(settlement.error, c.name).toEqual(c.error);
    if (!c.result) continue;
    expect(comparable(outcomeView(settlement)), c.name).toEqual(comparable(c.result));
    expect(computeUsage(settlement).map(String), c.name).toEqual(c.compute);
    expect(
      [settlement, ...settlement.receipts].map(({ height }) => height),
      c.name,
    ).toEqual(c.heights);
    expect(comparable(stateView(settlement.state.toState(state))), c.name).toEqual(comparable(c.state_after));
    expect(stateView(state), c.name).toEqual(stateView(readState(c.state)));
  }
});

describe("pessimistic pricing, up to 77", () => {
  const sent = send("alice.near", "bob.near", transfer(1n));

  it("refunds the 3% that a transfer overpaid", () => {
    const { fee, receipts } = settle(sent, world, at(77));
    expect(receipts[0].bill).toMatchObject({ paid: TRANSFER * PRICE, refund: TRANSFER * 3_000_000n });
    expect(fee).toBe(2n * TRANSFER * PRICE);
  });

  it("takes no more than was bought when the price outruns it, and the reward bears the deficit", () => {
    // 10 Tgas is 2 hops, and 1 more to another account: 1.03^3.
    const [bought, later] = [109_272_700n, 110_000_000n];
    const gas = RECEIPT + 780_000_000_000n + 3n * 2_235_934n + 10n * TGAS;
    const { receipts } = settle(
      send("alice.near", "app.near", call("a", 10n * TGAS)),
      world,
      at(77, { laterGasPrice: later, execute: assumeGasBurnt("all") }),
    );
    expect(receipts).toHaveLength(1);
    expect(receipts[0].bill).toMatchObject({
      paid: gas * bought,
      refund: 0n,
      reward: 3n * TGAS * later - gas * (later - bought),
    });
  });

  it("reports a refund's gas from 46", () => {
    expect([45, 46].map((version) => settle(sent, world, at(version)).receipts[1].gasBurnt)).toEqual([
      0n,
      TRANSFER,
    ]);
  });
});

it("rewards the contract with 30% until 86", () => {
  const reward = (version) =>
    settle(
      send("alice.near", "app.near", call("a", 30n * TGAS)),
      world,
      at(version, { execute: assumeGasBurnt(10n * TGAS) }),
    ).state.account("app.near").amount - NEAR;
  expect([84, 86, 87].map(reward)).toEqual([3n * TGAS * PRICE, 3n * TGAS * PRICE, 0n]);
});

it("charges a refund penalty if a schedule has one", () => {
  const { params, ...rest } = scheduleFor(84);
  const schedule = {
    ...rest,
    params: {
      ...params,
      gas_refund_penalty: { numerator: 5n, denominator: 100n },
      min_gas_refund_penalty: TGAS,
    },
  };
  const penalty = (gas) =>
    settle(
      send("alice.near", "app.near", call("a", gas)),
      world,
      at(84, { schedule, execute: assumeGasBurnt(0n) }),
    ).receipts[0].bill.refundPenalty;
  expect([100n * TGAS, 10n * TGAS, 5n].map(penalty)).toEqual([5n * TGAS * PRICE, TGAS * PRICE, 5n * PRICE]);
});

it("leaves a global contract's burn out of tokens_burnt before 83", () => {
  const publish = send("alice.near", "alice.near", {
    type: "DeployGlobalContract",
    code: new Uint8Array(10),
    mode: "CodeHash",
  });
  const [before, after] = [82, 83].map((version) => settle(publish, world, at(version)).receipts[0]);
  expect([before.burn, after.burn, after.tokensBurnt - before.tokensBurnt]).toEqual(
    Array(3).fill(10n ** 21n),
  );
});

it("sizes a new 0x account by its era", () => {
  const id = `0x${"ab".repeat(20)}`;
  const usage = (version) =>
    settle(send("alice.near", id, transfer(1n)), world, at(version)).state.account(id)?.storageUsage;
  expect([69, 70, 83].map(usage)).toEqual([undefined, 140 + "near".length + 44, 132]);
});

it("will not guess what a contract does", () => {
  expect(thrownBy(() => settle(send("alice.near", "app.near", call("a", TGAS)), world, at(88))).code).toBe(
    "MISSING_STATE",
  );
});

describe("universal accounts", () => {
  const { id, action } = universalInit({ keys: [KEY], deposit: 5n });
  const CHARGE = 7n * 10n ** 21n - 7_200_000_000_000n * PRICE;
  const settled = (transaction, state) => {
    const settlement = settle(transaction, state, at(88, { blockHeight: state === world ? 100 : 200 }));
    return { ...settlement, next: settlement.state.toState(state) };
  };
  const funded = settled(send("alice.near", id, transfer(NEAR), transfer(1n)), world);

  it("are created empty by a transfer, even in a batch, and charged for then", () => {
    expect(funded.next.account(id)).toEqual({
      amount: NEAR + 1n,
      locked: 0n,
      storageUsage: 100,
      bootstrapNonce: 100_000_000n,
    });
    expect(funded.receipts[0].bill.creationCharge).toBe(CHARGE);
  });

  it("take nothing but transfers until their init", () => {
    expect(settled(send("alice.near", id, call("a", TGAS)), funded.next).failure.kind).toEqual({
      AccountNotInitialized: { account_id: id },
    });
    expect(
      settled(send(id, "bob.near", transfer(1n)), funded.next).error.InvalidAccessKeyError.AccessKeyNotFound
        .account_id,
    ).toBe(id);
  });

  it("sign their own init with a listed key and the very next nonce", () => {
    const own = (nonce, publicKey = KEY) =>
      settled({ ...send(id, id, action), nonce, publicKey }, funded.next);
    expect(own(100_000_002n).error).toEqual({
      InvalidNonce: { tx_nonce: 100_000_002, ak_nonce: 100_000_000 },
    });
    expect(own(100_000_001n, keyOf(2)).error).toHaveProperty("InvalidAccessKeyError");
    const { next, receipts, fee } = own(100_000_001n);
    expect(next.account(id)).toEqual({
      amount: NEAR + 1n - fee,
      locked: 0n,
      storageUsage: 100 + 33 + 9 + 40,
    });
    expect(receipts[0].bill.creationCharge).toBe(0n);
  });

  it("give their keys the height's nonce, or the one that signed the init if that is higher", () => {
    const own = { ...send(id, id, action), nonce: 100_000_001n };
    const nonceAt = (blockHeight) =>
      [...settle(own, funded.next, at(88, { blockHeight })).state.keys(id).values()][0].nonce;
    expect([200, 101, undefined].map(nonceAt)).toEqual([199_000_000n, 100_000_001n, 100_000_001n]);
  });

  it("give no rights to the batch that creates them", () => {
    const addKey = { type: "AddKey", publicKey: keyOf(2), accessKey: { nonce: 0n } };
    expect(settled(send("alice.near", id, transfer(1n), action, addKey), world).failure).toEqual({
      index: 2,
      kind: { ActorNoPermission: { account_id: id, actor_id: "alice.near" } },
    });
  });

  it("keep only the stake that they lack, and nothing of a second init's deposit", () => {
    const published = stateOf(
      { "alice.near": account(10n * NEAR) },
      { global_contracts: [{ account_id: "lib.near", code_hash: SOME_CODE_HASH }] },
    );
    const large = (deposit) =>
      universalInit({ publisher: "lib.near", data: [{ key: [1], value: Array(999).fill(0) }], deposit });
    const stake = BigInt(100 + "lib.near".length + 1000 + 40) * 10n ** 19n;
    const init = (deposit, state) => settled(send("alice.near", large(0n).id, large(deposit).action), state);
    expect(init(stake - 1n, published).failure.kind).toEqual({
      LackBalanceForState: { account_id: large(0n).id, amount: `${stake}` },
    });
    const first = init(NEAR, published);
    expect(
      [first.next, init(NEAR, first.next).next].map((state) => state.account(large(0n).id).amount),
    ).toEqual([stake, stake]);
    expect(first.receipts[0].bill.creationCharge).toBe(CHARGE);
  });
});
