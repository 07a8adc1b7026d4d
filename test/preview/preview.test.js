import { describe, expect, it } from "vitest";
import { preview } from "../../src/preview.ts";
import { previewReport, renderText } from "../../src/report/index.ts";
import { formatKey } from "../../src/transaction/keys.ts";
import { Simulator } from "../../src/vm.ts";
import { oracle } from "../simulator/contracts.js";
import { KEY, keyOf, NEAR, TGAS } from "../support/world.js";
import { acting, asking, awaiting, keyOfView, PANIC, puppet, READ_SEED, READ_TIME, write } from "./puppet.js";

/** Sending and executing a receipt and a transfer. The execution is bought at ten times the price that it burns at. */
const STEP = 108_059_500_000n + 115_123_062_500n;
const [FEE, HELD] = [2n * STEP * 10n ** 8n, STEP * 10n ** 8n + STEP * 10n ** 9n];

const stateWith = (accounts = {}) =>
  new Simulator({
    accounts: {
      "alice.near": { balance: "10 NEAR" },
      "bob.near": {},
      "app.near": { code: puppet() },
      "other.near": { code: puppet() },
      ...accounts,
    },
  }).state;
const previewOf = (request, accounts) =>
  preview(request, { state: stateWith(accounts), signerId: "alice.near" });
const to = (receiverId, ...actions) => ({ receiverId, actions });
const pay = (amount) => to("bob.near", { type: "Transfer", params: { deposit: `${amount}` } });
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

describe("a list", () => {
  it("is taken as one transaction, an array or { transactions }", async () => {
    const [one, ...others] = await Promise.all(
      [pay(NEAR), [pay(NEAR)], { transactions: [pay(NEAR)] }].map((request) => previewOf(request)),
    );
    expect(one).toMatchObject({
      succeeds: true,
      fee: { min: FEE, max: FEE },
      nearChange: { min: -NEAR - FEE },
      balanceNeeded: NEAR + HELD,
      warnings: [],
    });
    expect(others).toEqual([one, one]);
  });

  it("says so if the request was not awaited", async () => {
    await expect(previewOf(Promise.resolve(pay(NEAR)))).rejects.toThrow("this is a promise");
  });

  it.each([
    ['{"to":"a","to":"b"}', 'call go with 1 NEAR: {"to":"a","to":"b"}'],
    ["{}", "call go with 1 NEAR"],
    ["x".repeat(403), `call go with 1 NEAR: ${"x".repeat(400)} and 3 more characters`],
    [Uint8Array.of(0xff, 0), "call go with 1 NEAR: 2 bytes of arguments"],
    ["a\nFee  0 NEAR", "call go with 1 NEAR: a\nFee  0 NEAR"],
  ])("shows a call's arguments as they are written: %#", async (args, words) => {
    const go = { FunctionCall: { method_name: "go", gas: TGAS, deposit: NEAR, args: Buffer.from(args) } };
    const result = await previewOf(to("app.near", go));
    expect(result.transactions[0].actions).toEqual([words]);
    expect(renderText(previewReport(result))).not.toMatch(/^\s*Fee {2}0 NEAR/m);
  });

  it("ignores a placeholder nonce and key", async () => {
    const unsigned = {
      ...pay(NEAR),
      signerId: "alice.near",
      nonce: 0,
      publicKey: `ed25519:${"1".repeat(32)}`,
      blockHash: "1".repeat(32),
    };
    expect((await previewOf([unsigned, unsigned])).succeeds).toBe(true);
    expect((await previewOf({ ...unsigned, publicKey: formatKey(KEY) })).transactions[0].reason).toContain(
      formatKey(KEY),
    );
  });

  it("refuses a second transaction that the first leaves no balance for, and says what would do", async () => {
    const result = await previewOf([pay(6n * NEAR), pay(6n * NEAR), pay(NEAR)]);
    expect(result.transactions.map(({ status, fee }) => [status, fee.max])).toEqual([
      ["succeeded", FEE],
      ["refused", 0n],
      ["succeeded", FEE],
    ]);
    expect(result.warnings).toMatchObject([
      { code: "PARTLY_DONE", transaction: 1, message: expect.stringContaining("transaction 1 stays done") },
    ]);
    expect(result.balanceNeeded).toBe(13n * NEAR + 2n * FEE + HELD);
  });

  it.each([
    ["calls", [acting("app.near", write("a", "b")), pay(NEAR)]],
    [
      "a deploy, whose storage must be covered",
      [pay(1n), to("alice.near", { type: "DeployContract", params: { code: puppet() } })],
    ],
  ])("gets through with the balance needed, and not with one yoctoNEAR less: %s", async (_, list) => {
    const { balanceNeeded } = await previewOf(list, { "alice.near": { balance: 1n } });
    const succeedsWith = async (balance) => (await previewOf(list, { "alice.near": { balance } })).succeeds;
    expect([await succeedsWith(balanceNeeded), await succeedsWith(balanceNeeded - 1n)]).toEqual([
      true,
      false,
    ]);
  });

  it("gives the gas that a call needs, also when it has too little", async () => {
    const withGas = async (gas) => {
      const { actions, ...rest } = acting("app.near", write("a", "b"));
      return (
        await previewOf({
          ...rest,
          actions: [{ ...actions[0], params: { ...actions[0].params, gas: `${gas}` } }],
        })
      ).transactions[0];
    };
    const { status, gasNeeded } = await withGas(1n);
    expect([status, (await withGas(gasNeeded)).status, (await withGas(gasNeeded - 1n)).status]).toEqual([
      "failed",
      "succeeded",
      "failed",
    ]);
  });

  it("is not shown as another account's than the wallet's", async () => {
    const list = [
      { ...to("alice.near", { Transfer: { deposit: 1n } }), signerId: "bob.near" },
      { ...pay(5n * NEAR), signerId: "alice.near" },
    ];
    await expect(previewOf(list)).rejects.toThrow("names another signer, bob.near");
    expect(codesOf(await preview(list, { state: stateWith() }))).toEqual(["OTHER_SIGNER"]);
  });

  it("does not say that no tokens change where a call was not run, or draws lots", async () => {
    const unknownKey = { ...acting("app.near", write("a", "b")), publicKey: formatKey(KEY) };
    for (const request of [unknownKey, acting("app.near", READ_SEED)])
      expect((await previewOf(request)).tokenChangesKnown).toBe(false);
  });

  it("needs a node or a state", async () => {
    await expect(preview(pay(1n), { signerId: "alice.near" })).rejects.toMatchObject({
      code: "MISSING_STATE",
    });
  });
});

describe("warnings", () => {
  const publicKey = formatKey(keyOf(2));
  const addKey = (permission) => ({ type: "AddKey", params: { publicKey, accessKey: { permission } } });
  const deploy = { type: "DeployContract", params: { code: puppet() } };
  const own = (...actions) => to("alice.near", ...actions);

  it.each([
    [["FULL_ACCESS_KEY_ADDED"], [own(addKey("FullAccess"))], publicKey],
    [
      ["ALLOWANCE"],
      [own(addKey({ receiverId: "app.near", allowance: `${NEAR / 4n}`, methodNames: ["act"] }))],
      "up to 0.25 NEAR",
    ],
    [["ALLOWANCE"], [own(addKey({ receiverId: "app.near" }))], "any amount"],
    [
      ["FULL_ACCESS_KEY_ADDED", "KEY_DELETED"],
      [own(addKey("FullAccess")), own({ type: "DeleteKey", params: { publicKey } })],
      publicKey,
    ],
    [["CODE_DEPLOYED", "CODE_REPLACED"], [own(deploy), own(deploy)], "alice.near"],
    [
      ["ACCOUNT_DELETED"],
      [own({ type: "DeleteAccount", params: { beneficiaryId: "bob.near" } })],
      "goes to bob.near",
    ],
    [
      ["ACCOUNT_DELETED", "BALANCE_BURNT"],
      [own({ type: "DeleteAccount", params: { beneficiaryId: "bobb.near" } })],
      "bobb.near",
    ],
    [["STAKE"], [own({ type: "Stake", params: { stake: `${NEAR}`, publicKey } })], "1 NEAR"],
    [
      ["DEPENDS_ON_TIME", "DEPENDS_ON_RANDOMNESS"],
      [acting("app.near", READ_TIME, READ_TIME, asking("other.near", READ_SEED))],
      "app.near",
    ],
    [["INNER_FAILURE"], [acting("app.near", asking("other.near", PANIC))], "other.near"],
    [["PARTLY_DONE"], [acting("app.near", write("a", "b"), awaiting("other.near", PANIC))], "stays done"],
    [["LOW_BALANCE"], [pay(10n * NEAR - HELD)], "any other transaction"],
    [["LOW_BALANCE"], [pay(10n * NEAR - NEAR / 100n)], "a call with 30 Tgas"],
  ])("%j", async (codes, list, text) => {
    const result = await previewOf(list);
    expect([codesOf(result), result.warnings[0].message]).toEqual([codes, expect.stringContaining(text)]);
  });

  it("tell of a signed action that fails here, since the state may change", async () => {
    const result = await previewOf(
      own(addKey("FullAccess"), { type: "DeleteKey", params: { publicKey: formatKey(keyOf(3)) } }),
    );
    expect([result.transactions[0].status, codesOf(result)]).toEqual([
      "failed",
      ["FULL_ACCESS_KEY_ADDED", "KEY_DELETED"],
    ]);
  });

  it("tell of a yield, after which nothing is known of the tokens", async () => {
    const ask = to("oracle.near", {
      type: "FunctionCall",
      params: { methodName: "ask", args: {}, gas: `${30n * TGAS}`, deposit: "0" },
    });
    const result = await previewOf([ask, pay(1n)], { "oracle.near": { code: oracle } });
    expect([codesOf(result), result.tokenChangesKnown, result.transactions[1].fee.max]).toEqual([
      ["DEPENDS_ON_RESUME"],
      false,
      FEE,
    ]);
  });
});

it("gives the change in storage stake", async () => {
  const added = to("alice.near", {
    type: "AddKey",
    params: { publicKey: formatKey(KEY), accessKey: { permission: "FullAccess" } },
  });
  // 33 bytes of key, 9 of access key and 40 for the record, at 10^19 yoctoNEAR a byte.
  const large = { "alice.near": { storage: { a: "x".repeat(1000) } } };
  expect((await previewOf(added, large)).storageStakeChange).toBe(82n * 10n ** 19n);
  // An account of up to 770 bytes needs no stake.
  expect((await previewOf(added)).storageStakeChange).toBe(0n);
});

describe("a Sputnik DAO proposal", () => {
  const inner = { receiver_id: "eve.near", amount: "5" };
  const actions = [
    {
      method_name: "ft_transfer",
      args: Buffer.from(JSON.stringify(inner)).toString("base64"),
      deposit: "1",
      gas: `${5n * TGAS}`,
    },
  ];
  const proposal = { description: "A grant", kind: { FunctionCall: { receiver_id: "usdc.near", actions } } };
  const dao = {
    code: puppet({ get_proposal: undefined, add_proposal: "0", act_proposal: "0" }),
    storage: { [keyOfView("get_proposal", { id: 3 })]: JSON.stringify(proposal) },
  };
  const onDao = (methodName, args) =>
    previewOf(
      to("dao.near", {
        type: "FunctionCall",
        params: { methodName, args, gas: `${30n * TGAS}`, deposit: "0" },
      }),
      { "dao.near": dao },
    );
  const proposalOf = async (...call) => (await onDao(...call)).transactions[0].proposals[0];
  const calls = [
    { receiverId: "usdc.near", method: "ft_transfer", json: inner, deposit: 1n, gas: 5n * TGAS },
  ];

  it("has its calls decoded when it is added, and when it is voted on", async () => {
    expect(await proposalOf("add_proposal", { proposal })).toMatchObject({
      daoId: "dao.near",
      kind: "FunctionCall",
      description: "A grant",
      calls,
    });
    expect(await proposalOf("act_proposal", { id: 3, action: "VoteApprove" })).toMatchObject({
      id: 3,
      action: "VoteApprove",
      calls,
    });
    expect(renderText(previewReport(await onDao("add_proposal", { proposal })), { width: 200 })).toContain(
      JSON.stringify(inner),
    );
  });

  it("shows a transfer as the call that makes it", async () => {
    const transfer = (token_id) => ({
      proposal: { description: "", kind: { Transfer: { token_id, ...inner } } },
    });
    expect((await proposalOf("add_proposal", transfer(""))).calls).toEqual([
      { receiverId: "eve.near", deposit: 5n },
    ]);
    expect((await proposalOf("add_proposal", transfer("usdc.near"))).calls).toMatchObject([
      { receiverId: "usdc.near", method: "ft_transfer", json: inner },
    ]);
  });

  it("is not guessed at when it can't be read", async () => {
    for (const call of [
      ["act_proposal", { id: 4, action: "VoteApprove" }],
      ["add_proposal", { proposal: { kind: { FunctionCall: { actions: 1 } } } }],
    ])
      expect(renderText(previewReport(await onDao(...call)))).toContain("We could not read this proposal.");
  });
});
