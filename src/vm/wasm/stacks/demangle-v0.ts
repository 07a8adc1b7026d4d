// Rust's "v0" symbols, which start with `_R`. Lifetimes and the hashes of crates are left out.

const BASIC_TYPES: Readonly<Record<string, string>> = {
  a: "i8",
  b: "bool",
  c: "char",
  d: "f64",
  e: "str",
  f: "f32",
  h: "u8",
  i: "isize",
  j: "usize",
  l: "i32",
  m: "u32",
  n: "i128",
  o: "u128",
  p: "_",
  s: "i16",
  t: "u16",
  u: "()",
  v: "...",
  x: "i64",
  y: "u64",
  z: "!",
};
const POINTERS: Readonly<Record<string, string>> = { R: "&", Q: "&mut ", P: "*const ", O: "*mut " };
const NAMESPACES: Readonly<Record<string, string>> = { C: "closure", S: "shim" };
const BASE_62 = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
/** Back references can loop, or double the text at each step. This also bounds the recursion. */
const MAX_STEPS = 1000;

class Unreadable extends Error {}

class SymbolReader {
  private readonly text: string;
  private at = 0;
  private steps = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** In a value's path, generic arguments follow `::`. */
  path(ofValue: boolean): string {
    const tag = this.next();
    switch (tag) {
      case "C":
        this.optionalNumber("s");
        return this.identifier();
      case "N":
        return this.nested(ofValue);
      case "M":
      case "X":
        // Where the impl block is.
        this.optionalNumber("s");
        this.path(false);
        return tag === "M" ? `<${this.type()}>` : `<${this.type()} as ${this.path(false)}>`;
      case "Y":
        return `<${this.type()} as ${this.path(false)}>`;
      case "I":
        return `${this.path(ofValue)}${ofValue ? "::" : ""}<${this.list(() => this.argument()).join(", ")}>`;
      case "B":
        return this.backReference(() => this.path(ofValue));
      default:
        throw new Unreadable();
    }
  }

  private next(): string {
    const tag = this.text[this.at++];
    if (tag === undefined || ++this.steps > MAX_STEPS) throw new Unreadable();
    return tag;
  }

  private accept(tag: string): boolean {
    const found = this.text[this.at] === tag;
    if (found) this.at++;
    return found;
  }

  /** Returns the first group of a sticky pattern. */
  private match(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const group = pattern.exec(this.text)?.[1];
    if (group === undefined) throw new Unreadable();
    this.at = pattern.lastIndex;
    return group;
  }

  private number(): number {
    const digits = this.match(/([0-9a-zA-Z]{0,16})_/y);
    return digits ? [...digits].reduce((value, digit) => 62 * value + BASE_62.indexOf(digit), 0) + 1 : 0;
  }

  private optionalNumber(tag: string): number {
    return this.accept(tag) ? this.number() + 1 : 0;
  }

  /** One that is not ASCII stays in Punycode. */
  private identifier(): string {
    const length = Number(this.match(/u?(0|[1-9]\d{0,2})_?/y));
    this.at += length;
    if (this.at > this.text.length) throw new Unreadable();
    return this.text.slice(this.at - length, this.at);
  }

  private list(item: () => string): string[] {
    const items = [];
    while (!this.accept("E")) items.push(item());
    return items;
  }

  private backReference(read: () => string): string {
    const target = this.number();
    const resume = this.at;
    this.at = target;
    const text = read();
    this.at = resume;
    return text;
  }

  private nested(ofValue: boolean): string {
    const namespace = this.next();
    const parent = this.path(ofValue);
    const ordinal = this.optionalNumber("s");
    const name = this.identifier();
    if (namespace >= "a") return name ? `${parent}::${name}` : parent;
    return `${parent}::{${NAMESPACES[namespace] ?? namespace}${name && `:${name}`}#${ordinal}}`;
  }

  private argument(): string {
    if (this.accept("K")) return this.constant();
    return this.optionalNumber("L") ? "'_" : this.type();
  }

  private constant(): string {
    const tag = this.next();
    if (tag === "p") return "_";
    if (tag === "B") return this.backReference(() => this.constant());
    const sign = this.accept("n") ? "-" : "";
    const value = BigInt(`0x0${this.match(/([0-9a-f]{0,32})_/y)}`);
    return tag === "b" ? String(value > 0n) : `${sign}${value}`;
  }

  private type(): string {
    const tag = this.next();
    if (tag in BASIC_TYPES) return BASIC_TYPES[tag] as string;
    if (tag in POINTERS) {
      this.optionalNumber("L");
      return `${POINTERS[tag]}${this.type()}`;
    }
    switch (tag) {
      case "A":
        return `[${this.type()}; ${this.constant()}]`;
      case "S":
        return `[${this.type()}]`;
      case "T": {
        const members = this.list(() => this.type());
        return `(${members.join(", ")}${members.length === 1 ? "," : ""})`;
      }
      case "F":
        return this.functionType();
      case "D":
        return this.traitObject();
      case "B":
        return this.backReference(() => this.type());
      default:
        this.at--;
        return this.path(false);
    }
  }

  private functionType(): string {
    this.optionalNumber("G");
    const safety = this.accept("U") ? "unsafe " : "";
    const abi = this.accept("K") ? `extern "${this.accept("C") ? "C" : this.identifier()}" ` : "";
    const params = this.list(() => this.type()).join(", ");
    return `${safety}${abi}fn(${params})${this.accept("u") ? "" : ` -> ${this.type()}`}`;
  }

  private traitObject(): string {
    this.optionalNumber("G");
    const traits = this.list(() => {
      let trait = this.path(false);
      while (this.accept("p")) {
        const open = trait.endsWith(">") ? `${trait.slice(0, -1)}, ` : `${trait}<`;
        trait = `${open}${this.identifier()} = ${this.type()}>`;
      }
      return trait;
    });
    this.optionalNumber("L");
    return `dyn ${traits.join(" + ")}`;
  }
}

/** Undefined if the symbol can't be read. */
export function demangleV0(symbol: string): string | undefined {
  try {
    return new SymbolReader(symbol.slice("_R".length)).path(true);
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}
