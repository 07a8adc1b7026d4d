import { describe, expect, it } from "vitest";
import { call, load } from "./small-host.js";
import { assemble, run } from "./support.js";

const UNIT = 822_756n;
/** An empty frame is 64 bytes, at one instruction's gas for each 8. */
const FRAME = 8n;
/** Only `$inner` is reached by a direct call alone. The two cost 2 frames and 2 instructions. */
const CALLEES = "(func $outer call $inner) (func $inner nop)";
const CALLEES_UNITS = 2n * FRAME + 2n;
const CALL_SLOT = "i32.const 0 call_indirect";

describe("a method that is compiled with only what it can reach", () => {
  it.each([
    ["the start function", "(start $outer)", "", 0n],
    ["an active segment", "(elem (i32.const 0) $outer)", CALL_SLOT, 2n],
    [
      "a segment of expressions",
      "(elem (i32.const 0) funcref (ref.func $outer) (ref.null func))",
      CALL_SLOT,
      2n,
    ],
    [
      "a global",
      "(global funcref (ref.func $outer))",
      `i32.const 0 global.get 0 table.set 0 ${CALL_SLOT}`,
      5n,
    ],
    [
      "a reference to an export",
      '(export "other" (func $outer))',
      `i32.const 0 ref.func $outer table.set 0 ${CALL_SLOT}`,
      5n,
    ],
  ])("reaches functions through %s", (_, declaration, body, units) => {
    const text = `(module (table 2 funcref) (func (export "main") ${body}) ${CALLEES} ${declaration})`;
    expect(run(text)).toEqual({ gas: (FRAME + units + CALLEES_UNITS) * UNIT });
  });

  it("leaves the other methods callable, in any order", () => {
    const contract = load(
      assemble(`(module (func (export "main")) ${CALLEES} (export "other" (func $outer)))`),
    );
    const results = ["main", "other", "main"].map((method) => call(contract, { method }));
    expect(results).toEqual([FRAME, CALLEES_UNITS, FRAME].map((units) => ({ gas: units * UNIT })));
  });
});
