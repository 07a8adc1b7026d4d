import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { demangle } from "../../../src/vm/wasm/stacks/demangle.ts";
import { mutate } from "./generate.js";
import { call, load } from "./small-host.js";
import { assemble } from "./support.js";

const UNIT = 822_756n;

function trace(code) {
  const stacks = new Map();
  call(load(code), { stacks });
  return Object.fromEntries(stacks);
}

const named = (text) => assemble(text, { write_debug_names: true });

describe("gas by function", () => {
  it("goes to the stack that burnt it, with host functions as leaves", () => {
    const code = named(`(module (import "env" "value_return" (func $answer (param i64 i64)))
      (func $leaf nop nop)
      (func $_ZN5token4send17h0123456789abcdefE call $leaf i64.const 0 i64.const 0 call $answer)
      (func $entry (export "main") call $leaf call 2 call $leaf))`);
    // Each frame is 8 units. The host function is `base` and `read_memory_base`.
    expect(trace(code)).toEqual({
      entry: 11n * UNIT,
      "entry;leaf": 2n * 10n * UNIT,
      "entry;token::send": 12n * UNIT,
      "entry;token::send;leaf": 10n * UNIT,
      "entry;token::send;env.value_return": 264_768_111n + 2_609_863_200n,
    });
  });

  it("falls back on export names and indices, keeps a name to one frame, and counts a run that fails", () => {
    const code = assemble(
      '(module (func unreachable) (func (export "a;b\\n") call 0) (func (export "main") call 1))',
    );
    expect(trace(code)).toEqual({
      main: 9n * UNIT,
      "main;a,b?": 9n * UNIT,
      "main;a,b?;function[0]": 9n * UNIT,
    });
  });

  it("keeps a function that calls itself as one frame", () => {
    expect(trace(assemble('(module (func (export "main") call 0))'))).toEqual({ main: 4096n * 9n * UNIT });
  });

  it("stays bounded, and whole, under deep mutual recursion with long names", () => {
    const [a, b] = ["a", "b"].map((letter) => `$${letter.repeat(5000)}`);
    const stacks = new Map();
    call(load(named(`(module (func ${a} (export "main") call 1) (func ${b} call 0))`)), { stacks });
    expect([...stacks.keys()].reduce((sum, stack) => sum + stack.length, 0)).toBeLessThan(34e6);
    expect([...stacks.values()].reduce((sum, gas) => sum + gas)).toBe(4096n * 9n * UNIT);
  });

  it("does without a name section that is malformed", () => {
    const code = [...assemble('(module (func (export "main")))'), 0, 8, 4, ...Buffer.from("name"), 1, 99, 1];
    expect(trace(Uint8Array.from(code))).toEqual({ main: 8n * UNIT });
  });
});

describe("demangle", () => {
  // Symbols from rustc 1.95, and what c++filt makes of them.
  const SYMBOLS = [
    [
      "_ZN1a6ledger13Book$LT$T$GT$4show28_$u7b$$u7b$closure$u7d$$u7d$17h3462edcf609edb1aE",
      "a::ledger::Book<T>::show::{{closure}}",
    ],
    [
      "_ZN4core3ptr54drop_in_place$LT$a..ledger..Book$LT$fn$LP$$RP$$GT$$GT$17hd463be5da4bd3972E",
      "core::ptr::drop_in_place<a::ledger::Book<fn()>>",
    ],
    [
      "_RNCINvMNtCs6xxl1lAjzDf_1a6ledgerINtB5_4BookFEuE4showKj1_E0B7_",
      "<a::ledger::Book<fn()>>::show::<1>::{closure#0}",
    ],
    [
      "_RINvMNtCs6xxl1lAjzDf_1a6ledgerINtB3_4BookThAxj3_ReEE4showKj7_EB5_",
      "<a::ledger::Book<(u8, [i64; 3], &str)>>::show::<7>",
    ],
    [
      "_RNvXs8_NtCslNYArtu3iFV_5alloc5boxedINtB5_3BoxDINtNtNtCsgEmfK2I1SDS_4core3ops8function2FnThEEp6OutputhNtNtBP_6marker4SendEL_ENtNtBN_4drop4Drop4dropCs6xxl1lAjzDf_1a",
      "<alloc::boxed::Box<dyn core::ops::function::Fn<(u8,), Output = u8> + core::marker::Send> as core::ops::drop::Drop>::drop",
    ],
  ];

  it.each(SYMBOLS)("reads %s", (symbol, text) => expect(demangle(symbol)).toBe(text));

  it("finishes what a linker began", () => {
    expect(demangle("a::Book$LT$T$GT$::show::h20ffb3c8434aa43f")).toBe("a::Book<T>::show");
  });

  it.each(["JS_CallInternal", "std::vector<int>::size", "_ZN3foo3barEv", "_ZN99E", "_R", "_RB_", "_RNvB_1a"])(
    "leaves %s alone",
    (name) => {
      expect(demangle(name)).toBe(name);
    },
  );

  it("gives some text for any damaged symbol", () => {
    const edit = fc.tuple(
      fc.constantFrom("overwrite", "insert", "remove"),
      fc.nat(),
      fc.integer({ min: 36, max: 122 }),
    );
    const property = fc.property(
      fc.constantFrom(...SYMBOLS),
      fc.array(edit, { maxLength: 4 }),
      ([symbol], edits) => {
        expect(demangle(String.fromCharCode(...mutate(Buffer.from(symbol), edits)))).toBeTypeOf("string");
      },
    );
    fc.assert(property, { numRuns: 1000 });
  });
});
