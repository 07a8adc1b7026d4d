import { describe, expect, it } from "vitest";
import { scheduleFor } from "../../../src/schedule/built-in.ts";
import { loadContract } from "../../../src/vm/wasm/contract.ts";
import { call, load } from "./small-host.js";
import { assemble, run, withParams } from "./support.js";

const UNIT = 822_756n;
const LINEAR_BASE = 26_328_192n;
/** An empty frame is 64 bytes, at one instruction's gas for each 8. */
const FRAME = 8n;
const main = (body, rest = "") => `(module ${rest} (memory 1) (func (export "main") ${body}))`;
const freeGas = () => ({ burnt: 0n, remaining: 10n ** 15n, burn() {} });
const HOST = '(import "env" "host" (func $host))';
const withMemory = (text, use) =>
  load(assemble(text)).run("main", { gas: freeGas(), connect: (memory) => () => () => use(memory) });
const code = (value) => expect.objectContaining({ code: value });

describe("gas", () => {
  it.each([
    ["nothing for block and end", "block block end end", 0n],
    ["a frame by its locals", "(local i32 i64 i64)", 3n], // 20 more bytes, rounded up
    ["only the arm that is taken", "i32.const 0 if nop nop nop else nop end", 3n],
    ["nothing after a branch", "block br 0 nop nop end nop", 2n],
    // 2 to set the counter, then 3 turns of the loop and 5 instructions; the local adds 1 to the frame.
    [
      "a loop on each turn",
      "(local i32) i32.const 3 local.set 0 loop local.get 0 i32.const 1 i32.sub local.tee 0 br_if 0 end",
      21n,
    ],
  ])("charges %s", (_, body, units) => {
    expect(run(main(body))).toEqual({ gas: (FRAME + units) * UNIT });
  });

  it("charges a bulk operation by its length, and memory.grow by its pages", () => {
    expect(run(main("i32.const 0 i32.const 0 i32.const 1000 memory.fill")).gas).toBe(
      (FRAME + 3n + 1000n) * UNIT + LINEAR_BASE,
    );
    expect(run(main("i32.const 5 memory.grow drop")).gas).toBe((FRAME + 2n + 5n) * UNIT + LINEAR_BASE);
  });

  it("charges up to the instruction that traps", () => {
    const trapped = run(main("i32.const 1 i32.const 0 i32.div_u drop nop nop"));
    expect(trapped).toEqual({ error: "IllegalArithmetic", gas: (FRAME + 3n) * UNIT });
  });

  it("lets the last gas be used, and no more", () => {
    const needed = (FRAME + 2n) * UNIT;
    expect(run(main("nop nop"), { prepaid: needed }).error).toBeUndefined();
    expect(run(main("nop nop"), { prepaid: needed - 1n }).error).toBe("OutOfGas");
  });

  it("takes its prices from the schedule", () => {
    const schedule = withParams({
      wasm_regular_op_cost: 7n,
      wasm_linear_op_base_cost: 1000n,
      wasm_linear_op_unit_cost: 100n,
    });
    expect(run(main("i32.const 5 memory.grow drop"), { schedule }).gas).toBe(
      (FRAME + 2n) * 7n + 1000n + 500n,
    );
  });

  it("takes more gas than fits in 63 bits", () => {
    expect(run(main("nop"), { prepaid: 2n ** 64n - 1n })).toEqual({ gas: (FRAME + 1n) * UNIT });
  });
});

describe("the stack", () => {
  it("ends after 262,144 / 64 empty frames", () => {
    expect(run(main("call 0"))).toEqual({ error: "StackExhausted", gas: 4096n * (FRAME + 1n) * UNIT });
  });

  it.each(["return", "br 0", "i32.const 0 br_table 0 0", "block block return end end"])(
    "is released by %s",
    (exit) => {
      const schedule = withParams({ max_stack_height: 140n });
      expect(run(main("call $f call $f call $f", `(func $f ${exit})`), { schedule }).error).toBeUndefined();
    },
  );

  it("leaves room on the engine's stack for a host function, which might take an overflow for bad input", () => {
    const schedule = withParams({ max_stack_height: 2n ** 31n });
    const contract = load(assemble(main("call $host call 1", HOST)), schedule);
    const nest = (depth) => (depth > 0 ? 1 + nest(depth - 1) : 0);
    let overflows = 0;
    const host = () => {
      try {
        nest(100);
      } catch {
        overflows++;
      }
    };
    expect(() => contract.run("main", { gas: freeGas(), connect: () => () => host })).toThrow(
      code("LIMIT_EXCEEDED"),
    );
    expect(overflows).toBe(0);
  });

  it("does not take a contract's own words for the engine's", () => {
    const panic = new Error("Maximum call stack size exceeded: too much recursion");
    const fail = () => {
      throw panic;
    };
    expect(() => withMemory(main("call $host", HOST), fail)).toThrow(panic);
  });

  it("refuses to give a figure if the engine's own stack ends first", () => {
    const schedule = withParams({ max_stack_height: 2n ** 31n });
    expect(() => run(main("call 0"), { schedule })).toThrow(code("LIMIT_EXCEEDED"));
    expect(run(main("nop")).gas).toBe((FRAME + 1n) * UNIT);
  });
});

describe("the memory", () => {
  const END = 2048 * 65536;
  const GROW = "i32.const 1024 memory.grow drop";

  function expectClean() {
    const zeros = Buffer.alloc(65536);
    const dirty = [];
    withMemory(main(`${GROW} call $host`, HOST), (memory) => {
      for (let page = 0; page < 2048; page++)
        if (!zeros.equals(memory.view(page * 65536, 65536))) dirty.push(page);
    });
    expect(dirty).toEqual([]);
  }

  it.each([
    ["a store across two pages", "i32.const 65535 i64.const -1 i64.store"],
    ["a store with an offset", "i32.const 65535 f32.const -1.1 f32.store offset=1000001"],
    ["a store at the very end", `${GROW} i32.const ${END - 1} i32.const 1 i32.store8`],
    ["a fill that touches three pages", "i32.const 65500 i32.const 1 i32.const 66000 memory.fill"],
    ["a fill of everything", `${GROW} i32.const 0 i32.const 1 i32.const ${END} memory.fill`],
    ["a copy", "i32.const 655350 i32.const 200000 i32.const 20 memory.copy"],
    ["an init", "i32.const 655350 i32.const 0 i32.const 20 memory.init 1"],
    ["a store before a trap", "i32.const 900000 i32.const 1 i32.store unreachable"],
  ])("is clean for the next run after %s", (_, body) => {
    const text = '"twenty bytes of text"';
    expect(
      run(main(body, `(data (i32.const 196600) ${text}) (data ${text}) (data (i32.const 200000) ${text})`))
        .error,
    ).toBe(body.endsWith("unreachable") ? "Unreachable" : undefined);
    expectClean();
  });

  it("is clean after a host function has written to it and thrown", () => {
    const failure = new Error("from the host");
    const write = (memory) => {
      memory.write(5 * 65536 - 20, new Uint8Array(40).fill(1));
      throw failure;
    };
    expect(() => withMemory(main("call $host", HOST), write)).toThrow(failure);
    expectClean();
  });

  it("starts each run at its initial size, with fresh globals and tables", () => {
    const sizes = [];
    const checks = "global.get 0 table.size 0 i32.or if unreachable end";
    const changes = "i32.const 1 global.set 0 ref.null func i32.const 1 table.grow 0 drop";
    const rest = `${HOST} (global (mut i32) (i32.const 0)) (table 0 funcref)`;
    const contract = load(assemble(main(`${checks} call $host ${GROW} call $host ${changes}`, rest)));
    const connect = (memory) => () => () => sizes.push(memory.size);
    for (let i = 0; i < 2; i++) expect(contract.run("main", { gas: freeGas(), connect })).toBeUndefined();
    expect(sizes).toEqual([END / 2, END, END / 2, END]);
  });

  it("is not shared with a run that a host function starts", () => {
    withMemory(main("i32.const 0 i32.const 7 i32.store call $host", HOST), (memory) => {
      expectClean();
      expect(memory.view(0, 1)[0]).toBe(7);
    });
    expect.assertions(2);
  });
});

describe("loadContract", () => {
  const bytes = assemble(main("nop"));
  const never = () => expect.unreachable();

  it("shares a contract between versions that meter alike, and no others", () => {
    const first = loadContract("shared", () => bytes, scheduleFor(87));
    expect(loadContract("shared", never, scheduleFor(88))).toBe(first);
    const schedule = withParams({ wasm_regular_op_cost: 1n });
    expect(call(loadContract("shared", () => bytes, schedule)).gas).toBe(FRAME + 1n);
  });

  it("forgets the contract that was used least recently", () => {
    const [kept, dropped] = ["kept", "dropped"].map((hash) =>
      loadContract(hash, () => bytes, scheduleFor(88)),
    );
    for (let i = 0; i < 100; i++) {
      load(bytes);
      expect(loadContract("kept", never, scheduleFor(88))).toBe(kept);
    }
    expect(loadContract("dropped", () => bytes, scheduleFor(88))).not.toBe(dropped);
  });

  it("is not affected by later changes to the bytes", () => {
    const copy = Buffer.from(bytes);
    const contract = load(copy);
    copy.fill(0);
    expect(call(contract).gas).toBe((FRAME + 1n) * UNIT);
  });

  it("refuses a version with another VM, and prices under which a loop would never end", () => {
    expect(() => load(bytes, scheduleFor(83))).toThrow(code("UNSUPPORTED_VERSION"));
    expect(() => load(bytes, withParams({ wasm_regular_op_cost: 0n }))).toThrow(code("INVALID_SCHEDULE"));
  });
});
