import { toByteString } from "../input/bytes.ts";
import type { Yields } from "./call.ts";

interface OpenYield {
  readonly dataId: Uint8Array;
  readonly name: string | undefined;
  readonly resumed: boolean;
}

/** A map key for something of one account. An id has no spaces. */
export const scoped = (accountId: string, id: Uint8Array): string => `${accountId} ${toByteString(id)}`;

/** The yields that contracts have opened, under their data ids and under the names that they gave them. */
export class YieldBook {
  #byDataId = new Map<string, OpenYield>();
  #byName = new Map<string, Uint8Array>();

  copy(): YieldBook {
    const copy = new YieldBook();
    copy.#byDataId = new Map(this.#byDataId);
    copy.#byName = new Map(this.#byName);
    return copy;
  }

  /** One account's view. Each change pushes onto `undo` what takes it back. */
  of(accountId: string, undo: (() => void)[]): Yields {
    return {
      open: (dataId, yieldId) => {
        const name = yieldId && scoped(accountId, yieldId);
        this.#byDataId.set(scoped(accountId, dataId), { dataId, name, resumed: false });
        if (name !== undefined) this.#byName.set(name, dataId);
        undo.push(() => this.close(accountId, dataId));
      },
      find: (yieldId) => this.#byName.get(scoped(accountId, yieldId)),
      resume: (dataId) => {
        const key = scoped(accountId, dataId);
        const open = this.#byDataId.get(key);
        if (!open) return false;
        this.#byDataId.set(key, { ...open, resumed: true });
        undo.push(() => this.#byDataId.set(key, open));
        return true;
      },
    };
  }

  isResumed(accountId: string, dataId: Uint8Array): boolean {
    return this.#byDataId.get(scoped(accountId, dataId))?.resumed === true;
  }

  close(accountId: string, dataId: Uint8Array): void {
    const key = scoped(accountId, dataId);
    const name = this.#byDataId.get(key)?.name;
    if (name !== undefined) this.#byName.delete(name);
    this.#byDataId.delete(key);
  }
}
