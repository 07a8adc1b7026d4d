// Receipts that wait for results or for the end of a yield.
import { type ActionReceipt, type DataReceipt, derivedId, type WithId } from "./receipt.ts";
import { scoped, YieldBook } from "./yields.ts";

interface Ready {
  readonly receipt: WithId<ActionReceipt>;
  readonly results: readonly (Uint8Array | undefined)[];
}

interface Paused {
  readonly receipt: WithId<ActionReceipt>;
  readonly dataId: Uint8Array;
  readonly expiry: number;
}

export class Mailbox {
  yields = new YieldBook();
  #results = new Map<string, Uint8Array | undefined>();
  #waiting = new Map<string, WithId<ActionReceipt>>();
  #paused = new Map<string, Paused>();
  /** The paused yields whose time has not run out, oldest first. */
  #ticking = new Set<Paused>();

  copy(): Mailbox {
    const copy = new Mailbox();
    copy.yields = this.yields.copy();
    copy.#results = new Map(this.#results);
    copy.#waiting = new Map(this.#waiting);
    copy.#paused = new Map(this.#paused);
    copy.#ticking = new Set(this.#ticking);
    return copy;
  }

  /** Takes a receipt in, and gives the action receipt that can now run. A yield times out at `expiry`. */
  deliver(receipt: WithId<ActionReceipt | DataReceipt>, expiry: number): Ready | undefined {
    if (receipt.kind === "action")
      return receipt.isYield ? this.#pause(receipt, expiry) : this.#await(receipt);
    if (receipt.kind === "resume") return this.#resume(receipt);
    const key = scoped(receipt.receiverId, receipt.dataId);
    const waiting = this.#waiting.get(key);
    this.#waiting.delete(key);
    this.#results.set(key, receipt.data);
    return waiting && this.#await(waiting);
  }

  #await(receipt: WithId<ActionReceipt>): Ready | undefined {
    const keys = receipt.inputDataIds.map((dataId) => scoped(receipt.receiverId, dataId));
    const missing = keys.find((key) => !this.#results.has(key));
    if (missing !== undefined) {
      this.#waiting.set(missing, receipt);
      return undefined;
    }
    const results = keys.map((key) => this.#results.get(key));
    for (const key of keys) this.#results.delete(key);
    return { receipt, results };
  }

  #pause(receipt: WithId<ActionReceipt>, expiry: number): undefined {
    const paused = { receipt, dataId: receipt.inputDataIds[0] as Uint8Array, expiry };
    this.#paused.set(scoped(receipt.receiverId, paused.dataId), paused);
    this.#ticking.add(paused);
  }

  #resume({ receiverId, dataId, data }: DataReceipt): Ready | undefined {
    const key = scoped(receiverId, dataId);
    const paused = this.#paused.get(key);
    // A time-out gives way to a resume that is already on its way.
    if (!paused || (data === undefined && this.yields.isResumed(receiverId, dataId))) return undefined;
    this.#paused.delete(key);
    this.#ticking.delete(paused);
    this.yields.close(receiverId, dataId);
    return { receipt: paused.receipt, results: [data] };
  }

  /** The height at which the oldest waiting yield times out. */
  nextTimeout(): number | undefined {
    return this.#ticking.values().next().value?.expiry;
  }

  /** The receipts that end the yields whose time has run out at this height. */
  timeouts(height: number): WithId<DataReceipt>[] {
    const due: WithId<DataReceipt>[] = [];
    for (const paused of this.#ticking) {
      if (paused.expiry > height) break;
      this.#ticking.delete(paused);
      const { dataId, receipt } = paused;
      due.push({
        kind: "resume",
        id: derivedId(dataId, height, due.length),
        receiverId: receipt.receiverId,
        dataId,
        data: undefined,
      });
    }
    return due;
  }
}
