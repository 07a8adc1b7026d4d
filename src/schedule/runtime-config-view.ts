// Where each parameter is in nearcore's `RuntimeConfigView`, the `runtime_config` that RPC shows.
import type { Field } from "../input/field.ts";
import type { Json, JsonObject } from "../input/json.ts";
import { isObject, jsonInteger } from "../input/json.ts";
import { formerNames } from "./former-names.ts";
import type { ParameterName, Params } from "./parameters.ts";
import { PARAMETER_KINDS } from "./parameters.ts";
import { FEE_PARTS } from "./values.ts";

/** An object in the view. A key that `members` does not list is a parameter's name, perhaps without `prefix`. */
interface Group {
  readonly prefix?: string;
  readonly members?: Readonly<Record<string, string | Group>>;
  /** The keys that a node writes besides the members. A reader takes any parameter that it knows. */
  readonly own?: string;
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

const LIMITS: Group = {
  own: `max_gas_burnt max_stack_height initial_memory_pages max_memory_pages registers_memory_limit
    max_register_size max_number_registers max_number_logs max_total_log_length max_total_prepaid_gas
    max_actions_per_receipt max_deploy_actions_per_receipt max_number_bytes_method_names max_length_method_name
    max_arguments_length max_length_returned_data max_contract_size max_transaction_size max_receipt_size
    max_length_storage_key max_length_storage_value max_promises_per_function_call_action
    max_number_input_data_dependencies max_receipt_total_input_size max_universal_state_init_keys
    max_state_init_entries max_functions_number_per_contract max_locals_per_contract min_contract_size_per_local
    max_params_per_contract max_params_per_function max_operand_stack_bytes_per_function max_tables_per_contract
    max_elements_per_contract_table max_function_body_size max_instrumented_code_size max_blocks_per_function
    max_blocks_per_contract max_types_per_contract account_id_validity_rules_version
    yield_timeout_length_in_blocks max_yield_payload_size per_receipt_storage_proof_size_limit`,
};

const HOST_COSTS: Group = { prefix: "wasm_" };

const RUNTIME_CONFIG: Group = {
  own: "storage_amount_per_byte min_gas_purchase_price account_creation_charge",
  members: {
    transaction_costs: {
      own: "burnt_gas_reward ml_dsa_65_verification_cost",
      members: {
        action_receipt_creation_config: "action_receipt_creation",
        data_receipt_creation_config: {
          members: {
            base_cost: "data_receipt_creation_base",
            cost_per_byte: "data_receipt_creation_per_byte",
          },
        },
        action_creation_config: ACTION_FEES,
        storage_usage_config: { prefix: "storage_", own: "num_bytes_account num_extra_bytes_record" },
        pessimistic_gas_price_inflation_ratio: "pessimistic_gas_price_inflation",
      },
    },
    wasm_config: {
      prefix: "wasm_",
      own: `grow_mem_cost regular_op_cost linear_op_base_cost linear_op_unit_cost vm_kind discard_custom_sections
        global_contract_host_fns reftypes_bulk_memory gas_key_host_fns one_yocto_on_promise p256_verify_host_fn
        ml_dsa_verify_host_fn sha3_host_fns yield_with_id_host_fns chain_id_host_fn bls12381_not_in_group_fix
        fix_contract_loading_cost implicit_account_creation eth_implicit_accounts universal_accounts`,
      members: {
        ext_costs: HOST_COSTS,
        limit_config: LIMITS,
        storage_get_mode: "flat_storage_reads",
        eth_implicit_global_contract: "eth_wallet_is_global",
      },
    },
    account_creation_config: { own: "min_allowed_top_level_account_length registrar_account_id" },
    bandwidth_scheduler_config: {},
    congestion_control_config: {
      own: `max_congestion_incoming_gas max_congestion_outgoing_gas max_congestion_memory_consumption
        max_congestion_missed_chunks max_outgoing_gas min_outgoing_gas allowed_shard_outgoing_gas max_tx_gas min_tx_gas
        reject_tx_congestion_threshold outgoing_receipts_usual_size_limit outgoing_receipts_big_size_limit`,
    },
    witness_config: {
      own: `main_storage_proof_size_soft_limit combined_transactions_size_limit
        new_transactions_validation_state_size_soft_limit`,
    },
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

/** RPC writes amounts of tokens as text. */
const AMOUNTS = ["storage_amount_per_byte", "min_gas_purchase_price", "account_creation_charge"];

function valueView(name: string, params: Params): Json | undefined {
  const value = params[name as ParameterName];
  if (name === "flat_storage_reads") return value ? "FlatStorage" : "Trie";
  if (typeof value === "bigint") return AMOUNTS.includes(name) ? `${value}` : jsonInteger(value);
  if (typeof value !== "object") return value;
  if ("gas" in value) return jsonInteger(value.gas);
  if ("execution" in value)
    return Object.fromEntries(FEE_PARTS.map((part) => [part, jsonInteger(value[part].gas)]));
  const [numerator, denominator] = [Number(value.numerator), Number(value.denominator)];
  return name === "reject_tx_congestion_threshold" ? numerator / denominator : [numerator, denominator];
}

function hostCostsView(params: Params): JsonObject {
  const names = [...PARAMETER_KINDS].filter(([name, kind]) => kind === "cost" && name.startsWith("wasm_"));
  const costs = names.map(([name]) => [name.slice("wasm_".length), valueView(name, params)]);
  return { ...Object.fromEntries(costs), contract_compile_base: 0, contract_compile_bytes: 0 };
}

/** The `runtime_config` that a node would show for these parameters. */
export function runtimeConfigView(params: Params, group: Group = RUNTIME_CONFIG): JsonObject {
  if (group === HOST_COSTS) return hostCostsView(params);
  const { prefix = "", own, members = {} } = group;
  const named = (own?.split(/\s+/) ?? []).map(
    (key) => [key, prefix + key in params ? prefix + key : key] as const,
  );
  const entries = [...named, ...Object.entries(members)].flatMap(([key, member]) => {
    const view = typeof member === "string" ? valueView(member, params) : runtimeConfigView(params, member);
    return view === undefined || (isObject(view) && Object.keys(view).length === 0) ? [] : [[key, view]];
  });
  return Object.fromEntries(entries);
}
