import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { planCapacity } from "../../src/plan/capacity/plan.ts";
import { recordMemory } from "../../src/plan/capacity/state-growth.ts";
import { scheduleFor } from "../../src/schedule/built-in.ts";
import { readSchedule } from "../../src/schedule/read.ts";
import { buildTrie } from "../../src/trie/build.ts";
import { applyChanges } from "../../src/trie/update.ts";

const TGAS = 10n ** 12n;
const exactly = (value) => ({ min: value, max: value });
const plan = (workload, options, version = 88) =>
  planCapacity(workload, { ...options, schedule: scheduleFor(version) });
const shard = ({ shards }, id) => shards.find(({ shardId }) => shardId === id);

/** From shard 11 to shard 5 of mainnet. */
const call = { convert: "2.4 Tgas", execute: "3 Tgas", from: "alice.near", to: "wrap.near" };
const light = { ...call, convert: "0.1 Tgas", execute: "0.1 Tgas" };

describe("plain gas figures", () => {
  const result = plan({ tps: 250, block_time: "1.3 s", mix: [call] });

  it("are 780 Tgas a block on the senders' shard and 975 on the contract's", () => {
    expect(shard(result, 11)).toMatchObject({
      gas: exactly(780n * TGAS),
      newTransactionGas: exactly(780n * TGAS),
    });
    expect(shard(result, 5)).toMatchObject({ gas: exactly(975n * TGAS), compute: exactly(975n * TGAS) });
    expect(shard(result, 4).gas).toEqual(exactly(0n));
  });

  it("are held back by the 500 Tgas for new transactions", () => {
    // 500 / 2.4 / 1.3, and 1,000 / 3 / 1.3.
    expect(result).toMatchObject({
      verdict: "exceeds",
      maxTps: exactly(160.25),
      binding: { limit: "new-transaction-gas", shardId: 11 },
      limits: [{ limit: "compute", shardId: 5, maxTps: exactly(256.41) }, { limit: "new-transaction-gas" }],
    });
  });

  it("cost their gas at the price given", () => {
    const gasPerDay = 5_400_000_000_000n * 250n * 86_400n;
    expect(result.feePerDay).toEqual(exactly(gasPerDay * 10n ** 8n));
    expect(plan({ tps: 250, mix: [call] }, { gasPrice: 7n }).feePerDay).toEqual(exactly(gasPerDay * 7n));
  });

  it("are said to be a steady-state model, with what it leaves out", () => {
    expect(result.assumptions.join(" ")).toMatch(/steady-state.*storage proof of contracts is left out/);
    expect(shard(result, 5).proofBytes).toBeUndefined();
  });
});

it.each([
  // Conversion and execution share the chunk: 1,000 / 5.4.
  [{ ...call, from: "wrap.near" }, "compute", 5, 185.18],
  [{ ...light, compute: "8 Tgas" }, "compute", 5, 125],
  // The contract's shard converts a ninth: 1,000 / (3 + 2.4 / 9).
  [{ ...call, from: "all shards" }, "compute", 5, 306.12],
  [{ ...call, from: ["shard 1", "shard 4"], to: "all shards" }, "new-transaction-gas", 1, 416.66],
  [{ ...light, proof: 40_000 }, "proof", 5, 100],
  [{ ...light, size: 65_536 }, "transaction-size", 11, 64],
])("finds the limit that binds %j", (entry, limit, shardId, tps) => {
  expect(plan({ block_time: "1 s", mix: [entry] })).toMatchObject({
    binding: { limit, shardId },
    maxTps: exactly(tps),
  });
});

it("takes its limits from the version", () => {
  const proofBound = (version) =>
    plan({ block_time: "1 s", mix: [{ ...light, proof: 40_000 }] }, {}, version);
  expect([69, 72].map((version) => proofBound(version).maxTps.min)).toEqual([75, 100]);
  expect(proofBound(67).limits.map(({ limit }) => limit)).toEqual(["compute", "new-transaction-gas"]);
});

it("leaves new transactions half of a chunk before congestion control, whatever the chunk's limit", () => {
  const allowed = (schedule) =>
    planCapacity({ mix: [call] }, { schedule }).limits.find(({ limit }) => limit === "new-transaction-gas")
      .allowed;
  const smaller = (version) => readSchedule("chunk_gas_limit: 800_000_000_000_000", { version });
  expect([29, 67, 68].map((version) => allowed(scheduleFor(version)))).toEqual(Array(3).fill(500n * TGAS));
  expect([allowed(smaller(67)), allowed(smaller(68))]).toEqual([400n * TGAS, 500n * TGAS]);
});

it.each([
  // What the gas for new transactions would write to storage and read back.
  [68, (500n * TGAS) / (31_018_539n + 5_611_005n)],
  // A witness holds the transactions of two chunks.
  [69, 4_194_304n / 2n],
  [73, 4_194_304n / 2n],
  [74, 4_194_304n],
])("limits the bytes of a chunk's transactions as protocol %i does", (version, allowed) => {
  const { binding } = plan({ mix: [{ ...light, size: 1_000_000 }] }, {}, version);
  expect(binding).toMatchObject({ limit: "transaction-size", allowed });
});

it("gives a range where a proof is known only from counts", () => {
  const proof = { removals: 10, key_size: 32, value_size: 1, entries: 1_000_000 };
  const result = plan({ tps: 150, block_time: "1 s", mix: [{ ...light, proof }] });
  // At best only the surcharge counts: 4,000,000 / 20,000.
  expect(result).toMatchObject({ verdict: "may-exceed", maxTps: { max: 200 }, binding: { limit: "proof" } });
  expect(shard(result, 5).proofBytes.min).toBe(150n * 20_000n);
});

it("counts the signers' records only when told how many accounts there are", () => {
  expect(plan({ mix: [light] }).binding.limit).toBe("new-transaction-gas");
  expect(plan({ accounts_per_shard: 10_000_000, mix: [light] }).binding).toMatchObject({
    limit: "new-transaction-proof",
    shardId: 11,
    allowed: 572_864n,
  });
});

it("weighs a mix by its shares", () => {
  const mix = (first, second) => [
    { ...call, name: "heavy", share: first },
    { ...light, name: "light", share: second },
  ];
  for (const shares of [mix(1, 3), mix("25%", "75%"), mix(0.25, 0.75)]) {
    const result = plan({ tps: 100, block_time: "1000 ms", mix: shares });
    // 25 at 3 Tgas and 75 at 0.1.
    expect(shard(result, 5).gas).toEqual(exactly(82_500_000_000_000n));
    expect(result.mix).toMatchObject([{ name: "heavy", share: 0.25 }, { share: 0.75 }]);
  }
});

it("fits at its highest pace, and not at one more a day", () => {
  const gas = fc.bigInt(10n ** 9n, 300n * TGAS).map((amount) => `${amount} gas`);
  const place = fc.constantFrom("all shards", "shard 4", "alice.near");
  const entry = fc.record({
    convert: gas,
    execute: gas,
    from: place,
    to: place,
    share: fc.integer({ min: 1, max: 9 }),
  });
  fc.assert(
    fc.property(fc.array(entry, { minLength: 1, maxLength: 4 }), (mix) => {
      const { transactionsPerDay: perDay, shards } = plan({ mix });
      expect(plan({ mix }, { perDay }).verdict).toBe("fits");
      expect(plan({ mix }, { perDay: perDay + 1n }).verdict).toBe("exceeds");
      for (const { compute, newTransactionGas } of shards) {
        expect(compute.max <= 1000n * TGAS && newTransactionGas.max <= 500n * TGAS).toBe(true);
      }
    }),
    { numRuns: 30 },
  );
});

describe("state growth", () => {
  it("is given in bytes, stake, memory and parts", () => {
    const growth = { records: 0.5, key_size: 44, value_size: 16 };
    const result = plan({ per_day: 2_000_000, mix: [{ ...light, growth }] });
    // A million records of 44 + 16 + 40 bytes. In memory, from 100 + 16 to 100 + 2 * 45 + 16 + 102 each.
    expect(result.growthPerDay).toEqual({
      storageBytes: exactly(100_000_000n),
      stake: exactly(1000n * 10n ** 24n),
      memoryUsage: { min: 116_000_000n, max: 308_000_000n },
      stateParts: { min: 116_000_000 / (30 * 2 ** 20), max: 308_000_000 / (30 * 2 ** 20) },
    });
    expect(shard(result, 5).growthPerDay).toEqual(result.growthPerDay);
  });

  it("brackets what a record adds to a real trie", () => {
    const key = fc.string({ unit: fc.constantFrom("\x00", "\x01", "\x10"), minLength: 5, maxLength: 5 });
    fc.assert(
      fc.property(fc.uniqueArray(key, { minLength: 2, maxLength: 30 }), ([added, ...keys]) => {
        const value = new Uint8Array(7);
        const trie = buildTrie(keys.map((name) => [name, value]));
        const gained = applyChanges(trie, new Map([[added, value]])).memoryUsage - trie.memoryUsage;
        const { min, max } = recordMemory(5, 7);
        expect(min <= gained && gained <= max, `${gained} in ${min} to ${max}`).toBe(true);
      }),
    );
  });
});

it.each([
  [{ mix: [] }, "the mix is empty"],
  [{ mix: [call], tsp: 1 }, 'Did you mean "tps"?'],
  [{ mix: [call], tps: 1, per_day: 1 }, "not both"],
  [{ mix: [call], tps: 0 }, "tps: expected from one a day"],
  [{ mix: [call], block_time: 1.3 }, "with its unit"],
  [{ mix: [call], version: 2 }, "version 1 of this format"],
  [{ mix: [{ ...call, convert: 5 }] }, "mix[0].convert"],
  [{ mix: [{ ...call, exeucte: "1 Tgas" }] }, 'Did you mean "execute"?'],
  [{ mix: [{ ...call, burns: "1 Tgas" }] }, "does not go with convert"],
  [{ mix: [{ share: 1 }] }, "give exactly one of"],
  [{ mix: [{ ...call, to: "shard 2" }] }, "the layout has no shard 2"],
  [{ mix: [{ ...call, accounts: { "bob.near": "shard 4" } }] }, "has no part"],
  [{ mix: [{ ...call, share: 1 }, call] }, "mix[1].share: missing"],
  [{ mix: [{ ...call, share: "60%" }] }, "add up to 60%"],
  [{ mix: [{ convert: 0, execute: 0 }] }, "next to nothing"],
  [{ mix: [{ outcome: { file: "x.json" } }] }, "no file can be read here"],
])("refuses a bad workload %#", (workload, message) => {
  expect(() => plan(workload)).toThrow(message);
});
