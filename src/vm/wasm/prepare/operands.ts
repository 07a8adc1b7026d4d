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
  /** True after a branch or trap directly in this block. An empty stack then yields operands of any type. */
  diverged: boolean;
  branchedTo: boolean;
}

/**
 * A function's operand stack, tracked in two ways: the types, which validate the code, and the slots that nearcore's
 * analysis counts against the stack limit. They differ because that analysis never releases the index of a
 * `call_indirect`.
 */
export class Operands {
  private readonly reader: Reader;
  /** The first `height` are on the stack, and the innermost block may take those from `floor` up. */
  private readonly types: Type[] = [];
  private height = 0;
  private floor = 0;
  /** `slotBytes[n]` is the size of the lowest `n` slots. */
  private readonly slotBytes = [0];
  private slots = 0;
  readonly frames: Frame[] = [];
  frame: Frame;
  /** False after a branch or trap, until the block that it is in ends. */
  live = true;
  maxBytes = 0;

  constructor(reader: Reader, result: Type) {
    this.reader = reader;
    this.frame = this.open(Op.Block, result);
  }

  push(type: Type): void {
    this.types[this.height++] = type;
    if (!this.live) return;
    const bytes = (this.slotBytes[this.slots++] as number) + sizeOf(type);
    this.slotBytes[this.slots] = bytes;
    if (bytes > this.maxBytes) this.maxBytes = bytes;
  }

  pop(expected: Type): Type {
    if (this.live) this.slots--;
    if (this.height === this.floor || this.types[this.height - 1] !== expected) return this.popType(expected);
    this.height--;
    return expected;
  }

  /** Pops `operands`, which are listed from the lowest up, and pushes `result`. */
  apply(operands: readonly Type[], result = Type.None): void {
    // A call may take 1,000 operands, and unreachable code need not have any.
    const present = this.height - this.floor;
    const lowest = this.frame.diverged ? Math.max(0, operands.length - present) : 0;
    for (let i = operands.length - 1; i >= lowest; i--) this.pop(operands[i] as Type);
    if (result !== Type.None) this.push(result);
  }

  /** Pops an operand's type, but keeps its slot. */
  popType(expected: Type): Type {
    if (this.height === this.floor) {
      return this.frame.diverged ? Type.Any : this.reader.fail("an instruction lacks an operand");
    }
    const type = this.types[--this.height] as Type;
    if (type !== expected && type !== Type.Any && expected !== Type.Any) {
      this.reader.fail("an operand has the wrong type");
    }
    return type;
  }

  /** Puts a value in the slot that `popType` left. */
  pushType(type: Type): void {
    this.types[this.height++] = type;
  }

  /** Replaces the top operand with a result of the same type, in the same slot. */
  keep(type: Type): void {
    if (this.height > this.floor && this.types[this.height - 1] === type) return;
    this.popType(type);
    this.pushType(type);
  }

  diverge(): void {
    this.height = this.floor;
    this.frame.diverged = true;
    this.live = false;
  }

  open(op: Op, result: Type, loop?: Site): Frame {
    const { height: operands, slots, live: openedLive } = this;
    this.floor = operands;
    this.frame = { op, result, operands, slots, openedLive, loop, diverged: false, branchedTo: false };
    this.frames.push(this.frame);
    return this.frame;
  }

  /** Ends the innermost block, and takes its result off the stack. */
  close(): void {
    const { frame, frames } = this;
    if (frame.result !== Type.None) this.popType(frame.result);
    if (this.height !== frame.operands) this.reader.fail("a block leaves operands behind");
    frames.pop();
    this.frame = frames[frames.length - 1] ?? frame;
    this.floor = this.frame.operands;
    this.slots = frame.slots;
    this.live = frame.openedLive;
  }
}
