// What a gas profile shows of a call's storage: how many operations and bytes, but not on which keys.
import { type CostLine, countOf } from "../../profile/line.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { formatCount } from "../../units/format.ts";
import { largestLeaf } from "../proof/bounds.ts";
import { MOST_ENTRIES } from "../proof/counts.ts";
import { proofUpperBound } from "../proof/limits.ts";
import { recordGrowth, sumGrowth, timesGrowth, valueGrowth } from "./growth.ts";
import type { Step } from "./load.ts";

/** `entries` is the number of keys in the contract, if known. */
export function contractStorage(
  work: readonly CostLine[],
  entries: number | undefined,
  schedule: Schedule,
): Pick<Step, "proof" | "growth" | "unknown"> {
  const count = (...names: string[]): number =>
    names.reduce((sum, name) => sum + Number(countOf(work, `wasm_storage_${name}`) ?? 0n), 0);
  const [writes, removals] = [count("write_base"), count("remove_base")];
  const lookups = writes + removals + count("read_base", "has_key_base");
  if (lookups === 0) return {};

  const keyBytes = count("read_key_byte", "has_key_byte", "write_key_byte", "remove_key_byte");
  const keySize = Math.ceil(keyBytes / lookups);
  const freed = count("write_evicted_byte", "remove_ret_value_byte");
  const surcharge = proofUpperBound(0n, BigInt(removals), schedule);
  const leavesAndValues = lookups * largestLeaf(keySize) + count("read_value_byte") + freed;
  // A write may or may not make a new record, and a removal may or may not find one.
  const records = (operations: number, bytes: number) =>
    recordGrowth(operations && bytes / operations, 0, schedule.params);
  return {
    proof: {
      bytes: { min: surcharge, max: surcharge + BigInt(leavesAndValues) },
      paths: { lookups, collection: { entries: entries ?? MOST_ENTRIES, keySize } },
    },
    growth: sumGrowth([
      valueGrowth(count("write_value_byte") - freed),
      timesGrowth(records(writes, count("write_key_byte")), 0, writes),
      timesGrowth(records(removals, count("remove_key_byte")), -removals, 0),
    ]),
    unknown: {
      proof: `An outcome does not name its keys: the proof runs from all being shared to all being scattered among ${formatCount(entries ?? MOST_ENTRIES)} entries. Give ${entries === undefined ? "entries or " : ""}proof to narrow it.`,
      growth:
        writes + removals > 0
          ? "An outcome does not say which keys were new: give growth to settle it."
          : undefined,
    },
  };
}
