import type { Call } from "../../runtime/call.ts";
import type { Params } from "../../schedule/parameters.ts";
import { fail } from "./errors.ts";
import type { HostFunctionName } from "./functions.ts";
import type { GasCounter } from "./gas.ts";
import { Guest } from "./guest.ts";
import { Log } from "./logs.ts";
import { ReceiptManager } from "./receipt-manager.ts";
import type { TrieReads } from "./trie-reads.ts";

/** The parts of nearcore's `VMContext` that come from neither the call nor its block. */
export interface HostOptions {
  /** Run as RPC's `call_function` does: with the gas limit of a view, and nothing that needs a transaction. */
  readonly view?: boolean | undefined;
  /** Each validator's stake in yoctoNEAR. By default there are none. */
  readonly validators?: ReadonlyMap<string, bigint> | undefined;
  /** What `chain_id` answers. By default, the schedule's network. */
  readonly chainId?: string | undefined;
  /** Nodes to charge for on the way to a storage key, beyond those of the trie that the state makes. */
  readonly unseenNodes?: ((accountId: string, key: string) => number) | undefined;
  /** @internal Told whenever a contract reads something that differs from block to block. */
  readonly onContextRead?: ((read: ContextRead, call: Call) => void) | undefined;
}

export type ContextRead = "time" | "epoch" | "randomness";

/** The state that one call's host functions read and change: nearcore's `VMLogic`. */
export class Host {
  readonly call: Call;
  readonly params: Params;
  readonly options: HostOptions;
  readonly gas: GasCounter;
  readonly trie: TrieReads;
  readonly guest: Guest;
  readonly log: Log;
  readonly receipts: ReceiptManager;
  /** Bytes that the account stores. */
  storageUsage: number;
  returned: Uint8Array | number | undefined;

  constructor(call: Call, options: HostOptions, gas: GasCounter, trie: TrieReads) {
    this.call = call;
    this.params = call.schedule.params;
    this.options = options;
    this.gas = gas;
    this.trie = trie;
    this.guest = new Guest(gas, this.params);
    this.log = new Log(this.params);
    this.receipts = new ReceiptManager(call);
    this.storageUsage = call.account.storageUsage;
  }

  /** Pays the base cost. Most host functions start with this. */
  enter(): void {
    this.gas.pay("wasm_base");
  }

  /** Pays the base cost, and then fails with `ProhibitedInView` in a view call. */
  enterOutsideView(name: HostFunctionName): void {
    this.enter();
    this.forbidInView(name);
  }

  forbidInView(name: HostFunctionName): void {
    if (this.options.view) fail(`${name} is not allowed in view calls`);
  }
}

/** Every argument is unsigned. An i64 result is a `bigint` and an i32 a number. */
// biome-ignore lint/suspicious/noConfusingVoidType: most host functions return nothing
export type Implementation = (host: Host, ...args: bigint[]) => bigint | number | void;

export type HostFunctions = { readonly [Name in HostFunctionName]?: Implementation };
