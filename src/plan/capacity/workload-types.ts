// A workload as a program writes it. docs/proofs-and-capacity.md has the same fields for a file.
import type { Fields, Numeric } from "../../input/document.ts";
import type { StorageCounts } from "../proof/counts.ts";

/** Text with its unit, such as `"2.4 Tgas"`. The only bare number allowed is 0. */
type Gas = Numeric;

/** An account id, `"shard 4"` or `"all shards"`, or a list of those to spread the work evenly over. */
type Shards = string | readonly string[];

/** One kind of transaction. Give exactly one of `outcome`, `transaction`, or `convert` with `execute`. */
type MixEntry = Fields<{
  name: string;
  /** A weight, or a percentage such as `"25%"`. By default all entries have the same share. */
  share: Numeric;
  /** One or more outcomes, in any form that `profileOutcome` takes, or `{ file: NAME }`. */
  outcome: unknown;
  /** With `outcome`: the number of keys in each contract. */
  entries: Numeric;
  /** One or more transactions, in any form that `readTransaction` takes, or `{ file: NAME }`. */
  transaction: unknown;
  /** With `transaction`: what each call burns. By default, from none to all of its gas. */
  burns: Gas;
  /** The gas to convert one transaction to a receipt. */
  convert: Gas;
  /** The gas to execute that receipt. */
  execute: Gas;
  /** The compute of each call, or of `execute`. By default it equals the gas. */
  compute: Gas;
  /** Where the signers are. */
  from: Shards;
  /** Where the receivers are. */
  to: Shards;
  /** Where any other account is, by its id. */
  accounts: Readonly<Record<string, Shards | undefined>>;
  /** Bytes of one transaction. */
  size: Numeric;
  /** The storage proof of one transaction: its bytes, or the counts that `proofFromCounts` takes. */
  proof: Numeric | Fields<Record<keyof StorageCounts | "key_size" | "value_size", Numeric>>;
  /** The records that one transaction adds to its receiver's storage: 1 by default, and may be a fraction. */
  growth: Fields<{ records: Numeric; key_size: Numeric; value_size: Numeric }>;
}>;

/** A mix of transactions and its rate, for `planCapacity`. Keys may be in snake_case or camelCase. */
export type Workload = { readonly mix: readonly MixEntry[] } & Fields<{
  /** Of the format: 1. */
  version: Numeric;
  /** Transactions a second. With neither this nor `per_day`, the plan is for the highest rate that surely fits. */
  tps: Numeric;
  per_day: Numeric;
  /** With its unit: `"1.3 s"` or `"600 ms"`. */
  block_time: string;
  /** Anything that `readShardLayout` takes, or `{ file: NAME }`. */
  layout: unknown;
  /** Lets the signers' accounts and access keys count towards the proofs. */
  accounts_per_shard: Numeric;
}>;
