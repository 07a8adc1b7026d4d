import { scheduleFor } from "../schedule/built-in.ts";
import type { Schedule } from "../schedule/schedule.ts";
import { checkSchedule } from "./arguments.ts";

/** What a plan is priced with. */
export interface Prices {
  readonly schedule: Schedule;
  /** YoctoNEAR per gas. */
  readonly gasPrice: bigint;
}

/** Unless the options say otherwise: the newest version on mainnet, at its minimum gas price. */
export function pricesOf({
  schedule = scheduleFor(),
  gasPrice,
}: { readonly [Name in keyof Prices]?: Prices[Name] | undefined }): Prices {
  checkSchedule(schedule);
  return { schedule, gasPrice: gasPrice ?? schedule.params.min_gas_price };
}
