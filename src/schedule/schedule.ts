import { NearCostError } from "../input/error.ts";
import type { Params } from "./parameters.ts";

export type Network = "mainnet" | "testnet";

export function checkNetwork(network: Network): void {
  if (network === "mainnet" || network === "testnet") return;
  throw new NearCostError("INVALID_FIELD", `unknown network ${String(network)}`, {
    path: "network",
    hint: "Use mainnet or testnet",
  });
}

/** All parameters and rule switches of one protocol version on one network. Frozen throughout. */
export interface Schedule {
  readonly version: number;
  readonly network: Network;
  /** Where the figures come from, if they are not built in: a file, a node. */
  readonly source?: string | undefined;
  /** Caveats to show with any figure that is priced with this schedule. */
  readonly warnings: readonly string[];
  readonly params: Params;
}

export function checkSchedule(schedule: Schedule, path = "schedule"): void {
  if (typeof schedule?.params?.min_gas_price === "bigint") return;
  throw new NearCostError("INVALID_FIELD", "expected a schedule", {
    path,
    hint: "scheduleFor() gives that of a protocol version, and readSchedule() that of a file or config",
  });
}

export function deepFreeze<T>(value: T): T {
  if (typeof value === "object" && value !== null && !Object.isFrozen(value)) {
    for (const member of Object.values(Object.freeze(value))) deepFreeze(member);
  }
  return value;
}
