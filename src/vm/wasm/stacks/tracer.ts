// Gas by call stack, for a flame graph.
import { LEAVING } from "../metering/gauges.ts";
import { External, FUNCTION_TYPE, HEADER, Section, Type } from "../prepare/opcodes.ts";
import type { FoldedStacks } from "../types.ts";

/** Bounds the text of all stacks together. Past it, a new stack's gas is added to its caller's. */
const MAX_CHARACTERS = 32 * 1024 * 1024;

interface Node {
  /** The index of a function, or the name of a host function. */
  readonly callee: number | string | undefined;
  readonly stack: string;
  readonly children: Map<number | string, Node>;
  gas: bigint;
}

/** Only wasm functions can go in a table, so this wraps `trace` in a module that imports and exports it. */
function asWasmFunction(trace: (event: number) => void): WebAssembly.ExportValue | undefined {
  const type = [Section.Type, 5, 1, FUNCTION_TYPE, 1, Type.I32, 0];
  const imported = [Section.Import, 5, 1, 0, 0, External.Function, 0];
  const exported = [Section.Export, 4, 1, 0, External.Function, 0];
  const module = new WebAssembly.Module(new Uint8Array([...HEADER, ...type, ...imported, ...exported]));
  return new WebAssembly.Instance(module, { "": { "": trace } }).exports[""];
}

export class Tracer {
  private readonly nameOf: (index: number) => string;
  private current: Node = { callee: undefined, stack: "", children: new Map(), gas: 0n };
  private readonly nodes: Node[] = [];
  private readonly callers: Node[] = [];
  private characters = 0;
  private burnt = () => 0n;
  private counted = 0n;

  constructor(nameOf: (index: number) => string) {
    this.nameOf = nameOf;
  }

  /** `burnt` returns the gas burnt so far, including what the run has not yet reported to the gas counter. */
  attach(table: WebAssembly.Table, burnt: () => bigint): void {
    table.set(
      0,
      asWasmFunction((event) => (event === LEAVING ? this.leave() : this.enter(event))),
    );
    this.burnt = burnt;
    this.counted = burnt();
  }

  enter(callee: number | string): void {
    this.count();
    const caller = this.current;
    this.callers.push(caller);
    // A function that calls itself stays one frame.
    if (callee !== caller.callee) this.current = caller.children.get(callee) ?? this.branch(caller, callee);
  }

  leave(): void {
    this.count();
    this.current = this.callers.pop() as Node;
  }

  addTo(stacks: FoldedStacks): void {
    this.count();
    for (const { stack, gas } of this.nodes) {
      if (gas > 0n) stacks.set(stack, (stacks.get(stack) ?? 0n) + gas);
    }
  }

  private count(): void {
    const burnt = this.burnt();
    this.current.gas += burnt - this.counted;
    this.counted = burnt;
  }

  private branch(caller: Node, callee: number | string): Node {
    if (this.characters > MAX_CHARACTERS && caller.callee !== undefined) return caller;
    const name = typeof callee === "string" ? `env.${callee}` : this.nameOf(callee);
    const stack = caller.callee === undefined ? name : `${caller.stack};${name}`;
    const node = { callee, stack, children: new Map(), gas: 0n };
    this.characters += stack.length;
    caller.children.set(callee, node);
    this.nodes.push(node);
    return node;
  }
}
