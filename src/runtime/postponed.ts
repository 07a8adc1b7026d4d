// Receipts that can't run yet: those on their way to the next block, and those postponed until their input arrives.
import { SortedMap } from "../state/sorted-map.ts";
import { type ActionReceipt, type DataReceipt, type Receipt, scopedId, type WithId } from "./receipt.ts";
import { endYield, nextTimeout, noYields, type PromiseYields, pauseYield } from "./yields.ts";

/** The copy of the waiting receipts that a block works on. */
export interface ReceiptQueues {
  /** Made in the last block, and due in the next. */
  incoming: readonly Receipt[];
  /** Each under the first scoped data id that it lacks. */
  postponed: SortedMap<WithId<ActionReceipt>>;
  /** Promise results that wait for their receipt, by scoped data id. */
  receivedData: SortedMap<DataReceipt>;
  yields: PromiseYields;
}

/** All receipts that wait between two blocks. It never changes, so a chain can fork at any block. */
export type WaitingReceipts = Readonly<ReceiptQueues>;

export const noReceipts = (): WaitingReceipts => ({
  incoming: [],
  postponed: new SortedMap(),
  receivedData: new SortedMap(),
  yields: noYields(),
});

/** The first height from `height` on at which something happens without a new transaction. */
export function nextBusyHeight({ incoming, yields }: WaitingReceipts, height: number): number | undefined {
  const due = incoming.length > 0 ? height : nextTimeout(yields);
  return due === undefined ? undefined : Math.max(due, height);
}

/** A receipt that can run, with the results that it waited for. */
interface Ready {
  readonly receipt: WithId<ActionReceipt>;
  readonly results: readonly (Uint8Array | undefined)[];
}

function readyOrPostponed(queues: ReceiptQueues, receipt: WithId<ActionReceipt>): Ready | undefined {
  const { receivedData } = queues;
  const keys = receipt.inputDataIds.map((dataId) => scopedId(receipt.receiverId, dataId));
  const missing = keys.find((key) => !receivedData.get(key));
  if (missing !== undefined) {
    queues.postponed = queues.postponed.with(missing, receipt);
    return undefined;
  }
  queues.receivedData = receivedData.withAll(keys.map((key) => [key, undefined]));
  return { receipt, results: keys.map((key) => receivedData.get(key)?.data) };
}

/** Takes a receipt in, and gives the action receipt that can now run. A yield times out at the height `expiry`. */
export function receive(
  queues: ReceiptQueues,
  receipt: WithId<ActionReceipt | DataReceipt>,
  expiry: number,
): Ready | undefined {
  if (receipt.kind === "action")
    return receipt.isYield ? void pauseYield(queues, receipt, expiry) : readyOrPostponed(queues, receipt);
  if (receipt.kind === "resume") {
    const callback = endYield(queues, receipt);
    return callback && { receipt: callback, results: [receipt.data] };
  }
  const key = scopedId(receipt.receiverId, receipt.dataId);
  const postponed = queues.postponed.get(key);
  queues.receivedData = queues.receivedData.with(key, receipt);
  if (!postponed) return undefined;
  queues.postponed = queues.postponed.with(key, undefined);
  return readyOrPostponed(queues, postponed);
}
