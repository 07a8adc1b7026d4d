// The host functions that a contract may import from "env", and whether its imports link. Nothing here runs one.
import type { Params, SwitchName } from "../../schedule/parameters.ts";
import type { NamedFunction, Signature, ValueType } from "../wasm/types.ts";

/** Parameters, a colon, results: `I` is an i64 and `i` an i32. */
type Shape = `${string}:${"" | "I" | "i"}`;

const ALWAYS = {
  abort: "iiii:",
  account_balance: "I:",
  account_locked_balance: "I:",
  attached_deposit: "I:",
  block_index: ":I",
  block_timestamp: ":I",
  current_account_id: "I:",
  epoch_height: ":I",
  gas: "i:",
  input: "I:",
  keccak256: "III:",
  keccak512: "III:",
  log_utf16: "II:",
  log_utf8: "II:",
  panic: ":",
  panic_utf8: "II:",
  predecessor_account_id: "I:",
  prepaid_gas: ":I",
  promise_and: "II:I",
  promise_batch_action_add_key_with_full_access: "IIII:",
  promise_batch_action_add_key_with_function_call: "IIIIIIIII:",
  promise_batch_action_create_account: "I:",
  promise_batch_action_delete_account: "III:",
  promise_batch_action_delete_key: "III:",
  promise_batch_action_deploy_contract: "III:",
  promise_batch_action_function_call: "IIIIIII:",
  promise_batch_action_stake: "IIII:",
  promise_batch_action_transfer: "II:",
  promise_batch_create: "II:I",
  promise_batch_then: "III:I",
  promise_create: "IIIIIIII:I",
  promise_result: "II:I",
  promise_results_count: ":I",
  promise_return: "I:",
  promise_then: "IIIIIIIII:I",
  random_seed: "I:",
  read_register: "II:",
  register_len: "I:I",
  sha256: "III:",
  signer_account_id: "I:",
  signer_account_pk: "I:",
  storage_has_key: "II:I",
  storage_iter_next: "III:I",
  storage_iter_prefix: "II:I",
  storage_iter_range: "IIII:I",
  storage_read: "III:I",
  storage_remove: "III:I",
  storage_usage: ":I",
  storage_write: "IIIII:I",
  used_gas: ":I",
  validator_stake: "III:",
  validator_total_stake: "I:",
  value_return: "II:",
  write_register: "III:",
} as const satisfies Record<string, Shape>;

const BY_SWITCH = {
  alt_bn128_host_fns: {
    alt_bn128_g1_multiexp: "III:",
    alt_bn128_g1_sum: "III:",
    alt_bn128_pairing_check: "II:I",
  },
  bls12381_host_fns: {
    bls12381_g1_multiexp: "III:I",
    bls12381_g2_multiexp: "III:I",
    bls12381_map_fp2_to_g2: "III:I",
    bls12381_map_fp_to_g1: "III:I",
    bls12381_p1_decompress: "III:I",
    bls12381_p1_sum: "III:I",
    bls12381_p2_decompress: "III:I",
    bls12381_p2_sum: "III:I",
    bls12381_pairing_check: "II:I",
  },
  chain_id_host_fn: { chain_id: "I:" },
  deterministic_account_ids: {
    current_contract_code: "I:I",
    promise_batch_action_state_init: "IIII:I",
    promise_batch_action_state_init_by_account_id: "IIII:I",
    promise_set_refund_to: "III:",
    refund_to_account_id: "I:",
    set_state_init_data_entry: "IIIIII:",
  },
  ed25519_verify_host_fn: { ed25519_verify: "IIIIII:I" },
  function_call_weight: { promise_batch_action_function_call_weight: "IIIIIIII:" },
  gas_key_host_fns: {
    promise_batch_action_add_gas_key_with_full_access: "IIII:",
    promise_batch_action_add_gas_key_with_function_call: "IIIIIIIII:",
    promise_batch_action_transfer_to_gas_key: "IIII:",
  },
  global_contract_host_fns: {
    promise_batch_action_deploy_global_contract: "III:",
    promise_batch_action_deploy_global_contract_by_account_id: "III:",
    promise_batch_action_use_global_contract: "III:",
    promise_batch_action_use_global_contract_by_account_id: "III:",
  },
  math_host_fns: { ecrecover: "IIIIIII:I", ripemd160: "III:" },
  ml_dsa_verify_host_fn: { ml_dsa_verify: "IIIIII:I" },
  p256_verify_host_fn: { p256_verify: "IIIIII:I" },
  sha3_host_fns: { sha3_256: "III:", sha3_384: "III:", sha3_512: "III:" },
  universal_accounts: {
    promise_batch_action_universal_state_init: "IIII:",
    universal_state_init_to_account_id: "III:I",
  },
  yield_resume_host_fns: { promise_yield_create: "IIIIIII:I", promise_yield_resume: "IIII:i" },
  yield_with_id_host_fns: {
    promise_yield_create_with_id: "IIIIIIIII:I",
    promise_yield_resume_with_yield_id: "IIII:i",
  },
} as const satisfies { [Name in SwitchName]?: Record<string, Shape> };

type KeysOfEach<Union> = Union extends unknown ? keyof Union : never;

export type HostFunctionName = KeysOfEach<typeof ALWAYS | (typeof BY_SWITCH)[keyof typeof BY_SWITCH]>;

export interface HostFunction extends NamedFunction {
  /** The switch that a schedule must have on. Absent if every version has the function. */
  readonly needs?: SwitchName | undefined;
}

const SHAPES: ReadonlyMap<string, readonly [Shape, SwitchName?]> = /* @__PURE__ */ (() => {
  const shapes = new Map<string, [Shape, SwitchName?]>();
  for (const [name, shape] of Object.entries(ALWAYS)) shapes.set(name, [shape]);
  for (const [needs, group] of Object.entries(BY_SWITCH)) {
    for (const [name, shape] of Object.entries(group)) shapes.set(name, [shape, needs as SwitchName]);
  }
  return shapes;
})();

const valueTypes = (letters = ""): ValueType[] =>
  Array.from(letters, (letter) => (letter === "I" ? "i64" : "i32"));

/** The names that some protocol version offers. */
export const hostFunctionNames = (): HostFunctionName[] => [...SHAPES.keys()] as HostFunctionName[];

/** The host function of this name, whichever version brought it. */
export function findHostFunction(name: string): HostFunction | undefined {
  const found = SHAPES.get(name);
  if (!found) return undefined;
  const [params, results] = found[0].split(":");
  return { name, params: valueTypes(params), results: valueTypes(results), needs: found[1] };
}

/** Whether a schedule with these parameters offers the function. */
export const isOffered = ({ needs }: HostFunction, params: Params): boolean => !needs || params[needs];

function signatureText({ params, results }: Signature): string {
  const group = (word: string, types: readonly string[]) =>
    types.length > 0 ? ` (${word} ${types.join(" ")})` : "";
  return `(func${group("param", params)}${group("result", results)})`;
}

/** For people. nearcore's own message calls the contract's type the expected one, and the chain's the one found. */
export function typeMismatch(imported: Signature, offered: Signature): string | undefined {
  const [own, right] = [signatureText(imported), signatureText(offered)];
  return own === right ? undefined : `as ${own}, but the chain offers it as ${right}`;
}

/** The message of nearcore's `LinkError`, if an import is missing or has the wrong type. */
export function linkError(
  imports: readonly NamedFunction[],
  signatureOf: (name: string) => Signature | undefined,
): string | undefined {
  const offered = imports.map(({ name }) => signatureOf(name));
  // Wasmtime resolves every import before it checks any type.
  if (offered.includes(undefined)) return "unknown or invalid import";
  for (const [index, wanted] of imports.entries()) {
    const [expected, found] = [signatureText(wanted), signatureText(offered[index] as Signature)];
    if (expected !== found)
      return `types incompatible: expected type \`${expected}\`, found type \`${found}\``;
  }
  return undefined;
}
