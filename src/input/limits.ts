import { NearCostError } from "./error.ts";

const MIB = 1024 * 1024;

/** Bounds on input, well above real use: the largest transaction is 1.5 MiB and a busy block 10 MiB. */
export const INPUT_LIMITS = {
  /** Bytes in one file or document, once unzipped. A stream of lines may be of any length. */
  documentBytes: 256 * MIB,
  /** Bytes that a gzipped transaction or delegate action may unzip to, in any of its forms. */
  transactionBytes: 8 * MIB,
  /** Bytes that a gzipped policy, plan of calls or schedule may unzip to. */
  settingsBytes: 8 * MIB,
  /** Bytes that a contract's gzipped code may unzip to. The largest contract is 4 MiB, and twice that in hex. */
  codeBytes: 16 * MIB,
  /** Bytes in one line of a stream. */
  lineBytes: 64 * MIB,
  /** Characters in a YAML file. Its parser is far slower than JSON's. */
  yamlLength: 2 * MIB,
  /** Levels of nesting in JSON and YAML. */
  depth: 128,
  /** Uses of one YAML anchor, weighted by the aliases inside it. */
  yamlAliases: 1000,
  /** Characters in one number or amount. */
  numberLength: 200,
  /** Characters of base58, which takes quadratic time. An ML-DSA-65 signature has 4,520. */
  base58Length: 8192,
} as const;

/** The limit on what gzip may unzip to, which depends on what the input is meant to be. */
export type UnzipLimit = "documentBytes" | "transactionBytes" | "settingsBytes" | "codeBytes";

export function limitExceeded(what: string, limit: number, unit: string, hint?: string): NearCostError {
  return new NearCostError("LIMIT_EXCEEDED", `${what} is over the limit of ${limit} ${unit}`, { hint });
}
