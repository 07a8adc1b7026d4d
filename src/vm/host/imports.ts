import type { WasmImport } from "../wasm/types.ts";
import { ACTIONS } from "./actions.ts";
import { ALT_BN128 } from "./alt-bn128.ts";
import { BLS12381 } from "./bls12381.ts";
import { CONTEXT } from "./context.ts";
import type { HostFunctionName } from "./functions.ts";
import { HASHES } from "./hashes.ts";
import type { Host, Implementation } from "./host.ts";
import { KEY_ACTIONS } from "./key-actions.ts";
import { LOGS } from "./logs.ts";
import { PROMISES } from "./promises.ts";
import { SIGNATURES } from "./signatures.ts";
import { STORAGE } from "./storage.ts";
import { UNIVERSAL } from "./universal.ts";
import { YIELDS } from "./yields.ts";

/** `bindImport` starts each of these with `enterOutsideView`. The other functions pay their own base cost. */
const PROHIBITED_IN_VIEW = { ...ACTIONS, ...KEY_ACTIONS, ...YIELDS };

const IMPLEMENTATIONS: Record<HostFunctionName, Implementation> = {
  ...PROHIBITED_IN_VIEW,
  ...ALT_BN128,
  ...BLS12381,
  ...CONTEXT,
  ...HASHES,
  ...LOGS,
  ...PROMISES,
  ...SIGNATURES,
  ...STORAGE,
  ...UNIVERSAL,
};

const unsigned = (value: bigint | number): bigint =>
  typeof value === "bigint" ? BigInt.asUintN(64, value) : BigInt(value >>> 0);

/** The function to give a contract for an import. The caller has checked that the import links. */
export function bindImport(host: Host, name: string): WasmImport {
  const implementation = IMPLEMENTATIONS[name as HostFunctionName];
  const isProhibitedInView = name in PROHIBITED_IN_VIEW;
  return (...args: (bigint | number)[]) => {
    if (isProhibitedInView) host.enterOutsideView(name as HostFunctionName);
    return implementation(host, ...args.map(unsigned));
  };
}
