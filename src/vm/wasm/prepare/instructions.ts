// Every instruction but blocks, branches and calls.
import { controlInstruction } from "./control.ts";
import { type Global, readHeapType, readValueType } from "./module.ts";
import { Effect, Op, type Plain, Prefixed, plainInstructions, Section, Type } from "./opcodes.ts";
import { SiteKind } from "./sites.ts";
import type { Walk } from "./walk.ts";

/** Reads up to the function's last `end`. The commonest instructions are inlined, since calls are slow in cold code. */
export function readInstructions(walk: Walk): void {
  const plainByOpcode = plainInstructions();
  const { reader, stack, locals } = walk;
  const { bytes, end } = reader;
  const localCount = locals.length;
  for (;;) {
    walk.start = reader.at;
    const op = reader.at < end ? (bytes[reader.at++] as number) : reader.byte();
    if (stack.live) walk.units++;
    if (op >= Op.LocalGet && op <= Op.LocalTee) {
      const type = locals[reader.index(localCount, "local")] as Type;
      if (op === Op.LocalGet) stack.push(type);
      else if (op === Op.LocalSet) stack.pop(type);
      else stack.keep(type);
    } else if (op === Op.I32Const) {
      reader.signed(32);
      stack.push(Type.I32);
    } else if (op < Op.Drop) {
      controlInstruction(walk, op);
      if (stack.frames.length === 0) return;
    } else {
      const plain = plainByOpcode[op];
      if (plain) plainInstruction(walk, op, plain);
      else otherInstruction(walk, op);
    }
  }
}

function plainInstruction(
  walk: Walk,
  op: number,
  { first, second, result, inPlace, effect, width }: Plain,
): void {
  const { stack } = walk;
  if (op >= Op.I32Extend8S && !walk.module.params.sign_extension) walk.refuse(op);
  if (second !== Type.None) stack.pop(second);
  if (inPlace) stack.keep(first);
  else stack.pop(first);
  if (!inPlace && result !== Type.None) stack.push(result);
  if (width > 0) walk.note(effect === Effect.Load ? SiteKind.Load : SiteKind.Store, readOffset(walk, width));
  else if (effect === Effect.MayTrap) walk.note(SiteKind.Arithmetic);
  else if (effect === Effect.MayGiveNaN) walk.note(SiteKind.FloatResult, result);
}

function readOffset(walk: Walk, width: number): number {
  const { reader } = walk;
  walk.needMemory(0);
  const alignment = reader.u32();
  if (alignment > 3 || 1 << alignment > width) reader.fail("an access is aligned to more than its size");
  return reader.u32();
}

function readGlobal({ reader, module: { globals } }: Walk): Global {
  return globals[reader.index(globals.length, "global")] as Global;
}

function otherInstruction(walk: Walk, op: number): void {
  const { reader, stack } = walk;
  switch (op) {
    case Op.I64Const:
      reader.signed(64);
      stack.push(Type.I64);
      break;
    case Op.F32Const:
    case Op.F64Const:
      reader.skip(op === Op.F32Const ? 4 : 8);
      stack.push(op === Op.F32Const ? Type.F32 : Type.F64);
      break;
    case Op.GlobalGet:
      stack.push(readGlobal(walk).type);
      break;
    case Op.GlobalSet:
      setGlobal(walk);
      break;
    case Op.Drop:
      stack.pop(Type.Any);
      break;
    case Op.Select:
      select(walk);
      break;
    case Op.MemorySize:
      walk.needMemory(reader.byte());
      walk.note(SiteKind.MemorySize);
      stack.push(Type.I32);
      break;
    case Op.MemoryGrow:
      walk.needMemory(reader.byte());
      walk.noteUncounted(SiteKind.MemoryGrow);
      stack.keep(Type.I32);
      break;
    case Op.Prefix:
      prefixedInstruction(walk, reader.u32());
      break;
    default:
      referenceInstruction(walk, op);
  }
}

function setGlobal(walk: Walk): void {
  const { type, mutable } = readGlobal(walk);
  if (!mutable) walk.reader.fail("a constant global is set");
  walk.stack.pop(type);
}

function select({ reader, stack }: Walk): void {
  stack.pop(Type.I32);
  const second = stack.pop(Type.Any);
  const first = stack.popType(second);
  const type = first === Type.Any ? second : first;
  if (type === Type.FuncRef) reader.fail("a select of references has no type");
  stack.pushType(type);
}

function referenceInstruction(walk: Walk, op: number): void {
  const { reader, module } = walk;
  if (!module.params.reftypes_bulk_memory) walk.refuse(op);
  switch (op) {
    case Op.SelectTyped: {
      if (reader.u32() !== 1) reader.fail("a select has other than one type");
      const type = readValueType(reader, module);
      walk.stack.apply([type, Type.I32]);
      walk.stack.keep(type);
      break;
    }
    case Op.TableGet:
      walk.note(SiteKind.TableAccess, walk.table());
      walk.stack.apply([Type.I32], Type.FuncRef);
      break;
    case Op.TableSet:
      walk.note(SiteKind.TableAccess, walk.table());
      walk.stack.apply([Type.I32, Type.FuncRef]);
      break;
    case Op.RefNull:
      readHeapType(reader, module);
      walk.stack.apply([], Type.FuncRef);
      break;
    case Op.RefIsNull:
      walk.stack.apply([Type.FuncRef], Type.I32);
      break;
    case Op.RefFunc: {
      const index = reader.u32();
      if (!module.referable.has(index)) reader.fail(`function ${index} is not declared for references`);
      walk.note(SiteKind.RefFunc, index);
      walk.stack.apply([], Type.FuncRef);
      break;
    }
    default:
      walk.refuse(op);
  }
}

function prefixedInstruction(walk: Walk, op: number): void {
  const { params } = walk.module;
  const saturates = op < Prefixed.MemoryInit;
  const allowed = saturates ? params.saturating_float_to_int : params.reftypes_bulk_memory;
  if (!allowed || op > Prefixed.TableFill) walk.refuse(Op.Prefix, op);
  if (saturates) walk.stack.apply([op & 2 ? Type.F64 : Type.F32], op & 4 ? Type.I64 : Type.I32);
  else if (op < Prefixed.TableInit) bulkMemoryInstruction(walk, op);
  else tableInstruction(walk, op);
}

function bulkMemoryInstruction(walk: Walk, op: Prefixed): void {
  const { reader, module } = walk;
  const segments = module.sections.get(Section.DataCount)?.count ?? 0;
  const segment = op <= Prefixed.DataDrop ? reader.index(segments, "counted data segment") : 0;
  if (op === Prefixed.DataDrop) return;
  walk.needMemory(reader.u32());
  if (op === Prefixed.MemoryCopy) walk.needMemory(reader.u32());
  if (op === Prefixed.MemoryInit) walk.noteUncounted(SiteKind.MemoryInit, segment);
  else walk.noteUncounted(op === Prefixed.MemoryCopy ? SiteKind.MemoryCopy : SiteKind.MemoryFill);
  walk.stack.apply([Type.I32, Type.I32, Type.I32]);
}

function tableInstruction(walk: Walk, op: Prefixed): void {
  if (op <= Prefixed.ElemDrop) walk.reader.index(walk.module.elements.length, "element segment");
  if (op === Prefixed.ElemDrop) return;
  walk.table();
  if (op === Prefixed.TableCopy) walk.table();
  if (op !== Prefixed.TableSize) walk.noteUncounted(SiteKind.TableBulk);
  if (op === Prefixed.TableSize) walk.stack.apply([], Type.I32);
  else if (op === Prefixed.TableGrow) walk.stack.apply([Type.FuncRef, Type.I32], Type.I32);
  else walk.stack.apply([Type.I32, op === Prefixed.TableFill ? Type.FuncRef : Type.I32, Type.I32]);
}
