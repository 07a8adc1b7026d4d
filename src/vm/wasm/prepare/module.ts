// A module as it has been read, and the small readers that its sections and its code share.
import type { Params } from "../../../schedule/parameters.ts";
import { type External, type Section, Type } from "./opcodes.ts";
import type { Reader } from "./reader.ts";
import type { Site } from "./sites.ts";

/** `code[start..end]`. */
interface Span {
  readonly start: number;
  readonly end: number;
}

/** A section: its size in bytes, the count that it opens with, and the span of the entries after that. */
interface List extends Span {
  readonly size: number;
  readonly count: number;
}

export interface FunctionType {
  readonly params: readonly Type[];
  /** `Type.None` if there is none. nearcore allows no more than one. */
  readonly result: Type;
}

export interface Limits {
  readonly initial: number;
  readonly maximum: number | undefined;
}

/** A constant expression: one instruction, which `start..end` spans. */
export interface Constant extends Span {
  /** An i32, unsigned, or the index of a function. */
  readonly value: number;
}

export interface Global {
  readonly type: Type;
  readonly mutable: boolean;
  readonly initial: Constant;
}

export interface ElementSegment {
  readonly flags: number;
  readonly table: number;
  /** Only an active segment has one. */
  readonly offset: Constant | undefined;
  /** The index of a function, or an expression. */
  readonly items: readonly (number | Constant)[];
}

/** A function's instructions span `start..end`. */
export interface Body extends Span {
  /** Its index among all functions, imports first. */
  readonly index: number;
  readonly type: FunctionType;
  readonly locals: readonly { readonly count: number; readonly type: Type }[];
  /** Parameters included. */
  readonly localCount: number;
  /** Bytes that a call counts against the stack limit: its frame, and its operand stack at the highest. */
  readonly frameBytes: number;
  readonly operandBytes: number;
  readonly blocks: number;
  readonly sites: readonly Site[];
}

/** A call costs one instruction's gas for each 8 bytes of its frame. */
export const frameUnits = ({ frameBytes }: Body): number => Math.ceil(frameBytes / 8);

export class Module {
  readonly code: Uint8Array;
  readonly params: Params;
  readonly sections = new Map<Section, List>();
  readonly types: FunctionType[] = [];
  /** The names of the imported functions, which come first in `functions`. */
  readonly imports: string[] = [];
  /** The index of each function's type. */
  readonly functions: number[] = [];
  readonly tables: Limits[] = [];
  memories = 0;
  readonly globals: Global[] = [];
  readonly exports = new Map<string, { readonly kind: External; readonly index: number }>();
  start: number | undefined;
  readonly elements: ElementSegment[] = [];
  /** The active data segments. */
  readonly data: { readonly offset: number; readonly length: number }[] = [];
  readonly bodies: Body[] = [];
  /** The functions that code may take a reference to. */
  readonly referable = new Set<number>();
  /** The `name` section, unchecked. */
  names: Span | undefined;
  /** The offsets, ascending, of redundant bytes in long-form types. nearcore accepts them; older engines don't. */
  readonly longhand: number[] = [];

  constructor(code: Uint8Array, params: Params) {
    this.code = code;
    this.params = params;
  }

  typeOf(functionIndex: number): FunctionType {
    return this.types[this.functions[functionIndex] as number] as FunctionType;
  }
}

const NULLABLE_REFERENCE = 0x63;
const NON_NULL_REFERENCE = 0x64;
const SHARED = 0x65;
const FIRST_HEAP_TYPE = 0x68;
const LAST_HEAP_TYPE = 0x75;
const V128 = 0x7b;
const MAX_TYPE_INDEX = 2 ** 20;

export function needReferenceTypes(reader: Reader, module: Module): void {
  if (!module.params.reftypes_bulk_memory) {
    reader.fail("this protocol version has neither reference types nor bulk memory");
  }
}

/** Reads `funcref`, the only reference type that nearcore has. */
export function readFuncRef(reader: Reader, module: Module): void {
  if (reader.accept(NULLABLE_REFERENCE)) module.longhand.push(reader.at - 1);
  if (!reader.accept(Type.FuncRef)) reader.fail("a type is not one of i32, i64, f32, f64 and funcref");
}

export function readValueType(reader: Reader, module: Module): Type {
  const type = reader.byte();
  if (type >= Type.F64 && type <= Type.I32) return type;
  reader.at--;
  readFuncRef(reader, module);
  needReferenceTypes(reader, module);
  return Type.FuncRef;
}

/** Moves past a type of any proposal that nearcore's parser knows, allowed or not. */
export function skipAnyType(reader: Reader): void {
  const isReference = reader.accept(NULLABLE_REFERENCE) || reader.accept(NON_NULL_REFERENCE);
  const isShared = reader.accept(SHARED);
  const start = reader.at;
  const typeIndex = reader.signed(32);
  const first = reader.bytes[start] as number;
  const isValue = !isReference && !isShared && first >= V128 && first <= Type.I32;
  const isAbstract = first >= FIRST_HEAP_TYPE && first <= LAST_HEAP_TYPE;
  const isConcrete = !isShared && typeIndex >= 0 && typeIndex < MAX_TYPE_INDEX;
  if (!isValue && !isAbstract && !isConcrete) reader.fail("a local is of no known type");
}

/** What follows `ref.null`. */
export function readHeapType(reader: Reader, module: Module): void {
  needReferenceTypes(reader, module);
  if (!reader.accept(Type.FuncRef)) reader.fail("only references to functions are allowed");
}
