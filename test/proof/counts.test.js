import { createHash } from "node:crypto";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { leafAndValueBytes, proofFromCounts, proofFromSize } from "../../src/plan/proof/counts.ts";
import { proofUpperBound } from "../../src/plan/proof/limits.ts";
import { traceOps } from "../../src/plan/proof/trace.ts";
import { maxInnerBytes } from "../../src/plan/proof/trie-bounds.ts";
import { scheduleFor } from "../../src/schedule/built-in.ts";
import { buildTrie } from "../../src/trie/build.ts";

const schedule = scheduleFor(88);
const exactly = (value) => ({ min: value, max: value });

describe("a known recorded size", () => {
  it("is bounded by 2,000 more for each removal, saturating", () => {
    expect(proofUpperBound(1_000n, 3n, schedule)).toBe(7_000n);
    expect(proofUpperBound(2n ** 64n - 2n, 1n, schedule)).toBe(2n ** 64n - 1n);
    expect(proofUpperBound(0n, 2n ** 63n, schedule)).toBe(2n ** 64n - 1n);
  });

  it("is held against the receipt's limit and the chunk's", () => {
    expect(proofFromSize(500_000n, 500n, schedule)).toMatchObject({
      upperBound: exactly(1_500_000n),
      ratio: exactly(3),
      receipt: { limit: 4_000_000n, headroom: exactly(2_500_000n) },
      // The third starts at 3,000,000, and a fourth would at 4,500,000.
      chunk: { softLimit: 4_000_000n, bound: 8_000_000n, receipts: exactly(3n) },
      // 3,000 bytes for each removal.
      largestBatch: exactly(1_333n),
    });
  });

  it("fits at the limit, and not a byte above", () => {
    expect(proofFromSize(0n, 2_000n, schedule).verdict).toBe("fits");
    expect(proofFromSize(1n, 2_000n, schedule)).toMatchObject({
      verdict: "exceeds",
      receipt: { headroom: exactly(-1n) },
    });
  });

  it("follows the version: no limits before 69, and a lower soft limit before 72", () => {
    const at = (version) => proofFromSize(5_000_000n, 0n, scheduleFor(version));
    expect([at(68).verdict, at(68).receipt, at(68).chunk]).toEqual(["fits", undefined, undefined]);
    expect(at(69).chunk).toMatchObject({ softLimit: 3_000_000n, bound: 7_000_000n });
    expect(at(72).chunk.softLimit).toBe(4_000_000n);
  });
});

describe("counts", () => {
  it("fit three distinct values of 1,229,682 bytes, and not four", () => {
    const reading = (reads, more) => proofFromCounts({ reads, valueSize: 1_229_682, ...more }, schedule);
    expect(reading(3)).toMatchObject({ verdict: "fits", largestBatch: exactly(3n) });
    expect(reading(4)).toMatchObject({ verdict: "exceeds", largestBatch: exactly(3n) });
    expect(reading(4, { values: "equal" }).verdict).toBe("fits");
  });

  it("give a largest batch that fits, where one more may not", () => {
    const size = fc.integer({ min: 1, max: 100_000 });
    fc.assert(
      fc.property(fc.constantFrom("reads", "removals"), size, (kind, valueSize) => {
        const of = (count) =>
          proofFromCounts({ [kind]: Number(count), valueSize, keySize: 40, entries: 1e6 }, schedule);
        const { min } = of(1).largestBatch;
        expect(of(min).verdict).toBe("fits");
        expect(of(min + 1n).verdict).not.toBe("fits");
      }),
      { numRuns: 25 },
    );
  });

  const hash = (index) => createHash("sha256").update(`${index}`).digest();
  const counter = (index) => Buffer.from(Uint32Array.of(index).buffer);
  const letters = (index) =>
    [...hash(index).subarray(0, 6)].map((byte) => String.fromCharCode(97 + (byte % 26)));
  const borsh = (text) => counter(text.length).toString("latin1") + text;
  const KEYS = {
    "a vector": (index) => `v${counter(index).toString("latin1")}`,
    hashes: (index) => hash(index).toString("latin1"),
    "decimal ids": (index) => `m::${index}`,
    "account ids": (index) =>
      borsh(
        index % 2 ? hash(index).toString("hex") : `${letters(index).join("")}${"x".repeat(index % 9)}.near`,
      ),
  };

  it.each(Object.keys(KEYS))("bracket what a real trie of %s records", (kind) => {
    for (const entries of [2, 16, 256, 4096]) {
      const keys = Array.from({ length: entries }, (_, index) => KEYS[kind](index));
      const trie = buildTrie(keys.map((key, index) => [key, hash(index)]));
      const keySize = Math.max(...keys.map((key) => key.length));
      const scattered = keys.map((_, index) => keys[(index * 2_654_435_761) % entries]);
      for (const order of [keys, scattered]) {
        const { steps } = traceOps(
          trie,
          "",
          order.map((key) => ({ op: "read", key })),
          schedule,
        );
        for (let lookups = 1; lookups <= entries; lookups *= 2) {
          const counts = { lookups, fetches: lookups, entries, keySize, valueSize: 32, values: "distinct" };
          const { min, max } = leafAndValueBytes(counts);
          expect(steps[lookups - 1][0]).toBeGreaterThanOrEqual(min);
          expect(steps[lookups - 1][0]).toBeLessThanOrEqual(Number(max) + maxInnerBytes(lookups, counts));
        }
      }
    }
  });

  it("name what was left unknown", () => {
    const { assumptions } = proofFromCounts({ removals: 10, valueSize: 8 }, schedule);
    expect(assumptions.join("\n")).toMatch(/key size is unknown.*\n.*number of entries is unknown/);
  });

  it.each([
    [{}, "there are no operations"],
    [{ reads: 1 }, "value_size: missing"],
    [{ reads: -1, valueSize: 1 }, "reads: expected a whole number"],
    [{ removes: 1 }, 'Did you mean "removals"?'],
    [{ reads: 5, valueSize: 1, entries: 4 }, "4 entries are fewer than the 5"],
    [{ reads: 300, valueSize: 1, keySize: 1 }, "only 256 keys"],
    [{ reads: 1, valueSize: 4_194_305 }, "from 0 to 4194304"],
  ])("refuse %j", (counts, message) => {
    expect(() => proofFromCounts(counts, schedule)).toThrow(message);
  });
});
