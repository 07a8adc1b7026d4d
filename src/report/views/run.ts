import { checkMadeBy } from "../../input/arguments.ts";
import { toBase64 } from "../../input/base64.ts";
import { utf8Text } from "../../input/bytes.ts";
import { sumOf } from "../../input/integers.ts";
import type { ScenarioRun, ScenarioStep } from "../../simulator/scenario/run.ts";
import type { DryRun, GasToAttach, ViewRun } from "../../simulator/types.ts";
import { formatCount, formatGas, formatNear, formatRange } from "../../units/format.ts";
import type { Block, Fact, Report, Row } from "../blocks.ts";
import { blocksOf, factsOf, list, numeric, section, table } from "./builders.ts";
import { changeBlocks } from "./estimate.ts";
import { bytes, capped, nearRange, pricedAt, sentence, shareOf, signed, tgas, tgasRange } from "./phrases.ts";
import { flameOf } from "./profile/flame.ts";
import { receiptDetail, receiptTree } from "./profile/receipts.ts";

type Run = DryRun | ViewRun;

const LONGEST_TEXT = 2000;
const LARGEST_ROWS = 10;
const HOST_CALL = /;env\.\w+$/;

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
    ? { label: "Returned", value: cut(toBase64(value)), note: `${bytes(value.length)} in base64` }
    : { label: "Returned", value: cut(text) };
}

const gasFacts = ({ least, suggested, hold, coversOnlyTimeout }: GasToAttach): Fact[] => [
  { label: "Least gas", value: formatGas(least) },
  {
    label: coversOnlyTimeout ? "For a time-out" : "Attach",
    value: formatGas(suggested),
    note: `with a margin; holds ${formatNear(hold)}`,
    tone: coversOnlyTimeout ? "warning" : "good",
  },
];

function callTable(calls: GasToAttach["calls"] = []): Block {
  const rows = calls.map(({ method, least, suggested }) => ({
    cells: [method, formatGas(least), formatGas(suggested)],
  }));
  return table(["", ...numeric("least", "attach")], rows.length > 1 ? rows : []);
}

const notesAndLogs = ({ notes, logs }: Run): Block[] =>
  blocksOf(section("Notes", list(notes, "warning")), section("Logs", list(capped(logs.map(cut)))));

/** Failed receipts other than the one that decided the transaction's status. */
const otherFailures = ({ failures, error }: DryRun): string[] =>
  failures
    .filter((failure) => failure.error !== error)
    .map(({ accountId, reason }) => sentence(`A receipt on ${accountId} failed: ${cut(reason)}`));

/** Calls to the host are left out of the stacks, since the flame graph has their costs by parameter. */
function flameSection({ profile, stacks }: DryRun, heading: string): Block[] {
  const inWasm = Array.from(
    stacks ?? [],
    ([id, own]) => [id, new Map([...own].filter(([stack]) => !HOST_CALL.test(stack)))] as const,
  );
  return profile ? section(heading, { kind: "flame", root: flameOf(profile, new Map(inWasm)) }) : [];
}

function largestSection(heading: string, totals: readonly (readonly [string, bigint])[]): Block[] {
  const whole = sumOf(totals, ([, gas]) => gas);
  const largest = [...totals].sort(([, a], [, b]) => Number(b - a)).slice(0, LARGEST_ROWS);
  const rows = largest.map(([name, gas]) => ({ cells: [name, tgas(gas)], share: shareOf(gas, whole) }));
  return section(heading, table(["", ...numeric("Tgas")], rows));
}

/** Wasm functions by their own gas, without that of the functions that they call. */
function functionSection(runs: readonly Run[], where = ""): Block[] {
  const totals = new Map<string, bigint>();
  for (const own of runs.flatMap(({ stacks }) => [...(stacks?.values() ?? [])])) {
    for (const [stack, gas] of own) {
      const name = stack.slice(stack.lastIndexOf(";") + 1);
      totals.set(name, (totals.get(name) ?? 0n) + gas);
    }
  }
  return largestSection(`Functions that burnt most${where}`, [...totals]);
}

function transactionBlocks(run: DryRun): Block[] {
  const { gasToAttach, gasAttached, gasBurnt, fee, profile } = run;
  const outcomes = profile?.outcomes ?? [];
  const isTooLittle = gasToAttach && gasAttached < gasToAttach.least;
  return blocksOf(
    factsOf(
      resultFact(run),
      gasToAttach && gasFacts(gasToAttach),
      isTooLittle && { label: "Attached", value: formatGas(gasAttached), note: "too little", tone: "bad" },
      gasBurnt.max > 0n && {
        label: "Gas burnt",
        value: formatRange(gasBurnt, formatGas),
        note: "with the static fees",
      },
      fee.max > 0n && { label: "Fee", value: nearRange(fee) },
    ),
    callTable(gasToAttach?.calls),
    list(capped(otherFailures(run)), "bad"),
    notesAndLogs(run),
    flameSection(run, "Where the gas went"),
    receiptTree(outcomes),
    outcomes.flatMap((outcome, index) =>
      outcome.kind === "receipt" ? receiptDetail(outcome, index, false) : [],
    ),
    functionSection([run]),
    changeBlocks(run.changes),
  );
}

function viewBlocks(run: ViewRun): Block[] {
  const note = `free, up to ${formatGas(run.gasLimit)}`;
  const costs = Array.from(run.costs, ([name, gas]) => [name.toLowerCase(), gas] as const);
  return blocksOf(
    factsOf(resultFact(run), { label: "Gas burnt", value: formatGas(run.gasBurnt.max), note }),
    notesAndLogs(run),
    largestSection("Largest costs", costs),
    functionSection([run]),
  );
}

/** A dry run for people: how it ended, the gas to attach, its logs, its profile and what it changed. */
export function dryRunReport(run: Run): Report {
  checkMadeBy("dryRunCall", run, "run", "gasBurnt");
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
  const stored =
    run.kind === "transaction" ? run.changes.reduce((sum, { storageUsage }) => sum + storageUsage, 0) : 0;
  return {
    cells: [
      name,
      run.status,
      tgasRange(run.gasBurnt),
      gas ? tgas(gas.least) : "",
      gas && !gas.coversOnlyTimeout ? formatGas(gas.suggested).replace(" Tgas", "") : "",
      stored === 0 ? "" : signed(stored, formatCount),
    ],
    tone: unmet.length > 0 ? "bad" : undefined,
  };
}

const reasonsOf = (run: Run): string[] => [
  ...(run.reason === undefined ? [] : [run.reason]),
  ...(run.kind === "view" ? [] : otherFailures(run)),
];

/** One section for the steps that call the same methods of one account. */
function functionSections(steps: readonly ScenarioStep[]): Block[] {
  const byCall = new Map<string, Run[]>();
  for (const { run } of steps.filter((step) => step.run.stacks)) {
    const call = `${run.receiverId} ${run.kind === "view" ? run.method : capped(run.methods).join(", ")}`;
    byCall.set(call, [...(byCall.get(call) ?? []), run]);
  }
  return [...byCall].flatMap(([call, runs]) => functionSection(runs, ` in ${call}`));
}

/** A scenario for people: a row for each step, and what was not as expected. */
export function scenarioReport(scenario: ScenarioRun): Report {
  checkMadeBy("runScenario", scenario, "scenario", "gasPrice");
  const { passed, failures, steps } = scenario;
  const byStep = (lines: (run: Run) => readonly string[]): Block =>
    list(capped(steps.flatMap(({ name, run }) => lines(run).map((line) => `${name}: ${cut(line)}`))));
  const returned = byStep((run) => (run.value?.length ? [resultFact(run).value] : []));
  const logs = byStep((run) => run.logs);
  const columns = ["", "", ...numeric("burnt", "least", "attach", "bytes stored")];
  return {
    title: passed ? "Scenario passed" : "Scenario failed",
    subtitle: pricedAt(scenario),
    blocks: blocksOf(
      list(capped(failures), "bad"),
      section("Steps, in Tgas", table(columns, steps.map(stepRow))),
      section("Returned", returned),
      section("Failures", byStep(reasonsOf)),
      section("Logs", logs),
      section("Notes", list([...new Set(steps.flatMap(({ run }) => run.notes))], "warning")),
      functionSections(steps),
      steps.flatMap(({ name, run }) => (run.kind === "transaction" ? flameSection(run, name) : [])),
    ),
  };
}
