// A scenario: accounts, and steps that each start from what the last one left.

import type { Fields, Numeric, Parsed } from "../../input/document.ts";
import { checkFormatVersion, readYamlOrJson } from "../../input/document.ts";
import { quote } from "../../input/error.ts";
import { Field } from "../../input/field.ts";
import { pricesOf } from "../../quote/arguments.ts";
import type { Network } from "../../schedule/schedule.ts";
import { setupsIn } from "../accounts.ts";
import type { DryRunOptions } from "../one-call.ts";
import { readRunOptions } from "../options.ts";
import {
  ARGS_KEYS,
  actionsIn,
  CALL_KEYS,
  type Forms,
  PARTY_KEYS,
  requestIn,
  shortActionIn,
  viewIn,
} from "../requests.ts";
import { Simulator } from "../simulator.ts";
import type { AccountSetup, DryRun, ViewRun } from "../types.ts";
import { expectationIn } from "./expect.ts";
import { type CodeReader, NoResult, scenarioForms } from "./forms.ts";

/** Amounts are text with their unit. `code` and `deploy` are a path for `readCode`, or the wasm itself. */
type StepFields = Fields<{
  name: string;
  from: string;
  to: string;
  relayer: string;
  call: string;
  view: string;
  args: unknown;
  args_base64: string;
  gas: Numeric;
  deposit: Numeric;
  transfer: Numeric;
  deploy: string | Uint8Array;
  actions: readonly unknown[];
  /** Such as `"10 blocks"` or `"2 days"`. */
  wait: string;
  expect: Fields<{
    /** succeeded, failed or refused. */
    status: string;
    returns: unknown;
    returns_base64: string;
    logs: readonly string[];
    /** A part of the error's text. */
    error: string;
    max_gas_burnt: Numeric;
  }>;
}>;

type AccountFields = Fields<{
  balance: Numeric;
  code: string | Uint8Array;
  storage: AccountSetup["storage"];
  storage_base64: Readonly<Record<string, string>>;
}>;

/** Accounts to put in place, and steps to take one after another, as a scenario file has them. */
export type Scenario = { readonly steps: readonly StepFields[] } & Fields<{
  version: Numeric;
  block_height: Numeric;
  block_timestamp: Numeric;
  accounts: Readonly<Record<string, AccountFields | null>>;
}>;

export interface ScenarioOptions extends DryRunOptions {
  /** Gives the wasm of each file that the scenario names. */
  readonly readCode?: CodeReader | undefined;
}

export interface ScenarioStep {
  /** Its `name`, or else its number and what it does: `"#2 increment"`. */
  readonly name: string;
  readonly run: DryRun | ViewRun;
  /** How it fell short of what was expected. */
  readonly unmet: readonly string[];
}

export interface ScenarioRun {
  readonly kind: "scenario";
  readonly passed: boolean;
  /** A sentence for each expectation that was not met, with its step's name. */
  readonly failures: readonly string[];
  readonly protocolVersion: number;
  readonly network: Network;
  readonly gasPrice: bigint;
  /** Without the waits. */
  readonly steps: readonly ScenarioStep[];
}

const KINDS = ["call", "view", "transfer", "deploy", "actions", "wait"] as const;
type Kind = (typeof KINDS)[number];

const STEP_KEYS = ["name", "expect"];
const TRANSACTION_KEYS = /* @__PURE__ */ STEP_KEYS.concat(PARTY_KEYS);

function kindOf(step: Field): Kind {
  step.only([...KINDS, ...TRANSACTION_KEYS, ...CALL_KEYS]);
  const [kind, other] = KINDS.filter((name) => step.get(name).present);
  if (kind !== undefined && other === undefined) return kind;
  return step.fail(
    `a step has exactly one of ${KINDS.join(", ")}`,
    other && "Put several actions under actions",
  );
}

function take(step: Field, kind: Kind, chain: Simulator, forms: Forms): DryRun | ViewRun {
  if (kind === "view") {
    step.only([kind, "to", ...STEP_KEYS, ...ARGS_KEYS]);
    return chain.runView(viewIn(step, step.get(kind), forms));
  }
  const actions =
    kind === "actions"
      ? actionsIn(step.only([kind, ...TRANSACTION_KEYS]).get(kind), forms)
      : [shortActionIn(step, forms, TRANSACTION_KEYS)];
  return chain.sendRequest(requestIn(step, actions));
}

function nameOf(step: Field, kind: Kind, index: number): string {
  const does = kind === "call" || kind === "view" ? step.get(kind).string() : kind;
  return step.get("name").optional?.string() ?? `#${index + 1} ${does}`;
}

function simulatorFor(file: Field, options: DryRunOptions): Simulator {
  const blockHeight = options.blockHeight ?? file.get("block_height").optional?.count(2 ** 40);
  const blockTimestamp = options.blockTimestamp ?? file.get("block_timestamp").optional?.u64();
  return new Simulator({ ...options, accounts: undefined, blockHeight, blockTimestamp });
}

/**
 * Runs a scenario, given as YAML or JSON text, a file's bytes or a parsed value. A step that does not do
 * what is expected of it makes `passed` false, and the later steps still run.
 *
 * @example
 * expect(runScenario(readFileSync("swap.yaml"), { readCode: readFileSync }).failures).toEqual([]);
 */
export function runScenario(scenario: Scenario | string | Uint8Array, options?: ScenarioOptions): ScenarioRun;
/** The same, for a scenario from a parser, which is checked only when it runs. */
export function runScenario<Value>(scenario: Parsed<Value>, options?: ScenarioOptions): ScenarioRun;
export function runScenario(scenario: unknown, given: ScenarioOptions = {}): ScenarioRun {
  const options = readRunOptions(given);
  const file = new Field(readYamlOrJson(scenario));
  checkFormatVersion(file);
  file.only(["version", "block_height", "block_timestamp", "accounts", "steps"]);
  const listed = file.get("steps").items();
  if (listed.length === 0) file.get("steps").fail("a scenario needs at least one step");
  const taken = new Map<string, { run: DryRun | ViewRun; judge: (run: DryRun | ViewRun) => string[] }>();
  const forms = scenarioForms(options.readCode, taken);
  const chain = simulatorFor(file, options);
  chain.setUp(setupsIn(file.get("accounts"), forms));

  const skipped: string[] = [];
  for (const [index, step] of listed.entries()) {
    const kind = kindOf(step);
    if (kind === "wait") {
      chain.waitFor(step.only([kind]).get(kind));
      continue;
    }
    const [name, judge] = [nameOf(step, kind, index), expectationIn(step.get("expect"))];
    if (taken.has(name)) step.get("name").fail(`an earlier step is named ${quote(name)} too`);
    try {
      taken.set(name, { run: take(step, kind, chain, forms), judge });
    } catch (error) {
      if (!(error instanceof NoResult)) throw error;
      skipped.push(`${name}: ${error.message}, so the scenario ends here`);
      break;
    }
  }

  const steps = Array.from(taken, ([name, { run: first, judge }]) => {
    const run = first.kind === "transaction" ? chain.revisit(first) : first;
    return { name, run, unmet: judge(run) };
  });
  const failures = [
    ...steps.flatMap(({ name, unmet }) => unmet.map((what) => `${name}: ${what}`)),
    ...skipped,
  ];
  const { schedule, gasPrice } = pricesOf(options);
  const priced = { protocolVersion: schedule.version, network: schedule.network, gasPrice };
  return { kind: "scenario", passed: failures.length === 0, failures, ...priced, steps };
}
