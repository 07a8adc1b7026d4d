// Reads and validates a module section by section. The order of the checks decides which error a module gets.
import { quote } from "../../../input/error.ts";
import { limitExceeded } from "../../../input/limits.ts";
import { BodyReader } from "./body.ts";
import {
  type FunctionType,
  type Global,
  type Limits,
  type Module,
  readFuncRef,
  readValueType,
} from "./module.ts";
import { External, FUNCTION_TYPE, HEADER, Section, Type } from "./opcodes.ts";
import { enforce, PrepareError, Reader } from "./reader.ts";
import { readConstant, readDataSegment, readElementSegment } from "./segments.ts";

// Bounds of nearcore's parser, the same in every schedule.
const MAX_ITEMS = 1_000_000;
const MAX_SEGMENTS = 100_000;
const MAX_PARAMS = 1000;
const MAX_TABLES = 100;
const MAX_PAGES = 65_536;
/** wasmparser's limit on all imports and exports. A function counts 2, plus 1 for each parameter and result. */
const MAX_TYPE_SIZE = 1_000_000;

/** Our own bound on the work of reading. Custom sections, such as debug information, are skipped and do not count. */
const MAX_BYTES_READ = 8 * 1024 * 1024;

const FINAL_SUBTYPE = 0x4f;
const UNMATCHED_BODIES = "the functions and their bodies differ in number";

/** A section's place in the order. DataCount has the highest id, but comes before Code. */
const rank = (id: Section): number => (id === Section.DataCount ? Section.Code - 0.5 : id);

function readLimits(reader: Reader, most: number): Limits {
  const flags = reader.byte();
  if (flags > 1) reader.fail("shared and 64-bit memories and tables are not allowed");
  const initial = reader.u32();
  const maximum = flags ? reader.u32() : undefined;
  if (initial > (maximum ?? most) || (maximum ?? 0) > most) reader.fail("a size is over its maximum");
  return { initial, maximum };
}

function refuseImport(from: string, name: string, kind: External): PrepareError {
  if (from !== "env") {
    return new PrepareError(
      "Instantiate",
      `it imports ${quote(name)} from ${quote(from)}, and only "env" exists`,
    );
  }
  const reason = `it imports ${quote(name)}, which is not a function`;
  return new PrepareError(kind === External.Memory ? "Memory" : "Instantiate", reason);
}

class SectionReader {
  private readonly module: Module;
  private lastRank = 0;
  private bytesRead = 0;
  private typeSize = 1;
  /** The first import that the chain refuses, and how many functions were imported before it. */
  private badImport: { readonly error: PrepareError; readonly after: number } | undefined;

  constructor(module: Module) {
    this.module = module;
  }

  read(id: number, reader: Reader): void {
    const { module } = this;
    if (id === Section.Custom) {
      if (reader.name() === "name") module.names ??= { start: reader.at, end: reader.end };
      return;
    }
    if (id > Section.DataCount) reader.fail(`section ${id} is of an unknown kind`);
    const size = reader.end - reader.at;
    this.bytesRead += size;
    if (this.bytesRead > MAX_BYTES_READ)
      throw limitExceeded("the contract", MAX_BYTES_READ, "bytes of code and data");
    const count = reader.u32();
    if (id === Section.Type) enforce("TooManyTypes", count, module.params.max_types_per_contract, "types");
    if (id === Section.Code) this.limitFunctions(module.imports.length + count);
    if (rank(id) <= this.lastRank) reader.fail("the sections are out of order");
    this.lastRank = rank(id);
    module.sections.set(id, { size, count, start: reader.at, end: reader.end });
    this.readContents(id, reader, count);
  }

  /** `count` is the number that the section opens with. */
  private readContents(id: Section, reader: Reader, count: number): void {
    const { module } = this;
    const each = (most: number, readItem: () => unknown) => {
      if (count > most) reader.fail(`section ${id} has more than ${most} entries`);
      for (let i = 0; i < count; i++) readItem();
      if (!reader.done) reader.fail(`section ${id} has bytes left over`);
    };
    switch (id) {
      case Section.Type:
        each(MAX_ITEMS, () => module.types.push(this.readType(reader)));
        break;
      case Section.Import:
        each(MAX_ITEMS, () => this.readImport(reader));
        this.checkImports();
        break;
      case Section.Function:
        each(MAX_ITEMS, () => module.functions.push(reader.index(module.types.length, "type")));
        break;
      case Section.Table:
        each(module.params.reftypes_bulk_memory ? MAX_TABLES : 1, () =>
          module.tables.push(this.readTable(reader)),
        );
        this.limitTables();
        break;
      case Section.Memory:
        each(1, () => this.readMemory(reader));
        break;
      case Section.Global:
        each(MAX_ITEMS, () => module.globals.push(this.readGlobal(reader)));
        break;
      case Section.Export:
        each(MAX_ITEMS, () => this.readExport(reader));
        break;
      case Section.Start:
        this.setStart(reader, count);
        break;
      case Section.Element:
        each(MAX_SEGMENTS, () => module.elements.push(readElementSegment(reader, module)));
        break;
      case Section.DataCount:
        each(MAX_SEGMENTS, () => {});
        break;
      case Section.Code: {
        if (count !== module.functions.length - module.imports.length) reader.fail(UNMATCHED_BODIES);
        const bodies = new BodyReader(module);
        each(MAX_ITEMS, () => module.bodies.push(bodies.read(reader.part())));
        break;
      }
      default:
        each(MAX_SEGMENTS, () => readDataSegment(reader, module));
    }
  }

  private limitFunctions(count: number): void {
    enforce("TooManyFunctions", count, this.module.params.max_functions_number_per_contract, "functions");
  }

  private limitTables(): void {
    const { tables, params } = this.module;
    enforce("TooManyTables", tables.length, params.max_tables_per_contract, "tables");
    for (const { initial } of tables) {
      enforce("TooManyTableElements", initial, params.max_elements_per_contract_table, "elements in a table");
    }
  }

  private readType(reader: Reader): FunctionType {
    const { module } = this;
    if (reader.accept(FINAL_SUBTYPE)) {
      const start = reader.at - 1;
      reader.count(0, "supertypes");
      for (let at = start; at < reader.at; at++) module.longhand.push(at);
    }
    if (!reader.accept(FUNCTION_TYPE)) reader.fail("a type is not that of a function");
    const params: Type[] = [];
    for (let left = reader.count(MAX_PARAMS, "parameters"); left > 0; left--) {
      params.push(readValueType(reader, module));
    }
    const results = reader.u32();
    if (results > 1) reader.fail("a function has several results (the multi-value feature)");
    return { params, result: results ? readValueType(reader, module) : Type.None };
  }

  private readTable(reader: Reader): Limits {
    readFuncRef(reader, this.module);
    return readLimits(reader, Number.POSITIVE_INFINITY);
  }

  /** The declared size is ignored: every contract gets the memory that the schedule sets. */
  private readMemory(reader: Reader): void {
    readLimits(reader, MAX_PAGES);
    if (++this.module.memories > 1) reader.fail("there is more than one memory");
  }

  private readGlobal(reader: Reader): Global {
    const { type, mutable } = this.readGlobalType(reader);
    return { type, mutable, initial: readConstant(reader, this.module, type) };
  }

  private readGlobalType(reader: Reader): { type: Type; mutable: boolean } {
    const type = readValueType(reader, this.module);
    const flags = reader.byte();
    if (flags > 1) reader.fail("a global is neither constant nor mutable");
    return { type, mutable: flags === 1 };
  }

  private addTypeSize(reader: Reader, type?: FunctionType): void {
    this.typeSize += type ? 2 + type.params.length + Number(type.result !== Type.None) : 1;
    if (this.typeSize >= MAX_TYPE_SIZE) reader.fail("the imports and exports are too many");
  }

  private readImport(reader: Reader): void {
    const { module } = this;
    const from = reader.name();
    const name = reader.name();
    const kind = reader.byte();
    let type: number | undefined;
    if (kind === External.Function) type = reader.index(module.types.length, "type");
    else if (kind === External.Table) this.readTable(reader);
    else if (kind === External.Memory) this.readMemory(reader);
    else if (kind === External.Global) this.readGlobalType(reader);
    else reader.fail("an import is of an unknown kind");

    this.addTypeSize(reader, type === undefined ? undefined : module.types[type]);
    if (from === "env" && type !== undefined) {
      module.imports.push(name);
      module.functions.push(type);
    } else {
      this.badImport ??= { error: refuseImport(from, name, kind), after: module.imports.length };
    }
  }

  /** nearcore validates the whole section before it refuses any import. */
  private checkImports(): void {
    this.limitFunctions(this.badImport?.after ?? this.module.imports.length);
    if (this.badImport) throw this.badImport.error;
  }

  private readExport(reader: Reader): void {
    const { module } = this;
    const name = reader.name();
    const kind = reader.byte();
    const available = [module.functions.length, module.tables.length, module.memories, module.globals.length];
    const index = reader.index(available[kind] ?? 0, "exported item");
    if (module.exports.has(name)) reader.fail(`${quote(name)} is exported twice`);
    module.exports.set(name, { kind, index });
    this.addTypeSize(reader, kind === External.Function ? module.typeOf(index) : undefined);
    if (kind === External.Function) module.referable.add(index);
  }

  private setStart(reader: Reader, index: number): void {
    const { module } = this;
    if (!reader.done || index >= module.functions.length) reader.fail("the start section names no function");
    const { params, result } = module.typeOf(index);
    if (params.length > 0 || result !== Type.None) reader.fail("the start function takes or returns a value");
    module.start = index;
  }
}

/** Fills in `module`, or throws a `PrepareError`. */
export function readSections(module: Module): void {
  const reader = new Reader(module.code);
  if (!HEADER.every((byte) => reader.accept(byte))) {
    throw new PrepareError("Deserialization", "it is not a WebAssembly module");
  }
  const sections = new SectionReader(module);
  while (!reader.done) sections.read(reader.byte(), reader.part());
  if (module.imports.length + module.bodies.length !== module.functions.length) reader.fail(UNMATCHED_BODIES);
  const promised = module.sections.get(Section.DataCount)?.count;
  if (promised !== undefined && promised !== (module.sections.get(Section.Data)?.count ?? 0)) {
    reader.fail("the data count is not that of the data section");
  }
}
