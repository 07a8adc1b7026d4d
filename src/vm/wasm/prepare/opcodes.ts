// The WebAssembly binary format, as far as nearcore accepts it.

export enum Type {
  /** No value: a block's empty result, or an operand that an instruction does not have. */
  None = 0x40,
  /** What unreachable code finds on an empty stack. It matches any type. */
  Any = 0,
  I32 = 0x7f,
  I64 = 0x7e,
  F32 = 0x7d,
  F64 = 0x7c,
  FuncRef = 0x70,
}

export enum Section {
  Custom,
  Type,
  Import,
  Function,
  Table,
  Memory,
  Global,
  Export,
  Start,
  Element,
  Code,
  Data,
  DataCount,
}

/** What an import or an export is. */
export enum External {
  Function,
  Table,
  Memory,
  Global,
}

/** The instructions that are handled by name. The rest are in `plainInstructions`. */
export enum Op {
  Unreachable = 0x00,
  Nop = 0x01,
  Block = 0x02,
  Loop = 0x03,
  If = 0x04,
  Else = 0x05,
  End = 0x0b,
  Br = 0x0c,
  BrIf = 0x0d,
  BrTable = 0x0e,
  Return = 0x0f,
  Call = 0x10,
  CallIndirect = 0x11,
  Drop = 0x1a,
  Select = 0x1b,
  SelectTyped = 0x1c,
  LocalGet = 0x20,
  LocalSet = 0x21,
  LocalTee = 0x22,
  GlobalGet = 0x23,
  GlobalSet = 0x24,
  TableGet = 0x25,
  TableSet = 0x26,
  I32Store8 = 0x3a,
  MemorySize = 0x3f,
  MemoryGrow = 0x40,
  I32Const = 0x41,
  I64Const = 0x42,
  F32Const = 0x43,
  F64Const = 0x44,
  I64LtS = 0x53,
  I64GtU = 0x56,
  F32Eq = 0x5b,
  F64Eq = 0x61,
  I32Add = 0x6a,
  I32ShrU = 0x76,
  I64Add = 0x7c,
  I64Sub = 0x7d,
  I64Mul = 0x7e,
  I64Shl = 0x86,
  I64ShrU = 0x88,
  I32WrapI64 = 0xa7,
  I64ExtendI32U = 0xad,
  /** The first of the five sign extensions. */
  I32Extend8S = 0xc0,
  RefNull = 0xd0,
  RefIsNull = 0xd1,
  RefFunc = 0xd2,
  /** A `Prefixed` follows. */
  Prefix = 0xfc,
}

/** The codes below `MemoryInit` are the saturating conversions. */
export enum Prefixed {
  MemoryInit = 8,
  DataDrop,
  MemoryCopy,
  MemoryFill,
  TableInit,
  ElemDrop,
  TableCopy,
  TableGrow,
  TableSize,
  TableFill,
}

export const HEADER: readonly number[] = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
export const FUNCTION_TYPE = 0x60;
export const PAGE_BITS = 16;
export const PAGE_BYTES = 65_536;

export enum Effect {
  None,
  Load,
  Store,
  /** Division, and conversion from a float to an integer. */
  MayTrap,
  /** Float arithmetic, whose NaN differs from one processor to the next. */
  MayGiveNaN,
}

/** A load, a store or a numeric instruction: it takes one or two operands and gives at most one result. */
export interface Plain {
  readonly first: Type;
  readonly second: Type;
  readonly result: Type;
  /** In nearcore's stack analysis the result reuses the first operand's slot, whatever that slot's size. */
  readonly inPlace: boolean;
  readonly effect: Effect;
  /** Bytes of memory that it reads or writes. */
  readonly width: number;
}

const { None, I32, I64, F32, F64 } = Type;

function plainTable(): (Plain | undefined)[] {
  const table = new Array<Plain | undefined>(256).fill(undefined);
  // Opcodes come in runs, so each line below describes the next `count` of them.
  let next = 0x28;
  const add = (count: number, types: [Type, Type, Type], inPlace: boolean, effect: Effect, width = 0) => {
    const [first, second, result] = types;
    table.fill({ first, second, result, inPlace, effect, width }, next, next + count);
    next += count;
  };
  const load = (count: number, type: Type, width: number) =>
    add(count, [I32, None, type], false, Effect.Load, width);
  const store = (type: Type, width: number) => add(1, [I32, type, None], false, Effect.Store, width);
  const compare = (count: number, type: Type) => add(count, [type, type, I32], false, Effect.None);
  const unary = (count: number, type: Type, effect = Effect.None) =>
    add(count, [type, None, type], true, effect);
  const binary = (count: number, type: Type, effect = Effect.None) =>
    add(count, [type, type, type], true, effect);
  const convert = (count: number, from: Type, to: Type, effect = Effect.None) =>
    add(count, [from, None, to], false, effect);

  for (const type of [I32, I64, F32, F64]) load(1, type, sizeOf(type));
  for (const width of [1, 2]) load(2, I32, width);
  for (const width of [1, 2, 4]) load(2, I64, width);
  for (const type of [I32, I64, F32, F64]) store(type, sizeOf(type));
  for (const width of [1, 2]) store(I32, width);
  for (const width of [1, 2, 4]) store(I64, width);

  next = 0x45;
  for (const type of [I32, I64]) {
    convert(1, type, I32); // eqz
    compare(10, type);
  }
  for (const type of [F32, F64]) compare(6, type);
  for (const type of [I32, I64]) {
    unary(3, type); // clz, ctz, popcnt
    binary(3, type); // add, sub, mul
    binary(4, type, Effect.MayTrap); // div, rem
    binary(8, type); // and to rotr
  }
  for (const type of [F32, F64]) {
    unary(2, type); // abs, neg
    unary(5, type, Effect.MayGiveNaN); // ceil to sqrt
    binary(6, type, Effect.MayGiveNaN); // add to max
    binary(1, type); // copysign
  }
  convert(1, I64, I32); // wrap
  for (const from of [F32, F64]) convert(2, from, I32, Effect.MayTrap);
  convert(2, I32, I64); // extend
  for (const from of [F32, F64]) convert(2, from, I64, Effect.MayTrap);
  for (const to of [F32, F64]) {
    for (const from of [I32, I64]) convert(2, from, to);
    convert(1, to === F32 ? F64 : F32, to, Effect.MayGiveNaN); // demote, promote
  }
  convert(1, F32, I32); // the four reinterpretations
  convert(1, F64, I64);
  convert(1, I32, F32);
  convert(1, I64, F64);
  convert(2, I32, I32); // sign extensions
  convert(3, I64, I64);
  return table;
}

let plain: readonly (Plain | undefined)[] | undefined;

/** By opcode. */
export function plainInstructions(): readonly (Plain | undefined)[] {
  plain ??= plainTable();
  return plain;
}

/** Bytes, as nearcore counts a value on the stack. */
export function sizeOf(type: Type): number {
  return type === Type.I32 || type === Type.F32 ? 4 : 8;
}
