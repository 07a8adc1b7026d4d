import { loadingGas } from "../../fees/function-call.ts";
import { optionsReader, priceIn } from "../../input/arguments.ts";
import { NearCostError, quote, suggestion } from "../../input/error.ts";
import { pricesOf } from "../../quote/arguments.ts";
import type { EstimateOptions } from "../../quote/estimate/types.ts";
import { chainRules } from "../../runtime/options.ts";
import { scheduleIn } from "../../schedule/options.ts";
import type { Params } from "../../schedule/parameters.ts";
import type { Network } from "../../schedule/schedule.ts";
import { stateSourceIn } from "../../state/source.ts";
import { codeHash } from "../../transaction/hashes.ts";
import { formatGas } from "../../units/format.ts";
import { type ByPromise, deployByPromise } from "./by-promise.ts";
import { type CodeCheck, checkCode } from "./code.ts";
import { type DeployCost, priceDeploy } from "./cost.ts";
import { compareGlobal, type GlobalComparison } from "./global.ts";
import { checkRequest, type Deployment, type DeployRequest } from "./request.ts";
import { type DeployEra, deployEras } from "./versions.ts";

/** A state gives the account's storage, code and balance. Without one, the signer has one key and no data. */
export type DeployOptions = Pick<EstimateOptions, "schedule" | "gasPrice" | "state">;

const readOptions = /* @__PURE__ */ optionsReader<DeployOptions>(
  { schedule: scheduleIn, gasPrice: priceIn, state: stateSourceIn },
  chainRules({
    "code wasm size": "The request, which is the first argument, takes code: the wasm, or { size }",
    "account accountId creator creatorId fund funding replaces replacedSize versions acrossVersions":
      "The request takes accountId, creatorId, funding, replacedSize and acrossVersions",
    "init args deposit stores": "The request takes init: { method, args, gas, deposit, storageBytes }",
    "deployer attached deployerSize deployerBurns migrationBurns throughMemory":
      "The request takes deployer: { gas, size, burns, migrationBurns, throughMemory }",
  }),
);

/** Amounts are in yoctoNEAR, gas figures in gas (not Tgas), and sizes in bytes. */
export interface DeployPlan extends DeployCost {
  readonly protocolVersion: number;
  readonly network: Network;
  readonly gasPrice: bigint;
  readonly accountId: string;
  readonly signerId: string;
  readonly size: number;
  /** Base58. This and `code` are absent if only the size is known. */
  readonly codeHash?: string | undefined;
  readonly code?: CodeCheck | undefined;
  /** Whether the deploy succeeds: no refusal, failure, shortfall or code that can't run. */
  readonly works: boolean;
  /** Why the init call is sure to fail, which undoes the deploy. */
  readonly initFailure?: string | undefined;
  /** What every later call pays to load the code. */
  readonly loading: { readonly gas: bigint; readonly fee: bigint };
  readonly global?: GlobalComparison | undefined;
  readonly byPromise: ByPromise;
  readonly versions?: readonly DeployEra[] | undefined;
  readonly assumptions: readonly string[];
  readonly warnings: readonly string[];
}

function assumptionsOf({ signerId, init }: Deployment, hasState: boolean): string[] {
  const assumptions = ["The gas price stays as given."];
  if (!hasState) assumptions.push(`${signerId} has one full-access key and no data.`);
  if (init && init.storageBytes === undefined) assumptions.push(`${quote(init.method)} stores nothing.`);
  if (init?.deposit) assumptions.push(`${quote(init.method)} keeps its deposit.`);
  return assumptions;
}

/** Failures of the init call that an estimate misses, since it runs no code. */
function initFailureOf(
  { init, size }: Deployment,
  code: CodeCheck | undefined,
  params: Params,
): string | undefined {
  if (!init) return undefined;
  if (code && !code.runs) return "the code can't run";
  if (code && !code.methods.includes(init.method)) {
    const hint = code.methods.length > 0 ? suggestion(init.method, code.methods) : undefined;
    return `the code has no method ${quote(init.method)}${hint ? `. ${hint}` : ""}`;
  }
  const loading = loadingGas(size, params);
  return init.gas < loading ? `loading the code alone takes ${formatGas(loading)}` : undefined;
}

/**
 * What deploying some code costs and locks, whether it fits and can run, and how a global contract, a
 * self-upgrade and a factory compare.
 *
 * @example
 * planDeploy({ code: wasm, accountId: "app.near" }).balanceNeeded;
 */
export function planDeploy(request: DeployRequest, given: DeployOptions = {}): DeployPlan {
  const options = readOptions(given);
  const prices = pricesOf(options);
  const { schedule, gasPrice } = prices;
  const deployment = checkRequest(request);
  const { size, accountId, signerId } = deployment;
  if (options.state && request.accountId === undefined && request.creatorId === undefined) {
    throw new NearCostError(
      "INVALID_FIELD",
      "name the account to deploy on, so that the state can tell of it",
    );
  }
  const wasm = deployment.code instanceof Uint8Array ? deployment.code : undefined;
  const code = wasm && checkCode(wasm, schedule);
  const initFailure = initFailureOf(deployment, code, schedule.params);
  const priced = priceDeploy(deployment, options.state, prices, initFailure !== undefined);
  const loading = loadingGas(size, schedule.params);
  const isPaidFor = priced.error === undefined && priced.failures.length === 0 && !priced.shortfall;
  return {
    protocolVersion: schedule.version,
    network: schedule.network,
    gasPrice,
    accountId,
    signerId,
    size,
    codeHash: wasm && codeHash(wasm),
    works: isPaidFor && initFailure === undefined && code?.runs !== false,
    ...priced,
    code,
    initFailure,
    loading: { gas: loading, fee: loading * gasPrice },
    global: compareGlobal(size, signerId, prices),
    byPromise: deployByPromise(deployment, priced.storage.replacedCode, schedule),
    versions: deployment.acrossVersions ? deployEras(deployment, schedule.network) : undefined,
    assumptions: assumptionsOf(deployment, options.state !== undefined),
    warnings: schedule.warnings,
  };
}
