export { executorsFor } from "./simulator/executors.ts";
export {
  type CallOf,
  type DryRunOptions,
  dryRun,
  dryRunCall,
  dryRunView,
  type ViewOf,
} from "./simulator/one-call.ts";
export {
  runScenario,
  type Scenario,
  type ScenarioOptions,
  type ScenarioRun,
  type ScenarioStep,
} from "./simulator/scenario/run.ts";
export { Simulator, type SimulatorOptions } from "./simulator/simulator.ts";
export { foldedStacks } from "./simulator/stacks.ts";
export type * from "./simulator/types.ts";
export { type ExecutorOptions, wasmExecutor } from "./vm/executor.ts";
