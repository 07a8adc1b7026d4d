import { checkMadeBy } from "../../input/arguments.ts";
import type { Range } from "../../input/integers.ts";
import type { LimitName } from "../../plan/capacity/chunk-limits.ts";
import type { Span } from "../../plan/capacity/load.ts";
import type { CapacityLimit, CapacityPlan, MixPart, ShardLoad } from "../../plan/capacity/plan.ts";
import {
  formatCount,
  formatGasPrice,
  formatRange,
  NEAR_DECIMALS,
  plural,
  TGAS_DECIMALS,
} from "../../units/format.ts";
import type { Block, Report, Row } from "../blocks.ts";
import { blocksOf, factsOf, list, numeric, section, table } from "./builders.ts";
import { bytes, fromTo, nearRange } from "./phrases.ts";
import { VERDICT_TONES } from "./proof.ts";

const LIMITS: Readonly<Record<LimitName, { readonly label: string; readonly isGas: boolean }>> = {
  compute: { label: "compute", isGas: true },
  "new-transaction-gas": { label: "gas for new transactions", isGas: true },
  proof: { label: "storage proof", isGas: false },
  "transaction-size": { label: "transaction size", isGas: false },
  "new-transaction-proof": { label: "proof for new transactions", isGas: false },
};

const VERDICTS = { fits: "fits", "may-exceed": "may not fit", exceeds: "does not fit" } as const;

/** To two decimals at most. A value above zero is never shown as 0. */
function decimal(value: number): string {
  if (value < 0) return `-${decimal(-value)}`;
  if (value > 0 && value < 0.005) return "<0.01";
  return value.toLocaleString("en-US", { maximumFractionDigits: 2 });
}

const tgas = (gas: bigint): string => decimal(Number(gas) / 10 ** TGAS_DECIMALS);

const near = (yocto: bigint): string => decimal(Number(yocto) / 10 ** NEAR_DECIMALS);

function span({ min, max }: Partial<Span>): string {
  if (min === undefined) return "no limit";
  return max === undefined ? `${decimal(min)} or more` : fromTo(decimal(min), decimal(max));
}

const byteRange = (range: Range): string => `${formatRange(range, formatCount)} bytes`;

const isZero = ({ min, max }: Range): boolean => min === 0n && max === 0n;

function headline(plan: CapacityPlan): Block {
  const { verdict, binding } = plan;
  const pace = `${decimal(plan.tps)} TPS, ${formatCount(plan.transactionsPerDay)} a day`;
  return factsOf(
    verdict
      ? { label: "Workload", value: `${pace}: ${VERDICTS[verdict]}`, tone: VERDICT_TONES[verdict] }
      : { label: "Shown at", value: pace },
    {
      label: "Highest pace",
      value: `${span(plan.maxTps)} TPS`,
      note: `${LIMITS[binding.limit].label} on shard ${binding.shardId}`,
    },
    { label: "Fees a day", value: nearRange(plan.feePerDay), note: formatGasPrice(plan.gasPrice) },
  );
}

function shardTable(shards: readonly ShardLoad[]): Block {
  const known = (range: Range | undefined): string => (range ? formatRange(range, formatCount) : "-");
  const rows = shards
    .filter(({ gas, compute }) => gas.max > 0n || compute.max > 0n)
    .map((shard) => ({
      cells: [
        `${shard.shardId}`,
        ...[shard.gas, shard.compute, shard.newTransactionGas].map((range) => formatRange(range, tgas)),
        known(shard.transactionBytes),
        known(shard.proofBytes),
      ],
    }));
  return table(["shard", ...numeric("Tgas", "compute", "new tx Tgas", "tx bytes", "proof bytes")], rows);
}

function limitRow({ limit, shardId, allowed, maxTps }: CapacityLimit): Row {
  const { label, isGas } = LIMITS[limit];
  const amount = isGas ? `${tgas(allowed)} Tgas` : bytes(allowed);
  return { cells: [label, amount, `${shardId}`, span(maxTps)] };
}

const MIX_ROWS = 10;

function mixTable(mix: readonly MixPart[]): Block {
  const largest = mix.length > 1 ? [...mix].sort((a, b) => b.share - a.share) : [];
  const rows = largest.slice(0, MIX_ROWS).map(({ name, share, feePerDay }) => ({
    cells: [name, `${decimal(share * 100)}%`, formatRange(feePerDay, near)],
  }));
  if (largest.length > MIX_ROWS)
    rows.push({ cells: [`and ${formatCount(largest.length - MIX_ROWS)} more`, "", ""] });
  return table(["transaction", ...numeric("share", "NEAR a day")], rows);
}

function growthFacts({ growthPerDay: growth }: CapacityPlan): Block {
  if (isZero(growth.storageBytes) && isZero(growth.memoryUsage)) return factsOf();
  return factsOf(
    { label: "Storage", value: byteRange(growth.storageBytes) },
    { label: "Stake", value: nearRange(growth.stake) },
    { label: "Trie memory", value: byteRange(growth.memoryUsage) },
    { label: "State-sync parts", value: span(growth.stateParts) },
  );
}

/** A workload's load on each shard, its limits and its daily cost, for people. */
export function capacityReport(plan: CapacityPlan): Report {
  checkMadeBy("planCapacity", plan, "plan", "blockTimeMs");
  const limitColumns = ["limit", ...numeric("a chunk", "tightest shard", "highest TPS")];
  return {
    title: "Capacity in steady state",
    subtitle: `protocol ${plan.protocolVersion} · ${plural(plan.shards.length, "shard")} · ${formatCount(plan.blockTimeMs)} ms blocks`,
    blocks: blocksOf(
      headline(plan),
      list(plan.warnings, "warning"),
      section("In each block", shardTable(plan.shards)),
      section("Limits", table(limitColumns, plan.limits.map(limitRow))),
      section("Mix", mixTable(plan.mix)),
      section("State growth a day", growthFacts(plan)),
      section("Assumptions", list(plan.assumptions)),
    ),
  };
}
