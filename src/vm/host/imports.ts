import type { HostFunction } from "../wasm/types.ts";
import { ACTIONS } from "./actions.ts";
import { ALT_BN128 } from "./alt-bn128.ts";
import { BLS12381 } from "./bls12381.ts";
import { CONTEXT } from "./context.ts";
import type { HostFunctionName } from "./functions.ts";
import { HASHES } from "./hashes.ts";
import type { Host, Implementation } from "./host.ts";
import { KEY_ACTIONS } from "./key-actions.ts";
import { MESSAGES } from "./logs.ts";
import { PROMISES } from "./promises.ts";
import { SIGNATURES } from "./signatures.ts";
import { STORAGE } from "./storage.ts";
import { UNIVERSAL } from "./universal.ts";
import { YIELDS } from "./yields.ts";

const IMPLEMENTATIONS: Record<HostFunctionName, Implementation> = {
  ...ACTIONS,
  ...ALT_BN128,
  ...BLS12381,
  ...CONTEXT,
  ...HASHES,
  ...KEY_ACTIONS,
  ...MESSAGES,
  ...PROMISES,
  ...SIGNATURES,
  ...STORAGE,
  ...UNIVERSAL,
  ...YIELDS,
};

const unsigned = (value: bigint | number): bigint =>
  typeof value === "bigint" ? BigInt.asUintN(64, value) : BigInt(value >>> 0);

/** The function that a contract gets for an import which has linked. */
export function bindImport(host: Host, name: string): HostFunction {
  const implementation = IMPLEMENTATIONS[name as HostFunctionName];
  return (...args: (bigint | number)[]) => implementation(host, ...args.map(unsigned));
}
