import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { planDeploy } from "../../src/plan/deploy/plan.ts";
import { assumeGasBurnt, settle } from "../../src/runtime/settle.ts";
import { scheduleFor } from "../../src/schedule/built-in.ts";
import { wholeState } from "../support/world.js";

const [TGAS, NEAR, PER_BYTE, PRICE] = [10n ** 12n, 10n ** 24n, 10n ** 19n, 10n ** 8n];
/** An account's record, and an ed25519 key's: 100 + (33 + 9 + 40). */
const BARE = 182;
const KEY = { type: "ed25519", bytes: new Uint8Array(32) };

const plan = (size, request = {}, options = {}) => planDeploy({ code: { size }, ...request }, options);
const at = (version) => ({ schedule: scheduleFor(version) });

const stateOf = (accounts) =>
  wholeState(
    Object.fromEntries(
      Object.entries(accounts).map(([id, account]) => [
        id,
        { account: { locked: 0n, storageUsage: BARE, ...account } },
      ]),
    ),
  );
const withCode = (size) => ({ contract: { kind: "local", hash: "old", size } });

// 100,000 bytes at protocol 88: the receipt, the action, and each byte.
const SEND = 108_059_500_000n + 184_765_750_000n + 100_000n * 6_812_999n;
const EXEC = 108_059_500_000n + 184_765_750_000n + 100_000n * 64_572_944n;
const HOLD = SEND * PRICE + EXEC * 10n ** 9n;

describe("a plain deploy", () => {
  it("has its gas, fee, hold, stake and loading fee", () => {
    const [fee, stake] = [(SEND + EXEC) * PRICE, 100_182n * PER_BYTE];
    const loading = 35_445_963n + 100_000n * 1_089_295n;
    expect(plan(100_000)).toMatchObject({
      works: true,
      gas: { send: SEND, exec: EXEC, attached: 0n },
      fee: { min: fee, max: fee },
      hold: HOLD,
      storage: { usageBefore: BARE, usageAfter: 100_182, stakeBefore: 0n, stakeAfter: stake },
      balanceNeeded: HOLD + stake,
      loading: { gas: loading, fee: loading * PRICE },
      code: undefined,
      shortfall: undefined,
    });
  });

  it("locks nothing up to 770 bytes of usage, and all of it above", () => {
    expect([588, 589].map((size) => plan(size).storage.stakeAfter)).toEqual([0n, 771n * PER_BYTE]);
  });

  it("needs the old stake until smaller code is in place", () => {
    const { storage, balanceNeeded } = plan(100_000, { replacedSize: 300_000 });
    expect(storage.stakeAfter - storage.stakeBefore).toBe(-200_000n * PER_BYTE);
    expect(balanceNeeded).toBe(HOLD + 300_182n * PER_BYTE);
  });

  it("takes the data, the code and the balance from a state", () => {
    const state = stateOf({ "app.near": { amount: NEAR, storageUsage: 45_000, ...withCode(40_000) } });
    expect(plan(100_000, { accountId: "app.near" }, { state })).toMatchObject({
      works: false,
      storage: { replacedCode: 40_000, usageAfter: 105_000 },
      shortfall: HOLD + 105_000n * PER_BYTE - NEAR,
      byPromise: { deployerSize: 40_000 },
    });
  });

  it("frees the id of a global contract that it replaces", () => {
    const contract = { kind: "global", id: { accountId: "lib.near" } };
    const state = stateOf({ "app.near": { amount: 9n * NEAR, storageUsage: BARE + 8, contract } });
    expect(plan(1000, { accountId: "app.near" }, { state }).storage.usageAfter).toBe(BARE + 1000);
  });
});

describe("the balance needed", () => {
  const cases = fc.record({
    version: fc.constantFrom(52, 70, 80, 84, 88),
    size: fc.oneof(fc.nat(1000), fc.nat(1_500_000)),
    oldSize: fc.nat(1_500_000),
    locked: fc.oneof(fc.constant(0n), fc.bigInt(0n, 20n * NEAR)),
    isNew: fc.boolean(),
    deposit: fc.option(fc.bigInt(0n, 20n * NEAR), { nil: undefined }),
  });

  it("lets the transaction succeed in the runtime, and one yoctoNEAR less does not", () => {
    fc.assert(
      fc.property(cases, ({ version, size, oldSize, locked, isNew, deposit }) => {
        const accountId = isNew ? "app.me.near" : "me.near";
        const init = deposit === undefined ? undefined : { method: "new", gas: 30n * TGAS, deposit };
        const stateWith = (amount) =>
          stateOf({ "me.near": { amount, locked, storageUsage: BARE + oldSize, ...withCode(oldSize) } });
        const request = { accountId, creatorId: isNew ? "me.near" : undefined, init };
        const { balanceNeeded, funding } = plan(size, request, { ...at(version), state: stateWith(0n) });

        const opening = [
          { type: "CreateAccount" },
          { type: "Transfer", deposit: funding },
          { type: "AddKey", publicKey: KEY, accessKey: { nonce: 0n } },
        ];
        const call = {
          type: "FunctionCall",
          methodName: "new",
          args: new Uint8Array(),
          gas: init?.gas,
          deposit,
        };
        const actions = [
          ...(isNew ? opening : []),
          { type: "DeployContract", code: { size } },
          ...(init ? [call] : []),
        ];
        const succeeds = (amount) => {
          const options = { ...at(version), gasPrice: PRICE, execute: assumeGasBurnt(TGAS) };
          const { error, failure } = settle(
            { signerId: "me.near", receiverId: accountId, actions },
            stateWith(amount),
            options,
          );
          return !error && !failure;
        };
        expect([balanceNeeded - 1n, balanceNeeded].map(succeeds)).toEqual([false, true]);
      }),
    );
  });
});

describe("a new account", () => {
  const request = { creatorId: "me.near", accountId: "app.me.near" };

  it("is funded with its stake, what the init call stores included", () => {
    const init = { method: "new", gas: 30n * TGAS, storageBytes: 500 };
    expect(plan(100_000, { ...request, init }).funding).toBe(100_682n * PER_BYTE);
  });

  it("fails with less, on a name that is not the creator's to give, or if it exists", () => {
    const errorOf = (fields, options) => plan(100_000, { ...request, ...fields }, options).failures[0].error;
    const state = stateOf({ "me.near": { amount: 9n * NEAR }, "app.me.near": { amount: 0n } });
    expect(errorOf({ funding: 100_182n * PER_BYTE - 1n })).toMatchObject({
      LackBalanceForState: { amount: "1" },
    });
    expect(errorOf({ accountId: "app.you.near" })).toHaveProperty("CreateAccountNotAllowed");
    expect(errorOf({}, { state })).toHaveProperty("AccountAlreadyExists");
  });
});

describe("the largest code", () => {
  it("is set by the transaction's 1.5 MiB, to the byte", () => {
    // Two ids, key, nonce, block hash, the list, the action's tag and length, and the signature.
    const bytes = 1_572_864 - (17 + 17 + 33 + 8 + 32 + 4 + 5 + 65);
    expect(plan(bytes)).toMatchObject({
      works: true,
      fit: { fits: true, largest: { limit: "transaction", bytes } },
    });
    expect(plan(bytes + 1)).toMatchObject({
      works: false,
      fit: { fits: false },
      error: { TransactionSizeExceeded: { size: 1_572_865, limit: 1_572_864 } },
      global: undefined,
    });
  });

  it("was the contract limit of 4 MiB before transactions had one", () => {
    expect(plan(1, {}, at(45)).fit.largest).toEqual({ limit: "contract", bytes: 4_194_304 });
  });
});

describe("a global contract", () => {
  it("burns ten times the stake once, and so wins from the tenth account", () => {
    const { local, byHash, byAccount } = plan(100_000).global;
    const use = (idBytes) =>
      (2n * (108_059_500_000n + 184_765_750_000n) + idBytes * (6_812_999n + 64_572_944n)) * PRICE;
    expect(local).toEqual({ fee: (SEND + EXEC) * PRICE, stake: 100_182n * PER_BYTE });
    expect(byHash).toMatchObject({
      publish: { burn: 10n * NEAR },
      perAccount: { fee: use(32n), stake: 0n },
      winsFrom: 10,
    });
    expect(byAccount.perAccount.fee).toBe(use(BigInt("contract.near".length)));
  });

  it("costs less at the number of accounts given, and not at one fewer", () => {
    fc.assert(
      fc.property(fc.integer({ min: 100, max: 1_500_000 }), (size) => {
        const { local, byHash } = plan(size).global;
        const { publish, perAccount, winsFrom, spendsLessFrom } = byHash;
        const wins = (count, total) =>
          publish.fee + publish.burn + BigInt(count) * total(perAccount) < BigInt(count) * total(local);
        const edge = (count, total) => [wins(count - 1, total), wins(count, total)];
        expect(edge(winsFrom, ({ fee, stake }) => fee + stake)).toEqual([false, true]);
        expect(edge(spendsLessFrom, ({ fee }) => fee)).toEqual([false, true]);
      }),
    );
  });

  it("never wins for code shorter than its hash, and is not offered before protocol 77", () => {
    expect(plan(8).global.byHash.winsFrom).toBeUndefined();
    expect(plan(100_000, {}, at(76)).global).toBeUndefined();
  });
});

describe("the same code across versions", () => {
  it("takes about 6 Tgas for 416 KB at protocol 52, and 30 at 53", () => {
    const { versions } = plan(416_000, { acrossVersions: true });
    const base = 2n * (108_059_500_000n + 184_765_750_000n);
    const gasAt = (version) => versions.find(({ from, to }) => from <= version && version <= to).gas;
    expect(gasAt(52)).toBe(base + 416_000n * 2n * 6_812_999n);
    expect(gasAt(53)).toBe(base + 416_000n * (6_812_999n + 64_572_944n));
    expect([gasAt(52) / TGAS, gasAt(53) / TGAS]).toEqual([6n, 30n]);
  });

  it("stopped fitting at 69 if it is over 1.5 MiB", () => {
    expect(plan(2_000_000, { acrossVersions: true }).versions.find(({ fits }) => !fits).from).toBe(69);
  });
});

describe("a request", () => {
  const state = stateOf({ "me.near": { amount: NEAR } });

  it.each([
    [{ code: { size: -1 } }, {}, /code\.size: expected a whole number/],
    [{ code: "app.wasm" }, {}, /code: expected the wasm's bytes/],
    [{ acountId: "me.near" }, {}, /unknown key. Did you mean "account_id"/],
    [{ accountId: "Me" }, {}, /expected an account id/],
    [{ funding: 1n }, {}, /only a new account is funded/],
    [{ creatorId: "me.near", replacedSize: 1 }, {}, /no code to replace/],
    [{ init: { method: "new" } }, {}, /init\.gas: missing/],
    [{}, { state }, /name the account/],
    [{ accountId: "you.near" }, { state }, /you\.near does not exist/],
    [{ accountId: "me.near", replacedSize: 1 }, { state }, /the state tells what code is replaced/],
  ])("is refused with its cause (%#)", (request, options, message) => {
    expect(() => plan(1, request, options)).toThrow(message);
  });
});
