import type { Range } from "../../input/integers.ts";
import type { LimitVerdict, ProofPlan } from "../../plan/proof/limits.ts";
import type { StateProof } from "../../plan/proof/view-state.ts";
import type { TrieProof } from "../../plan/proof/whole-trie.ts";
import { formatCount, formatRange } from "../../units/format.ts";
import type { Fact, Report, Tone } from "../blocks.ts";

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

const counted = (range: Range, unit: string): string =>
  `${formatRange(range, formatCount)} ${unit}${range.max === 1n ? "" : "s"}`;

const bytes = (range: Range): string => counted(range, "byte");

function ratioNote({ ratio, removals }: Plan): string | undefined {
  if (removals === 0n) return undefined;
  const times = new Set([ratio?.min.toFixed(2), ratio?.max.toFixed(2)]);
  const surcharge = `with ${counted({ min: removals, max: removals }, "removal")}`;
  return ratio ? `${surcharge}: ${[...times].join(" to ")} times the recorded size` : surcharge;
}

function batchFact(plan: Plan, batch: Range): Fact {
  const note = "steps" in plan ? `of the ${formatCount(plan.steps.length)} listed` : "gas may run out first";
  return { label: "Largest batch", value: counted(batch, "operation"), note };
}

function limitFacts(plan: Plan): Fact[] {
  const { receipt, chunk, largestBatch } = plan;
  if (!receipt) return [];
  const facts: (Fact | undefined)[] = [
    {
      label: "Headroom",
      value: bytes(receipt.headroom),
      note: `to the limit of ${formatCount(receipt.limit)}`,
    },
    largestBatch && batchFact(plan, largestBatch),
    chunk?.receipts && {
      label: "In one chunk",
      value: counted(chunk.receipts, "receipt"),
      note: "if they share no node",
    },
    chunk && {
      label: "Chunk's bound",
      value: `${formatCount(chunk.bound)} bytes`,
      note: `the soft limit of ${formatCount(chunk.softLimit)}, and one more receipt`,
    },
  ];
  return facts.filter((fact) => fact !== undefined);
}

function stateFacts(plan: Plan): Fact[] {
  if (!("steps" in plan)) return [];
  const memory = { label: "Memory usage", value: `${formatCount(plan.memoryUsage)} bytes` };
  if ("above" in plan) {
    return [
      { label: "Entries", value: formatCount(plan.entries) },
      memory,
      { label: "In the data", value: `${formatCount(plan.steps.at(-1)?.[0] ?? 0)} bytes`, note: "recorded" },
      { label: "Above the data", value: bytes(plan.above), note: "recorded" },
    ];
  }
  return [
    { label: "Root", value: plan.root },
    memory,
    ...(plan.newRoot ? [{ label: "New root", value: plan.newRoot }] : []),
    {
      label: "Final proof",
      value: `${formatCount(plan.finalRecorded)} bytes`,
      note: "with the changes applied",
    },
  ];
}

/** A storage proof against its limits, for people. */
export function proofReport(plan: Plan): Report {
  const verdict = plan.receipt ? VERDICTS[plan.verdict] : "fits: this version has no limit";
  const account = "accountId" in plan ? plan.accountId : undefined;
  return {
    title: account ? `Storage proof of ${account}` : "Storage proof",
    subtitle: `protocol ${plan.protocolVersion}`,
    blocks: [
      {
        kind: "facts",
        facts: [
          { label: "Verdict", value: verdict, tone: VERDICT_TONES[plan.verdict] },
          { label: "Recorded", value: bytes(plan.recorded) },
          { label: "Upper bound", value: bytes(plan.upperBound), note: ratioNote(plan) },
          ...limitFacts(plan),
        ],
      },
      { kind: "list", items: plan.warnings, tone: "warning" },
      { kind: "heading", text: "State" },
      { kind: "facts", facts: stateFacts(plan) },
      { kind: "heading", text: "Assumptions" },
      { kind: "list", items: plan.assumptions },
    ],
  };
}
