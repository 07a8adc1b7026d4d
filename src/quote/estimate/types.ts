// What `estimate` takes and gives.
import type { TransactionCost } from "../../fees/cost.ts";
import type { Range } from "../../input/integers.ts";
import type { ChainOptions } from "../../runtime/apply-state.ts";
import type { CallExecutor } from "../../runtime/call.ts";
import type { Network, Schedule } from "../../schedule/schedule.ts";
import type { StateSource } from "../../state/source.ts";
import type { ChainError } from "../../transaction/chain-error.ts";
import type { Rate } from "../../units/rate.ts";
import type { AccountChange } from "./changes.ts";
import type { GasItem } from "./items.ts";
import type { Shortage } from "./refusal.ts";

export interface EstimateOptions
  extends Pick<
    ChainOptions,
    "blockHeight" | "blockTimestamp" | "epochHeight" | "minimumStake" | "trustSignatures"
  > {
  /** Default: the newest version on mainnet. */
  readonly schedule?: Schedule | undefined;
  /** YoctoNEAR per gas. Default: the schedule's minimum, where the price nearly always is. */
  readonly gasPrice?: bigint | undefined;
  /** With it, the signer is checked, and the fee is exact unless a contract runs. */
  readonly state?: StateSource | undefined;
  /** Without state: `false` rules out a contract on the signer's account, which lowers the worst case. */
  readonly signerHasContract?: boolean | undefined;
  /** The gas that each call is assumed to burn. It narrows `feeOnSuccess`, never `fee`. */
  readonly gasBurnt?: bigint | undefined;
  /** With state: runs the contracts, for `expectedFee` and `changes`. See `executorsFor` in near-cost/vm. */
  readonly execute?: CallExecutor | readonly CallExecutor[] | undefined;
  readonly rate?: Rate | undefined;
}

interface Priced {
  readonly signerId: string;
  readonly receiverId: string;
  readonly protocolVersion: number;
  readonly network: Network;
  /** Where the schedule comes from, if it is not built in: a file, a node. */
  readonly scheduleSource?: string | undefined;
  readonly gasPrice: bigint;
  readonly warnings: readonly string[];
}

/** The chain would not accept the transaction. */
export interface Refusal extends Priced {
  readonly accepted: false;
  /** nearcore's `InvalidTxError`. */
  readonly error: ChainError;
  /** The error in plain words. */
  readonly reason: string;
  readonly shortage?: Shortage | undefined;
  /** What the attempt costs all the same. Only a gas key ever pays for one. */
  readonly lost: bigint;
}

/** A receipt that would fail. The transaction is still accepted, and pays. */
export interface ExpectedFailure {
  readonly accountId: string;
  /** The action's place in its receipt, or null if the account can't cover its storage at the end. */
  readonly actionIndex: number | null;
  /** nearcore's `ActionErrorKind`. */
  readonly error: ChainError;
  readonly reason: string;
}

/** Amounts in a currency, as exact decimals. */
export interface Fiat extends Rate {
  readonly fee: { readonly min: string; readonly max: string };
  readonly hold: string;
  /** With `execute`. */
  readonly expectedFee?: Fiat["fee"] | undefined;
  /** The part of the hold that is sent, if any is. */
  readonly deposit?: string | undefined;
  /** Destroyed outside gas, if anything is. Neither the fee nor the hold includes it. */
  readonly burn?: string | undefined;
}

/** What an accepted transaction costs. Tokens are in yoctoNEAR. */
export interface Quote extends Priced {
  readonly accepted: true;
  readonly error?: undefined;
  /** What the balance must cover, deposits included. */
  readonly hold: bigint;
  /** What is lost to gas in the end, whatever is unknown. */
  readonly fee: Range;
  /** What comes back of the hold for gas. */
  readonly refund: Range;
  /** The fee if all goes well, under `assumptions`. Absent if the transaction must fail. */
  readonly feeOnSuccess: Range | undefined;
  /** The fee when the contracts were run with `execute`. Its ends differ only on a node's state, whose trie is unseen. */
  readonly expectedFee?: Range | undefined;
  /** Tokens destroyed outside gas. Without state, only a global contract's storage is known. */
  readonly burn: bigint;
  readonly cost: TransactionCost;
  readonly items: readonly GasItem[];
  readonly failures: readonly ExpectedFailure[];
  /** With state, if no contract runs or `gasBurnt` or `execute` says what it does. */
  readonly changes?: readonly AccountChange[] | undefined;
  readonly fiat?: Fiat | undefined;
  readonly assumptions: readonly string[];
}

export type Estimate = Quote | Refusal;
