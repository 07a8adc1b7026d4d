export { executorsFor } from "./plan/run/executors.ts";
export {
  type CallOf,
  type DryRunOptions,
  dryRun,
  dryRunCall,
  dryRunView,
  type ViewOf,
} from "./plan/run/one-call.ts";
export {
  runScenario,
  type ScenarioOptions,
  type ScenarioRun,
  type ScenarioStep,
} from "./plan/run/scenario/run.ts";
export { Simulator, type SimulatorOptions } from "./plan/run/simulator.ts";
export { foldedStacks } from "./plan/run/stacks.ts";
export type * from "./plan/run/types.ts";
export { type ExecutorOptions, wasmExecutor } from "./vm/executor.ts";
