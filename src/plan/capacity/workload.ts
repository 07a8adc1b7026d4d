// Reads a workload: a mix of transactions, their rate, a block time and a shard layout.

import { functionIn, optionsReader, priceIn } from "../../input/arguments.ts";
import { checkFormatVersion, readYamlOrJson } from "../../input/document.ts";
import { Field } from "../../input/field.ts";
import { sumOf } from "../../input/integers.ts";
import type { Prices } from "../../quote/arguments.ts";
import { MAINNET_BLOCK_TIME_MS } from "../../runtime/apply-state.ts";
import { scheduleIn, scheduleRules } from "../../schedule/options.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { UNLIMITED_RATE } from "./chunk-limits.ts";
import { assumptionsOf, decimalIn, MILLION, readEntry } from "./mix-entry.ts";
import { contentOf, type ReadFile } from "./mix-sources.ts";
import { MAINNET_LAYOUT, parsedLayoutIn, readShardLayout, type ShardLayout } from "./shard-layout.ts";
import { type WeightedLoad, WHOLE } from "./shard-usage.ts";

/** What is given here overrides what the workload says. */
export interface CapacityOptions {
  /** Default: the newest version on mainnet. */
  readonly schedule?: Schedule | undefined;
  /** Transactions a second. */
  readonly tps?: number | string | undefined;
  /** Transactions a day, in place of `tps`. */
  readonly perDay?: number | bigint | string | undefined;
  /** With its unit: `"1.3 s"` or `"600 ms"`. */
  readonly blockTime?: string | undefined;
  readonly layout?: ShardLayout | undefined;
  /** YoctoNEAR per gas. The schedule's minimum if absent. */
  readonly gasPrice?: bigint | undefined;
  /** The content of a file that the workload names. Without this, everything must be inline. */
  readonly readFile?: ReadFile | undefined;
}

/** A rate and a block time are read later, as a workload's own are. So they may be in snake_case too. */
const asGiven = <T>(field: Field): T => field.value as T;

export const readCapacityOptions = /* @__PURE__ */ optionsReader<
  CapacityOptions & { per_day?: unknown; block_time?: unknown }
>(
  {
    schedule: scheduleIn,
    gasPrice: priceIn,
    tps: asGiven,
    perDay: asGiven,
    per_day: asGiven,
    blockTime: asGiven,
    block_time: asGiven,
    layout: parsedLayoutIn,
    readFile: functionIn,
  },
  scheduleRules({
    "mix accountsPerShard": "It goes in the workload, which is the first argument",
    files: "Pass readFile, which gives the content of each name",
  }),
);

interface CheckedWorkload {
  readonly entries: readonly WeightedLoad[];
  readonly perDay: bigint | undefined;
  readonly blockTimeMs: number;
  readonly layout: ShardLayout;
  readonly accountsPerShard: number | undefined;
  readonly assumptions: readonly string[];
}

const WORKLOAD_KEYS = ["version", "mix", "tps", "per_day", "block_time", "layout", "accounts_per_shard"];

export const SECONDS_PER_DAY = 86_400n;

function rateIn(field: Field): bigint | undefined {
  const [tps, perDay] = [field.get("tps"), field.get("per_day")];
  if (tps.present && perDay.present) perDay.fail("give either tps or per_day, not both");
  const given = tps.optional ?? perDay.optional;
  if (!given) return undefined;
  const rate = tps.present
    ? (decimalIn(tps, ["", "tps"], "250").millionths * SECONDS_PER_DAY + MILLION / 2n) / MILLION
    : perDay.u64();
  return rate > 0n && rate < UNLIMITED_RATE ? rate : given.expected("from one a day to ten billion a second");
}

/** Each entry's fraction of `WHOLE`. The shares are either all weights, or all percentages that add up to 100. */
function sharesIn(mix: Field, items: readonly Field[]): bigint[] {
  const fields = items.map((item) => item.get("share"));
  if (fields.every((field) => !field.present)) return fields.map(() => WHOLE / BigInt(fields.length));
  const shares = fields.map((field) => decimalIn(field, ["", "%"], "3 or 25%"));
  const total = sumOf(shares, ({ millionths }) => millionths);
  if (total === 0n) mix.fail("every share is zero");
  if (shares.some(({ unit }) => unit === "%")) {
    fields[shares.findIndex(({ unit }) => unit !== "%")]?.expected("a percentage, as the other shares are");
    // Lets three thirds be written as 33.3% each.
    if (Math.abs(Number(total) / Number(MILLION) - 100) > 0.5) {
      mix.fail(
        `the shares add up to ${Number(total) / Number(MILLION)}%`,
        "Make them 100%, or drop the % to use them as weights",
      );
    }
  }
  return shares.map(({ millionths }) => (millionths * WHOLE) / total);
}

const MAX_BLOCK_TIME_MS = 3_600_000n;

/** In milliseconds. */
function blockTimeIn(field: Field): number {
  const { millionths, unit } = decimalIn(field, ["s", "ms"], '"1.3 s" or "600 ms", with its unit');
  const nanoseconds = unit === "s" ? millionths * 1000n : millionths;
  if (nanoseconds === 0n || nanoseconds % MILLION !== 0n || nanoseconds > MAX_BLOCK_TIME_MS * MILLION) {
    field.expected("a whole number of milliseconds, from 1 ms to an hour");
  }
  return Number(nanoseconds / MILLION);
}

function layoutOf(file: Field, context: CapacityOptions): ShardLayout | undefined {
  const field = file.get("layout").optional;
  if (context.layout || !field) return context.layout;
  const content = contentOf(field, context.readFile);
  return field.read(() => readShardLayout(content));
}

export function readWorkload(input: unknown, context: CapacityOptions & Prices): CheckedWorkload {
  const file = new Field(readYamlOrJson(input)).only(WORKLOAD_KEYS);
  checkFormatVersion(file);
  const overrides = new Field(context);
  const blockTime = overrides.get("block_time").optional ?? file.get("block_time").optional;
  const givenLayout = layoutOf(file, context);
  const layout = givenLayout ?? MAINNET_LAYOUT;
  const accountsPerShard = file.get("accounts_per_shard").optional?.count();

  const mix = file.get("mix");
  const items = mix.items();
  if (items.length === 0) mix.fail("the mix is empty", "List at least one kind of transaction");
  const read = items.map((item) => readEntry(item, layout, context));
  const shares = sharesIn(mix, items);
  const entries = read.flatMap((group, index) =>
    group.map((entry) => ({ ...entry, share: (shares[index] as bigint) / BigInt(group.length) })),
  );
  const assumptions = [
    !blockTime && `Blocks come every ${MAINNET_BLOCK_TIME_MS} ms, as mainnet aims at.`,
    !givenLayout && "The shards are those of mainnet's last static layout, which may have split since.",
    ...new Set(entries.flatMap(({ load }) => assumptionsOf(load))),
    accountsPerShard === undefined &&
      "The proofs leave out the signers' own records: give accounts_per_shard to count them.",
  ];
  return {
    entries,
    perDay: rateIn(overrides) ?? rateIn(file),
    blockTimeMs: blockTime ? blockTimeIn(blockTime) : MAINNET_BLOCK_TIME_MS,
    layout,
    accountsPerShard,
    assumptions: assumptions.filter((text) => text !== false),
  };
}
