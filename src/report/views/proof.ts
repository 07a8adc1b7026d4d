import { checkMadeBy } from "../../input/arguments.ts";
import type { Range } from "../../input/integers.ts";
import type { LimitVerdict, ProofPlan } from "../../plan/proof/limits.ts";
import type { StateProof } from "../../plan/proof/view-state.ts";
import type { TrieProof } from "../../plan/proof/whole-trie.ts";
import { formatCount, plural } from "../../units/format.ts";
import type { Block, Fact, Report, Tone } from "../blocks.ts";
import { blocksOf, factsOf, list, section } from "./builders.ts";
import { bytes, fromTo } from "./phrases.ts";

type Plan = ProofPlan | StateProof | TrieProof;

export const VERDICT_TONES: Readonly<Record<LimitVerdict, Tone>> = {
  fits: "good",
  "may-exceed": "warning",
  exceeds: "bad",
};

const VERDICTS: Readonly<Record<LimitVerdict, string>> = {
  fits: "fits in one receipt",
  "may-exceed": "may be over the limit",
  exceeds: "over the limit: the receipt fails",
};

const counted = (range: Range, noun: string): string =>
  `${range.min === range.max ? "" : `${formatCount(range.min)} to `}${plural(range.max, noun)}`;

function ratioNote({ ratio, removals }: Plan): string | undefined {
  if (removals === 0n) return undefined;
  const surcharge = `with ${plural(removals, "removal")}`;
  if (!ratio) return surcharge;
  return `${surcharge}: ${fromTo(ratio.min.toFixed(2), ratio.max.toFixed(2))} times the recorded size`;
}

function batchFact(plan: Plan, batch: Range): Fact {
  const note = "steps" in plan ? `of the ${formatCount(plan.steps.length)} listed` : "gas may run out first";
  return { label: "Largest batch", value: counted(batch, "operation"), note };
}

function headline(plan: Plan): Block {
  const { receipt, chunk, largestBatch } = plan;
  const verdict = receipt ? VERDICTS[plan.verdict] : "fits: this version has no limit";
  const sizes: Fact[] = [
    { label: "Verdict", value: verdict, tone: VERDICT_TONES[plan.verdict] },
    { label: "Recorded", value: counted(plan.recorded, "byte") },
    { label: "Upper bound", value: counted(plan.upperBound, "byte"), note: ratioNote(plan) },
  ];
  if (!receipt) return factsOf(sizes);
  const limit = `to the limit of ${formatCount(receipt.limit)}`;
  return factsOf(
    sizes,
    { label: "Headroom", value: counted(receipt.headroom, "byte"), note: limit },
    largestBatch && batchFact(plan, largestBatch),
    chunk?.receipts && {
      label: "In one chunk",
      value: counted(chunk.receipts, "receipt"),
      note: "if they share no node",
    },
    chunk && {
      label: "Chunk's bound",
      value: bytes(chunk.bound),
      note: `the soft limit of ${formatCount(chunk.softLimit)}, and one more receipt`,
    },
  );
}

function stateFacts(plan: Plan): Fact[] {
  if (!("steps" in plan)) return [];
  const memory = { label: "Memory usage", value: bytes(plan.memoryUsage) };
  if ("above" in plan) {
    return [
      { label: "Entries", value: formatCount(plan.entries) },
      memory,
      { label: "In the data", value: bytes(plan.steps.at(-1)?.[0] ?? 0), note: "recorded" },
      { label: "Above the data", value: counted(plan.above, "byte"), note: "recorded" },
    ];
  }
  return [
    { label: "Root", value: plan.root },
    memory,
    ...(plan.newRoot ? [{ label: "New root", value: plan.newRoot }] : []),
    { label: "Final proof", value: bytes(plan.finalRecorded), note: "with the changes applied" },
  ];
}

/** A storage proof against its limits, for people. */
export function proofReport(plan: Plan): Report {
  checkMadeBy("proofFromCounts", plan, "plan", "protocolVersion");
  const account = "accountId" in plan ? plan.accountId : undefined;
  return {
    title: account ? `Storage proof of ${account}` : "Storage proof",
    subtitle: `protocol ${plan.protocolVersion}`,
    blocks: blocksOf(
      headline(plan),
      list(plan.warnings, "warning"),
      section("State", factsOf(stateFacts(plan))),
      section("Assumptions", list(plan.assumptions)),
    ),
  };
}
