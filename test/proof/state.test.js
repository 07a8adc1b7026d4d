import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { toBase64 } from "../../src/input/base64.ts";
import { proofFromCounts } from "../../src/plan/proof/counts.ts";
import { proofFromState } from "../../src/plan/proof/view-state.ts";
import { proofFromTrie } from "../../src/plan/proof/whole-trie.ts";
import { scheduleFor } from "../../src/schedule/built-in.ts";
import { buildTrie } from "../../src/trie/build.ts";
import { encodeNode } from "../../src/trie/hash.ts";
import { contractDataKey } from "../../src/trie/keys.ts";
import { lookUp } from "../../src/trie/lookup.ts";
import { describeShared, readLines, sharedPath, vectors } from "../support/records.js";
import { entries, key } from "../trie/arbitraries.js";

const schedule = scheduleFor(85);
const exactly = (value) => ({ min: BigInt(value), max: BigInt(value) });
const item = (name, bytes) => ({ key: btoa(name), value: toBase64(bytes) });

/** What a node would answer to `view_state` with `include_proof`, on a recorded trie. */
function viewState({ account_id, state }) {
  const prefix = contractDataKey(account_id);
  const own = state.filter(([name]) => atob(name).startsWith(prefix));
  const trie = buildTrie(state.map(([name, value]) => [atob(name), Buffer.from(value, "base64")]));
  return {
    values: own.map(([name, value]) => ({ key: btoa(atob(name).slice(prefix.length)), value })),
    proof: lookUp(trie, prefix).nodes.map((node) => toBase64(encodeNode(node))),
  };
}

function agreesWith(cases) {
  it("has nearcore's roots, memory usage and sizes", () => {
    for (const { account_id, state, ops, ...expected } of cases) {
      expect(proofFromTrie({ accountId: account_id, state, ops }, schedule)).toMatchObject({
        root: expected.root,
        memoryUsage: expected.memory_usage,
        steps: expected.steps,
        newRoot: expected.new_root,
        finalRecorded: expected.final_recorded,
      });
    }
  });

  it("is exact from view_state with a proof, and brackets the truth without one", () => {
    for (const record of cases) {
      const { values, proof } = viewState(record);
      const bound = record.steps.at(-1)[1];
      const boundFrom = (state) =>
        proofFromState({ accountId: record.account_id, state, ops: record.ops }, schedule).upperBound;
      if (values.length > 0) expect(boundFrom({ values, proof: proof.reverse() })).toEqual(exactly(bound));
      const { min, max } = boundFrom({ values });
      expect(min <= bound && bound <= max, `${bound} in ${min} to ${max}`).toBe(true);
    }
  });
}

describe("the vectors", () => agreesWith(vectors("tries")));
describeShared("every recorded trie", () =>
  agreesWith(readLines(sharedPath("reference", "tries.ndjson.gz"))),
);

describe("recorded mass removals", () => {
  for (const { name, protocol_version, account_id, values, status, gas_profile } of vectors(
    "mass-removals",
  )) {
    it(`${name} falls on nearcore's side of the limit`, () => {
      const then = scheduleFor(protocol_version);
      const verdict = status.Failure ? "exceeds" : "fits";
      const ops = [{ op: "remove", prefix: "" }];
      const plan = proofFromState({ accountId: account_id, state: { values }, ops }, then);
      expect(plan.verdict).toBe(verdict);

      // A call that fails has paid for the removal that took it over.
      const paidFor = BigInt(gas_profile[0].gas_used) / then.params.wasm_storage_remove_base.gas;
      const fitted = status.Failure ? paidFor - 1n : paidFor;
      expect(plan.largestBatch.min <= fitted && fitted <= plan.largestBatch.max).toBe(true);

      const counts = { removals: values.length, entries: values.length, keySize: 4, valueSize: 1 };
      expect([verdict, "may-exceed"]).toContain(proofFromCounts(counts, then).verdict);
    });
  }
});

it("fits three distinct values of 1,229,682 bytes, and not four, unless two are equal", () => {
  const read = (fills) => {
    const values = fills.map((fill, index) => item(`${index}`, new Uint8Array(1_229_682).fill(fill)));
    return proofFromState({ state: { values }, ops: [{ op: "read", prefixText: "" }] }, schedule);
  };
  expect(read([1, 2, 3]).verdict).toBe("fits");
  expect(read([1, 2, 3, 4])).toMatchObject({ verdict: "exceeds", largestBatch: exactly(3) });
  expect(read([1, 2, 3, 3]).verdict).toBe("fits");
});

describe("the surcharge for removals", () => {
  const removing = (values, keys) => {
    const state = [...values].map(([name, bytes]) => [btoa(contractDataKey("ab", name)), toBase64(bytes)]);
    const ops = keys.map((name) => ({ op: "remove", key: btoa(name) }));
    return proofFromTrie({ accountId: "ab", state, ops }, schedule);
  };

  it("covers what restructuring records", () => {
    let restructured = 0;
    const tail = fc.nat(1800).map((length) => "x".repeat(length));
    fc.assert(
      fc.property(entries, tail, fc.array(fc.nat(), { minLength: 1 }), key, (short, end, picks, stray) => {
        const values = new Map([...short].map(([name, bytes]) => [name + end, bytes]));
        const keys = [...values.keys(), stray];
        const plan = removing(
          values,
          picks.map((pick) => keys[pick % keys.length]),
        );
        expect(plan.finalRecorded).toBeLessThanOrEqual(plan.upperBound.max);
        if (plan.finalRecorded > plan.recorded.max) restructured++;
      }),
    );
    expect(restructured).toBeGreaterThan(10);
  });

  it("falls a little short where the neighbour is a leaf with the longest key", () => {
    const values = new Map(["a", "b".repeat(2048)].map((name) => [name, Uint8Array.of(1)]));
    const plan = removing(values, ["a"]);
    // The leaf: 49 bytes, and 1 + 2,047 of path.
    expect(BigInt(plan.finalRecorded) - plan.upperBound.max).toBe(49n + 2048n - 2000n);
  });
});

describe("view_state answers", () => {
  const [a, b] = [item("a", Uint8Array.of(1)), item("b", Uint8Array.of(2))];
  const plan = (state, ops = [{ op: "read", keyText: "a" }]) => proofFromState({ state, ops }, schedule);

  it("joins pages, in or out of their envelopes", () => {
    const pages = [
      JSON.stringify({ jsonrpc: "2.0", result: { values: [a], last_key: a.key } }),
      { values: [b] },
    ];
    // An extension of one nibble (46), a branch of two (75), a leaf (50) and the value.
    expect(plan(pages)).toMatchObject({ entries: 2, steps: [[172, 172]] });
  });

  it("does not fetch the value to check a key", () => {
    expect(plan({ values: [a, b] }, [{ op: "has", keyText: "a" }]).steps).toEqual([[171, 171]]);
  });

  it("refuses a proof that the values or the account don't match", () => {
    const record = vectors("tries").find((candidate) => viewState(candidate).values.length > 1);
    const { values, proof } = viewState(record);
    const ask = (accountId, given) => () =>
      proofFromState({ accountId, state: { values: given, proof }, ops: record.ops }, schedule);
    expect(ask(record.account_id, values.slice(1))).toThrow("the proof does not lead to these values");
    expect(ask("other.near", values)).toThrow("the proof does not lead to these values");
  });

  it.each([
    [{ values: [a], last_key: a.key }, undefined, "the data goes on past this page"],
    [[{ values: [a] }, { values: [{ ...a, value: b.value }] }], undefined, "given twice"],
    [{ amount: "1" }, undefined, "not a view_state answer"],
    [{ values: [a] }, [{ op: "raed", keyText: "a" }], 'Did you mean "read"?'],
    [{ values: [a] }, [{ op: "read", keyTxt: "a" }], 'Did you mean "key_text"?'],
    [{ values: [a] }, [{ op: "read" }], "ops[0]: give exactly one of"],
    [{ values: [a] }, [{ op: "read", prefixText: "b" }], "no key of the contract starts with this"],
    [{ values: [a] }, [{ op: "read", keyText: "a".repeat(2049) }], "over the limit of 2048"],
    [{ values: [a] }, { version: 2, ops: [] }, "version 1 of this format"],
  ])("refuses bad input %#", (state, ops, message) => {
    expect(() => plan(state, ops)).toThrow(message);
  });
});
