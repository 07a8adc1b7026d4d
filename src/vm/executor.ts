// Carries out the runtime's function calls by running the contract.

import { functionIn, nearAmountIn, optionsReader, switchIn, textIn } from "../input/arguments.ts";
import { Field } from "../input/field.ts";
import type { Block, Call, CallExecutor, CallResult } from "../runtime/call.ts";
import { failedForFree } from "../runtime/call.ts";
import type { Params } from "../schedule/parameters.ts";
import type { State } from "../state/state.ts";
import { asState } from "../state/update.ts";
import type { ChainError } from "../transaction/chain-error.ts";
import { GAS_EXCEEDED } from "../transaction/chain-error.ts";
import type { Trie } from "../trie/node.ts";
import { HostError, OUT_OF_BOUNDS } from "./host/errors.ts";
import { findHostFunction, isOffered, linkError } from "./host/functions.ts";
import { GasCounter } from "./host/gas.ts";
import { Host, type HostOptions } from "./host/host.ts";
import { bindImport } from "./host/imports.ts";
import { TrieReads } from "./host/trie-reads.ts";
import { loadContract } from "./wasm/contract.ts";
import type { Contract, FoldedStacks, Halt } from "./wasm/types.ts";

export interface ExecutorOptions extends HostOptions {
  /** Gets, for each call that ran any code, the gas burnt by call stack. It changes no figure, but is slower. */
  readonly onStacks?: ((stacks: FoldedStacks, call: Call) => void) | undefined;
  /** @internal Runs each contract in a trie with no other's data. A node's state always gets that. */
  readonly ownDataOnly?: boolean | undefined;
  /** @internal Does so even where a node has proven the real trie. */
  readonly ignoresProofs?: boolean | undefined;
}

function validatorsIn(field: Field): ReadonlyMap<string, bigint> {
  const stakes = field.value as ReadonlyMap<string, bigint>;
  if (typeof stakes.get !== "function") field.expected("a Map of stakes by account id");
  for (const [accountId, stake] of stakes) nearAmountIn(new Field(stake, accountId, field));
  return stakes;
}

const readOptions = /* @__PURE__ */ optionsReader<ExecutorOptions>({
  view: switchIn,
  validators: validatorsIn,
  chainId: textIn,
  unseenNodes: functionIn,
  onStacks: functionIn,
  ownDataOnly: switchIn,
  ignoresProofs: switchIn,
  onContextRead: functionIn,
});

/** nearcore's words for each way of stopping. */
export const HALTS: Readonly<Record<Halt, string>> = {
  Unreachable: "WebAssembly trap: An `unreachable` opcode was executed.",
  IncorrectCallIndirectSignature: "WebAssembly trap: Call indirect incorrect signature trap.",
  MemoryOutOfBounds: "WebAssembly trap: Memory out of bounds trap.",
  IllegalArithmetic: "WebAssembly trap: An arithmetic exception, e.g. divided by zero.",
  IndirectCallToNull: "WebAssembly trap: Indirect call to null.",
  StackExhausted: OUT_OF_BOUNDS,
};

/** The message of the `HostError` that `work` throws, or what it returns. */
function failureOf(work: () => string | undefined): string | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof HostError) return error.message;
    throw error;
  }
}

function canPayForLoading({ size }: Contract, gas: GasCounter): boolean {
  const failure = failureOf(() => {
    gas.pay("wasm_contract_loading_bytes", size);
    gas.pay("wasm_contract_loading_base");
    return undefined;
  });
  return failure === undefined;
}

const linkErrors = /* @__PURE__ */ new WeakMap<Params, WeakMap<Contract, string | undefined>>();

function linkErrorOf(contract: Contract, params: Params): string | undefined {
  const known = linkErrors.get(params) ?? new WeakMap<Contract, string | undefined>();
  if (!known.has(contract)) {
    const error = linkError(contract.imports, (name) => {
      const found = findHostFunction(name);
      return found && isOffered(found, params) ? found : undefined;
    });
    linkErrors.set(params, known.set(contract, error));
  }
  return known.get(contract);
}

/** Charges for loading the contract, and gives the result of the call if it can't start. */
function refusal(
  contract: Contract,
  { action, schedule: { params } }: Call,
  gas: GasCounter,
): CallResult | undefined {
  const refuse = (error: ChainError): CallResult => ({ ...gas.totals(), logs: [], error });
  const unloadable = contract.loadError && { ExecutionError: `Loading Error: ${contract.loadError}` };
  if (unloadable && !params.fix_contract_loading_error) return failedForFree(unloadable);
  if (action.methodName === "") return refuse({ MethodResolveError: "MethodEmptyName" });
  const isCharged = params.fix_contract_loading_cost || !contract.fault;
  if (isCharged && !canPayForLoading(contract, gas)) return refuse({ ExecutionError: GAS_EXCEEDED });
  if (contract.fault) return refuse({ CompilationError: contract.fault.error });
  if (unloadable) return refuse(unloadable);
  const unlinked = linkErrorOf(contract, params);
  if (unlinked) return refuse({ ExecutionError: `Link Error: ${unlinked}` });
  const methodError = contract.methodError(action.methodName);
  if (!methodError) return undefined;
  // Such a call needs the gas for loading, even where it then burns none.
  return (params.fix_contract_loading_cost ? refuse : failedForFree)({ MethodResolveError: methodError });
}

function run(contract: Contract, host: Host, stacks: FoldedStacks | undefined): CallResult {
  const { gas, call, log, receipts } = host;
  const failure = failureOf(() => {
    const halt = contract.run(call.action.methodName, {
      gas,
      stacks,
      connect(memory) {
        host.guest.attach(memory);
        return (name) => bindImport(host, name);
      },
    });
    return halt && HALTS[halt];
  });
  const spent = { ...gas.totals(), logs: log.lines };
  if (failure !== undefined) return { ...spent, error: { ExecutionError: failure } };
  return {
    ...spent,
    effects: { ...receipts.effects(), returned: host.returned, storageUsage: host.storageUsage },
  };
}

function gasCounterFor({ action, schedule: { params } }: Call, { view }: HostOptions): GasCounter {
  return view
    ? new GasCounter(params, params.max_gas_burnt_view, params.max_gas_burnt_view)
    : new GasCounter(params, action.gas, params.max_gas_burnt);
}

/**
 * An executor for the runtime that runs each contract with nearcore's metering. A call under a protocol
 * version before 84 throws `UNSUPPORTED_VERSION`.
 */
export function wasmExecutor(given: ExecutorOptions = {}): CallExecutor {
  const options = readOptions(given);
  const reads = new WeakMap<Block, Map<string | undefined, TrieReads>>();
  function rootOf(start: State, owner: string | undefined): { root: Trie; isProven: boolean } {
    const proven = owner && !options.ignoresProofs ? start.provenTrie(owner) : undefined;
    return { root: proven ?? (owner ? start.trieOf([owner]) : start.trie()), isProven: proven !== undefined };
  }
  function readsOf({ block, accountId }: Call): TrieReads {
    const start = asState(block.start);
    const owner = options.ownDataOnly || start.isLearning ? accountId : undefined;
    const byOwner = reads.get(block) ?? new Map<string | undefined, TrieReads>();
    const found = byOwner.get(owner) ?? new TrieReads(() => rootOf(start, owner));
    reads.set(block, byOwner.set(owner, found));
    return found;
  }
  return (call) => {
    const contract = loadContract(call.codeHash, () => call.code(), call.schedule);
    const trie = readsOf(call);
    trie.beginCall(call);
    const gas = gasCounterFor(call, options);
    const refused = refusal(contract, call, gas);
    if (refused) return refused;
    const stacks: FoldedStacks | undefined = options.onStacks && new Map();
    const result = run(contract, new Host(call, options, gas, trie), stacks);
    if (stacks) options.onStacks?.(stacks, call);
    return result;
  };
}
