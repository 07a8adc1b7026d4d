// Writes the metered module. It adds no function and imports none, so every index in the code stays as it is.

import { type Body, frameUnits, type Module } from "../prepare/module.ts";
import {
  External,
  FUNCTION_TYPE,
  HEADER,
  Op,
  PAGE_BYTES,
  type Plain,
  plainInstructions,
  Section,
  Type,
} from "../prepare/opcodes.ts";
import { isLinear, type Site, SiteKind } from "../prepare/sites.ts";
import {
  functionExport,
  Gauge,
  gaugeExport,
  LEAVING,
  MEMORY_IMPORT,
  TrapCause,
  tableExport,
} from "./gauges.ts";
import { Probes, SCRATCH_TYPES } from "./probes.ts";
import { Writer } from "./writer.ts";

const HAS_MAXIMUM = 1;
const MUTABLE = 1;
/** The size and the body of a function that never runs. */
const STUB = [3, 0, Op.Unreachable, Op.End];
const SCRATCH_LOCALS = /* @__PURE__ */ SCRATCH_TYPES.flatMap((type) => [1, type]);

export interface RewriteOptions {
  /** Each function also tells a tracer when it starts and returns. */
  readonly traced?: boolean;
  /** If given, the code of all other functions is left out. */
  readonly reachable?: ReadonlySet<number>;
}

class Rewriter {
  private readonly module: Module;
  private readonly traced: boolean;
  private readonly out: Writer;
  private readonly reachable: ReadonlySet<number> | undefined;
  /** By the number of a function's own locals. */
  private readonly probes = new Map<number, Probes>();
  private readonly plain = plainInstructions();

  constructor(module: Module, { traced = false, reachable }: RewriteOptions) {
    this.module = module;
    this.traced = traced;
    this.out = new Writer(module);
    this.reachable = reachable;
  }

  rewrite(): Uint8Array<ArrayBuffer> {
    const { out, module } = this;
    out.bytes(HEADER);
    this.extend(Section.Type, 1, () => out.bytes([FUNCTION_TYPE, 1, Type.I32, 0]));
    this.extend(Section.Import, 1, () => this.importMemory());
    this.extend(Section.Function);
    const tables = this.tables();
    this.section(Section.Table, tables, ({ initial, maximum }) => {
      out.byte(Type.FuncRef).byte(HAS_MAXIMUM).u32(initial).u32(maximum);
    });
    const gauges = this.gauges();
    this.extend(Section.Global, gauges.length, () => {
      for (const [type, value] of gauges) {
        out.bytes([type, MUTABLE, type === Type.I64 ? Op.I64Const : Op.I32Const]);
        out.signed(value).byte(Op.End);
      }
    });
    this.section(Section.Export, this.exports(tables.length, gauges.length), ([name, kind, index]) => {
      out.name(name).byte(kind).u32(index);
    });
    this.extend(Section.Element);
    if (module.sections.has(Section.DataCount)) this.extend(Section.DataCount);
    this.section(Section.Code, module.bodies, (body) => {
      if (this.reachable?.has(body.index) === false) out.bytes(STUB);
      else out.sized(() => this.body(body));
    });
    this.extend(Section.Data);
    return out.finish();
  }

  private section<Item>(id: Section, items: readonly Item[], write: (item: Item) => void): void {
    this.out.byte(id).sized(() => {
      this.out.u32(items.length);
      for (const item of items) write(item);
    });
  }

  /** Copies a section, with `added` more entries from `write` at its end. */
  private extend(id: Section, added = 0, write?: () => void): void {
    const { count = 0, start = 0, end = 0 } = this.module.sections.get(id) ?? {};
    this.out.byte(id).sized(() => {
      this.out.u32(count + added).copy(start, end);
      write?.();
    });
  }

  private importMemory(): void {
    this.out.name(MEMORY_IMPORT.module).name(MEMORY_IMPORT.name).byte(External.Memory);
    this.out.byte(0).u32(Number(this.module.params.max_memory_pages) + 1);
  }

  /** The contract's tables, each capped at the limit, and then the tracer's. */
  private tables(): { initial: number; maximum: number }[] {
    const limit = Number(this.module.params.max_elements_per_contract_table ?? 2 ** 32 - 1);
    const tables = this.module.tables.map(({ initial, maximum = limit }) => ({
      initial,
      maximum: Math.min(maximum, limit),
    }));
    return this.traced ? [...tables, { initial: 1, maximum: 1 }] : tables;
  }

  /** In the order of `Gauge`. */
  private gauges(): [Type, number][] {
    const { max_stack_height, initial_memory_pages } = this.module.params;
    return [
      [Type.I64, 0],
      [Type.I64, Number(max_stack_height)],
      [Type.I64, Number(initial_memory_pages) * PAGE_BYTES],
      [Type.I32, 0],
      [Type.I32, 0],
    ];
  }

  private exports(tables: number, gauges: number): [string, External, number][] {
    const { exports, start, globals } = this.module;
    const functions = new Set(start === undefined ? [] : [start]);
    for (const { kind, index } of exports.values()) if (kind === External.Function) functions.add(index);
    const all: [string, External, number][] = [];
    for (const index of functions) all.push([functionExport(index), External.Function, index]);
    for (let index = 0; index < tables; index++) all.push([tableExport(index), External.Table, index]);
    for (let gauge = Gauge.Gas; gauge < gauges; gauge++) {
      all.push([gaugeExport(gauge), External.Global, globals.length + gauge]);
    }
    return all;
  }

  /** The function's code is wrapped in a block, so that every way out releases its stack frame. */
  private body(body: Body): void {
    const { out } = this;
    const probes = this.probes.get(body.localCount) ?? new Probes(out, this.module, body.localCount);
    this.probes.set(body.localCount, probes);
    out.u32(body.locals.length + SCRATCH_TYPES.length);
    for (const { count, type } of body.locals) out.u32(count).byte(type);
    out.bytes(SCRATCH_LOCALS);

    const stackBytes = body.frameBytes + body.operandBytes;
    if (this.traced) probes.trace(body.index);
    probes.takeStack(stackBytes);
    probes.reloadGas();
    probes.charge(frameUnits(body), false);
    out.byte(Op.Block).byte(body.type.result);
    let copied = body.start;
    for (const site of body.sites) {
      out.copy(copied, site.start);
      if (site.units > 0) probes.charge(site.units, site.kind !== SiteKind.Flow);
      if (isLinear(site.kind)) probes.chargeLinear();
      copied = this.instrument(site, probes) ? site.end : site.start;
    }
    out.copy(copied, body.end);
    probes.saveGas().releaseStack(stackBytes);
    if (this.traced) probes.trace(LEAVING);
    out.byte(Op.End);
  }

  /** Writes a site's probes. Returns true if it has also written the instruction, or its replacement. */
  private instrument({ kind, detail, start, end }: Site, probes: Probes): boolean {
    const { out } = this;
    switch (kind) {
      case SiteKind.Load:
      case SiteKind.Store: {
        const { width, second } = this.plain[this.module.code[start] as number] as Plain;
        if (kind === SiteKind.Load) probes.beforeLoad(detail, width);
        else probes.beforeStore(detail, width, second);
        return false;
      }
      case SiteKind.Call:
      case SiteKind.CallIndirect:
        if (kind === SiteKind.CallIndirect) probes.beforeIndirectCall(detail);
        out.copy(start, end);
        probes.reloadGas();
        return true;
      case SiteKind.Return:
        out.byte(Op.Br).u32(detail);
        return true;
      case SiteKind.Unreachable:
        probes.trapCause(TrapCause.Unreachable);
        return false;
      case SiteKind.Arithmetic:
        probes.trapCause(TrapCause.Arithmetic);
        return false;
      case SiteKind.TableAccess:
      case SiteKind.TableBulk:
        probes.trapCause(TrapCause.Bounds);
        return false;
      case SiteKind.MemoryInit:
      case SiteKind.MemoryCopy:
      case SiteKind.MemoryFill:
        probes.bulkMemory(kind, detail);
        return true;
      case SiteKind.MemoryGrow:
        probes.memoryGrow();
        return true;
      case SiteKind.MemorySize:
        probes.memorySize();
        return true;
      case SiteKind.FloatResult:
        out.copy(start, end);
        probes.canonicalNaN(detail);
        return true;
      default:
        return false;
    }
  }
}

export function rewrite(module: Module, options: RewriteOptions): Uint8Array<ArrayBuffer> {
  return new Rewriter(module, options).rewrite();
}

/** A superset of the functions that can run when `method` is called on a new instance. */
export function reachableFrom(
  { start, elements, globals, bodies, imports }: Module,
  method: number,
): Set<number> {
  const reached = new Set([method, start ?? method]);
  // An indirect call may go to any function that a segment, a global or running code refers to.
  for (const { items } of elements) {
    for (const item of items) reached.add(typeof item === "number" ? item : item.value);
  }
  for (const { type, initial } of globals) if (type === Type.FuncRef) reached.add(initial.value);
  for (const index of reached) {
    for (const { kind, detail } of bodies[index - imports.length]?.sites ?? []) {
      if (kind === SiteKind.Call || kind === SiteKind.RefFunc) reached.add(detail);
    }
  }
  return reached;
}
