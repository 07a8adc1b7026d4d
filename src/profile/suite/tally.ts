// Gathers the records of a suite's nodes by contract and method.

import type { ParameterTotal } from "../types.ts";
import type {
  CodeCosts,
  CodeRecord,
  Integer,
  NodeRecord,
  ParameterRecord,
  ReceiptRecord,
  RecordedCall,
  SuiteRecord,
} from "./records.ts";

/** The median of an even number of calls is the lower of the middle two, so each figure is some call's. */
export interface Spread {
  readonly least: bigint;
  readonly median: bigint;
  readonly most: bigint;
}

export function spreadOf(gases: readonly Integer[]): Spread | undefined {
  const sorted = [...gases].sort((a, b) => (a < b ? -1 : Number(a > b)));
  const at = (index: number): bigint => BigInt(sorted[index] as Integer);
  const last = sorted.length - 1;
  return last < 0 ? undefined : { least: at(0), median: at(last >> 1), most: at(last) };
}

/** One call in full. */
export interface Sample {
  readonly gas: bigint;
  readonly failed: boolean;
  readonly costs: readonly ParameterTotal[];
  readonly stacks: ReadonlyMap<string, bigint>;
}

/** A call with what its parameters' indexes mean on its node. */
interface Kept {
  readonly call: RecordedCall;
  readonly parameters: readonly ParameterRecord[];
}

/** A call with all that it started. */
interface Tree {
  readonly parent: Tree | undefined;
  gas: bigint;
  /** Receipts that have yet to run. */
  waiting: number;
}

export class MethodTally {
  failed = 0;
  /** How many calls a contract made, and how many of those waited for a result. */
  inner = 0;
  callbacks = 0;
  /** Of the calls that succeeded. */
  readonly gases: Integer[] = [];
  readonly trees: Tree[] = [];
  readonly #byGas = new Map<Integer, Kept>();
  #dearestFailure: Kept | undefined;

  add(kept: Kept, failed: boolean): void {
    const { gas, stacks } = kept.call;
    if (failed) {
      this.failed++;
      if (gas > (this.#dearestFailure?.call.gas ?? -1)) this.#dearestFailure = kept;
      return;
    }
    this.gases.push(gas);
    if (stacks || !this.#byGas.has(gas)) this.#byGas.set(gas, kept);
  }

  /** A call that succeeded with this much gas. With no gas named, the dearest that failed. */
  sample(gas: bigint | undefined): Sample {
    const { call, parameters } = (
      gas === undefined ? this.#dearestFailure : (this.#byGas.get(gas) ?? this.#byGas.get(Number(gas)))
    ) as Kept;
    const costs = call.costs.map(([index, count, burnt]) => {
      const { category, parameter } = parameters[index] as ParameterRecord;
      return { category, parameter, count: count === null ? undefined : BigInt(count), gas: BigInt(burnt) };
    });
    const stacks = new Map(call.stacks?.map(([stack, burnt]) => [stack, BigInt(burnt)]));
    return { gas: BigInt(call.gas), failed: gas === undefined, costs, stacks };
  }
}

/** All that is known of one code hash. */
export class CodeTally {
  readonly hash: string;
  readonly size: number;
  readonly accounts = new Set<string>();
  /** Those that have it on a forked node. */
  readonly liveAccounts = new Set<string>();
  readonly methods = new Map<string, MethodTally>();
  readonly views = new Map<string, MethodTally>();
  costs: CodeCosts = {};

  constructor({ hash, size }: CodeRecord) {
    [this.hash, this.size] = [hash, size];
  }

  add({ accountId, isForked, deployGas, stake, burn }: CodeRecord): void {
    this.accounts.add(accountId);
    if (isForked) this.liveAccounts.add(accountId);
    const known = this.costs;
    this.costs = {
      // A factory pays more to send code than an account that deploys to itself.
      deployGas: (deployGas ?? -1) > (known.deployGas ?? -1) ? deployGas : known.deployGas,
      stake: stake ?? known.stake,
      burn: burn ?? known.burn,
    };
  }
}

export class SuiteTally {
  readonly nodes: NodeRecord[] = [];
  readonly codes = new Map<string, CodeTally>();

  /** Gives a function that takes one node's records, in their order. */
  reader(): (record: SuiteRecord) => void {
    const [parameters, trees]: [ParameterRecord[], Tree[]] = [[], []];
    const count = (call: RecordedCall, failed: boolean, kind: "methods" | "views"): MethodTally => {
      const methods = (this.codes.get(call.hash) as CodeTally)[kind];
      const method = methods.get(call.method) ?? new MethodTally();
      methods.set(call.method, method);
      method.add({ call, parameters }, failed);
      return method;
    };
    const addReceipt = ({ startedBy, isCallback, gas, failed, calls }: ReceiptRecord): void => {
      const parent = startedBy === undefined ? undefined : trees[startedBy];
      const promises = calls.reduce((sum, call) => sum + call.promises, 0);
      for (let tree = parent; tree; tree = tree.parent) {
        tree.gas += BigInt(gas);
        tree.waiting += promises - 1;
      }
      for (const call of calls) {
        const method = count(call, failed, "methods");
        const tree = { parent, gas: BigInt(call.gas), waiting: call.promises };
        trees.push(tree);
        if (!failed) method.trees.push(tree);
        if (parent) method.inner++;
        if (isCallback) method.callbacks++;
      }
    };
    return (record) => {
      if (record.kind === "node") this.nodes.push(record);
      else if (record.kind === "parameter") parameters.push(record);
      else if (record.kind === "code") this.#addCode(record);
      else if (record.kind === "view") count(record.call, record.failed, "views");
      else addReceipt(record);
    };
  }

  #addCode(record: CodeRecord): void {
    const code = this.codes.get(record.hash) ?? new CodeTally(record);
    this.codes.set(record.hash, code);
    code.add(record);
  }
}
