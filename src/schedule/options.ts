// What all functions that take a schedule among their options have in common.
import type { Rules } from "../input/arguments.ts";
import type { Field } from "../input/field.ts";
import { isObject } from "../input/json.ts";
import { checkNetwork, checkSchedule, type Network, type Schedule } from "./schedule.ts";

export function scheduleIn({ value, path }: Field): Schedule {
  checkSchedule(value as Schedule, path);
  return value as Schedule;
}

export function networkIn({ value }: Field): Network {
  checkNetwork(value as Network);
  return value as Network;
}

/** The rules of such a function, with the flags and batch fields that only its own request has. */
export const scheduleRules = (misplaced: Rules["misplaced"], required: readonly string[] = []): Rules => ({
  required,
  misplaced: {
    "protocol protocolVersion": "Pass schedule: scheduleFor(version)",
    "rpc rpcHeader rpcTimeout block":
      "An RpcClient of near-cost/rpc takes a snapshot, which has the schedule and state",
    ...misplaced,
  },
  guards: {
    // Options that are shared with a client or a profile have it. That is harmless unless it alone names the network.
    network: (field, { schedule }) =>
      schedule || field.value === "mainnet"
        ? undefined
        : field.fail("not an option here", 'Pass schedule: scheduleFor(NEWEST_VERSION, "testnet")'),
    params: (field) =>
      isObject(field.value) && "min_gas_price" in field.value
        ? field.fail("the options are a schedule", "Pass { schedule }")
        : undefined,
    accountIds: (field) =>
      typeof field.value === "function" ? field.fail("the options are a state", "Pass { state }") : undefined,
  },
});
