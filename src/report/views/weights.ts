import { checkMadeBy } from "../../input/arguments.ts";
import type { CallStatus, GasShares } from "../../plan/weights/flow.ts";
import type { GasTotals, Obstacle, PlannedCall, WeightsPlan } from "../../plan/weights/plan.ts";
import { formatCount, formatGas, formatGasShort } from "../../units/format.ts";
import type { Block, Fact, Report, Row } from "../blocks.ts";
import { blocksOf, factsOf, list, numeric, split, table } from "./builders.ts";
import { tgas } from "./phrases.ts";

const STATUS: Readonly<Record<CallStatus, string>> = {
  ok: "ok",
  starved: "starves",
  "burn-limit": "fails",
  "empty-promise": "fails",
  "not-run": "not run",
};

function describeObstacle({ kind, name, gas, limit }: Obstacle): string {
  const [figure, bound] = [formatGas(gas), formatGas(limit)];
  switch (kind) {
    case "static-gas":
      return `${name} has no weight, and its static ${bound} is too little. Give it ${figure}, or a weight.`;
    case "burn-limit":
      return `${name} burns ${figure}, and no call may burn more than ${bound}.`;
    case "prepaid-limit":
      return `The plan takes at least ${figure}, and a transaction may attach ${bound}.`;
    case "search-limit":
      return `The least amount is between ${figure} and ${bound}. These weights make the search for it too long.`;
  }
}

function describeFailure({ name, status, gas = 0n, needs }: PlannedCall): string[] {
  if (status === "empty-promise") return [`${name} leaves a promise with no gas, so the chain fails it.`];
  if (status !== "starved") return [];
  return [`${name} gets ${formatGas(gas)} and needs ${formatGas(needs)}: ${formatGas(needs - gas)} short.`];
}

function leastFacts({ least, safe }: WeightsPlan): Fact[] {
  if (least === undefined && safe === undefined) {
    return [{ label: "Least to attach", value: "no amount works", tone: "bad" }];
  }
  const safeFact = (gas: bigint, note?: string): Fact => ({
    label: "Safe from",
    value: formatGas(gas),
    note,
  });
  if (least === undefined) return [safeFact(safe as bigint)];
  const fact = { label: "Least to attach", value: formatGas(least) };
  if (least === safe) return [{ ...fact, note: "any more works too" }];
  if (safe === undefined) return [{ ...fact, note: "with more, rounding may starve a call" }];
  return [fact, safeFact(safe, "between the two, rounding may starve a call")];
}

function attachedFact({ gas, least, works, error }: WeightsPlan): Fact[] {
  if (gas === undefined || gas === least) return [];
  const failure = error ? "more than a transaction may attach" : "not every call succeeds";
  const note = works ? "every call succeeds" : failure;
  return [{ label: "Attached", value: formatGas(gas), note, tone: works ? "good" : "bad" }];
}

function callRow(call: PlannedCall): Row {
  const { name, depth, staticGas, weight, fees, needs, gas, status } = call;
  const terms = depth === 0 ? ["", ""] : [tgas(staticGas), formatCount(weight)];
  const gets = gas === undefined ? "" : tgas(gas);
  const costs = [fees.burnt + fees.setAside, needs].map(tgas);
  const isBad = status !== undefined && status !== "ok" && status !== "not-run";
  return {
    cells: [name, ...terms, ...costs, gets, status ? STATUS[status] : ""],
    depth,
    tone: isBad ? "bad" : undefined,
  };
}

function totalsBlock({ burns, feesBurnt, feesSetAside, unused }: GasTotals): Block {
  const parts = {
    "Burnt by the contracts": burns,
    "Send and data fees": feesBurnt,
    "Exec fees": feesSetAside,
    Unused: unused,
  };
  return split("Where the gas goes", parts, formatGasShort);
}

/** The least gas for a plan of calls, and what each call gets. */
export function weightsReport(plan: WeightsPlan): Report {
  checkMadeBy("planWeights", plan, "plan", "protocolVersion");
  const { calls, totals } = plan;
  const first = calls[0] as PlannedCall;
  const problems = [...plan.obstacles.map(describeObstacle), ...calls.flatMap(describeFailure)];
  return {
    title: first.name === first.account ? first.name : `${first.name} on ${first.account}`,
    subtitle: `${plan.network}, protocol ${plan.protocolVersion}`,
    blocks: blocksOf(
      factsOf(leastFacts(plan), attachedFact(plan)),
      list(plan.warnings, "warning"),
      list(problems, "bad"),
      table(["Tgas", ...numeric("static", "weight", "fees", "needs", "gets"), ""], calls.map(callRow)),
      totals && totalsBlock(totals),
    ),
  };
}

/** The result of `splitUnusedGas`, laid out for people. */
export function sharesReport(split: GasShares): Report {
  checkMadeBy("splitUnusedGas", split, "split", "shares");
  const { unused, shares, refunded } = split;
  const inGas = (gas: bigint): string => `${formatCount(gas)} gas`;
  const rows = shares.map(({ weight, gas }, index) => ({
    cells: [`${index + 1}`, formatCount(weight), inGas(gas)],
  }));
  return {
    title: `${inGas(unused)}, shared by weight`,
    blocks: [
      table(["call", ...numeric("weight", "gets")], rows),
      list([refunded > 0n && "No call has a weight, so the gas is refunded."]),
    ],
  };
}
