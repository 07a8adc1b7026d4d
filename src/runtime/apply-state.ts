// What a block is applied under, and the options from which that follows.
import { NearCostError } from "../input/error.ts";
import type { Schedule } from "../schedule/schedule.ts";
import { HASH_BYTES } from "../transaction/layout.ts";
import type { CallExecutor } from "./call.ts";

export interface ChainOptions {
  readonly schedule: Schedule;
  /** YoctoNEAR per gas. */
  readonly gasPrice: bigint;
  /** The price in every block after the one that accepts a transaction. Default: `gasPrice`. */
  readonly laterGasPrice?: bigint | undefined;
  /** Of the first block. Without it, no nonce is too large and no delegate action has expired. */
  readonly blockHeight?: number | undefined;
  /** Of the first block, in nanoseconds since 1970. Default: 0. */
  readonly blockTimestamp?: bigint | undefined;
  /** Default: 1. */
  readonly epochHeight?: number | undefined;
  /** 32 bytes, the same in every block. Default: zeros. */
  readonly randomSeed?: Uint8Array | undefined;
  /** The least that a validator may stake, in yoctoNEAR. Default: 0. */
  readonly minimumStake?: bigint | undefined;
  /** Takes each delegate action's signature as good. */
  readonly trustSignatures?: boolean | undefined;
  /** What carries out a call to an account that has code. Without one, such a call is an error. */
  readonly execute?: CallExecutor | undefined;
}

/** All that applying a block depends on, besides the state, the waiting receipts and the transactions. */
export interface ApplyState {
  readonly schedule: Schedule;
  readonly height: number;
  /** If the caller gave no height, no nonce is too large and nothing expires. */
  readonly isHeightKnown: boolean;
  /** Nanoseconds since 1970. */
  readonly timestamp: bigint;
  readonly epochHeight: number;
  readonly randomSeed: Uint8Array;
  readonly gasPrice: bigint;
  readonly minimumStake: bigint;
  readonly trustSignatures: boolean;
  readonly execute: CallExecutor;
}

/** What mainnet aims at. It is a setting of the nodes, not of the protocol. */
export const MAINNET_BLOCK_TIME_MS = 600;
export const BLOCK_NANOSECONDS = /* @__PURE__ */ BigInt(MAINNET_BLOCK_TIME_MS * 1_000_000);

const needsExecutor: CallExecutor = ({ accountId }) => {
  throw new NearCostError(
    "MISSING_STATE",
    `a contract runs on ${accountId}, and nothing was given to run it`,
    {
      hint: "Pass execute: assumeGasBurnt(...), or the executor of near-cost/vm",
    },
  );
};

export const firstHeight = ({ blockHeight = 1 }: ChainOptions): number => blockHeight;

/** For the block at `height` of a chain whose blocks come at mainnet's pace. */
export function applyStateAt(options: ChainOptions, height: number): ApplyState {
  const elapsed = height - firstHeight(options);
  return {
    schedule: options.schedule,
    height,
    isHeightKnown: options.blockHeight !== undefined,
    timestamp: (options.blockTimestamp ?? 0n) + BigInt(elapsed) * BLOCK_NANOSECONDS,
    epochHeight: options.epochHeight ?? 1,
    randomSeed: options.randomSeed ?? new Uint8Array(HASH_BYTES),
    gasPrice: (elapsed > 0 ? options.laterGasPrice : undefined) ?? options.gasPrice,
    minimumStake: options.minimumStake ?? 0n,
    trustSignatures: options.trustSignatures ?? false,
    execute: options.execute ?? needsExecutor,
  };
}

/** The height, for the checks that are left out when the caller gave none. */
export const knownHeight = ({ height, isHeightKnown }: ApplyState): number | undefined =>
  isHeightKnown ? height : undefined;
