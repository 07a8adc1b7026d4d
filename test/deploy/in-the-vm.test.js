// nearcore's records have only self-upgrades through a register. The other ways run in our VM.
import { describe, expect, it } from "vitest";
import { planDeploy } from "../../src/plan/deploy/plan.ts";
import { settle } from "../../src/runtime/settle.ts";
import { scheduleFor } from "../../src/schedule/built-in.ts";
import { codeHash } from "../../src/transaction/hashes.ts";
import { wasmExecutor } from "../../src/vm/executor.ts";
import { dryRunCall, Simulator } from "../../src/vm.ts";
import { wholeState } from "../support/world.js";
import { assemble } from "./assemble.js";

const [SIZE, GAS] = [50_000, 100n * 10n ** 12n];
const i64 = (...values) => values.map((value) => `(i64.const ${value})`).join(" ");
const imported = (name, params, result = "") =>
  `(import "env" "${name}" (func $${name} (param ${"i64 ".repeat(params)}) ${result}))`;

function deployer({ receiver, method, isFactory, throughMemory }) {
  const opening = `(call $promise_batch_action_create_account ${i64(0)})
    (call $promise_batch_action_transfer ${i64(0, 128)})`;
  const copy = `(drop (call $register_len ${i64(0)})) (call $read_register ${i64(0, 1024)})`;
  return assemble(`(module
    ${imported("input", 1)} ${imported("register_len", 1, "(result i64)")} ${imported("read_register", 2)}
    ${imported("promise_batch_create", 2, "(result i64)")} ${imported("promise_batch_action_create_account", 1)}
    ${imported("promise_batch_action_transfer", 2)} ${imported("promise_batch_action_deploy_contract", 3)}
    ${imported("promise_batch_action_function_call_weight", 8)}
    (memory 1) (data (i32.const 0) "${receiver}") (data (i32.const 64) "${method}")
    (func (export "run")
      (call $input ${i64(0)})
      (drop (call $promise_batch_create ${i64(receiver.length, 0)}))
      ${isFactory ? opening : ""} ${throughMemory ? copy : ""}
      (call $promise_batch_action_deploy_contract ${throughMemory ? i64(0, SIZE, 1024) : i64(0, -1, 0)})
      (call $promise_batch_action_function_call_weight ${i64(0, method.length, 64, 0, 0, 128, 0, 1)})))`);
}

function run(code) {
  const [hash, amount] = [codeHash(code), 10n ** 27n];
  const account = {
    amount,
    locked: 0n,
    storageUsage: 1000,
    contract: { kind: "local", hash, size: code.length },
  };
  const actions = [
    { type: "FunctionCall", methodName: "run", args: new Uint8Array(SIZE), gas: GAS, deposit: 0n },
  ];
  return settle(
    { signerId: "app.near", receiverId: "app.near", actions },
    wholeState({ "app.near": { account } }, new Map([[hash, code]])),
    {
      schedule: scheduleFor(88),
      gasPrice: 10n ** 8n,
      execute: wasmExecutor(),
    },
  ).receipts;
}

describe.each([
  ["selfUpgrade", { receiver: "app.near", method: "migrate", isFactory: false }],
  ["factory", { receiver: "new.app.near", method: "init", isFactory: true }],
])("%s", (way, shape) => {
  it.each([false, true])("burns and leaves what the VM does, through memory: %s", (throughMemory) => {
    const code = deployer({ ...shape, throughMemory });
    const [{ profile }, { receipt }] = run(code);
    const { byPromise } = planDeploy({
      code: { size: SIZE },
      accountId: "app.near",
      deployer: { gas: GAS, size: code.length, burns: profile.get("WASM_INSTRUCTION"), throughMemory },
    });
    const burnt = [...profile.values()].reduce((a, b) => a + b);
    expect(byPromise[way]).toMatchObject({ burnt, left: receipt.actions.at(-1).gas });
  });
});

it.each([
  ["a method that the code lacks", '(func (export "setup"))', 10n ** 13n],
  ["too little gas to load the code", '(func (export "init"))', 1000n],
  [
    "code that can't be linked",
    '(import "env" "input" (func (param i32))) (func (export "init"))',
    10n ** 13n,
  ],
])("bounds the fee of an init call with %s by the loading of the code", (_, body, gas) => {
  const [code, args] = [assemble(`(module ${body} (memory 1))`), Uint8Array.of(1)];
  const { fee, feeOnSuccess } = planDeploy({
    code,
    accountId: "app.near",
    init: { method: "init", gas, args },
  });
  const actions = [{ deploy: code }, { call: "init", gas, args }];
  const paid = new Simulator({ accounts: { "app.near": {} } }).send({
    from: "app.near",
    to: "app.near",
    actions,
  }).fee.max;
  expect([feeOnSuccess, fee.min <= paid && paid <= fee.max]).toEqual([undefined, true]);
  expect(fee.max - fee.min).toBeLessThanOrEqual((35_445_963n + BigInt(code.length) * 1_089_295n) * 10n ** 8n);
});

it("tells the contract's import type from the chain's, in a plan and in a dry run", () => {
  const code = assemble('(module (import "env" "input" (func (param i32))) (memory 1) (func (export "go")))');
  const told = "as (func (param i32)), but the chain offers it as (func (param i64))";
  expect(planDeploy({ code }).code.problems[0].reason).toContain(told);
  expect(dryRunCall({ code, method: "go" }).notes.join()).toContain(told);
});
