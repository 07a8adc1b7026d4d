import type { Field } from "../input/field.ts";
import { divideUp, U64_MAX } from "../input/integers.ts";
import { BLOCK_NANOSECONDS } from "../runtime/chain.ts";

const SECONDS = { second: 1n, minute: 60n, hour: 3600n, day: 86_400n };
const NANOSECONDS_PER_SECOND = 1_000_000_000n;

/** `"10 blocks"` or `"2 days"` after the time `now`, as the blocks that take at least so long. */
export function blocksIn(field: Field, now: bigint): number {
  const written = /^\s*(\d{1,20})\s*(block|second|minute|hour|day)s?\s*$/.exec(
    String(field.value).toLowerCase(),
  );
  if (!written) field.expected("a length of time", 'Write it like "10 blocks", "30 minutes" or "2 days"');
  const unit = written[2] as "block" | keyof typeof SECONDS;
  const time =
    BigInt(written[1] as string) *
    (unit === "block" ? BLOCK_NANOSECONDS : SECONDS[unit] * NANOSECONDS_PER_SECOND);
  if (now + time > U64_MAX) field.fail("this is past the last time that a block can have");
  return Number(divideUp(time, BLOCK_NANOSECONDS));
}
