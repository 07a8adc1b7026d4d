// What the dry-run functions take and return. Gas is gas, and tokens are yoctoNEAR.
import type { Range } from "../input/integers.ts";
import type { Json, JsonObject } from "../input/json.ts";
import type { Profile } from "../profile/types.ts";
import type { AccountChange } from "../quote/estimate/changes.ts";
import type { ExpectedFailure } from "../quote/estimate/types.ts";
import type { ChainOptions } from "../runtime/apply-state.ts";
import type { Network, Schedule } from "../schedule/schedule.ts";
import type { StateSource } from "../state/source.ts";
import type { ChainError } from "../transaction/chain-error.ts";

/** A `bigint` of yoctoNEAR or gas, or text with its unit: `"0.1 NEAR"`, `"30 Tgas"`. */
export type Amount = bigint | string;

/** Bytes and text are sent as they are, anything else as JSON. */
export type Args = Uint8Array | Json;

export interface RunOptions {
  /** Whether to search for the least gas to attach, which runs the transaction a few times more. Default: true. */
  readonly search?: boolean | undefined;
  /** Whether to count gas by wasm function. It changes no figure, but is slower. */
  readonly stacks?: boolean | undefined;
}

export interface ChainSetup
  extends Pick<ChainOptions, "blockHeight" | "blockTimestamp" | "epochHeight" | "randomSeed"> {
  /** Default: the newest version on mainnet. Contracts run from version 84 on. */
  readonly schedule?: Schedule | undefined;
  /** YoctoNEAR per gas. Default: the schedule's minimum. */
  readonly gasPrice?: bigint | undefined;
  /** What to start from: `readState`'s, or a node's from near-cost/rpc. It is never changed. Default: nothing. */
  readonly state?: StateSource | undefined;
}

/** An account as it is put in place, at no cost. What is left out stays as it is, if the account exists. */
export interface AccountSetup {
  /** Default: 100 NEAR on top of its storage stake. */
  readonly balance?: Amount | undefined;
  readonly code?: Uint8Array | undefined;
  /** Contract data, with keys and values as text or bytes. */
  readonly storage?:
    | Readonly<Record<string, string | Uint8Array>>
    | ReadonlyMap<string | Uint8Array, string | Uint8Array>
    | undefined;
}

interface Parties {
  readonly from: string;
  readonly to: string;
  /** Makes it a meta transaction, which this account sends and pays for. */
  readonly relayer?: string | undefined;
}

export interface CallTerms {
  /** Default: `{}`. */
  readonly args?: Args | undefined;
  /** Default: the most that the chain allows and the signer can pay for. */
  readonly gas?: Amount | undefined;
  readonly deposit?: Amount | undefined;
}

export interface CallRequest extends Parties, CallTerms {
  readonly method: string;
}

export interface ViewRequest extends Pick<CallRequest, "to" | "method" | "args"> {}

/** One of the short forms, or any action as RPC or an SDK has it. */
export type ActionRequest =
  | "CreateAccount"
  | ({ readonly call: string } & CallTerms)
  | { readonly transfer: Amount }
  | { readonly deploy: Uint8Array }
  | object;

export interface BatchRequest extends Parties {
  readonly actions: readonly ActionRequest[];
}

export interface CallGas {
  readonly method: string;
  /** With this, every receipt ends as it does with ample gas; with one gas less, not. */
  readonly least: bigint;
  /** A fifth more, in whole Tgas, and enough however deep the trie is. */
  readonly suggested: bigint;
}

/** `least` and `suggested` are summed over the transaction's calls. */
export interface GasToAttach extends Omit<CallGas, "method"> {
  readonly calls: readonly CallGas[];
  /** The hold with the suggested gas. */
  readonly hold: bigint;
  /** How often the search ran the transaction. */
  readonly runs: number;
  /** True if nothing resumed a yield in these runs. Its callback may need more gas when something does. */
  readonly coversOnlyTimeout?: boolean | undefined;
}

interface Ran {
  readonly receiverId: string;
  readonly protocolVersion: number;
  readonly network: Network;
  /** nearcore's own error, if it failed or was refused. */
  readonly error?: ChainError | undefined;
  /** The error in plain words. */
  readonly reason?: string | undefined;
  /** What it returned, if it succeeded. */
  readonly value?: Uint8Array | undefined;
  /** The same, parsed, if it is JSON. */
  readonly json?: Json | undefined;
  readonly logs: readonly string[];
  /** What is paid for, or would be if a view were a call. The ends differ only on a node's state. */
  readonly gasBurnt: Range;
  /** If asked for: by receipt id, the gas of each call stack, as `"outer;inner;env.host_function"`. */
  readonly stacks?: ReadonlyMap<string, ReadonlyMap<string, bigint>> | undefined;
  /** What the reader of these figures should know. */
  readonly notes: readonly string[];
}

/** A transaction, followed to its last receipt. `profileOutcome` and the gas snapshots take it as it is. */
export interface DryRun extends Ran {
  readonly kind: "transaction";
  /**
   * As RPC reports it, but for a meta transaction that of the actions inside. Other receipts may fail
   * without it: see `failures`.
   */
  readonly status: "succeeded" | "failed" | "refused";
  readonly signerId: string;
  /** Those that the transaction itself calls. */
  readonly methods: readonly string[];
  readonly gasPrice: bigint;
  readonly failures: readonly ExpectedFailure[];
  readonly gasAttached: bigint;
  /** Absent without a search, or if no gas makes it succeed. */
  readonly gasToAttach?: GasToAttach | undefined;
  readonly fee: Range;
  /** Whether a yield of it was not resumed, so that these figures are for its time-out. */
  readonly timedOut: boolean;
  readonly changes: readonly AccountChange[];
  /** Absent if it was refused. Where `gasBurnt` is a range, this and `result` are for its lower end. */
  readonly profile?: Profile | undefined;
  /** The outcome, as `EXPERIMENTAL_tx_status` would give it. */
  readonly result: JsonObject;
}

/** A view call. It is free, but may burn no more than `gasLimit`. */
export interface ViewRun extends Ran {
  readonly kind: "view";
  readonly status: "succeeded" | "failed";
  readonly method: string;
  readonly gasLimit: bigint;
  /** Gas by the names of RPC's `gas_profile`. */
  readonly costs: ReadonlyMap<string, bigint>;
}
