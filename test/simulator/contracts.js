// Small contracts that use their gas in the ways that make a search hard.
import { readFileSync } from "node:fs";
import { assemble } from "../deploy/assemble.js";
import { projectPath } from "../support/records.js";
import { TGAS } from "../support/world.js";

export const example = (name) => new Uint8Array(readFileSync(projectPath("examples", `${name}.wasm`)));

const IMPORTS = {
  prepaid_gas: [0, "i64"],
  used_gas: [0, "i64"],
  block_index: [0, "i64"],
  block_timestamp: [0, "i64"],
  epoch_height: [0, "i64"],
  random_seed: [1],
  input: [1],
  panic: [0],
  current_account_id: [1],
  read_register: [2],
  value_return: [2],
  storage_write: [5, "i64"],
  storage_read: [3, "i64"],
  promise_batch_create: [2, "i64"],
  promise_batch_action_function_call_weight: [8],
  promise_return: [1],
  promise_result: [2, "i64"],
  promise_yield_create: [7, "i64"],
  promise_yield_resume: [4, "i32"],
};

const imports = Object.entries(IMPORTS).map(
  ([name, [params, result]]) =>
    `(import "env" "${name}" (func $${name} (param ${"i64 ".repeat(params)}) (result ${result ?? ""})))`,
);
const i64 = (...values) => values.map((value) => `(i64.const ${value})`).join(" ");

/** One-letter method names are at their own character code. A deposit of nothing is at 0. */
const contract = (methods) =>
  assemble(`(module ${imports.join("")} (memory 1) (data (i32.const 97) "abcdefghijklmnopqrstuvwxyz")
    (func $spin (param i32) (loop (br_if 0 (local.tee 0 (i32.sub (local.get 0) (i32.const 1))))))
    ${Object.entries(methods)
      .map(([name, body]) => `(func (export "${name}") (local i64) ${body})`)
      .join("")})`);

const spin = (rounds) => `(call $spin (i32.const ${rounds}))`;
const returning = (value) => `(i64.store (i32.const 200) ${value}) (call $value_return ${i64(8, 200)})`;
const callSelf = (letter, gas, weight) => `(call $current_account_id ${i64(0)})
  (call $promise_batch_action_function_call_weight (call $promise_batch_create ${i64(-1, 0)})
    ${i64(1, letter.charCodeAt(0), 0, 0, 0)} ${gas} ${i64(weight)})`;
const LEFT = "(i64.sub (call $prepaid_gas) (call $used_gas))";

export const GATE = 37n * TGAS;
export const ODD_GATE = 12_345_678_901_234n;

export const tricky = contract({
  a: spin(1000),
  b: spin(50_000),
  time: returning("(call $block_timestamp)"),
  gated: `(if (i64.lt_u (call $prepaid_gas) ${i64(GATE)}) (then (call $panic)))`,
  capped: `(if (i64.gt_u (call $prepaid_gas) ${i64(GATE)}) (then (call $panic)))`,
  oddly_gated: `(if (i64.lt_u (call $prepaid_gas) ${i64(ODD_GATE)}) (then (call $panic)))`,
  quietly_gated: returning(`(i64.extend_i32_u (i64.ge_u (call $prepaid_gas) ${i64(GATE)}))`),
  boasts: returning("(call $prepaid_gas)"),
  splits: callSelf("b", `(i64.div_u (call $prepaid_gas) ${i64(50)})`, 0),
  weighs: callSelf("b", i64(0), 1) + callSelf("a", i64(0), 99),
  weighs_three: callSelf("a", i64(0), 1) + callSelf("a", i64(0), 1) + callSelf("b", i64(0), 1),
  starves: callSelf("b", i64(1), 0),
  c: callSelf("b", i64(0), 1) + callSelf("a", i64(0), 6),
  nests: callSelf("c", i64(0), 1) + callSelf("a", i64(0), 2),
  skips: `(if (i64.gt_u ${LEFT} ${i64(20n * TGAS)}) (then ${callSelf("a", i64(0), 1)}))`,
  writes: `(loop
    (i64.store (i32.const 200) (local.get 0))
    (drop (call $storage_write ${i64(40, 200, 1, 0, 0)}))
    (br_if 0 (i64.lt_u (local.tee 0 (i64.add (local.get 0) ${i64(1)})) ${i64(40)})))`,
  reads: `(call $input ${i64(0)})
    (if (i32.wrap_i64 (call $storage_read ${i64(-1, 0, 1)})) (then (call $value_return ${i64(-1, 1)})))`,
  echoes: `(call $input ${i64(0)}) (call $value_return ${i64(-1, 0)})`,
});

/** `ask` yields. `answer` resumes it with "abc", which costs the callback more than a time-out does. */
export const oracle = contract({
  height: returning("(call $block_index)"),
  ask: `(call $promise_return (call $promise_yield_create ${i64(1, "y".charCodeAt(0), 0, 0, 0, 1, 0)}))
    (drop (call $storage_write ${i64(1, 97, -1, 0, 1)}))`,
  answer: `(drop (call $storage_read ${i64(1, 97, 0)}))
    (if (i32.eqz (call $promise_yield_resume ${i64(-1, 0, 3, 97)})) (then (call $panic)))`,
  y: `(if (i64.eq (call $promise_result ${i64(0, 0)}) ${i64(1)})
    (then ${spin(500_000)} (call $value_return ${i64(-1, 0)})))`,
});

/** Each method returns what the chain tells it. */
export const witness = contract({
  epoch: returning("(call $epoch_height)"),
  seed: `(call $random_seed ${i64(0)}) (call $value_return ${i64(-1, 0)})`,
});

const write = (letter) => `(drop (call $storage_write ${i64(1, letter.charCodeAt(0), 1, 0, 0)}))`;

/** Writes one byte under the keys that the method names. */
export const writer = contract({ a: write("a"), c: write("c"), a_and_b: write("a") + write("b") });

/** The number that a method gave with `returning`. */
export const numberFrom = ({ value }) => Number(Buffer.from(value).readBigUInt64LE());
