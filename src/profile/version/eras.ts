// An era is a run of protocol versions that give the same outcomes, so only one of them need be tried.
import { NEWEST_VERSION, OLDEST_VERSION, scheduleFor } from "../../schedule/built-in.ts";
import { PARAMETER_KINDS, type ParameterName } from "../../schedule/parameters.ts";
import type { Network, Schedule } from "../../schedule/schedule.ts";

/** The parameters, other than fees and host costs, whose change can show in an outcome. */
const SHOWN_IN_OUTCOMES: readonly ParameterName[] = [
  "account_creation_charge",
  "burn_at_lower_price",
  "burnt_gas_reward",
  "delegate_actions",
  "delegate_v2",
  "deterministic_account_ids",
  "eth_implicit_accounts",
  "gas_keys",
  "gas_refund_penalty",
  "global_burn_in_outcome",
  "global_contract_storage_amount_per_byte",
  "global_contracts",
  "implicit_account_creation",
  "max_gas_burnt",
  "max_total_prepaid_gas",
  "min_gas_purchase_price",
  "min_gas_refund_penalty",
  "outcomes_list_contracts",
  "pessimistic_gas_per_hop",
  "pessimistic_gas_price_inflation",
  "refund_gas_price_changes",
  "refunds_report_gas",
  "trie_node_cache",
  "universal_accounts",
  "wasm_regular_op_cost",
];

export interface Era {
  readonly first: number;
  /** The schedule of its last version. */
  readonly schedule: Schedule;
}

function findEras(network: Network): Era[] {
  const priced = [...PARAMETER_KINDS].filter(([, kind]) => kind === "fee" || kind === "cost");
  const names = [...SHOWN_IN_OUTCOMES, ...priced.map(([name]) => name)];
  const eras: Era[] = [];
  let first = OLDEST_VERSION;
  for (let version = first; version <= NEWEST_VERSION; version++) {
    const schedule = scheduleFor(version, network);
    const next = version < NEWEST_VERSION ? scheduleFor(version + 1, network).params : undefined;
    // Built-in schedules share the values that did not change.
    if (next && names.every((name) => next[name] === schedule.params[name])) continue;
    eras.push({ first, schedule });
    first = version + 1;
  }
  return eras.reverse();
}

const known: Partial<Record<Network, readonly Era[]>> = {};

/** Newest first. */
export function erasOf(network: Network): readonly Era[] {
  known[network] ??= findEras(network);
  return known[network];
}
