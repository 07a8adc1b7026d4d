import { dryRunReport, scenarioReport } from "../report/views/run.ts";
import { type DryRunOptions, dryRun, dryRunCall, dryRunView } from "../simulator/one-call.ts";
import { runScenario, type ScenarioRun } from "../simulator/scenario/run.ts";
import type { Args, DryRun, ViewRun } from "../simulator/types.ts";
import { CHAIN } from "./chain.ts";
import {
  type Answer,
  defineRequest,
  named,
  objectOf,
  optional,
  reported,
  required,
  section,
  type Type,
  type Values,
} from "./request.ts";
import { between, TRANSACTION } from "./transaction.ts";
import { ACCOUNT, ARGS_TEXT, anyJson, BYTES, FILES, GAS, METHOD, NEAR, SWITCH, WASM } from "./types.ts";

export type Run = DryRun | ViewRun | ScenarioRun;

const ARGS: Type<Args> = { ...ARGS_TEXT, name: "text or JSON", read: (field) => field.value as Args };

const INIT = objectOf({
  method: required(METHOD, "first have the contract call this on itself", { flag: "--init" }),
  args: optional(ARGS, "the arguments of that call (default: {})", { flag: "--init-args" }),
  args_base64: optional(BYTES, "or those as bytes", { flag: false, conflicts: ["args"] }),
});

const needs = ["method"];
const RIVALS = ["signed_tx", "transaction"];

const FIELDS = {
  method: optional(METHOD, "the contract's method to call", { flag: "[method]", conflicts: RIVALS }),
  args: optional(ARGS, "its arguments (default: {})", { flag: "[args]", needs, conflicts: ["args_base64"] }),
  wasm: optional(WASM, "the contract's code", { flag: false, needs }),
  ...section("Call", {
    args_base64: optional(BYTES, "the arguments, byte for byte", { flag: "--args-file", needs }),
    from: optional(ACCOUNT, "the signer (default without state: alice.near)", { needs }),
    to: optional(ACCOUNT, "the contract's account (default without state: contract.near)", { needs }),
    deposit: optional(NEAR, 'the deposit, such as "1 yoctoNEAR"', { needs }),
    gas: optional(GAS, "the attached gas (default: the most that is allowed and can be paid for)", { needs }),
    init: optional(INIT, "a call to make first, which must succeed", { needs }),
    relayer: optional(ACCOUNT, "send it as a meta transaction, which this account pays for"),
    view: optional(SWITCH, "call it as a view", { needs, conflicts: ["from", "relayer", "gas", "deposit"] }),
  }),
  ...TRANSACTION,
  scenario: optional(anyJson("a scenario"), "steps to play", { conflicts: ["method", ...RIVALS] }),
  files: optional(FILES, "the wasm files that the scenario names", { needs: ["scenario"] }),
  search: optional(SWITCH, "the flag, or false in batch, skips the search for the least gas", {
    flag: "--no-search",
  }),
  stacks: optional(SWITCH, "count gas by wasm function"),
  ...CHAIN,
};

function runOf(given: Values<typeof FIELDS>, options: DryRunOptions): Run {
  const { method, wasm: code, from, to, deposit, gas, relayer, scenario } = given;
  if (method !== undefined) {
    const init = given.init && { method: given.init.method, args: given.init.argsBase64 ?? given.init.args };
    const view = { method, args: given.argsBase64 ?? given.args, code, to, init };
    return given.view
      ? dryRunView(view, options)
      : dryRunCall({ ...view, from, relayer, gas, deposit }, options);
  }
  if (relayer !== undefined) named("relayer").fail("applies only to a call of a method");
  const transaction = given.transaction ?? given.signedTx?.transaction;
  if (transaction) return dryRun(transaction, options);
  if (scenario === undefined) named("method").expected("a method, a transaction or a scenario");
  const readCode = given.files ?? FILES.read(named("files"));
  return named("scenario").read(() => runScenario(scenario, { ...options, readCode }));
}

export const request = defineRequest({
  fields: FIELDS,
  examples: [
    `token.wasm ft_mint '{"amount": "5"}' --init new`,
    "scenario.yaml",
    "wrap.near ft_metadata --view --rpc",
    "transaction.json --state state.json",
  ],
  answer(given, context) {
    const transaction = given.transaction ?? given.signedTx?.transaction ?? between(given.from, given.to);
    return context.withChain(given, { transaction, runsContracts: true }, (chain): Answer<Run> => {
      const run = runOf(given, { ...chain, search: given.search, stacks: given.stacks });
      if (run.kind === "scenario") return reported(run, scenarioReport, !run.passed);
      return reported(run, dryRunReport, run.status !== "succeeded");
    });
  },
});
