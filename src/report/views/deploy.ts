import { checkMadeBy } from "../../input/arguments.ts";
import type { Range } from "../../input/integers.ts";
import type { ByPromise, PromiseDeployGas } from "../../plan/deploy/by-promise.ts";
import type { SizeBound } from "../../plan/deploy/code.ts";
import type { DeployStorage } from "../../plan/deploy/cost.ts";
import type { GlobalComparison, GlobalOption } from "../../plan/deploy/global.ts";
import type { DeployPlan } from "../../plan/deploy/plan.ts";
import type { DeployEra } from "../../plan/deploy/versions.ts";
import {
  formatCount,
  formatDecimal,
  formatGas,
  formatGasShort,
  formatNear,
  NEAR_DECIMALS,
  plural,
} from "../../units/format.ts";
import type { Block, Fact, Report, Row } from "../blocks.ts";
import { blocksOf, factsOf, list, numeric, paragraph, section, table } from "./builders.ts";
import { bytes, nearRange, pricedAt, sentence } from "./phrases.ts";

const LIMITS: Readonly<Record<SizeBound["limit"], string>> = {
  transaction: "transaction size",
  contract: "contract size",
  arguments: "argument size",
  "attached-gas": "attached gas",
  "burnt-gas": "burnt gas",
};

const inNear = (yocto: bigint): string => formatDecimal(yocto, NEAR_DECIMALS);
const yesOrNo = (answer: boolean): string => (answer ? "yes" : "no");

function stakeFact({ usageBefore, usageAfter, stakeBefore, stakeAfter }: DeployStorage): Fact {
  const fact = { label: "Stake", value: formatNear(stakeAfter) };
  const usage = `for ${bytes(usageAfter)}`;
  if (stakeBefore === 0n) return { ...fact, note: stakeAfter === 0n ? `none ${usage}` : usage };
  const change = stakeAfter - stakeBefore;
  const direction = change < 0n ? `${formatNear(-change)} less` : `${formatNear(change)} more`;
  return { ...fact, note: `${usage}; ${direction} than for ${formatCount(usageBefore)} now` };
}

function feeNote(fee: Range, onSuccess: Range | undefined): string | undefined {
  if (!onSuccess) return fee.min === fee.max ? undefined : "paid although it fails";
  const worst = fee.max > onSuccess.max ? `; ${formatNear(fee.max)} at worst` : "";
  return onSuccess.min === onSuccess.max ? undefined : `by what the init call burns${worst}`;
}

function moneyFacts(plan: DeployPlan): Fact[] {
  const { fee, feeOnSuccess, hold, funding, storage, balanceNeeded, balance, shortfall, signerId } = plan;
  const facts: Fact[] = [
    { label: "Balance needed", value: formatNear(balanceNeeded), note: `on ${signerId}` },
  ];
  if (balance !== undefined && shortfall !== undefined) {
    const note = `it has ${formatNear(balance)}`;
    const [value, tone] =
      shortfall > 0n ? ([formatNear(shortfall), "bad"] as const) : (["none", "good"] as const);
    facts.push({ label: "Shortfall", value, note, tone });
  }
  if (fee)
    facts.push({ label: "Fee", value: nearRange(feeOnSuccess ?? fee), note: feeNote(fee, feeOnSuccess) });
  const sent = funding ? `${formatNear(funding)} of it funds the new account` : undefined;
  return [...facts, { label: "Hold", value: formatNear(hold), note: sent }, stakeFact(storage)];
}

function codeFacts({ gas, loading, fit, code }: DeployPlan): Fact[] {
  const steps = `${formatGasShort(gas.send)} to send, ${formatGasShort(gas.exec)} to execute`;
  const attached = gas.attached > 0n ? `; ${formatGas(gas.attached)} more attached` : "";
  const runs: Fact = code
    ? { label: "Runs", value: yesOrNo(code.runs), tone: code.runs ? "good" : "bad" }
    : { label: "Runs", value: "unknown", note: "only the size was given" };
  return [
    { label: "Gas", value: formatGasShort(gas.send + gas.exec), note: steps + attached },
    {
      label: "Each call",
      value: formatGasShort(loading.gas),
      note: `${formatNear(loading.fee)} to load the code`,
    },
    {
      label: "Fits",
      value: yesOrNo(fit.fits),
      note: `the ${LIMITS[fit.largest.limit]} limit allows ${bytes(fit.largest.bytes)}`,
      tone: fit.fits ? "good" : "bad",
    },
    runs,
  ];
}

/** A reason that ends in a question ("Did you mean ...?") takes no full stop. */
const punctuated = (problem: string): string => (problem.endsWith("?") ? problem : sentence(problem));

function problemsOf({ code, reason, failures, initFailure }: DeployPlan): string[] {
  return [
    ...(reason ? [`The chain refuses the transaction: ${reason}`] : []),
    ...failures.map((failure) => `The transaction fails, and its fee is lost: ${failure.reason}`),
    ...(code?.problems ?? []).map((problem) => `Every call to this code fails: ${problem.reason}`),
    ...(initFailure ? [`The init call fails, which undoes the deploy: ${initFailure}`] : []),
  ];
}

function globalTable({ local, byHash, byAccount }: GlobalComparison): Block {
  const accounts = (count?: number): string => (count === undefined ? "never" : plural(count, "account"));
  const row = (label: string, forLocal: string, cell: (option: GlobalOption) => string): Row => ({
    cells: [label, forLocal, cell(byHash), cell(byAccount)],
  });
  const rows = [
    row("burn, once", "", ({ publish }) => inNear(publish.burn)),
    row("fee, once", "", ({ publish }) => inNear(publish.fee)),
    row("fee, each", inNear(local.fee), ({ perAccount }) => inNear(perAccount.fee)),
    row("stake, each", inNear(local.stake), ({ perAccount }) => inNear(perAccount.stake)),
    row("cheaper from", "", ({ winsFrom }) => accounts(winsFrom)),
    row("not counting stake", "", ({ spendsLessFrom }) => accounts(spendsLessFrom)),
  ];
  return table(["NEAR", ...numeric("local", "global by hash", "global by account")], rows);
}

function promiseBlocks({ attached, deployerSize, throughMemory, selfUpgrade, factory }: ByPromise): Block[] {
  const row = (label: string, cell: (gas: PromiseDeployGas) => string): Row => ({
    cells: [label, cell(selfUpgrade), cell(factory)],
  });
  const rows = [
    row("burnt", ({ burnt }) => formatGasShort(burnt)),
    row("used", ({ used }) => formatGasShort(used)),
    row("left for the call", ({ left }) => (left === undefined ? "runs out" : formatGasShort(left))),
    row("fits", ({ fits }) => yesOrNo(fits)),
    row("largest code", ({ largest }) => bytes(largest.bytes)),
    row("limited by", ({ largest }) => LIMITS[largest.limit]),
  ];
  const way = throughMemory ? "its memory" : "a register";
  const text =
    `With ${formatGas(attached)} attached, to a contract of ${bytes(deployerSize)} that passes the code through ${way}. ` +
    "What its instructions and the call after the deploy burn counts only if it was given.";
  return [table(["", ...numeric("self-upgrade", "factory")], rows), paragraph(text)];
}

function versionTable(eras: readonly DeployEra[]): Block {
  const rows = eras.map(({ from, to, gas, stake, loadingGas, fits, runs }) => ({
    cells: [
      from === to ? `${from}` : `${from}-${to}`,
      formatGasShort(gas),
      formatNear(stake),
      formatGasShort(loadingGas),
      yesOrNo(fits),
      runs === undefined ? "unknown" : yesOrNo(runs),
    ],
  }));
  return table(["protocol", ...numeric("gas", "stake", "each call", "fits", "runs")], rows);
}

/** What a deploy costs and locks, whether it fits and runs, and the other ways to deploy. */
export function deployReport(plan: DeployPlan): Report {
  checkMadeBy("planDeploy", plan, "plan", "byPromise");
  const target = plan.signerId === plan.accountId ? plan.accountId : `the new account ${plan.accountId}`;
  return {
    title: `${bytes(plan.size)} on ${target}`,
    subtitle: pricedAt(plan),
    blocks: blocksOf(
      list(problemsOf(plan).map(punctuated), "bad"),
      factsOf(moneyFacts(plan), codeFacts(plan)),
      list(plan.warnings, "warning"),
      plan.global && section("Local or global", globalTable(plan.global)),
      section("By promise", promiseBlocks(plan.byPromise)),
      plan.versions && section("Across versions", versionTable(plan.versions)),
      section("Assumptions", list(plan.assumptions)),
    ),
  };
}
