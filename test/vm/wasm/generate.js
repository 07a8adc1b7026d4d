// Random valid modules that use every instruction that nearcore accepts. `main` returns a digest of what they did.

const INTEGERS = ["i32", "i64"];
const FLOATS = ["f32", "f64"];
const NUMBERS = [...INTEGERS, ...FLOATS];
const TYPES = [...NUMBERS, "funcref"];
const MEMORY_END = 1024 * 65536;

/** Each as `[name, operand types, result type]`. */
function numericInstructions() {
  const all = [];
  const add = (type, names, operands, result = type) => {
    for (const name of names.split(" ")) all.push([`${type}.${name}`, operands, result]);
  };
  for (const t of INTEGERS) {
    add(t, "clz ctz popcnt extend8_s extend16_s", [t]);
    add(t, "add sub mul div_s div_u rem_s rem_u and or xor shl shr_s shr_u rotl rotr", [t, t]);
    add(t, "eqz", [t], "i32");
    add(t, "eq ne lt_s lt_u gt_s gt_u le_s le_u ge_s ge_u", [t, t], "i32");
    for (const f of FLOATS) {
      add(t, `trunc_${f}_s trunc_${f}_u trunc_sat_${f}_s trunc_sat_${f}_u`, [f]);
      add(f, `convert_${t}_s convert_${t}_u`, [t]);
    }
    const twin = t.replace("i", "f");
    add(t, `reinterpret_${twin}`, [twin]);
    add(twin, `reinterpret_${t}`, [t]);
  }
  for (const t of FLOATS) {
    add(t, "abs neg ceil floor trunc nearest sqrt", [t]);
    add(t, "add sub mul div min max copysign", [t, t]);
    add(t, "eq ne lt gt le ge", [t, t], "i32");
  }
  add("i32", "wrap_i64", ["i64"]);
  add("i64", "extend32_s", ["i64"]);
  add("i64", "extend_i32_s extend_i32_u", ["i32"]);
  add("f32", "demote_f64", ["f64"]);
  add("f64", "promote_f32", ["f32"]);
  return all;
}

export const NUMERIC = numericInstructions();
const FLOAT_VALUES = "0 -0 1 -1.5 2.5 1e9 -3e9 1e19 inf -inf nan -nan nan:0x1 -nan:0x200001".split(" ");
const VALUES = {
  i32: ["0", "1", "-1", "7", "33", "0x80000000", "0x7fffffff", "0x1234abcd"],
  i64: ["0", "1", "-1", "7", "65", "0x8000000000000000", "0x7fffffffffffffff", "0x1234abcd5678ef09"],
  f32: FLOAT_VALUES,
  f64: FLOAT_VALUES,
};
const LOADS = { i32: "8_s 8_u 16_s 16_u", i64: "8_s 8_u 16_s 16_u 32_s 32_u" };
const STORES = { i32: "8 16", i64: "8 16 32" };

class Generator {
  constructor(seed) {
    this.state = seed;
    this.signatures = this.times(1 + this.below(5), () => ({
      params: this.times(this.below(4), () => this.pick(TYPES)),
      result: this.pick([undefined, ...TYPES]),
    }));
  }

  below(count) {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * count);
  }

  pick = (choices) => choices[this.below(choices.length)];
  times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
  rarely = (odds) => this.below(odds) === 0;
  small = (most) => `i32.const ${this.rarely(25) ? this.pick([-1, 9, 10001, 70000]) : this.below(most)}`;
  values = (types, depth) => types.map((type) => this.value(type, depth - 1)).join(" ");
  local = (type) => this.pick(this.locals.flatMap((each, index) => (each === type ? [index] : [])));

  address() {
    const far = [65533, 131070, MEMORY_END - 9, MEMORY_END - 4, MEMORY_END + 100, -4];
    return `i32.const ${this.rarely(12) ? this.pick(far) : this.below(120)}`;
  }

  access(type, verb, narrow) {
    const offset = this.rarely(40) ? this.pick([65536, MEMORY_END, 0xffffffff]) : this.below(8);
    return `${type}.${verb}${this.pick(["", ...(narrow[type]?.split(" ") ?? [])])} offset=${offset} align=1`;
  }

  /** `carried` is the type that a branch to the block takes. */
  inside(carried, make) {
    this.labels.push(carried);
    const text = make();
    this.labels.pop();
    return text;
  }

  block(type, depth) {
    const kind = this.pick(["block", "loop", "if"]);
    const arm = () => this.inside(kind === "loop" ? undefined : type, () => this.sequence(type, depth - 1));
    const head = `${kind} ${type ? `(result ${type})` : ""}`;
    if (kind !== "if") return `${head} ${arm()} end`;
    return `${this.value("i32", depth - 1)} ${head} ${arm()} ${type || this.rarely(2) ? `else ${arm()}` : ""} end`;
  }

  call(type, depth) {
    // Mostly to a later function, so that most runs end by themselves.
    const fits = ({ result }, index) => result === type && (index > this.index || this.rarely(8));
    const index = this.pick(this.signatures.flatMap((each, index) => (fits(each, index) ? [index] : [])));
    if (index === undefined) return undefined;
    const args = this.values(this.signatures[index].params, depth);
    if (this.rarely(2)) return `${args} call $f${index}`;
    return `${args} ${this.rarely(8) ? this.small(9) : `i32.const ${index}`} call_indirect (type $t${index})`;
  }

  leaf(type) {
    if (this.rarely(3)) return this.rarely(3) ? `global.get $${type}` : `local.get ${this.local(type)}`;
    if (type !== "funcref") return `${type}.const ${this.pick(VALUES[type])}`;
    return this.pick(["ref.null func", `ref.func $f${this.below(this.signatures.length)}`]);
  }

  value(type, depth) {
    if (depth <= 0) return this.leaf(type);
    const numeric = () => {
      const [name, operands] = this.pick(NUMERIC.filter(([, , result]) => result === type));
      return `${this.values(operands, depth)} ${name}`;
    };
    const choices = [
      () => this.leaf(type),
      () => this.block(type, depth),
      () => this.call(type, depth) ?? this.leaf(type),
      () => `${this.value(type, depth - 1)} local.tee ${this.local(type)}`,
      () => `${this.values([type, type, "i32"], depth)} select (result ${type})`,
    ];
    if (type === "funcref") choices.push(() => `${this.small(8)} table.get 0`);
    else {
      choices.push(numeric, numeric, numeric, () => `${this.address()} ${this.access(type, "load", LOADS)}`);
      choices.push(() => `${this.values([type, type, "i32"], depth)} select`);
    }
    if (type === "i32") {
      const reference = () => this.value("funcref", depth - 1);
      choices.push(() => this.pick(["memory.size", "table.size 0", `${this.small(3)} memory.grow`]));
      choices.push(
        () => `${reference()} ${this.rarely(2) ? "ref.is_null" : `${this.small(3)} table.grow 0`}`,
      );
    }
    return this.pick(choices)();
  }

  branch(depth) {
    const label = this.below(this.labels.length);
    const type = this.labels.at(-1 - label);
    const carried = type ? this.value(type, depth - 1) : "";
    const test = this.value("i32", depth - 1);
    if (!this.rarely(3)) return `${carried} ${test} br_if ${label} ${type ? "drop" : ""}`;
    const alike = this.labels.flatMap((_, other) => (this.labels.at(-1 - other) === type ? [other] : []));
    const result = this.labels[0] ? this.value(this.labels[0], depth - 1) : "";
    const table = this.times(this.below(4), () => this.pick(alike)).join(" ");
    const ways = [
      `${carried} br ${label}`,
      `${carried} ${test} br_table ${table} ${label}`,
      `${result} return`,
    ];
    return this.rarely(10) ? "unreachable" : this.pick(ways);
  }

  statement(depth) {
    const type = this.pick(TYPES);
    const number = this.pick(NUMBERS);
    const store = () =>
      `${this.address()} ${this.value(number, depth)} ${this.access(number, "store", STORES)}`;
    const bulk = [
      () => `${this.address()} ${this.small(256)} ${this.small(9)} memory.fill`,
      () => `${this.address()} ${this.address()} ${this.small(9)} memory.copy`,
      () => `${this.address()} ${this.small(3)} ${this.small(4)} memory.init $bytes`,
      () => `${this.small(8)} ${this.leaf("funcref")} table.set 0`,
      () => `${this.small(6)} ${this.leaf("funcref")} ${this.small(3)} table.fill 0`,
      () => `${this.small(6)} ${this.small(6)} ${this.small(3)} table.copy`,
      () => `${this.small(6)} ${this.small(2)} ${this.small(2)} table.init $functions`,
      () => this.pick(["nop", "nop", "data.drop $bytes", "elem.drop $functions"]),
    ];
    return this.pick([
      store,
      store,
      () =>
        `${this.value(type, depth)} ${this.pick(["drop", `local.set ${this.local(type)}`, `global.set $${type}`])}`,
      () => this.block(undefined, depth),
      () => this.branch(depth),
      () => this.call(undefined, depth) ?? "nop",
      this.pick(bulk),
    ])();
  }

  sequence(type, depth) {
    const statements = depth > 0 ? this.times(this.below(4), () => this.statement(depth)) : [];
    return [...statements, type ? this.value(type, depth) : ""].join("\n");
  }

  function({ params, result }, index) {
    const locals = [...TYPES, ...this.times(this.below(4), () => this.pick(TYPES))];
    Object.assign(this, { index, locals: [...params, ...locals], labels: [result] });
    const type = `(type $t${index} (func (param ${params.join(" ")}) (result ${result ?? ""})))`;
    return `${type} (func $f${index} (type $t${index}) (local ${locals.join(" ")}) ${this.sequence(result, 3)})`;
  }

  module() {
    const [{ params, result }] = this.signatures;
    const args = params.map((type) => (type === "funcref" ? "ref.null func" : `${type}.const 3`));
    const saved = NUMBERS.map((type, i) => `i32.const ${128 + 8 * i} global.get $${type} ${type}.store`);
    return `(module
      (import "env" "value_return" (func $value_return (param i64 i64)))
      (import "env" "promise_batch_create" (func $promise (param i64 i64) (result i64)))
      (memory 1) (table ${this.pick(["8", "8 10", "8 20000"])} funcref)
      ${NUMBERS.map((type) => `(global $${type} (mut ${type}) (${type}.const 2))`).join(" ")}
      (global $funcref (mut funcref) (ref.func $f0))
      (elem (i32.const 0) ${this.signatures.map((_, index) => `$f${index}`).join(" ")})
      (elem $functions funcref (ref.func $f0) (ref.null func))
      (data (i32.const 0) "bob.near\\ff\\80\\7f\\f8") (data $bytes "\\01\\82\\03\\84\\05")
      ${this.signatures.map((signature, index) => this.function(signature, index)).join("\n")}
      (func (export "main")
        i64.const 8 i64.const 0 call $promise drop
        ${args.join(" ")} call $f0 ${result ? `global.set $${result}` : ""}
        ${saved.join(" ")} i64.const 160 i64.const 0 call $value_return))`;
  }
}

/** The text of a module. Its `main` first sets gas aside, so that the size of a charge that fails can be seen. */
export const generateModule = (seed) => new Generator(Math.imul(seed, 2654435761) >>> 0).module();

/** Overwrites, inserts or removes a byte for each `[kind, place, byte]`. */
export function mutate(code, edits) {
  const bytes = [...code];
  for (const [kind, place, byte] of edits) {
    const at = place % bytes.length;
    if (kind === "overwrite") bytes[at] = byte;
    else if (kind === "insert") bytes.splice(at, 0, byte);
    else bytes.splice(at, 1);
  }
  return Uint8Array.from(bytes);
}
