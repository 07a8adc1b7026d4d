export type { ByPromise, PromiseDeployGas } from "./by-promise.ts";
export { type CodeCheck, type CodeProblem, checkCode } from "./code.ts";
export type { DeployStorage } from "./cost.ts";
export type { SizeBound } from "./fit.ts";
export type { AccountCost, GlobalComparison, GlobalOption } from "./global.ts";
export { type DeployOptions, type DeployPlan, planDeploy } from "./plan.ts";
export type { DeployerOptions, DeployRequest, InitCall } from "./request.ts";
export type { DeployEra } from "./versions.ts";
