// Constant expressions, and the element and data segments that use them.
import {
  type Constant,
  type ElementSegment,
  type Module,
  needReferenceTypes,
  readFuncRef,
  readHeapType,
} from "./module.ts";
import { External, Op, Type } from "./opcodes.ts";
import type { Reader } from "./reader.ts";

/** The bits of a segment's flags. On a segment that is not active, `Indexed` means "declared". */
export enum SegmentFlag {
  NotActive = 1,
  Indexed = 2,
  Expressions = 4,
}

function readReferable(reader: Reader, module: Module): number {
  const index = reader.index(module.functions.length, "function");
  module.referable.add(index);
  return index;
}

/** Globals can't be imported, so `global.get` is never constant. */
export function readConstant(reader: Reader, module: Module, type: Type): Constant {
  const start = reader.at;
  let value = 0;
  if (type === Type.I32 && reader.accept(Op.I32Const)) value = reader.signed(32) >>> 0;
  else if (type === Type.I64 && reader.accept(Op.I64Const)) reader.signed(64);
  else if (type === Type.F32 && reader.accept(Op.F32Const)) reader.skip(4);
  else if (type === Type.F64 && reader.accept(Op.F64Const)) reader.skip(8);
  else if (type === Type.FuncRef && reader.accept(Op.RefNull)) readHeapType(reader, module);
  else if (type === Type.FuncRef && reader.accept(Op.RefFunc)) value = readReferable(reader, module);
  else reader.fail("an initial value is not a constant of the right type");
  const end = reader.at;
  if (!reader.accept(Op.End)) reader.fail("an initial value has more than one instruction");
  return { start, end, value };
}

export function readElementSegment(reader: Reader, module: Module): ElementSegment {
  const flags = reader.u32();
  if (flags > 7) reader.fail("an element segment is of an unknown kind");
  if (flags & (SegmentFlag.NotActive | SegmentFlag.Expressions)) needReferenceTypes(reader, module);
  let table = 0;
  let offset: Constant | undefined;
  if (!(flags & SegmentFlag.NotActive)) {
    if (flags & SegmentFlag.Indexed) table = reader.u32();
    if (table >= module.tables.length) reader.fail(`there is no table ${table}`);
    offset = readConstant(reader, module, Type.I32);
  }
  const expressions = flags & SegmentFlag.Expressions;
  if (flags & (SegmentFlag.NotActive | SegmentFlag.Indexed)) {
    if (expressions) readFuncRef(reader, module);
    else if (!reader.accept(External.Function)) reader.fail("an element segment does not hold functions");
  }
  const items: (number | Constant)[] = [];
  for (let left = reader.u32(); left > 0; left--) {
    items.push(expressions ? readConstant(reader, module, Type.FuncRef) : readReferable(reader, module));
  }
  return { flags, table, offset, items };
}

export function readDataSegment(reader: Reader, module: Module): void {
  const flags = reader.u32();
  if (flags > SegmentFlag.Indexed) reader.fail("a data segment is of an unknown kind");
  if (flags === SegmentFlag.NotActive) {
    reader.part();
    return;
  }
  const memory = flags === SegmentFlag.Indexed ? reader.u32() : 0;
  if (memory >= module.memories) reader.fail(`there is no memory ${memory}`);
  const offset = readConstant(reader, module, Type.I32).value;
  const { at, end } = reader.part();
  module.data.push({ offset, length: end - at });
}
