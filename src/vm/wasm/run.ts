// One run of a metered module.
import { engineStackError, isEngineStackOverflow, requireHeadroom } from "./js-engine.ts";
import type { Arena } from "./memory.ts";
import {
  functionExport,
  Gauge,
  gaugeExport,
  MEMORY_IMPORT,
  TrapCause,
  tableExport,
} from "./metering/gauges.ts";
import type { Module } from "./prepare/module.ts";
import type { Tracer } from "./stacks/tracer.ts";
import type { GasMeter, GuestMemory, Halt, RunOptions, WasmImport } from "./types.ts";

/** The gas gauge is a signed 64-bit integer. No real run lasts long enough to use this much. */
const MAX_GAS = 2n ** 62n;

/** Once a contract uses this many bytes of the chain's stack limit, the JavaScript stack may be nearly full. */
const DEEP_BYTES = 8192n;

export class Run {
  private readonly gas: GasMeter;
  private readonly tracer: Tracer | undefined;
  private readonly exports: WebAssembly.Exports;
  private readonly gasLeft: WebAssembly.Global;
  private readonly stackLeft: WebAssembly.Global;
  private readonly deepBelow: bigint;
  private readonly hostFunction: (name: string) => WasmImport;
  /** What the gas gauge was last set to. */
  private granted = 0n;

  constructor(
    compiled: WebAssembly.Module,
    module: Module,
    arena: Arena,
    options: RunOptions,
    tracer?: Tracer,
  ) {
    this.gas = options.gas;
    this.tracer = tracer;
    for (const { offset, length } of module.data) arena.mark(offset, length);
    const env = Object.create(null);
    for (const name of module.imports) env[name] = this.wrapImport(name);
    const imports = { env, [MEMORY_IMPORT.module]: { [MEMORY_IMPORT.name]: arena.memory } };
    this.exports = new WebAssembly.Instance(compiled, imports).exports;
    this.gasLeft = this.gauge(Gauge.Gas);
    this.stackLeft = this.gauge(Gauge.Stack);
    this.deepBelow = (this.stackLeft.value as bigint) - DEEP_BYTES;
    this.hostFunction = options.connect(guestMemory(arena, this.gauge(Gauge.MemoryBytes)));
    tracer?.attach(this.table(module.tables.length), () => this.gas.burnt + this.unreportedGas());
  }

  /** Calls a function that takes and returns nothing. */
  call(index: number): Halt | undefined {
    this.refillGas();
    try {
      (this.exports[functionExport(index)] as () => void)();
    } catch (error) {
      if (isEngineStackOverflow(error)) throw engineStackError(error);
      if (!(error instanceof WebAssembly.RuntimeError)) throw error;
      this.burnUsedGas();
      return this.halt();
    }
    this.burnUsedGas();
    return undefined;
  }

  private gauge(gauge: Gauge): WebAssembly.Global {
    return this.exports[gaugeExport(gauge)] as WebAssembly.Global;
  }

  private table(index: number): WebAssembly.Table {
    return this.exports[tableExport(index)] as WebAssembly.Table;
  }

  private refillGas(): void {
    const { remaining } = this.gas;
    this.granted = remaining < MAX_GAS ? remaining : MAX_GAS;
    this.gasLeft.value = this.granted;
  }

  private unreportedGas(): bigint {
    return this.granted - (this.gasLeft.value as bigint);
  }

  /** Burns the gas used since `refillGas`. If the gas ran out, that includes the charge that could not be paid. */
  private burnUsedGas(): void {
    const used = this.unreportedGas();
    this.granted -= used;
    if (used > 0n) this.gas.burn(used);
  }

  private wrapImport(name: string): WasmImport {
    let host: WasmImport | undefined;
    return (...args) => {
      if (this.stackLeft.value < this.deepBelow) requireHeadroom();
      this.burnUsedGas();
      this.tracer?.enter(name);
      host ??= this.hostFunction(name);
      const result = host(...args);
      this.tracer?.leave();
      this.refillGas();
      return result;
    };
  }

  private halt(): Halt {
    if (this.stackLeft.value < 0n) return "StackExhausted";
    const cause: number = this.gauge(Gauge.TrapCause).value;
    if (cause === TrapCause.Unreachable) return "Unreachable";
    if (cause === TrapCause.Arithmetic) return "IllegalArithmetic";
    if (cause === TrapCause.Bounds) return "MemoryOutOfBounds";
    const table = this.table(cause - TrapCause.IndirectCall);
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
