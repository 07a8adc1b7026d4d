// Reads a function's body: its locals, and then its instructions.

import { readInstructions } from "./instructions.ts";
import { type Body, type Module, readValueType, skipAnyType } from "./module.ts";
import { sizeOf, type Type } from "./opcodes.ts";
import { enforce, Reader } from "./reader.ts";
import { groupCharges } from "./sites.ts";
import { Walk } from "./walk.ts";

/** The most locals in one function, parameters included. Both wasmparser and Wasmtime have this limit. */
export const MAX_LOCALS = 50_000;
/** What nearcore counts for a frame besides its locals. */
const FRAME_OVERHEAD_BYTES = 64;

/** The schedule's limit on all the locals of a contract, which may depend on its size. */
function localsLimit({ params, code }: Module): bigint | undefined {
  const { max_locals_per_contract: fixed, min_contract_size_per_local: bytesEach } = params;
  if (!bytesEach) return fixed;
  const bySize = BigInt(code.length) / bytesEach;
  return fixed !== undefined && fixed < bySize ? fixed : bySize;
}

export class BodyReader {
  private readonly module: Module;
  private readonly localsLimit: bigint | undefined;
  private localsSoFar = 0;
  /** The types of the current function's locals. */
  private readonly localTypes = new Uint8Array(MAX_LOCALS);

  constructor(module: Module) {
    this.module = module;
    this.localsLimit = localsLimit(module);
  }

  read(reader: Reader): Body {
    const { module, localTypes } = this;
    const index = module.imports.length + module.bodies.length;
    const type = module.typeOf(index);
    const size = reader.end - reader.at;
    enforce("FunctionBodyTooLarge", size, module.params.max_function_body_size, `bytes in function ${index}`);

    const locals = this.readLocals(reader);
    localTypes.set(type.params);
    let localCount = type.params.length;
    let frameBytes = type.params.reduce((sum, param) => sum + sizeOf(param), FRAME_OVERHEAD_BYTES);
    for (const { count, type } of locals) {
      if (localCount + count > MAX_LOCALS)
        reader.fail(`function ${index} has more than ${MAX_LOCALS} locals`);
      localTypes.fill(type, localCount, localCount + count);
      localCount += count;
      frameBytes += count * sizeOf(type);
    }

    const { at: start, end } = reader;
    const walk = new Walk(reader, module, localTypes.subarray(0, localCount), type.result);
    readInstructions(walk);
    if (!reader.done) reader.fail(`function ${index} goes on after its end`);
    const { sites, blocks } = walk;
    groupCharges(sites);
    const operandBytes = walk.stack.maxBytes;
    return { index, type, locals, localCount, frameBytes, operandBytes, blocks, sites, start, end };
  }

  /** nearcore checks the number of locals before it validates their types. */
  private limitLocals(reader: Reader): void {
    for (let left = reader.u32(); left > 0; left--) {
      this.localsSoFar += reader.u32();
      skipAnyType(reader);
      enforce("TooManyLocals", this.localsSoFar, this.localsLimit, "locals or more");
    }
  }

  private readLocals(reader: Reader): { count: number; type: Type }[] {
    this.limitLocals(new Reader(reader.bytes, reader.at, reader.end));
    const locals = [];
    for (let left = reader.u32(); left > 0; left--) {
      locals.push({ count: reader.u32(), type: readValueType(reader, this.module) });
    }
    return locals;
  }
}
