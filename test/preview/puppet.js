// A contract that does as its arguments say, so that a test can make a token of any manners.
import { assemble } from "../deploy/assemble.js";
import { TGAS } from "../support/world.js";

const imports = Object.entries({
  input: "(param i64)",
  register_len: "(param i64) (result i64)",
  read_register: "(param i64 i64)",
  storage_read: "(param i64 i64 i64) (result i64)",
  storage_write: "(param i64 i64 i64 i64 i64) (result i64)",
  value_return: "(param i64 i64)",
  log_utf8: "(param i64 i64)",
  panic: "",
  block_timestamp: "(result i64)",
  epoch_height: "(result i64)",
  random_seed: "(param i64)",
  promise_create: "(param i64 i64 i64 i64 i64 i64 i64 i64) (result i64)",
  promise_return: "(param i64)",
}).map(([name, type]) => `(import "env" "${name}" (func $${name} ${type}))`);

/** Each step is a letter and two texts, each after its length as a u16. `$a` and `$b` are those lengths. */
const [A, B] = ["(local.get $a) (local.get $at_a)", "(local.get $b) (local.get $at_b)"];
const PROMISE = `(call $promise_create ${A} (i64.const 3) (i64.const 16) ${B} (i64.const 0) (i64.const ${20n * TGAS}))`;
const STEPS = {
  w: `(drop (call $storage_write ${A} ${B} (i64.const 1)))`,
  l: `(call $log_utf8 ${A})`,
  p: "(call $panic)",
  c: `(drop ${PROMISE})`,
  r: `(call $promise_return ${PROMISE})`,
  t: "(drop (call $block_timestamp))",
  e: "(i64.store (i32.const 64) (call $epoch_height)) (call $value_return (i64.const 8) (i64.const 64))",
  s: "(call $random_seed (i64.const 1))",
};

const lengthAt = (place) => `(i64.load16_u (i32.wrap_i64 ${place}))`;
const after = (place, bytes) => `(i64.add ${place} ${bytes})`;

/** A view answers with what is stored under its name and its arguments, or else with `otherwise`. */
function viewText(name, otherwise, index) {
  const [at, key] = [256 + 32 * index, 4096 - name.length];
  return `(data (i32.const ${at}) "${name}${(otherwise ?? "").replaceAll('"', '\\"')}")
    (func (export "${name}")
      (call $input (i64.const 0)) (call $read_register (i64.const 0) (i64.const 4096))
      (memory.copy (i32.const ${key}) (i32.const ${at}) (i32.const ${name.length}))
      (if (i32.wrap_i64 (call $storage_read ${after("(call $register_len (i64.const 0))", `(i64.const ${name.length})`)} (i64.const ${key}) (i64.const 1)))
        (then (call $value_return (i64.const -1) (i64.const 1)))
        (else ${otherwise === undefined ? "(call $panic)" : `(call $value_return (i64.const ${otherwise.length}) (i64.const ${at + name.length}))`})))`;
}

/** `views` maps a view's name to its JSON for what is not stored. With `undefined`, it panics then. */
export const puppet = (views = {}) =>
  assemble(`(module ${imports.join("")} (memory 1) (data (i32.const 16) "act")
    ${Object.entries(views)
      .map(([name, otherwise], index) => viewText(name, otherwise, index))
      .join("")}
    (func (export "act") (local $at i64) (local $end i64) (local $a i64) (local $at_a i64) (local $b i64) (local $at_b i64)
      (call $input (i64.const 0)) (call $read_register (i64.const 0) (local.tee $at (i64.const 4096)))
      (local.set $end ${after("(local.get $at)", "(call $register_len (i64.const 0))")})
      (loop $next
        (local.set $a ${lengthAt(after("(local.get $at)", "(i64.const 1)"))})
        (local.set $at_a ${after("(local.get $at)", "(i64.const 3)")})
        (local.set $b ${lengthAt(after("(local.get $at_a)", "(local.get $a)"))})
        (local.set $at_b ${after(after("(local.get $at_a)", "(local.get $a)"), "(i64.const 2)")})
        ${Object.entries(STEPS)
          .map(
            ([letter, body]) =>
              `(if (i32.eq (i32.load8_u (i32.wrap_i64 (local.get $at))) (i32.const ${letter.charCodeAt(0)})) (then ${body}))`,
          )
          .join("")}
        (br_if $next (i64.lt_u (local.tee $at ${after("(local.get $at_b)", "(local.get $b)")}) (local.get $end))))))`);

const sized = (text) => [Buffer.from(Uint16Array.of(Buffer.byteLength(text)).buffer), Buffer.from(text)];
const step = (letter, a = "", b = "") => Buffer.concat([Buffer.from(letter), ...sized(a), ...sized(b)]);

/** The storage key of a view's answer to these arguments. */
export const keyOfView = (view, args = {}) => view + JSON.stringify(args);

export const write = (key, value) => step("w", key, value);
export const setAnswer = (view, args, answer) => write(keyOfView(view, args), JSON.stringify(answer));
export const log = (text) => step("l", text);
export const event = (standard, name, ...data) =>
  log(`EVENT_JSON:${JSON.stringify({ standard, version: "1.0.0", event: name, data })}`);
export const [PANIC, READ_TIME, READ_EPOCH, READ_SEED] = [..."ptes"].map((letter) => step(letter));
/** A promise to another puppet. `awaiting` makes its result the caller's. */
export const asking = (accountId, ...steps) => step("c", accountId, Buffer.concat(steps));
export const awaiting = (accountId, ...steps) => step("r", accountId, Buffer.concat(steps));

/** A call of these steps, as a dApp hands it to a wallet. */
export const acting = (receiverId, ...steps) => ({
  signerId: "alice.near",
  receiverId,
  actions: [
    {
      type: "FunctionCall",
      params: { methodName: "act", args: Buffer.concat(steps), gas: `${100n * TGAS}`, deposit: "0" },
    },
  ],
});
