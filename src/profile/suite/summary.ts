// The gas report of a test suite.

import { byKey } from "../../input/bytes.ts";
import { formatCount, plural } from "../../units/format.ts";
import type { ContractName } from "./names.ts";
import type { Integer, NodeRecord } from "./records.ts";
import { type CodeTally, type MethodTally, type Spread, type SuiteTally, spreadOf } from "./tally.ts";

export interface SuiteContract extends ContractName {
  readonly hash: string;
  readonly size: number;
  /** How many accounts had it. */
  readonly accounts: number;
  /** Absent for code that the suite did not deploy. */
  readonly deployGas: bigint | undefined;
  /** In yoctoNEAR: what the code locks in each account, and what publishing it as a global contract burnt. */
  readonly stake: bigint | undefined;
  readonly burn: bigint | undefined;
}

export interface SuiteView {
  readonly contract: string;
  readonly method: string;
  /** Failures included. */
  readonly calls: number;
  readonly failed: number;
  /** The own gas of the calls that succeeded. */
  readonly gas: Spread | undefined;
}

export interface SuiteMethod extends SuiteView {
  /** How many of the calls a contract made, and how many of those were callbacks. */
  readonly inner: number;
  readonly callbacks: number;
  /** With all that a call started. One whose receipts had not all run when the suite ended is left out. */
  readonly totalGas: Spread | undefined;
}

export interface SuiteSummary {
  readonly nodes: number;
  /** What the nodes ran under, without repeats. */
  readonly setups: readonly Omit<NodeRecord, "kind">[];
  /** Each list is in the order of its names. */
  readonly contracts: readonly SuiteContract[];
  readonly methods: readonly SuiteMethod[];
  readonly views: readonly SuiteView[];
  readonly notes: readonly string[];
}

/** A method's row, and the calls behind it. */
export interface Measured {
  readonly row: SuiteView;
  readonly isView: boolean;
  readonly tally: MethodTally;
}

const amount = (value: Integer | string | undefined): bigint | undefined =>
  value === undefined ? undefined : BigInt(value);

function contractOf({ hash, size, accounts, costs }: CodeTally, name: ContractName): SuiteContract {
  const [deployGas, stake, burn] = [costs.deployGas, costs.stake, costs.burn].map(amount);
  return { ...name, hash, size, accounts: accounts.size, deployGas, stake, burn };
}

function measure(contract: string, methods: ReadonlyMap<string, MethodTally>, isView: boolean): Measured[] {
  return [...methods].sort(byKey).map(([method, tally]) => {
    const { gases, failed } = tally;
    return {
      row: { contract, method, calls: gases.length + failed, failed, gas: spreadOf(gases) },
      isView,
      tally,
    };
  });
}

function methodOf({ row, tally: { inner, callbacks, trees } }: Measured): SuiteMethod {
  const ended = trees.filter(({ waiting }) => waiting === 0);
  return { ...row, inner, callbacks, totalGas: spreadOf(ended.map(({ gas }) => gas)) };
}

function notesOn(
  { nodes }: SuiteTally,
  contracts: readonly SuiteContract[],
  measured: readonly Measured[],
): string[] {
  const forkedAt = nodes.find((node) => node.forkedAt !== undefined)?.forkedAt;
  const waiting = measured.flatMap(({ tally }) => tally.trees.filter((tree) => tree.waiting > 0)).length;
  const unnamed = contracts.filter(({ namedBy }) => namedBy === "hash").length;
  return [
    forkedAt !== undefined &&
      `On a fork, the gas of a call that writes is a lower bound: a node's RPC does not show its trie, so block ${formatCount(forkedAt)} is taken to have the shallowest.`,
    waiting > 0 &&
      `${plural(waiting, "call")} still waited for a yield when the suite ended, and ${waiting === 1 ? "is" : "are"} left out of the totals.`,
    unnamed > 0 &&
      `${plural(unnamed, "contract is", "contracts are")} named by hash, which a rebuild changes. Choose a name with --name.`,
  ].filter((note) => note !== false);
}

export function summarizeSuite(
  tally: SuiteTally,
  names: ReadonlyMap<string, ContractName>,
): { summary: SuiteSummary; measured: Measured[] } {
  const codes = [...tally.codes.values()]
    .map((code) => {
      const contract = contractOf(code, names.get(code.hash) as ContractName);
      return [contract.name, { code, contract }] as const;
    })
    .sort(byKey);
  const contracts = codes.map(([, { contract }]) => contract);
  const measured = codes.flatMap(([name, { code }]) => [
    ...measure(name, code.methods, false),
    ...measure(name, code.views, true),
  ]);
  const setups = new Map(tally.nodes.map(({ kind: _, ...setup }) => [JSON.stringify(setup), setup]));
  const summary = {
    nodes: tally.nodes.length,
    setups: [...setups].sort(byKey).map(([, setup]) => setup),
    contracts,
    methods: measured.filter(({ isView }) => !isView).map(methodOf),
    views: measured.filter(({ isView }) => isView).map(({ row }) => row),
    notes: notesOn(tally, contracts, measured),
  };
  return { summary, measured };
}
