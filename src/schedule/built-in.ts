import { NearCostError } from "../input/error.ts";
import { NEWER_VERSION } from "../input/hints.ts";
import { BASE, CHANGES, NEWEST, OLDEST, TESTNET } from "./generated.ts";
import type { Params } from "./parameters.ts";
import { checkNetwork, deepFreeze, type Network, type Schedule } from "./schedule.ts";

/** The first protocol version with a built-in schedule: mainnet's genesis. */
export const OLDEST_VERSION: number = OLDEST;

/** The last protocol version with a built-in schedule, and the default. */
export const NEWEST_VERSION: number = NEWEST;

const cache: Record<Network, Schedule[]> = { mainnet: [], testnet: [] };

function build(version: number, network: Network): Schedule {
  const changes = CHANGES.filter(({ from }) => from <= version);
  const overrides = network === "testnet" ? TESTNET.filter(({ through }) => version <= through) : [];
  const params: Params = Object.assign({}, BASE, ...[...changes, ...overrides].map(({ values }) => values));
  return deepFreeze({ version, network, warnings: [], params });
}

function versionHint(version: number): string {
  return version > NEWEST ? NEWER_VERSION : `Mainnet began at protocol ${OLDEST}`;
}

/**
 * The built-in schedule of a protocol version.
 *
 * @example
 * scheduleFor(88).params.action_transfer.execution.gas; // 115123062500n
 */
export function scheduleFor(version: number = NEWEST, network: Network = "mainnet"): Schedule {
  checkNetwork(network);
  if (!Number.isInteger(version)) {
    const problem = `expected a whole number, found the ${typeof version} ${String(version)}`;
    throw new NearCostError("UNSUPPORTED_VERSION", problem, {
      path: "version",
      hint: `Give it as in scheduleFor(${NEWEST})`,
    });
  }
  if (version < OLDEST || version > NEWEST) {
    const problem = `no schedule is built in for protocol ${version}, only for ${OLDEST} to ${NEWEST}`;
    throw new NearCostError("UNSUPPORTED_VERSION", problem, { hint: versionHint(version) });
  }
  cache[network][version] ??= build(version, network);
  return cache[network][version];
}

/** The first built-in version after a schedule's own whose parameters pass a test. */
export function firstVersionAfter(
  { version, network }: Schedule,
  passes: (params: Params) => boolean,
): number | undefined {
  for (let later = Math.max(version + 1, OLDEST); later <= NEWEST; later++) {
    if (passes(scheduleFor(later, network).params)) return later;
  }
  return undefined;
}
