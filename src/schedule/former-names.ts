// Parameters that nearcore has renamed or dropped. Its older files and configs still have them.
import type { ParameterName } from "./parameters.ts";
import { isParameter } from "./values.ts";

const RENAMED: Readonly<Record<string, ParameterName>> = {
  alt_bn128: "alt_bn128_host_fns",
  ed25519_verify: "ed25519_verify_host_fn",
  math_extension: "math_host_fns",
  storage_proof_size_receipt_limit: "per_receipt_storage_proof_size_limit",
  storage_proof_size_soft_limit: "main_storage_proof_size_soft_limit",
  wasm_contract_compile_base: "wasm_contract_loading_base",
  wasm_contract_compile_bytes: "wasm_contract_loading_bytes",
  yield_resume: "yield_resume_host_fns",
};

/** Settings of virtual machines that are gone. None of them is a price. */
const DROPPED: readonly string[] = [
  "contract_prepare_version",
  "disable_9393_fix",
  "stack_limiter_version",
  "wasmer2_stack_limit",
];

/** The parameter that has this name, or once had. */
export function currentName(name: string): ParameterName | undefined {
  if (isParameter(name)) return name;
  return Object.hasOwn(RENAMED, name) ? RENAMED[name] : undefined;
}

export const isDropped = (name: string): boolean => DROPPED.includes(name);

export const formerNames = (): string[] => [...Object.keys(RENAMED), ...DROPPED];
