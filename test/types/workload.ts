// Compiled and never run. test/released/program has the manual's forms of a workload.
import { type Json, type JsonObject, planCapacity, type Workload } from "near-cost";

declare const json: Json;
declare const object: JsonObject;
declare const record: Record<string, unknown>;
declare const parsed: unknown;
declare const textOrObject: string | object;
const entry = { convert: "1 Tgas", execute: "2 Tgas" };

const widened = {
  perDay: 1000n,
  blockTime: "1 s",
  mix: [
    {
      ...entry,
      share: "25%",
      proof: { reads: 2, valueSize: 8, values: "equal" },
      accounts: { a: "shard 4" },
    },
    { transaction: "0x00", burns: 0, share: "75%", name: null, accounts: { b: ["all shards"] } },
  ],
};
const declared: Workload = widened;
planCapacity(widened);
planCapacity(declared);
planCapacity({ mix: [{ ...entry, to: ["shard 4"], growth: { keySize: 1, value_size: "2" } }] } as const);
planCapacity(json);
planCapacity(object);
planCapacity(record);
planCapacity(parsed);
planCapacity({ mix: [object] });
planCapacity({ mix: [record] });
planCapacity(textOrObject);

// @ts-expect-error: not a document
planCapacity(42);
// @ts-expect-error: a list of entries is not a workload
planCapacity([entry]);
// @ts-expect-error: no mix
planCapacity({ tps: 5 });
// @ts-expect-error: no mix
planCapacity({});
// @ts-expect-error: the mix is a list
planCapacity({ mix: entry });
// @ts-expect-error: a misspelt key
planCapacity({ mix: [entry], per_dya: 5 });
// @ts-expect-error: a misspelt key of an entry
planCapacity({ mix: [{ convert: "1 Tgas", exceute: "2 Tgas" }] });
// @ts-expect-error: a misspelt count
planCapacity({ mix: [{ ...entry, proof: { read: 2 } }] });
// @ts-expect-error: a block time needs its unit
planCapacity({ mix: [entry], block_time: 600 });
