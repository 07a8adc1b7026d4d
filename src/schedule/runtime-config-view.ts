// Where each parameter is in nearcore's `RuntimeConfigView`, the `runtime_config` that RPC shows.
import type { Field } from "../input/field.ts";
import { formerNames } from "./former-names.ts";
import { PARAMETER_KINDS } from "./parameters.ts";

/** An object in the view. A key that `members` does not list is a parameter's name, perhaps without `prefix`. */
interface Group {
  readonly prefix?: string;
  readonly members?: Readonly<Record<string, string | Group>>;
}

const ACTION_FEES: Group = {
  members: {
    create_account_cost: "action_create_account",
    deploy_contract_cost: "action_deploy_contract",
    deploy_contract_cost_per_byte: "action_deploy_contract_per_byte",
    function_call_cost: "action_function_call",
    function_call_cost_per_byte: "action_function_call_per_byte",
    transfer_cost: "action_transfer",
    stake_cost: "action_stake",
    add_key_cost: {
      members: {
        full_access_cost: "action_add_full_access_key",
        function_call_cost: "action_add_function_call_key",
        function_call_cost_per_byte: "action_add_function_call_key_per_byte",
      },
    },
    delete_key_cost: "action_delete_key",
    delete_account_cost: "action_delete_account",
    delegate_cost: "action_delegate",
  },
};

const RUNTIME_CONFIG: Group = {
  members: {
    transaction_costs: {
      members: {
        action_receipt_creation_config: "action_receipt_creation",
        data_receipt_creation_config: {
          members: {
            base_cost: "data_receipt_creation_base",
            cost_per_byte: "data_receipt_creation_per_byte",
          },
        },
        action_creation_config: ACTION_FEES,
        storage_usage_config: { prefix: "storage_" },
        pessimistic_gas_price_inflation_ratio: "pessimistic_gas_price_inflation",
      },
    },
    wasm_config: {
      prefix: "wasm_",
      members: { ext_costs: { prefix: "wasm_" }, limit_config: {}, storage_get_mode: "flat_storage_reads" },
    },
    account_creation_config: {},
    bandwidth_scheduler_config: {},
    congestion_control_config: {},
    witness_config: {},
  },
};

/** Makes snake_case and camelCase compare equal. Some clients' camelCase loses the underscores around digits. */
const normalized = (name: string): string => name.replaceAll("_", "").toLowerCase();

interface ViewEntries {
  /** By the name that nearcore's parameter files have, or had. */
  readonly known: Map<string, Field>;
  /** The paths of the rest. */
  readonly unknown: string[];
}

export function viewEntries(view: Field): ViewEntries {
  const names = new Map(
    [...PARAMETER_KINDS.keys(), ...formerNames()].map((name) => [normalized(name), name]),
  );
  const entries: ViewEntries = { known: new Map(), unknown: [] };
  const visit = (group: Field, { prefix = "", members = {} }: Group): void => {
    const listed = new Map(Object.entries(members).map(([key, member]) => [normalized(key), member]));
    for (const [key, field] of group.entries()) {
      const member =
        listed.get(normalized(key)) ?? names.get(normalized(prefix + key)) ?? names.get(normalized(key));
      if (typeof member === "string") entries.known.set(member, field);
      else if (member !== undefined && field.present) visit(field, member);
      else if (field.present) entries.unknown.push(field.path);
    }
  };
  visit(view, RUNTIME_CONFIG);
  return entries;
}
