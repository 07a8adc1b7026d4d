// Computes the size of a module after nearcore's instrumentation, which the chain limits. Our own metering differs.
import { utf8Length } from "../../../input/bytes.ts";
import { type Body, type Constant, type ElementSegment, frameUnits, type Module } from "./module.ts";
import { External, HEADER, Op, Section, Type } from "./opcodes.ts";
import { SegmentFlag } from "./segments.ts";
import { isLinear, SiteKind } from "./sites.ts";

/** The functions that nearcore's instrumentation imports. */
export const ADDED_IMPORTS = ["finite_wasm_gas_exhausted", "finite_wasm_stack_exhausted", "finite_wasm_gas"];

/** The bytes of an unsigned integer in LEB128. */
function u(value: number): number {
  let bytes = 1;
  for (let rest = value; rest >= 0x80; rest = Math.floor(rest / 0x80)) bytes++;
  return bytes;
}

/** The bytes of an `i64.const` that is not negative. */
const constant = (value: number | bigint): number => 1 + u(2 * Number(value));
const sized = (bytes: number): number => u(bytes) + bytes;
const name = (text: string): number => sized(utf8Length(text));
const functionIndex = (index: number): number => u(index + ADDED_IMPORTS.length);
const list = (items: readonly number[]): number => items.reduce((sum, item) => sum + item, u(items.length));
/** nearcore leaves out the sections that it rebuilds if they are empty. */
const section = (items: readonly number[]): number => (items.length > 0 ? 1 + sized(list(items)) : 0);

/** The bytes of a constant expression, which nearcore writes again without LEB128 padding. */
function expression({ code }: Module, { start, end, value }: Constant): number {
  const op = code[start];
  if (op === Op.RefFunc) return 2 + functionIndex(value);
  let last = end - 1;
  if (op === Op.I32Const || op === Op.I64Const) {
    const group = (at: number) => (code[at] as number) & 0x7f;
    while (last > start + 1 && group(last) === (group(last - 1) & 0x40 ? 0x7f : 0)) last--;
  }
  return last - start + 2;
}

function elementSegment(module: Module, { flags, table, offset, items }: ElementSegment): number {
  const place = offset ? expression(module, offset) + (flags & SegmentFlag.Indexed ? u(table) : 0) : 0;
  const type = flags & (SegmentFlag.NotActive | SegmentFlag.Indexed) ? 1 : 0;
  const sizes = items.map((item) =>
    typeof item === "number" ? functionIndex(item) : expression(module, item),
  );
  return 1 + place + type + list(sizes);
}

function functionBody({ params, globals }: Module, body: Body): number {
  // The number that ends each sum is the fixed bytes of the sequence that nearcore inserts.
  const gasGlobal = 1 + u(globals.length);
  const charge = (units: number) =>
    3 * gasGlobal + 3 * constant(units * Number(params.wasm_regular_op_cost)) + 9;
  const prices = constant(params.wasm_linear_op_unit_cost) + constant(params.wasm_linear_op_base_cost);
  const scratch = 3 * (1 + u(body.localCount)) + 2 * (1 + u(body.localCount + 1));
  const linearCharge = 3 * gasGlobal + prices + scratch + 34;
  const moveStack = 2 * (1 + u(globals.length + 1)) + constant(body.frameBytes + body.operandBytes) + 14;

  const locals = list([...body.locals.map(({ count }) => u(count) + 1), 2, 2]);
  // Its code goes in a block, between taking the stack and releasing it.
  let bytes = locals + 3 + 2 * moveStack + charge(frameUnits(body)) + body.end - body.start;
  for (const { kind, units, live, detail, start, end } of body.sites) {
    if (units > 0) bytes += charge(units);
    if (live && isLinear(kind)) bytes += linearCharge;
    if (kind === SiteKind.Return) bytes += moveStack;
    if (kind === SiteKind.Call || kind === SiteKind.RefFunc)
      bytes += 1 + functionIndex(detail) - (end - start);
  }
  return sized(bytes);
}

export function instrumentedSize(module: Module): number {
  const { params, sections, bodies, globals, imports, functions } = module;
  const addsImports = sections.has(Section.Import) || bodies.length > 0;
  const addsGlobals = sections.has(Section.Global) || bodies.length > 0;

  const types = module.types.map(
    ({ params, result }) => 2 + sized(params.length) + Number(result !== Type.None),
  );
  const imported = imports.map((text, index) => name("env") + name(text) + 1 + u(functions[index] as number));
  if (addsImports) {
    // The added imports need two more types: one for the first two, and one for the last.
    const first = types.length;
    imported.push(...ADDED_IMPORTS.map((text, i) => name("internal") + name(text) + 1 + u(first + (i >> 1))));
    types.push(3, 4);
  }

  const globalSizes = globals.map(({ initial }) => 2 + expression(module, initial));
  const exported = [name("memory") + 2];
  for (const [text, { kind, index }] of module.exports) {
    if (kind === External.Memory) continue;
    // Each name gets a prefix of one byte.
    exported.push(name(`\0${text}`) + 1 + (kind === External.Function ? functionIndex(index) : u(index)));
  }
  if (module.start !== undefined) exported.push(name("start") + 1 + functionIndex(module.start));
  if (addsGlobals) {
    globalSizes.push(3 + constant(0), 3 + constant(params.max_stack_height));
    exported.push(name("remaining_gas") + 1 + u(globals.length));
  }

  const copied = (id: Section) => {
    const found = sections.get(id);
    return found ? 1 + sized(found.size) : 0;
  };
  return [
    HEADER.length,
    section(types),
    section(imported),
    section(functions.slice(imports.length).map(u)),
    copied(Section.Table),
    section([1 + u(Number(params.initial_memory_pages)) + u(Number(params.max_memory_pages))]),
    section(globalSizes),
    section(exported),
    section(module.elements.map((segment) => elementSegment(module, segment))),
    copied(Section.DataCount),
    section(bodies.map((body) => functionBody(module, body))),
    copied(Section.Data),
  ].reduce((sum, bytes) => sum + bytes);
}
