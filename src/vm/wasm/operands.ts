import { Op, sizeOf, Type } from "./opcodes.ts";
import type { Reader } from "./reader.ts";
import type { Site } from "./sites.ts";

/** An open block, loop or `if`. The function itself is the outermost. */
export interface Frame {
  readonly op: Op;
  readonly result: Type;
  /** The operands and slots that were there when it opened. */
  readonly operands: number;
  readonly slots: number;
  /** Whether the code around it can be reached. */
  readonly openedLive: boolean;
  /** A loop's own site. */
  readonly loop: Site | undefined;
  /** After a branch or trap in this very block, any operand may be taken from it. */
  diverged: boolean;
  branchedTo: boolean;
}

/**
 * The operand stack of one function, twice over: the true types, which validate the code, and the slots that
 * nearcore's analysis counts against the stack limit. They differ because that analysis never releases the
 * index of a `call_indirect`.
 */
export class Operands {
  private readonly reader: Reader;
  private readonly types: Type[] = [];
  /** `slotBytes[n]` is the size of the lowest `n` slots. */
  private readonly slotBytes = [0];
  private slots = 0;
  readonly frames: Frame[] = [];
  frame: Frame;
  /** False after a branch or trap, until the block that it is in ends. */
  live = true;
  mostBytes = 0;

  constructor(reader: Reader, result: Type) {
    this.reader = reader;
    this.frame = this.open(Op.Block, result);
  }

  push(type: Type): void {
    this.types.push(type);
    if (!this.live) return;
    const bytes = (this.slotBytes[this.slots++] as number) + sizeOf(type);
    this.slotBytes[this.slots] = bytes;
    if (bytes > this.mostBytes) this.mostBytes = bytes;
  }

  pop(expected: Type): Type {
    if (this.live) this.slots--;
    return this.popType(expected);
  }

  /** Pops `operands`, which are listed from the lowest up, and pushes `result`. */
  apply(operands: readonly Type[], result = Type.None): void {
    // A call may take 1,000 operands, and unreachable code need not have any.
    const present = this.types.length - this.frame.operands;
    const lowest = this.frame.diverged ? Math.max(0, operands.length - present) : 0;
    for (let i = operands.length - 1; i >= lowest; i--) this.pop(operands[i] as Type);
    if (result !== Type.None) this.push(result);
  }

  /** Takes an operand and leaves its slot. */
  popType(expected: Type): Type {
    if (this.types.length === this.frame.operands) {
      return this.frame.diverged ? Type.Any : this.reader.fail("an instruction lacks an operand");
    }
    const type = this.types.pop() as Type;
    if (type !== expected && type !== Type.Any && expected !== Type.Any) {
      this.reader.fail("an operand has the wrong type");
    }
    return type;
  }

  /** Puts a value in the slot that `popType` left. */
  pushType(type: Type): void {
    this.types.push(type);
  }

  /** Replaces the top operand with a result of the same type, in the same slot. */
  keep(type: Type): void {
    this.popType(type);
    this.types.push(type);
  }

  diverge(): void {
    this.types.length = this.frame.operands;
    this.frame.diverged = true;
    this.live = false;
  }

  open(op: Op, result: Type, loop?: Site): Frame {
    const { slots, live: openedLive } = this;
    const operands = this.types.length;
    this.frame = { op, result, operands, slots, openedLive, loop, diverged: false, branchedTo: false };
    this.frames.push(this.frame);
    return this.frame;
  }

  /** Ends the innermost block, and takes its result off the stack. */
  close(): void {
    const { frame, frames } = this;
    if (frame.result !== Type.None) this.popType(frame.result);
    if (this.types.length !== frame.operands) this.reader.fail("a block leaves operands behind");
    frames.pop();
    this.frame = frames[frames.length - 1] ?? frame;
    this.slots = frame.slots;
    this.live = frame.openedLive;
  }
}
