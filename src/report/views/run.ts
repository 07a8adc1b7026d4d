import { toBase64 } from "../../input/base64.ts";
import { utf8Text } from "../../input/bytes.ts";
import { sumOf } from "../../input/integers.ts";
import type { ScenarioRun, ScenarioStep } from "../../simulator/scenario/run.ts";
import type { DryRun, GasToAttach, ViewRun } from "../../simulator/types.ts";
import { formatCount, formatGas, formatNear, formatRange } from "../../units/format.ts";
import type { Block, Fact, Report, Row } from "../blocks.ts";
import { changeBlocks } from "./estimate.ts";
import { factsOf, nearRange, pricedAt, sentence } from "./parts.ts";
import { flameOf } from "./profile/flame.ts";
import { capped, figureColumns, shareOf, tgas, tgasRange } from "./profile/labels.ts";
import { receiptDetail, receiptTree } from "./profile/receipts.ts";

type Run = DryRun | ViewRun;

const LONGEST_TEXT = 2000;

const cut = (text: string): string =>
  text.length > LONGEST_TEXT
    ? `${text.slice(0, LONGEST_TEXT)}... (${formatCount(text.length)} characters)`
    : text;

function resultFact({ status, reason, value }: Run): Fact {
  if (reason !== undefined)
    return { label: status === "refused" ? "Refused" : "Failed", value: cut(reason), tone: "bad" };
  if (!value?.length) return { label: "Returned", value: "nothing" };
  const text = utf8Text(value);
  return text === undefined || /[^\P{Cc}\s]/u.test(text)
    ? { label: "Returned", value: cut(toBase64(value)), note: `${formatCount(value.length)} bytes in base64` }
    : { label: "Returned", value: cut(text) };
}

const gasFacts = ({ least, suggested, hold }: GasToAttach): Fact[] => [
  { label: "Least gas", value: formatGas(least) },
  {
    label: "Attach",
    value: formatGas(suggested),
    note: `with a margin; holds ${formatNear(hold)}`,
    tone: "good",
  },
];

function callTable(calls: GasToAttach["calls"] = []): Block {
  const rows = calls.map(({ method, least, suggested }) => ({
    cells: [method, formatGas(least), formatGas(suggested)],
  }));
  return {
    kind: "table",
    columns: [{ title: "" }, ...figureColumns("least", "attach")],
    rows: rows.length > 1 ? rows : [],
  };
}

const logBlocks = ({ logs }: Run): Block[] => [
  { kind: "heading", text: "Logs" },
  { kind: "list", items: capped(logs.map(cut)) },
];

const noteBlocks = (notes: readonly string[]): Block[] => [
  { kind: "heading", text: "Notes" },
  { kind: "list", items: notes, tone: "warning" },
];

/** The failures that the status does not show. */
const otherFailures = ({ failures, error }: DryRun): string[] =>
  failures
    .filter((failure) => failure.error !== error)
    .map(({ accountId, reason }) => sentence(`A receipt on ${accountId} failed: ${cut(reason)}`));

const flameBlocks = ({ profile, stacks }: DryRun, heading: string): Block[] =>
  profile
    ? [
        { kind: "heading", text: heading },
        { kind: "flame", root: flameOf(profile, instructionStacks(stacks)) },
      ]
    : [];

function transactionBlocks(run: DryRun): Block[] {
  const { gasToAttach, gasBurnt, fee, profile } = run;
  const outcomes = profile?.outcomes ?? [];
  return [
    factsOf(
      resultFact(run),
      ...(gasToAttach ? gasFacts(gasToAttach) : []),
      gasToAttach &&
        run.gasAttached < gasToAttach.least && {
          label: "Attached",
          value: formatGas(run.gasAttached),
          note: "too little",
          tone: "bad",
        },
      gasBurnt.max > 0n && {
        label: "Gas burnt",
        value: formatRange(gasBurnt, formatGas),
        note: "with the static fees",
      },
      fee.max > 0n && { label: "Fee", value: nearRange(fee) },
    ),
    callTable(gasToAttach?.calls),
    { kind: "list", items: capped(otherFailures(run)), tone: "bad" },
    ...noteBlocks(run.notes),
    ...logBlocks(run),
    ...flameBlocks(run, "Where the gas went"),
    ...receiptTree(outcomes),
    ...outcomes.flatMap((outcome, index) =>
      outcome.kind === "receipt" ? receiptDetail(outcome, index, false) : [],
    ),
    ...functionTable(run.stacks),
    ...changeBlocks(run.changes),
  ];
}

const viewBlocks = (run: ViewRun): Block[] => [
  factsOf(resultFact(run), {
    label: "Gas burnt",
    value: formatGas(run.gasBurnt.max),
    note: `free, up to ${formatGas(run.gasLimit)}`,
  }),
  ...noteBlocks(run.notes),
  ...logBlocks(run),
  ...largestTable(
    "Largest costs",
    new Map(Array.from(run.costs, ([name, gas]) => [name.toLowerCase(), gas])),
  ),
  ...functionTable(run.stacks),
];

/** A dry run for people: how it ended, the gas to attach, its logs, its profile and what it changed. */
export function dryRunReport(run: Run): Report {
  if (run.kind === "view") {
    const subtitle = `${run.network}, protocol ${run.protocolVersion} · view`;
    return { title: `${run.receiverId}: ${run.method}`, subtitle, blocks: viewBlocks(run) };
  }
  return {
    title: `${run.signerId} → ${run.receiverId}${run.methods.length > 0 ? `: ${capped(run.methods).join(", ")}` : ""}`,
    subtitle: pricedAt(run),
    blocks: transactionBlocks(run),
  };
}

function stepRow({ name, run, unmet }: ScenarioStep): Row {
  const gas = run.kind === "transaction" ? run.gasToAttach : undefined;
  const bytes =
    run.kind === "transaction" ? run.changes.reduce((sum, { storageUsage }) => sum + storageUsage, 0) : 0;
  return {
    cells: [
      name,
      run.status,
      tgasRange(run.gasBurnt),
      gas ? tgas(gas.least) : "",
      gas ? formatGas(gas.suggested).replace(" Tgas", "") : "",
      bytes === 0 ? "" : `${bytes > 0 ? "+" : "-"}${formatCount(Math.abs(bytes))}`,
    ],
    tone: unmet.length > 0 ? "bad" : undefined,
  };
}

const reasonsOf = (run: Run): string[] => [
  ...(run.reason === undefined ? [] : [run.reason]),
  ...(run.kind === "view" ? [] : otherFailures(run)),
];

const ofEachStep = (steps: readonly ScenarioStep[], lines: (run: Run) => readonly string[]): string[] =>
  steps.flatMap(({ name, run }) => lines(run).map((line) => `${name}: ${cut(line)}`));

/** A scenario for people: a row for each step, and what was not as expected. */
export function scenarioReport(scenario: ScenarioRun): Report {
  const { passed, failures, steps } = scenario;
  return {
    title: passed ? "Scenario passed" : "Scenario failed",
    subtitle: pricedAt(scenario),
    blocks: [
      { kind: "list", items: capped(failures), tone: "bad" },
      { kind: "heading", text: "Steps, in Tgas" },
      {
        kind: "table",
        columns: [{ title: "" }, { title: "" }, ...figureColumns("burnt", "least", "attach", "bytes stored")],
        rows: steps.map(stepRow),
      },
      { kind: "heading", text: "Returned" },
      {
        kind: "list",
        items: capped(ofEachStep(steps, (run) => (run.value?.length ? [resultFact(run).value] : []))),
      },
      { kind: "heading", text: "Failures" },
      {
        kind: "list",
        items: capped(ofEachStep(steps, reasonsOf)),
      },
      { kind: "heading", text: "Logs" },
      { kind: "list", items: capped(ofEachStep(steps, ({ logs }) => logs)) },
      ...noteBlocks([...new Set(steps.flatMap(({ run }) => run.notes))]),
      ...steps.flatMap(({ name, run }) => (run.kind === "transaction" ? flameBlocks(run, name) : [])),
    ],
  };
}

// Gas by wasm function.

type Stacks = DryRun["stacks"];

const LARGEST = 10;
const HOST_CALL = /;env\.\w+$/;

/** A profile's flame graph has the host's costs already, by parameter. */
export const instructionStacks = (stacks: Stacks): Stacks =>
  stacks &&
  new Map(
    Array.from(stacks, ([id, own]) => [id, new Map([...own].filter(([stack]) => !HOST_CALL.test(stack)))]),
  );

/** The functions that burnt most themselves, without those that they called. */
export function functionTable(stacks: Stacks): Block[] {
  const totals = new Map<string, bigint>();
  for (const own of stacks?.values() ?? []) {
    for (const [stack, gas] of own) {
      const name = stack.slice(stack.lastIndexOf(";") + 1);
      totals.set(name, (totals.get(name) ?? 0n) + gas);
    }
  }
  return largestTable("Functions that burnt most", totals);
}

export function largestTable(heading: string, totals: ReadonlyMap<string, bigint>): Block[] {
  const whole = sumOf(totals.values(), (gas) => gas);
  const largest = [...totals].sort(([, a], [, b]) => Number(b - a)).slice(0, LARGEST);
  return [
    { kind: "heading", text: heading },
    {
      kind: "table",
      columns: [{ title: "" }, ...figureColumns("Tgas")],
      rows: largest.map(([name, gas]) => ({ cells: [name, tgas(gas)], share: shareOf(gas, whole) })),
    },
  ];
}
