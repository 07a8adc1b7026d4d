import { functionIn, optionsReader, switchIn } from "../input/arguments.ts";
import { CHAIN_READERS, chainRules } from "../runtime/options.ts";
import { stateSourceIn } from "../state/source.ts";
import type { ScenarioOptions } from "./scenario/run.ts";
import type { SimulatorOptions } from "./simulator.ts";

const { laterGasPrice, minimumStake, trustSignatures, execute, ...BLOCK } = CHAIN_READERS;

/** For a simulator and for each function that makes one, so that they can share their options. */
export const readRunOptions = /* @__PURE__ */ optionsReader<SimulatorOptions & ScenarioOptions>(
  {
    ...BLOCK,
    state: stateSourceIn,
    search: switchIn,
    stacks: switchIn,
    accounts: (field) => field.value as SimulatorOptions["accounts"],
    readCode: functionIn,
  },
  chainRules({
    "method args argsBase64 from to deposit gas relayer init":
      "It goes in the request, which is the first argument",
    "code wasm": "It goes in the request of dryRunCall() as code, or among a Simulator's accounts",
    "argsFile initArgs": "The request takes args, and init: { method, args }",
    view: "dryRunView() and a Simulator's view() call a view",
    scenario: "runScenario() takes it as its first argument",
    files: "Pass readCode, which gives the wasm of each name",
    noSearch: "Pass search: false",
  }),
);
