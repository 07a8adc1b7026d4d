import type * as near from "near-cost";
import * as vm from "near-cost/vm";
import type { AnyState } from "./state.ts";
import { amount, bytes, flag, maybe, some, text, use } from "./support.ts";

const transaction = some<near.Transaction>();
const tokens: vm.Amount | undefined = maybe<bigint | string>();
const args: vm.Args | undefined = maybe<Uint8Array | near.Json>();
const terms: vm.CallTerms = { args, gas: tokens, deposit: tokens };
const run: vm.RunOptions = { search: maybe<boolean>(), stacks: maybe<boolean>() };
const setup: vm.ChainSetup = {
  schedule: maybe<near.Schedule>(),
  gasPrice: maybe<bigint>(),
  state: maybe<AnyState>(),
  blockHeight: maybe<number>(),
  blockTimestamp: maybe<bigint>(),
  epochHeight: maybe<number>(),
  randomSeed: maybe<Uint8Array>(),
};
/** Fails unless the type has every member of the two above. */
type WithBoth<T extends vm.ChainSetup & vm.RunOptions> = Pick<T, keyof vm.ChainSetup | keyof vm.RunOptions>;
const options = { ...setup, ...run };

const account: vm.AccountSetup = {
  balance: tokens,
  code: maybe<Uint8Array>(),
  storage: maybe<
    Record<string, string | Uint8Array> | ReadonlyMap<string | Uint8Array, string | Uint8Array>
  >(),
};
const chain = new vm.Simulator();
new vm.Simulator({ ...options, accounts: maybe<Readonly<Record<string, vm.AccountSetup>>>() });
new vm.Simulator(some<vm.SimulatorOptions>());
use<near.StateSource>(chain.state);
use<near.Account | undefined>(chain.account(text));
use<vm.Simulator>(chain.fork());
chain.setAccount(text);
chain.setAccount(text, {});
chain.setAccount(text, account);
chain.wait(text);

const parties = { from: text, to: text };
const called: vm.DryRun = chain.call({ ...parties, method: text });
chain.call({
  from: text,
  to: text,
  relayer: maybe<string>(),
  method: text,
  args,
  gas: tokens,
  deposit: tokens,
});
chain.call(some<vm.CallRequest>(), run);
const actions: readonly vm.ActionRequest[] = [
  "CreateAccount",
  { call: text, ...terms },
  { transfer: amount },
  { deploy: bytes },
  some<object>(),
];
use<vm.DryRun>(chain.send({ ...parties, actions }), chain.send(some<vm.BatchRequest>(), run));
chain.send({ ...parties, relayer: maybe<string>(), actions }, { search: flag, stacks: flag });
use<vm.DryRun>(chain.submit(transaction), chain.submit(transaction, run), chain.revisit(called));
const viewed: vm.ViewRun = chain.view({ to: text, method: text });
chain.view({ to: text, method: text, args });
chain.view(some<vm.ViewRequest>(), run);
use<string>(vm.foldedStacks(), vm.foldedStacks(called, viewed));

const [code, name] = [maybe<Uint8Array>(), maybe<string>()];
const init = maybe<vm.CallTerms & { method: string }>();
use<vm.DryRun>(vm.dryRun(transaction, options), vm.dryRun(transaction, some<vm.DryRunOptions>()));
use<vm.DryRun>(vm.dryRunCall({ method: text }), vm.dryRunCall(some<vm.CallOf>(), options));
vm.dryRunCall({
  code,
  from: name,
  to: name,
  relayer: name,
  method: text,
  args,
  gas: tokens,
  deposit: tokens,
});
vm.dryRunCall({ method: text, init }, {});
use<vm.ViewRun>(vm.dryRunView({ method: text }), vm.dryRunView(some<vm.ViewOf>(), options));
vm.dryRunView({ code, to: name, method: text, args, init });
use<WithBoth<vm.SimulatorOptions> & WithBoth<vm.DryRunOptions> & WithBoth<vm.ScenarioOptions>>(options);

use<vm.ScenarioRun>(vm.runScenario(text), vm.runScenario(JSON.parse(text), some<vm.ScenarioOptions>()));
vm.runScenario(bytes, { ...options, readCode: maybe<(path: string) => Uint8Array>() });
vm.runScenario(some<near.Json>(), {});
vm.runScenario({
  version: 1,
  accounts: { "alice.near": { balance: "10 NEAR" }, "relay.near": null, "app.near": { code: "app.wasm" } },
  steps: [
    {
      name: text,
      ...parties,
      call: text,
      gas: "5 Tgas",
      expect: { returns: 1, logs: [text], max_gas_burnt: text },
    },
    { ...parties, relayer: text, call: text, args: { by: 2 }, deposit: "1 NEAR", expect: { error: text } },
    { to: text, view: text, args: text },
    {
      ...parties,
      actions: ["CreateAccount", { transfer: "1 NEAR" }, { deploy: "app.wasm" }, { call: text }],
    },
    { wait: "10 blocks" },
  ],
});
