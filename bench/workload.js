import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { decodeTransaction, scheduleFor } from "../dist/lib/index.js";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

export const BIN = path("../dist/bin/near-cost.cjs");
export const SCHEDULE = scheduleFor();
export const GAS_PRICE = 100_000_000n;

/** 1,000 signed transactions in base64, in the proportions of real blocks. */
export const MIX = gunzipSync(readFileSync(path("mainnet-mix.txt.gz")))
  .toString()
  .trim()
  .split("\n");
export const MIX_BYTES = MIX.map((line) => new Uint8Array(Buffer.from(line, "base64")));
export const MIX_DECODED = MIX_BYTES.map(decodeTransaction);

/** The path of a file of ../shared, or undefined without it. */
export const sharedFile = (name) => [path(`../../shared/${name}`)].find(existsSync);
