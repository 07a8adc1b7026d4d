// Yielded promises, from `promise_yield_create` to their resume or time-out.
import { SortedMap } from "../state/sorted-map.ts";
import type { Yields } from "./call.ts";
import { type ActionReceipt, type DataReceipt, derivedId, scopedId, type WithId } from "./receipt.ts";

interface OpenYield {
  /** The contract's own id for it, scoped, if it gave one. */
  readonly name?: string | undefined;
  /** Whether a resume is on its way. */
  readonly resumed?: boolean;
  /** The callback and its place in `timeouts`, once its receipt has arrived. */
  readonly paused?: { readonly receipt: WithId<ActionReceipt>; readonly place: string };
}

interface Timeout {
  readonly receiverId: string;
  readonly dataId: Uint8Array;
  readonly expiry: number;
}

export interface PromiseYields {
  /** By scoped data id. */
  readonly open: SortedMap<OpenYield>;
  /** The data id of each name. */
  readonly dataIds: SortedMap<Uint8Array>;
  /** The oldest first. */
  readonly timeouts: SortedMap<Timeout>;
  /** How many have ever been paused. */
  readonly count: number;
}

/** The functions below put a changed copy in its place, so keeping the old one is all that a rollback takes. */
interface Holder {
  yields: PromiseYields;
}

export const noYields = (): PromiseYields => ({
  open: new SortedMap(),
  dataIds: new SortedMap(),
  timeouts: new SortedMap(),
  count: 0,
});

/** What one contract's host functions may do. */
export const yieldsOf = (holder: Holder, accountId: string): Yields => ({
  open(dataId, yieldId) {
    const { open, dataIds } = holder.yields;
    const name = yieldId && scopedId(accountId, yieldId);
    holder.yields = {
      ...holder.yields,
      open: open.with(scopedId(accountId, dataId), { name }),
      dataIds: name === undefined ? dataIds : dataIds.with(name, dataId),
    };
  },
  find: (yieldId) => holder.yields.dataIds.get(scopedId(accountId, yieldId)),
  resume(dataId) {
    const [{ open }, key] = [holder.yields, scopedId(accountId, dataId)];
    const found = open.get(key);
    if (found) holder.yields = { ...holder.yields, open: open.with(key, { ...found, resumed: true }) };
    return found !== undefined;
  },
});

/** Holds a yield's callback until it is resumed, or times out at the height `expiry`. */
export function pauseYield(holder: Holder, receipt: WithId<ActionReceipt>, expiry: number): void {
  const { open, timeouts, count } = holder.yields;
  const [{ receiverId }, dataId] = [receipt, receipt.inputDataIds[0] as Uint8Array];
  const [key, place] = [scopedId(receiverId, dataId), `${count}`.padStart(16, "0")];
  holder.yields = {
    ...holder.yields,
    open: open.with(key, { ...open.get(key), paused: { receipt, place } }),
    timeouts: timeouts.with(place, { receiverId, dataId, expiry }),
    count: count + 1,
  };
}

/** Ends a yield by a resume or a time-out, and gives its callback. */
export function endYield(
  holder: Holder,
  { receiverId, dataId, data }: DataReceipt,
): WithId<ActionReceipt> | undefined {
  const { open, dataIds, timeouts, count } = holder.yields;
  const key = scopedId(receiverId, dataId);
  const { name, resumed, paused } = open.get(key) ?? {};
  // A time-out gives way to a resume that is already on its way.
  if (!paused || (data === undefined && resumed)) return undefined;
  holder.yields = {
    open: open.with(key, undefined),
    dataIds: name === undefined ? dataIds : dataIds.with(name, undefined),
    timeouts: timeouts.with(paused.place, undefined),
    count,
  };
  return paused.receipt;
}

/** The height at which the oldest waiting yield times out. */
export const nextTimeout = ({ timeouts }: PromiseYields): number | undefined =>
  timeouts.size === 0 ? undefined : timeouts.entries().next().value[1].expiry;

/** The receipts that end the yields whose time has run out at this height. */
export function timeOutYields(holder: Holder, height: number): WithId<DataReceipt>[] {
  const due: WithId<DataReceipt>[] = [];
  for (const [place, { receiverId, dataId, expiry }] of holder.yields.timeouts) {
    if (expiry > height) break;
    holder.yields = { ...holder.yields, timeouts: holder.yields.timeouts.with(place, undefined) };
    due.push({
      kind: "resume",
      predecessorId: receiverId,
      id: derivedId(dataId, height, due.length),
      receiverId,
      dataId,
      data: undefined,
    });
  }
  return due;
}
