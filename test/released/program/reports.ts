import type * as near from "near-cost";
import * as report from "near-cost/report";
import type * as vm from "near-cost/vm";
import { amount, maybe, some, text, use } from "./support.ts";

const [estimate, profile, diff] = [some<near.Estimate>(), some<near.Profile>(), some<near.ProfileDiff>()];
const stacks: report.FoldedStacks = some<ReadonlyMap<string, bigint>>();
use<report.Report>(
  report.capacityReport(some<near.CapacityPlan>()),
  report.deployReport(some<near.DeployPlan>()),
  report.dryRunReport(some<vm.DryRun | vm.ViewRun>()),
  report.estimateReport(estimate),
  report.estimateReport({ ...estimate, maxSendable: maybe<bigint>(), keyBudget: maybe<near.KeyBudget>() }),
  report.parameterHistoryReport(some<near.ParameterHistory>()),
  report.parametersReport(some<near.ParameterList>()),
  report.profileDiffReport(diff),
  report.profileDiffReport(diff, maybe<readonly [string, string]>()),
  report.profileReport(profile),
  report.profileReport(profile, some<report.ProfileReportOptions>()),
  report.profileReport(profile, { stacks: new Map([[text, stacks]]) }),
  report.profileReport(profile, { stacks: some<vm.DryRun>().stacks, detail: maybe<boolean>() }),
  report.profileSummaryReport(some<near.ProfileSummary>()),
  report.profileSummaryReport(some<near.ProfileSummary>(), maybe<number>()),
  report.proofReport(some<near.ProofPlan | near.StateProof | near.TrieProof>()),
  report.relayReport(some<near.RelayQuote>()),
  report.repricingReport(some<near.Repricing>()),
  report.repricingSummaryReport(some<near.RepricingSummary>(), some<near.Repricing["to"] | near.Schedule>()),
  report.scenarioReport(some<vm.ScenarioRun>()),
  report.scheduleDiffReport(some<near.ScheduleDiff>()),
  report.sharesReport(some<near.GasShares>()),
  report.snapshotReport(some<near.SnapshotCheck>()),
  report.weightsReport(some<near.WeightsPlan>()),
);

// A user's own report
const tone: report.Tone | undefined = maybe<"good" | "bad" | "warning">();
const texts = some<readonly string[]>();
const facts: readonly report.Fact[] = [
  { label: text, value: text },
  { label: text, value: text, note: maybe<string>(), tone },
];
const columns: readonly report.Column[] = [{ title: text }, { title: text, numeric: maybe<boolean>() }];
const rows: readonly report.Row[] = [
  { cells: texts },
  { cells: texts, share: maybe<number>(), depth: maybe<number>(), tone },
];
const parts: readonly report.Part[] = [{ label: text, amount, value: text }];
const root: report.Frame = { name: text, gas: amount, children: some<readonly report.Frame[]>() };
const blocks: readonly report.Block[] = [
  { kind: "heading", text },
  { kind: "text", text, tone },
  { kind: "list", items: texts, tone },
  { kind: "facts", facts },
  { kind: "table", columns, rows },
  { kind: "split", title: text, parts },
  { kind: "flame", root },
];
const own: report.Report = { title: text, blocks };

use<string>(report.renderHtml(own), report.renderHtmlFragment(own), report.escapeControls(text));
use<string>(report.renderMarkdown({ ...own, subtitle: maybe<string>() }));
use<string>(
  report.renderText(own),
  report.renderText(own, {}),
  report.renderText(own, some<report.TextOptions>()),
);
report.renderText(own, { width: maybe<number>(), color: maybe<boolean>() });
