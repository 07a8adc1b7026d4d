// The seam between the runtime and whatever carries out a function call: an assumption, or the VM.
import type { Schedule } from "../schedule/schedule.ts";
import type { Account, StateSource } from "../state/source.ts";
import type { ChainError } from "../transaction/chain-error.ts";
import type { Action, FunctionCall, PublicKey } from "../transaction/model.ts";

/** One block. All calls in it get the same object, so an executor can key what it caches on it. */
export interface Block {
  readonly height: number;
  /** Nanoseconds since 1970. */
  readonly timestamp: bigint;
  readonly epochHeight: number;
  readonly randomSeed: Uint8Array;
  /** The state as the block found it, which is what the trie holds until the block ends. */
  readonly start: StateSource;
}

/** The contract's data. Keys are byte strings (see `toByteString`). A failed receipt's writes are undone. */
export interface ContractStorage {
  get(key: string): Uint8Array | undefined;
  /** `undefined` removes. */
  set(key: string, value: Uint8Array | undefined): void;
  /** Whether this block has written or removed the key, so that a lookup no longer reaches the trie. */
  changedInBlock(key: string): boolean;
}

/** The contract's yields. Changes are undone with a failed receipt's writes. */
export interface Yields {
  /** Notes a new yield, under the contract's own name for it if it gave one. */
  open(dataId: Uint8Array, yieldId?: Uint8Array): void;
  /** The data id of the open yield of this name. */
  find(yieldId: Uint8Array): Uint8Array | undefined;
  /** Marks an open yield as resumed. False if there is none. */
  resume(dataId: Uint8Array): boolean;
}

export interface Call {
  readonly schedule: Schedule;
  readonly block: Block;
  /** The same for all calls of one receipt. */
  readonly receiptId: Uint8Array;
  readonly signerId: string;
  readonly signerPublicKey: PublicKey;
  readonly predecessorId: string;
  /** Who gets the deposit if the receipt fails. */
  readonly refundTo: string;
  readonly accountId: string;
  /** Before the call: the deposit is not in it yet. */
  readonly account: Account;
  readonly action: FunctionCall;
  /** Base58. The runtime itself fails a call to an account with no code. */
  readonly codeHash: string;
  /** The results that the receipt waited for; `undefined` where a promise failed. */
  readonly promiseResults: readonly (Uint8Array | undefined)[];
  /** The accounts that wait for this call's result. Empty unless it is the receipt's last action. */
  readonly dataReceivers: readonly string[];
  readonly storage: ContractStorage;
  readonly yields: Yields;
  code(): Uint8Array;
  /** What `random_seed` gives this call. */
  randomSeed(): Uint8Array;
  /** A fresh id for a result that a promise will wait for, derived as nearcore does. */
  newDataId(): Uint8Array;
}

export interface DataReceiver {
  readonly dataId: Uint8Array;
  readonly receiverId: string;
}

/** A receipt that a call makes. */
export interface NewPromise {
  readonly receiverId: string;
  readonly actions: readonly Action[];
  /** The results that it waits for. A yield has exactly one. */
  readonly inputDataIds: readonly Uint8Array[];
  readonly dataReceivers: readonly DataReceiver[];
  readonly refundTo?: string | undefined;
  readonly isYield?: boolean | undefined;
}

/** A function call's claim on unused gas: `promises[promise].actions[action]`. */
export interface GasWeight {
  readonly promise: number;
  readonly action: number;
  readonly weight: bigint;
}

/** What a call that succeeded leaves behind. */
export interface CallEffects {
  /** Bytes, the index of the promise whose result stands for the call's, or nothing. */
  readonly returned?: Uint8Array | number | undefined;
  /** The account's balance afterwards: the deposit added, what went to promises taken off. */
  readonly balance: bigint;
  readonly storageUsage: number;
  /** The single yoctoNEARs that a contract with no balance attached for free. */
  readonly subsidy: bigint;
  readonly promises: readonly NewPromise[];
  /** In the order made, without those of weight 0. The runtime shares out the unused gas. */
  readonly weights: readonly GasWeight[];
  readonly resumes: readonly { readonly dataId: Uint8Array; readonly payload: Uint8Array }[];
}

export type CallResult = {
  /** The action's own static fee is not in these three. */
  readonly gasBurnt: bigint;
  /** Burnt, or set aside for promises; before weights. */
  readonly gasUsed: bigint;
  readonly compute: bigint;
  readonly logs: readonly string[];
  /** Gas by the names of RPC's `gas_profile`, such as `STORAGE_READ_BASE` and `WASM_INSTRUCTION`. */
  readonly profile: ReadonlyMap<string, bigint>;
} & (
  | { readonly effects: CallEffects }
  /** What RPC shows under `FunctionCallError`, such as `{ ExecutionError: "..." }`. */
  | { readonly error: ChainError }
);

export type CallExecutor = (call: Call) => CallResult;

/** The result of a call that fails before it has burnt anything. */
export const failedForFree = (error: ChainError): CallResult => ({
  gasBurnt: 0n,
  gasUsed: 0n,
  compute: 0n,
  profile: new Map(),
  logs: [],
  error,
});
