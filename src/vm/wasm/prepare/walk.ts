import type { Module } from "./module.ts";
import type { Type } from "./opcodes.ts";
import { Operands } from "./operands.ts";
import type { Reader } from "./reader.ts";
import type { Site, SiteKind } from "./sites.ts";

/** The state of the one pass over a function, which validates it, sizes its operand stack and notes its sites. */
export class Walk {
  readonly reader: Reader;
  readonly module: Module;
  readonly stack: Operands;
  readonly sites: Site[] = [];
  /** The type of each local. */
  readonly locals: Uint8Array;
  blocks = 0;
  /** Where the current instruction starts. */
  start = 0;
  /** Instructions that cost gas since the last site, the current one included. */
  units = 0;

  constructor(reader: Reader, module: Module, locals: Uint8Array, result: Type) {
    this.reader = reader;
    this.module = module;
    this.locals = locals;
    this.stack = new Operands(reader, result);
  }

  count(units: 1 | -1): void {
    if (this.stack.live) this.units += units;
  }

  /** Records the current instruction as a site. Call it once the instruction's immediates are read. */
  note(kind: SiteKind, detail = 0): Site {
    const { start, units } = this;
    const site = { kind, start, end: this.reader.at, detail, live: this.stack.live, units };
    this.sites.push(site);
    this.units = 0;
    return site;
  }

  /** The same, for an instruction that does not cost the regular gas. */
  noteUncounted(kind: SiteKind, detail = 0): Site {
    this.count(-1);
    return this.note(kind, detail);
  }

  refuse(...opcode: number[]): never {
    const bytes = opcode.map((byte) => `0x${byte.toString(16).padStart(2, "0")}`).join(" ");
    return this.reader.fail(`instruction ${bytes} is not allowed in this protocol version`);
  }

  needMemory(index: number): void {
    if (index >= this.module.memories) this.reader.fail(`there is no memory ${index}`);
  }

  table(): number {
    return this.reader.index(this.module.tables.length, "table");
  }
}
