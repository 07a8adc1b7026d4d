// Text must read the same whatever the host has in place of TextDecoder and TextEncoder.
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { projectPath } from "../support/records.js";

const entryPoints = [projectPath("src", "input", "bytes.ts")];
const [script] = buildSync({ entryPoints, bundle: true, globalName: "bytes", write: false }).outputFiles;

const HOSTS = {
  nothing: {},
  "those of another realm": { TextDecoder, TextEncoder },
  "a polyfill that ignores fatal": {
    TextDecoder: class extends TextDecoder {
      constructor(label) {
        super(label, { ignoreBOM: true });
      }
    },
  },
  "a polyfill that ignores ignoreBOM": {
    TextDecoder: class extends TextDecoder {
      constructor(label) {
        super(label, { fatal: true });
      }
    },
  },
};

function standard(encoding, bytes) {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Characters of each length, the byte-order mark, an escape, and each way to be no UTF-8. */
const PIECES = "00 41 254646 c3a9 e282ac efbbbf efbfbd f09f9880 c080 e08080 eda080 f4908080 80 e282 ff".split(
  " ",
);
const bytes = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 3 })
  .map((hex) => Buffer.from(hex.join(""), "hex"));
const texts = fc
  .array(fc.constantFrom("a", "%", "é", "\ufeff", "\ud83d", "\ude00"))
  .map((units) => units.join(""));

describe.each(Object.entries(HOSTS))("with %s", (_, globals) => {
  const { utf8Bytes, utf8Text, utf16Text } = runInNewContext(`${script.text}; bytes`, { ...globals });

  it("reads UTF-8 strictly", () => {
    fc.assert(
      fc.property(bytes, (given) => utf8Text(given) === standard("utf-8", given)),
      { numRuns: 500 },
    );
  });

  it("writes UTF-8, with a replacement for a lone surrogate", () => {
    fc.assert(fc.property(texts, (text) => Buffer.from(text).equals(utf8Bytes(text))));
  });

  it("reads UTF-16 strictly", () => {
    fc.assert(
      fc.property(texts, fc.nat(2), (text, skipped) => {
        const given = Buffer.from(text, "utf16le").subarray(skipped);
        expect([utf16Text(given, true), utf16Text(given, false)]).toEqual([
          standard("utf-16le", given),
          standard("utf-16be", given),
        ]);
      }),
    );
  });
});
