// A new memory of 64 MiB costs an engine milliseconds, mostly in the garbage collection that it sets off, and a
// memory that has grown can't shrink. So runs share one memory of the largest size. Metered code checks its own
// bounds and marks the pages that it writes, and only those are cleared for the next run.
import { askEngine } from "./js-engine.ts";
import { PAGE_BITS, PAGE_BYTES } from "./prepare/opcodes.ts";

/** A store marks the page that it starts in, and may reach this far into the next. */
const OVERHANG_BYTES = 7;
/** A memory with more pages written is let go, so that an idle process does not hold on to them. */
const MAX_PAGES_KEPT = 512;

export class Arena {
  /** The most pages that a contract can have. */
  readonly pages: number;
  /** Has one more page, with a mark for each page that was written. */
  readonly memory: WebAssembly.Memory;
  readonly bytes: Uint8Array;
  private readonly marks: Uint8Array;

  constructor(pages: number) {
    this.pages = pages;
    this.memory = askEngine(
      "give the contract its memory",
      () => new WebAssembly.Memory({ initial: pages + 1, maximum: pages + 1 }),
    );
    this.bytes = new Uint8Array(this.memory.buffer, 0, pages * PAGE_BYTES);
    this.marks = new Uint8Array(this.memory.buffer, pages * PAGE_BYTES, pages);
  }

  mark(start: number, length: number): void {
    this.marks.fill(1, start >>> PAGE_BITS, ((start + length) >>> PAGE_BITS) + 1);
  }

  /** Zeroes the marked pages. Gives up and returns false if there are too many. */
  clear(): boolean {
    const { marks, bytes } = this;
    let cleared = 0;
    for (let page = marks.indexOf(1); page >= 0; page = marks.indexOf(1, page)) {
      if (++cleared > MAX_PAGES_KEPT) return false;
      bytes.fill(0, page * PAGE_BYTES, (page + 1) * PAGE_BYTES + OVERHANG_BYTES);
      marks[page] = 0;
    }
    return true;
  }
}

let spare: Arena | undefined;

/** Lends `use` a memory that is all zeros. */
export function withArena<T>(pages: number, use: (arena: Arena) => T): T {
  const arena = spare?.pages === pages ? spare : new Arena(pages);
  spare = undefined;
  try {
    return use(arena);
  } finally {
    if (arena.clear()) spare = arena;
  }
}
