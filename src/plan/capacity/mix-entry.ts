// Reads one entry of a workload's mix.
import type { Field } from "../../input/field.ts";
import { exactly } from "../../input/integers.ts";
import { isObject } from "../../input/json.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { splitAmount } from "../../units/parse.ts";
import { COUNT_KEYS, endBytes, readCounts } from "../proof/counts.ts";
import { proofUpperBound } from "../proof/limits.ts";
import type { Growth, Load, ProofUse, Step } from "./load.ts";
import { SOURCES, type SourceContext } from "./mix-sources.ts";
import { readPlaces } from "./shard-assignment.ts";
import type { ShardLayout } from "./shard-layout.ts";
import type { Entry } from "./shard-usage.ts";
import { NO_GROWTH, recordGrowth, timesGrowth } from "./state-growth.ts";

const COMMON_KEYS = ["name", "share", "from", "to", "accounts", "size", "proof", "growth"];

/** Far more than the gas of one transaction pays for. */
const MAX_RECORDS = 1_000_000;

/** What an entry states of its receiver's storage. */
interface Stated {
  readonly proof?: ProofUse | undefined;
  readonly growth?: Growth | undefined;
  readonly assumptions: readonly string[];
}

function proofIn(field: Field, schedule: Schedule): Stated {
  if (!isObject(field.value)) return { proof: { bytes: exactly(field.u64()) }, assumptions: [] };
  const operations = readCounts(field.only(COUNT_KEYS), schedule);
  const surcharge = proofUpperBound(0n, BigInt(operations.removals), schedule);
  const ends = endBytes(operations);
  // Values that may be equal may be so across transactions too.
  const bytes = {
    min: surcharge + (operations.values === "distinct" ? ends.min : 0n),
    max: surcharge + ends.max,
  };
  return {
    proof: { bytes, paths: { lookups: operations.lookups, collection: operations } },
    assumptions: [
      "Each transaction has keys of its own, scattered at the high end.",
      ...operations.assumptions,
    ],
  };
}

function growthIn(field: Field, { params }: Schedule): Growth {
  const records = field.only(["records", "key_size", "value_size"]).get("records");
  const count = records.present
    ? Number(decimalIn(records, [""], "1 or 0.05").millionths) / Number(MILLION)
    : 1;
  if (count === 0) return NO_GROWTH;
  if (count > MAX_RECORDS) records.expected(`at most ${MAX_RECORDS} records for each transaction`);
  const key = field.get("key_size").count(Number(params.max_length_storage_key));
  const value = field.get("value_size").count(Number(params.max_length_storage_value));
  return timesGrowth(recordGrowth(key, value, params), count);
}

/** The load with what is stated of its receiver's storage in place of what was worked out. */
function restated(load: Load, { proof, growth, assumptions }: Stated): Load {
  const without = (step: Step): Step => ({
    ...step,
    proof: proof ? undefined : step.proof,
    growth: growth ? undefined : step.growth,
    unknown: {
      proof: proof ? undefined : step.unknown?.proof,
      growth: growth ? undefined : step.unknown?.growth,
    },
  });
  const steps = load.steps.map((step) => (step.accountId === load.receiverId ? without(step) : step));
  steps.push({ accountId: load.receiverId, gas: exactly(0n), compute: exactly(0n), proof, growth });
  return { ...load, steps, assumptions: [...load.assumptions, ...assumptions] };
}

/** Everything that a load takes for granted or leaves out. */
export const assumptionsOf = ({ assumptions, steps, size }: Load): string[] =>
  [
    ...assumptions,
    ...steps.flatMap(({ unknown }) => [unknown?.proof, unknown?.growth]),
    size === undefined ? "The size of transactions is left out: give size." : undefined,
  ].filter((text) => text !== undefined);

function sourceOf(entry: Field): (typeof SOURCES)[number] {
  entry.only([...COMMON_KEYS, ...new Set(SOURCES.flatMap(({ keys }) => keys))]);
  const [source, other] = SOURCES.filter(({ keys }) => entry.get(keys[0]).present);
  if (!source || other)
    return entry.fail("give exactly one of: outcome, transaction, or convert with execute");
  const own: readonly string[] = source.keys;
  for (const key of SOURCES.flatMap(({ keys }) => keys)) {
    if (!own.includes(key)) entry.get(key).optional?.fail(`this does not go with ${own[0]}`);
  }
  return source;
}

/** The transactions that an entry stands for, which split its share evenly. */
export function readEntry(entry: Field, layout: ShardLayout, context: SourceContext): Omit<Entry, "share">[] {
  const { schedule } = context;
  const source = sourceOf(entry);
  const [proof, growth] = [entry.get("proof").optional, entry.get("growth").optional];
  const stated = {
    assumptions: [],
    ...(proof && proofIn(proof, schedule)),
    growth: growth && growthIn(growth, schedule),
  };
  const name = entry.get("name").optional?.string();
  const size = entry.get("size").optional?.count(Number(schedule.params.max_transaction_size));
  const loads = source
    .read(entry, context)
    .map((load) => restated({ ...load, name: name ?? load.name, size: size ?? load.size }, stated));
  if (loads.length === 0) entry.get(source.keys[0]).fail("the list is empty");

  const shardAt = (index: number) => ({ shardId: layout.shardIds.at(index) as number });
  const placesOf = readPlaces(
    entry,
    loads,
    layout,
    source.namesAccounts ? undefined : { from: shardAt(0), to: shardAt(-1) },
  );
  return loads.map((load) => ({ load, placesOf: (accountId) => placesOf(load, accountId) }));
}

// The numbers of a workload file that need not be whole.

/** Decimals are read exactly, in millionths. */
export const MILLION = 1_000_000n;

/** In millionths, with the unit after it, which must be one of `units`. `example` shows a right value. */
export function decimalIn(
  field: Field,
  units: readonly string[],
  example: string,
): { millionths: bigint; unit: string } {
  const expected = (): never => field.expected(`a number such as ${example}`);
  if (!["string", "number", "bigint"].includes(typeof field.value)) expected();
  const text = String(field.value);
  if (!/^\s*-?[\d.]/.test(text)) expected();
  const { digits, decimals, unit } = field.read(() => splitAmount(text));
  if (!units.includes(unit)) expected();
  // Rounds to the nearest, for shares that a program worked out, such as 0.3333333333333333.
  const scale = 10n ** BigInt(decimals);
  return { millionths: (digits * MILLION + scale / 2n) / scale, unit };
}

const LONGEST_BLOCK_MS = 3_600_000n;

/** In milliseconds. */
export function blockTimeIn(field: Field): number {
  const { millionths, unit } = decimalIn(field, ["s", "ms"], '"1.3 s" or "600 ms", with its unit');
  const micromillis = unit === "s" ? millionths * 1000n : millionths;
  if (micromillis === 0n || micromillis % MILLION !== 0n || micromillis > LONGEST_BLOCK_MS * MILLION) {
    field.expected("a whole number of milliseconds, from 1 ms to an hour");
  }
  return Number(micromillis / MILLION);
}
