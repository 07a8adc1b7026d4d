import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parse, stringify } from "yaml";
import { readYamlOrJson } from "../../src/input/document.ts";
import { readAnswer } from "../../src/input/envelope.ts";
import { Field } from "../../src/input/field.ts";
import { parseJson, readJson, stringifyJson, toJson } from "../../src/input/json.ts";
import { parseYaml } from "../../src/input/yaml.ts";
import { thrownBy } from "../support/world.js";

describe("JSON", () => {
  it("keeps every digit of a large integer, and leaves strings and decimals alone", () => {
    const text =
      '{"a":[9007199254740993,-18446744073709551615,9007199254740991,1.5e300],"b":"x\\":9007199254740993,"}';
    expect(parseJson(text)).toEqual({
      a: [9007199254740993n, -18446744073709551615n, 2 ** 53 - 1, 1.5e300],
      b: 'x":9007199254740993,',
    });
    expect(parseJson("18446744073709551615")).toBe(2n ** 64n - 1n);
  });

  it("round-trips any value with bigints in it", () => {
    const large = fc.oneof(fc.bigInt(2n ** 53n, 2n ** 128n), fc.bigInt(2n ** 60n, 2n ** 60n + 3n));
    const tricky = fc.oneof(
      fc.string(),
      large.map((n) => `bigint:${n}`),
      large.map((n) => `":${n},`),
      large.map((n) => `${n}`),
    );
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        large,
        fc.integer(),
        tricky,
        fc.array(tie("value"), { maxLength: 4 }),
        fc.dictionary(tricky, tie("value"), { maxKeys: 4 }),
      ),
    }));
    fc.assert(
      fc.property(value, fc.constantFrom(undefined, 2), (original, indent) => {
        expect(parseJson(stringifyJson(original, indent))).toEqual(original);
      }),
      { numRuns: 1000 },
    );
  });

  it("keeps the last of a key given twice, as JSON.parse does", () => {
    expect(parseJson('{"a":9007199254740993,"\\u0061":9007199254740992}')).toEqual({ a: 9007199254740992n });
    expect(parseJson('{"a":{"b":[9007199254740993]},"a":null}')).toEqual({ a: null });
  });

  it.each([
    ['{"a":1,"a":1}', "a"],
    ['{"a":1,"\\u0061":2}', "a"],
    ['{"a/b":1,"a\\/b":2}', "a/b"],
    ['{"__proto__":1,"__proto__":2}', "__proto__"],
    ['[0,{"a":{"b":1},"c":[[],{"b":":","b" : {"x":1}}]}]', "[1].c[1].b"],
    ['{"a":{"b":[9007199254740993]},"a":null}', "a"],
  ])("as our own input refuses the repeated key in %s", (text, path) => {
    expect(thrownBy(() => readJson(text))).toMatchObject({ code: "MALFORMED", path });
  });

  it("as our own input is refused exactly when a key repeats", () => {
    const keys = fc.array(fc.constantFrom("a", "A", "0", "", ":", '"', "\\", "constructor"), {
      maxLength: 4,
    });
    const objectOf = (names, value) => `{${names.map((name) => `${JSON.stringify(name)}:${value}`)}}`;
    const repeats = (names) => new Set(names).size < names.length;
    fc.assert(
      fc.property(keys, keys, (outer, inner) => {
        const text = objectOf(outer, `[${objectOf(inner, '"a:"')}]`);
        if (repeats(outer) || (outer.length > 0 && repeats(inner)))
          expect(() => readJson(text)).toThrow(/twice/);
        else expect(readJson(text)).toEqual(JSON.parse(text));
      }),
      { numRuns: 500 },
    );
  });

  it("takes __proto__ as an ordinary key", () => {
    const parsed = parseJson('{"__proto__": 18446744073709551615}');
    expect(Object.entries(parsed)).toEqual([["__proto__", 2n ** 64n - 1n]]);
    expect(JSON.stringify(toJson(new Map([["__proto__", 1n]])))).toBe('{"__proto__":"1"}');
  });

  it("refuses nesting past the limit", () => {
    const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
    expect(parseJson(nested(128))).toHaveLength(1);
    for (const depth of [129, 1_000_000])
      expect(thrownBy(() => parseJson(nested(depth))).code).toBe("LIMIT_EXCEEDED");
  });
});

describe("YAML", () => {
  it("reads large integers exactly, and flow style", () => {
    expect(readYamlOrJson("a: 18446744073709551615\r\n\r\nb: [x]")).toEqual({ a: 2n ** 64n - 1n, b: ["x"] });
    expect(readYamlOrJson("# old Mac line ends\ra: b\r")).toEqual({ a: "b" });
    expect(readYamlOrJson("{a: b}")).toEqual({ a: "b" });
  });

  const bomb = [
    "a0: &a0 [x]",
    ...Array.from({ length: 30 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}, *a${i}]`),
  ].join("\n");
  it.each([
    ["an alias bomb", bomb],
    ["an alias bomb of empty lists", bomb.replace("[x]", "[]")],
    ["a thousand uses of a large anchor", `a: &a ${"x".repeat(300_000)}\nb: [${Array(1000).fill("*a")}]`],
    ["an alias in itself", "a: &a [*a]"],
    ["deep brackets", `a: ${"[".repeat(100_000)}`],
    ["deep dashes", `${"- ".repeat(100_000)}x`],
    ["deep indentation", Array.from({ length: 1900 }, (_, i) => `${" ".repeat(i)}a:`).join("\n")],
  ])("refuses %s", (_, text) => expect(thrownBy(() => readYamlOrJson(text)).code).toBe("LIMIT_EXCEEDED"));

  it.each(["a: 1\na: 2", "a: 1\n'a': 2", '{a: 1,\n "\\x61": 2}'])(
    "refuses the repeated key in %j",
    (text) => {
      expect(() => readYamlOrJson(text)).toThrow(/^a: .*twice.*line 2/);
    },
  );

  it("gives the values of the parser's own conversion", () => {
    function same(text) {
      expect(parseYaml(text)).toEqual(parse(text, { intAsBigInt: true, merge: true }));
    }
    same("a: &a {x: 1, y: 2}\nb: &b {y: 3, z: 4}\nc: {x: 0, <<: [*a, *b], z: 5}\nd: &a [*b]\ne: *a");
    same("a: |\n  text\nb: [k: v]\nc:\n__proto__: {d: !!str 5}");
    const value = fc.jsonValue({ maxDepth: 3 });
    fc.assert(
      fc.property(value, value, (shared, other) => same(stringify({ a: shared, b: [other, shared] }))),
      { numRuns: 200 },
    );
  });
});

describe("an RPC answer", () => {
  it("is the same in and out of its envelope", () => {
    expect(readAnswer('{"jsonrpc":"2.0","id":1,"result":{"a":1}}')).toEqual(readAnswer('{"a":1}'));
  });

  it("is reported as the error that it is", () => {
    const error = {
      name: "HANDLER_ERROR",
      cause: { name: "UNKNOWN_TRANSACTION", info: {} },
      data: "Transaction x doesn't exist",
    };
    expect(thrownBy(() => readAnswer({ jsonrpc: "2.0", error }))).toMatchObject({
      code: "RPC_ERROR",
      message: expect.stringContaining("UNKNOWN_TRANSACTION"),
    });
  });
});

describe("a field", () => {
  it("gives its path and a suggestion", () => {
    const [item] = new Field({ steps: [{ max_gass: 1 }] }).get("steps").items();
    expect(() => item.only(["max_gas"])).toThrow('steps[0].max_gass: unknown key. Did you mean "max_gas"?');
  });

  it.each([2 ** 53, -1, 1.5, "1e3", "0x10", "", "18446744073709551616", true])(
    "refuses %j as a u64",
    (value) => {
      expect(thrownBy(() => new Field(value).u64()).code).toBe("INVALID_FIELD");
    },
  );
});
