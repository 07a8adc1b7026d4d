import { gzipSync } from "node:zlib";
import { base58 } from "@scure/base";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fromBase58, toBase58 } from "../../src/input/base58.ts";
import { fromBase64, fromHexOrBase64, toBase64 } from "../../src/input/base64.ts";
import { decodeText } from "../../src/input/text.ts";
import { thrownBy } from "../support/world.js";

const withZeros = fc
  .tuple(fc.nat(3), fc.uint8Array({ maxLength: 70 }))
  .map(([zeros, rest]) => Uint8Array.of(...Array(zeros).fill(0), ...rest));

describe("base58 and base64", () => {
  it("agree with independent implementations", () => {
    fc.assert(
      fc.property(withZeros, (bytes) => {
        expect(toBase58(bytes)).toBe(base58.encode(bytes));
        expect(fromBase58(base58.encode(bytes))).toEqual(bytes);
        expect(toBase64(bytes)).toBe(Buffer.from(bytes).toString("base64"));
        for (const form of ["base64", "base64url"])
          expect(fromBase64(Buffer.from(bytes).toString(form))).toEqual(bytes);
      }),
      { numRuns: 500 },
    );
  });

  it("hold an ML-DSA signature, and no more than the limit", () => {
    const bytes = Uint8Array.from({ length: 3309 }, (_, i) => i * 7 + 1);
    expect(fromBase58(toBase58(bytes))).toEqual(bytes);
    expect(thrownBy(() => fromBase58("2".repeat(9000))).code).toBe("LIMIT_EXCEEDED");
  });

  it.each([
    ["AAAA*AAA", /"\*" at character 5/],
    ["AAAAA", /cut short/],
    ["AA==AA==", /at character 5/],
  ])("refuse %s", (text, message) => expect(() => fromBase64(text)).toThrow(message));
});

describe("a payload", () => {
  const bytes = Uint8Array.of(10, 0, 0, 0, 0xfb, 0xff, 0xfe, 1);
  it.each([
    "CgAAAPv//gE=",
    "CgAAAPv__gE",
    "CgAA\r\nAPv/\n/gE=\n",
    ' "CgAAAPv//gE=" ',
    "0a000000fbfffe01",
    "0x0A000000FBFFFE01",
    "'0a000000 fbfffe01'",
  ])("reads %j", (text) => expect(fromHexOrBase64(text)).toEqual(bytes));
});

describe("text", () => {
  const text = '{"memo": "é ✓"}';
  const littleEndian = Buffer.from(`\ufeff${text}`, "utf16le");
  it.each([
    ["with a byte-order mark", Buffer.from(`\ufeff${text}`)],
    ["in UTF-16", littleEndian],
    ["in big-endian UTF-16", Buffer.from(littleEndian).swap16()],
    ["in UTF-16 with no mark", Buffer.from(text, "utf16le")],
    ["gzipped", gzipSync(littleEndian)],
    ["gzipped in two members", Buffer.concat([gzipSync(text.slice(0, 5)), gzipSync(text.slice(5))])],
  ])("is the same %s", (_, bytes) => expect(decodeText(bytes)).toBe(text));

  it("names another code page, and a cut gzip file, as the cause", () => {
    expect(() => decodeText(Buffer.from("caf\xe9", "latin1"))).toThrow(/save it as UTF-8/);
    expect(() => decodeText(gzipSync(text.repeat(50)).subarray(0, 25))).toThrow(/damaged or cut short/);
  });
});
