// One run of a metered module.
import { engineStackError, isEngineStackOverflow, requireHeadroom } from "./js-engine.ts";
import type { Arena } from "./memory.ts";
import { functionExport, Gauge, gaugeExport, Hazard, MEMORY_IMPORT, tableExport } from "./metering/gauges.ts";
import type { Module } from "./prepare/module.ts";
import type { Tracer } from "./stacks/tracer.ts";
import type { GasMeter, GuestMemory, Halt, HostFunction, RunOptions } from "./types.ts";

/** The gas gauge is a signed 64-bit integer. No loop lives to use this much. */
const MOST_GAS = 2n ** 62n;

/** With this many bytes of the chain's stack in use, the engine's may be short. */
const DEEP_BYTES = 8192n;

/** What a run needs to know of the module that was rewritten. */
type Layout = Pick<Module, "imports" | "start" | "data" | "tables">;

export class Run {
  private readonly gas: GasMeter;
  private readonly tracer: Tracer | undefined;
  private readonly exports: WebAssembly.Exports;
  private readonly gasLeft: WebAssembly.Global;
  private readonly stackLeft: WebAssembly.Global;
  private readonly deepBelow: bigint;
  private readonly hostFunction: (name: string) => HostFunction;
  /** What the gas gauge was last set to. */
  private granted = 0n;

  constructor(
    compiled: WebAssembly.Module,
    layout: Layout,
    arena: Arena,
    options: RunOptions,
    tracer?: Tracer,
  ) {
    this.gas = options.gas;
    this.tracer = tracer;
    for (const { offset, length } of layout.data) arena.mark(offset, length);
    const env = Object.create(null);
    for (const name of layout.imports) env[name] = this.bridge(name);
    const imports = { env, [MEMORY_IMPORT.module]: { [MEMORY_IMPORT.name]: arena.memory } };
    this.exports = new WebAssembly.Instance(compiled, imports).exports;
    this.gasLeft = this.gauge(Gauge.Gas);
    this.stackLeft = this.gauge(Gauge.Stack);
    this.deepBelow = (this.stackLeft.value as bigint) - DEEP_BYTES;
    this.hostFunction = options.connect(guestMemory(arena, this.gauge(Gauge.MemoryBytes)));
    tracer?.attach(this.table(layout.tables.length), () => this.gas.burnt + this.unsettled());
  }

  /** Calls a function that takes and returns nothing. */
  call(index: number): Halt | undefined {
    this.grant();
    try {
      (this.exports[functionExport(index)] as () => void)();
    } catch (error) {
      if (isEngineStackOverflow(error)) throw engineStackError(error);
      if (!(error instanceof WebAssembly.RuntimeError)) throw error;
      this.settle();
      return this.halt();
    }
    this.settle();
    return undefined;
  }

  private gauge(gauge: Gauge): WebAssembly.Global {
    return this.exports[gaugeExport(gauge)] as WebAssembly.Global;
  }

  private table(index: number): WebAssembly.Table {
    return this.exports[tableExport(index)] as WebAssembly.Table;
  }

  private grant(): void {
    const { remaining } = this.gas;
    this.granted = remaining < MOST_GAS ? remaining : MOST_GAS;
    this.gasLeft.value = this.granted;
  }

  private unsettled(): bigint {
    return this.granted - (this.gasLeft.value as bigint);
  }

  /** Burns what the code has used since `grant`. If it ran out, that includes the charge that it could not pay. */
  private settle(): void {
    const used = this.unsettled();
    this.granted -= used;
    if (used > 0n) this.gas.burn(used);
  }

  private bridge(name: string): HostFunction {
    let host: HostFunction | undefined;
    return (...args) => {
      if (this.stackLeft.value < this.deepBelow) requireHeadroom();
      this.settle();
      this.tracer?.enter(name);
      host ??= this.hostFunction(name);
      const result = host(...args);
      this.tracer?.leave();
      this.grant();
      return result;
    };
  }

  private halt(): Halt {
    if (this.stackLeft.value < 0n) return "StackExhausted";
    const hazard: number = this.gauge(Gauge.Hazard).value;
    if (hazard === Hazard.Unreachable) return "Unreachable";
    if (hazard === Hazard.Arithmetic) return "IllegalArithmetic";
    if (hazard === Hazard.Bounds) return "MemoryOutOfBounds";
    const table = this.table(hazard - Hazard.IndirectCall);
    const callee = this.gauge(Gauge.Callee).value >>> 0;
    if (callee >= table.length) return "MemoryOutOfBounds";
    return table.get(callee) === null ? "IndirectCallToNull" : "IncorrectCallIndirectSignature";
  }
}

function guestMemory(arena: Arena, size: WebAssembly.Global): GuestMemory {
  return {
    get size() {
      return Number(size.value);
    },
    view: (start, length) => arena.bytes.subarray(start, start + length),
    write(start, bytes) {
      arena.mark(start, bytes.length);
      arena.bytes.set(bytes, start);
    },
  };
}
