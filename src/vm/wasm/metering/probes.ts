// The instructions that metering adds to a function.

import type { Module } from "../prepare/module.ts";
import { Op, PAGE_BITS, PAGE_BYTES, Prefixed, Type } from "../prepare/opcodes.ts";
import { SiteKind } from "../prepare/sites.ts";
import { Gauge, TrapCause } from "./gauges.ts";
import type { Writer } from "./writer.ts";

/** The locals that metering adds after a function's own: a copy of the gas gauge, then room for operands. */
enum Scratch {
  Gas,
  I64,
  Address,
  Count,
  I32,
  F32,
  F64,
}

export const SCRATCH_TYPES = [Type.I64, Type.I64, Type.I32, Type.I32, Type.I32, Type.F32, Type.F64] as const;

function scratchFor(type: Type): Scratch {
  if (type === Type.I32) return Scratch.I32;
  if (type === Type.I64) return Scratch.I64;
  return type === Type.F32 ? Scratch.F32 : Scratch.F64;
}

const NAN_32 = [Op.F32Const, 0, 0, 0xc0, 0x7f];
const NAN_64 = [Op.F64Const, 0, 0, 0, 0, 0, 0, 0xf8, 0x7f];
const IF_NEGATIVE = [Op.I64Const, 0, Op.I64LtS, Op.If, Type.None];

/**
 * Writes the probes for all functions with the same number of locals. Gas is counted in a local, which must be saved
 * to the gas gauge before the function calls, traps or returns.
 */
export class Probes {
  private readonly out: Writer;
  private readonly module: Module;
  private readonly ownLocals: number;
  private readonly unitGas: number;
  /** The most bytes that a contract's memory can grow to. After them comes one byte a page, set when it is written. */
  private readonly memoryLimit: number;

  // A module has thousands of these probes, so all but their constants is encoded once.
  private readonly chargeStart: Uint8Array;
  private readonly chargeEnd: Uint8Array;
  private readonly savingChargeEnd: Uint8Array;
  private readonly reload: Uint8Array;
  private readonly accessStart: Uint8Array;
  private readonly accessEnd: Uint8Array;
  private readonly markEnd: Uint8Array;

  constructor(out: Writer, module: Module, ownLocals: number) {
    this.out = out;
    this.module = module;
    this.ownLocals = ownLocals;
    this.unitGas = Number(module.params.wasm_regular_op_cost);
    this.memoryLimit = Number(module.params.max_memory_pages) * PAGE_BYTES;

    this.chargeStart = out.capture(() => this.get(Scratch.Gas).op(Op.I64Const));
    this.chargeEnd = out.capture(() => {
      this.op(Op.I64Sub).local(Op.LocalTee, Scratch.Gas).out.bytes(IF_NEGATIVE);
      this.saveGas().trap();
    });
    this.savingChargeEnd = out.capture(() => this.deduct(Gauge.Gas, Scratch.Gas));
    this.reload = out.capture(() => this.gauge(Op.GlobalGet, Gauge.Gas).local(Op.LocalSet, Scratch.Gas));
    this.accessStart = out.capture(() =>
      this.local(Op.LocalTee, Scratch.Address).op(Op.I64ExtendI32U).op(Op.I64Const),
    );
    this.accessEnd = out.capture(() => this.checkEnd().get(Scratch.Address));
    this.markEnd = out.capture(() => {
      this.op(Op.I32Add).toPages().i32(1).op(Op.I32Store8).out.byte(0).u32(this.memoryLimit);
    });
  }

  private op(op: number): this {
    this.out.byte(op);
    return this;
  }

  private i32(value: number): this {
    this.out.byte(Op.I32Const).signed(value | 0);
    return this;
  }

  private i64(value: number): this {
    this.out.byte(Op.I64Const).signed(value);
    return this;
  }

  private local(op: Op, scratch: Scratch): this {
    this.out.byte(op).u32(this.ownLocals + scratch);
    return this;
  }

  private get(scratch: Scratch): this {
    return this.local(Op.LocalGet, scratch);
  }

  private gauge(op: Op, gauge: Gauge): this {
    this.out.byte(op).u32(this.module.globals.length + gauge);
    return this;
  }

  /** Ends an `if` with a trap. */
  private trap(): this {
    return this.op(Op.Unreachable).op(Op.End);
  }

  /** Subtracts the two i64 on the stack into a gauge, and traps if that leaves it negative. */
  private deduct(gauge: Gauge, copy: Scratch): void {
    this.op(Op.I64Sub).local(Op.LocalTee, copy).gauge(Op.GlobalSet, gauge).get(copy);
    this.out.bytes(IF_NEGATIVE);
    this.trap();
  }

  /** Traps if the two i64 on the stack add up to more than the contract's memory. */
  private checkEnd(): this {
    this.op(Op.I64Add).gauge(Op.GlobalGet, Gauge.MemoryBytes).op(Op.I64GtU).op(Op.If).op(Type.None);
    return this.trapCause(TrapCause.Bounds).trap();
  }

  private checkRange(start: Scratch): this {
    return this.get(start).op(Op.I64ExtendI32U).get(Scratch.Count).op(Op.I64ExtendI32U).checkEnd();
  }

  private toPages(): this {
    return this.i32(PAGE_BITS).op(Op.I32ShrU);
  }

  private memoryFill(): this {
    return this.op(Op.Prefix).op(Prefixed.MemoryFill).op(0);
  }

  trapCause(trapCause: number): this {
    return this.i32(trapCause).gauge(Op.GlobalSet, Gauge.TrapCause);
  }

  saveGas(): this {
    return this.get(Scratch.Gas).gauge(Op.GlobalSet, Gauge.Gas);
  }

  /** For the start of a function, and after each call. */
  reloadGas(): void {
    this.out.bytes(this.reload);
  }

  /** Charges for `units` instructions. Without `saves`, the gauge is updated only if the gas runs out. */
  charge(units: number, saves: boolean): void {
    this.out
      .bytes(this.chargeStart)
      .signed(units * this.unitGas)
      .bytes(saves ? this.savingChargeEnd : this.chargeEnd);
  }

  /** Charges for the count on top of the stack, and leaves it there. */
  chargeLinear(): void {
    const { wasm_linear_op_base_cost: base, wasm_linear_op_unit_cost: each } = this.module.params;
    this.local(Op.LocalTee, Scratch.Count).get(Scratch.Gas);
    this.get(Scratch.Count).op(Op.I64ExtendI32U).i64(Number(each)).op(Op.I64Mul);
    this.i64(Number(base)).op(Op.I64Add).deduct(Gauge.Gas, Scratch.Gas);
  }

  takeStack(bytes: number): void {
    this.gauge(Op.GlobalGet, Gauge.Stack).i64(bytes).deduct(Gauge.Stack, Scratch.I64);
  }

  releaseStack(bytes: number): void {
    this.gauge(Op.GlobalGet, Gauge.Stack).i64(bytes).op(Op.I64Add).gauge(Op.GlobalSet, Gauge.Stack);
  }

  /** Calls the tracer, whose type and table come after the contract's own. */
  trace(event: number): void {
    this.i32(event).i32(0).op(Op.CallIndirect);
    this.out.u32(this.module.types.length).u32(this.module.tables.length);
  }

  beforeIndirectCall(table: number): void {
    this.local(Op.LocalTee, Scratch.I32).get(Scratch.I32).gauge(Op.GlobalSet, Gauge.Callee);
    this.trapCause(TrapCause.IndirectCall + table);
  }

  /** Checks the address on top of the stack, and leaves it there. */
  beforeLoad(offset: number, width: number): void {
    this.out
      .bytes(this.accessStart)
      .signed(offset + width)
      .bytes(this.accessEnd);
  }

  /** Marks only the page that the store starts in. */
  beforeStore(offset: number, width: number, type: Type): void {
    this.local(Op.LocalSet, scratchFor(type)).beforeLoad(offset, width);
    this.get(Scratch.Address).i32(offset).out.bytes(this.markEnd);
    this.get(scratchFor(type));
  }

  /** Stands for `memory.init`, `memory.copy` or `memory.fill`. */
  bulkMemory(kind: SiteKind, segment: number): void {
    this.local(Op.LocalSet, Scratch.Count)
      .local(Op.LocalSet, Scratch.I32)
      .local(Op.LocalSet, Scratch.Address);
    this.checkRange(Scratch.Address);
    // A range touches at most two more pages than it fills.
    this.get(Scratch.Address).toPages().i32(this.memoryLimit).op(Op.I32Add).i32(1);
    this.get(Scratch.Count).toPages().i32(2).op(Op.I32Add).memoryFill();
    this.get(Scratch.Address).get(Scratch.I32).get(Scratch.Count);
    if (kind === SiteKind.MemoryFill) {
      this.memoryFill();
    } else if (kind === SiteKind.MemoryCopy) {
      this.checkRange(Scratch.I32).op(Op.Prefix).op(Prefixed.MemoryCopy).op(0).op(0);
    } else {
      this.trapCause(TrapCause.Bounds).op(Op.Prefix).op(Prefixed.MemoryInit);
      this.out.u32(segment).byte(0);
    }
  }

  /** Stands for `memory.size`. */
  memorySize(): void {
    this.gauge(Op.GlobalGet, Gauge.MemoryBytes).i64(PAGE_BITS).op(Op.I64ShrU).op(Op.I32WrapI64);
  }

  /** Stands for `memory.grow`. */
  memoryGrow(): void {
    this.op(Op.I64ExtendI32U)
      .i64(PAGE_BITS)
      .op(Op.I64Shl)
      .gauge(Op.GlobalGet, Gauge.MemoryBytes)
      .op(Op.I64Add);
    this.local(Op.LocalTee, Scratch.I64).i64(this.memoryLimit).op(Op.I64GtU);
    this.op(Op.If).op(Type.I32).i32(-1).op(Op.Else).memorySize();
    this.get(Scratch.I64).gauge(Op.GlobalSet, Gauge.MemoryBytes).op(Op.End);
  }

  /** Replaces any NaN on top of the stack with the canonical one. */
  canonicalNaN(type: Type): void {
    const value = scratchFor(type);
    this.local(Op.LocalTee, value).out.bytes(type === Type.F32 ? NAN_32 : NAN_64);
    this.get(value).get(value);
    this.op(type === Type.F32 ? Op.F32Eq : Op.F64Eq).op(Op.Select);
  }
}
