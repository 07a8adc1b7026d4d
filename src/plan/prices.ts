import { scheduleFor } from "../schedule/built-in.ts";
import type { Schedule } from "../schedule/schedule.ts";

/** What a plan is priced with. */
export interface Prices {
  readonly schedule: Schedule;
  /** YoctoNEAR per gas. */
  readonly gasPrice: bigint;
}

/** Unless the options say otherwise: the newest version on mainnet, at its minimum gas price. */
export const pricesOf = ({
  schedule = scheduleFor(),
  gasPrice,
}: { readonly [Name in keyof Prices]?: Prices[Name] | undefined }): Prices => ({
  schedule,
  gasPrice: gasPrice ?? schedule.params.min_gas_price,
});
