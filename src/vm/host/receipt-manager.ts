import { toByteString } from "../../input/bytes.ts";
import type { Call, CallEffects, DataReceiver, GasWeight, NewPromise } from "../../runtime/call.ts";
import { sortedEntries } from "../../transaction/actions.ts";
import type { Action, DataEntry, FunctionCall } from "../../transaction/model.ts";
import { checkLimit, fail } from "./errors.ts";

/** A receipt that the contract can still add actions to: nearcore's `ActionReceiptMetadata`. */
export interface DraftReceipt extends NewPromise {
  /** Its place among the call's receipts. */
  readonly index: number;
  readonly actions: Action[];
  readonly dataReceivers: DataReceiver[];
  refundTo?: string | undefined;
}

/** What a contract's promise index stands for: one receipt, or several that were joined. */
type PromiseEntry = DraftReceipt | DraftReceipt[];

/** The receipts that a call creates, which are sent if it succeeds, and the balance left after their deposits. */
export class ReceiptManager {
  balance: bigint;
  readonly #call: Call;
  readonly #handles: PromiseEntry[] = [];
  readonly #drafts: DraftReceipt[] = [];
  readonly #weights: GasWeight[] = [];
  readonly #resumes: { dataId: Uint8Array; payload: Uint8Array }[] = [];
  /** The data of each deterministic state init, by key. */
  readonly #initData = new Map<Action, Map<string, DataEntry>>();
  #subsidy = 0n;

  constructor(call: Call) {
    this.#call = call;
    this.balance = call.account.amount + call.action.deposit;
  }

  /** The receipts that a promise stands for. */
  receiptsOf(promise: bigint): readonly DraftReceipt[] {
    const handle = this.#handle(promise);
    return Array.isArray(handle) ? handle : [handle];
  }

  /** The one receipt that a promise stands for. */
  receipt(promise: bigint, ifJoint = "Actions can only be appended to non-joint promise."): DraftReceipt {
    const handle = this.#handle(promise);
    return Array.isArray(handle) ? fail(ifJoint) : handle;
  }

  /** Creates a receipt that waits for the results of `after`. Returns its promise index. */
  open(receiverId: string, after: readonly DraftReceipt[]): bigint {
    const inputDataIds = after.map(({ dataReceivers }) => {
      const dataId = this.#call.newDataId();
      dataReceivers.push({ dataId, receiverId });
      return dataId;
    });
    return this.#draft(receiverId, inputDataIds, false);
  }

  /** Creates a yielded receipt to the contract itself, which waits to be resumed. Returns its promise index. */
  openYield(dataId: Uint8Array): bigint {
    return this.#draft(this.#call.accountId, [dataId], true);
  }

  join(receipts: DraftReceipt[]): bigint {
    return this.#register(receipts);
  }

  resume(dataId: Uint8Array, payload: Uint8Array): void {
    this.#resumes.push({ dataId, payload });
  }

  withdraw(amount: bigint): void {
    if (amount > this.balance) fail("Exceeded the account balance.");
    this.balance -= amount;
  }

  /** Takes the deposit, and adds the call to the receipt. */
  addCall(receipt: DraftReceipt, action: FunctionCall, weight: bigint): void {
    // Methods ask for one yoctoNEAR as proof of a full-access key, so an account with no balance may attach it too.
    const isFree =
      action.deposit === 1n && this.balance === 0n && this.#call.schedule.params.one_yocto_on_promise;
    if (isFree) this.#subsidy++;
    else this.withdraw(action.deposit);
    if (weight > 0n) this.#weights.push({ promise: receipt.index, action: receipt.actions.length, weight });
    receipt.actions.push(action);
  }

  addInitEntry(receipt: DraftReceipt, actionIndex: bigint, entry: DataEntry): void {
    const action = receipt.actions[Number(actionIndex)];
    if (action?.type !== "DeterministicStateInit") {
      fail(
        `Action ${actionIndex} in receipt ${receipt.index} does not exist or has the wrong type of action.`,
      );
    }
    const data = this.#initData.get(action) ?? new Map<string, DataEntry>();
    const key = toByteString(entry.key);
    if (data.has(key)) fail("Data entry for given key already exists");
    this.#initData.set(action, data.set(key, entry));
  }

  effects(): Omit<CallEffects, "returned" | "storageUsage"> {
    const withData = (action: Action): Action => {
      const data = this.#initData.get(action);
      return data ? ({ ...action, data: sortedEntries([...data.values()]) } as Action) : action;
    };
    return {
      balance: this.balance,
      subsidy: this.#subsidy,
      promises: this.#drafts.map(({ index, ...draft }) => ({
        ...draft,
        actions: draft.actions.map(withData),
      })),
      weights: this.#weights,
      resumes: this.#resumes,
    };
  }

  #handle(promise: bigint): PromiseEntry {
    return this.#handles[Number(promise)] ?? fail(`${promise} does not correspond to existing promises`);
  }

  #draft(receiverId: string, inputDataIds: Uint8Array[], isYield: boolean): bigint {
    const index = this.#drafts.length;
    const draft = { index, receiverId, inputDataIds, isYield, actions: [], dataReceivers: [] };
    this.#drafts.push(draft);
    return this.#register(draft);
  }

  #register(handle: PromiseEntry): bigint {
    const count = this.#handles.push(handle);
    const limit = this.#call.schedule.params.max_promises_per_function_call_action;
    checkLimit("number of promises within a FunctionCall", count, limit);
    return BigInt(count - 1);
  }
}
