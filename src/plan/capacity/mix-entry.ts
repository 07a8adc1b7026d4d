// Reads one entry of a workload's mix.
import type { Field } from "../../input/field.ts";
import { exactly } from "../../input/integers.ts";
import { isObject } from "../../input/json.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { splitAmount } from "../../units/parse.ts";
import { COUNT_KEYS, leafAndValueBytes, readCounts } from "../proof/counts.ts";
import { proofUpperBound } from "../proof/limits.ts";
import type { Growth, Load, ProofUse, ReceiptLoad } from "./load.ts";
import { SOURCES, type SourceContext } from "./mix-sources.ts";
import { readShardAssignment } from "./shard-assignment.ts";
import type { ShardLayout } from "./shard-layout.ts";
import type { WeightedLoad } from "./shard-usage.ts";
import { NO_GROWTH, recordGrowth, timesGrowth } from "./state-growth.ts";

const COMMON_KEYS = ["name", "share", "from", "to", "accounts", "size", "proof", "growth"];

/** Far more than the gas of one transaction pays for. */
const MAX_RECORDS = 1_000_000;

/** An entry's own `proof` and `growth`, which replace those worked out for its receiver. */
interface StorageOverrides {
  readonly proof?: ProofUse | undefined;
  readonly growth?: Growth | undefined;
  readonly assumptions: readonly string[];
}

function proofIn(field: Field, schedule: Schedule): StorageOverrides {
  if (!isObject(field.value)) return { proof: { bytes: exactly(field.u64()) }, assumptions: [] };
  const operations = readCounts(field.only(COUNT_KEYS), schedule);
  const surcharge = proofUpperBound(0n, BigInt(operations.removals), schedule);
  const leaves = leafAndValueBytes(operations);
  // Unless the values are distinct, many transactions may read the same one, and a proof records it only once.
  const bytes = {
    min: surcharge + (operations.values === "distinct" ? leaves.min : 0n),
    max: surcharge + leaves.max,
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

function withOverrides(load: Load, { proof, growth, assumptions }: StorageOverrides): Load {
  const without = (receipt: ReceiptLoad): ReceiptLoad => ({
    ...receipt,
    proof: proof ? undefined : receipt.proof,
    growth: growth ? undefined : receipt.growth,
    unknown: {
      proof: proof ? undefined : receipt.unknown?.proof,
      growth: growth ? undefined : receipt.unknown?.growth,
    },
  });
  const receipts = load.receipts.map((receipt) =>
    receipt.accountId === load.receiverId ? without(receipt) : receipt,
  );
  receipts.push({ accountId: load.receiverId, gas: exactly(0n), compute: exactly(0n), proof, growth });
  return { ...load, receipts, assumptions: [...load.assumptions, ...assumptions] };
}

/** Everything that a load assumes or leaves out. */
export const assumptionsOf = ({ assumptions, receipts, size }: Load): string[] =>
  [
    ...assumptions,
    ...receipts.flatMap(({ unknown }) => [unknown?.proof, unknown?.growth]),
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
export function readEntry(
  entry: Field,
  layout: ShardLayout,
  context: SourceContext,
): Omit<WeightedLoad, "share">[] {
  const { schedule } = context;
  const source = sourceOf(entry);
  const [proof, growth] = [entry.get("proof").optional, entry.get("growth").optional];
  const overrides = {
    assumptions: [],
    ...(proof && proofIn(proof, schedule)),
    growth: growth && growthIn(growth, schedule),
  };
  const name = entry.get("name").optional?.string();
  const size = entry.get("size").optional?.count(Number(schedule.params.max_transaction_size));
  const loads = source
    .read(entry, context)
    .map((load) => withOverrides({ ...load, name: name ?? load.name, size: size ?? load.size }, overrides));
  if (loads.length === 0) entry.get(source.keys[0]).fail("the list is empty");

  const shardAt = (index: number) => ({ shardId: layout.shardIds.at(index) as number });
  const shardsOf = readShardAssignment(
    entry,
    loads,
    layout,
    source.namesAccounts ? undefined : { from: shardAt(0), to: shardAt(-1) },
  );
  return loads.map((load) => ({ load, shardsOf: (accountId) => shardsOf(load, accountId) }));
}

/** Decimals are read exactly, in millionths. */
export const MILLION = 1_000_000n;

/** Reads a decimal followed by one of `units`. `example` is a valid value, for the error message. */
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
