// What `profileOutcome` returns. Gas is in units of gas, and tokens are in yoctoNEAR.
import type { Range } from "../input/integers.ts";
import type { Network, Schedule } from "../schedule/schedule.ts";
import type { ChainError } from "../transaction/chain-error.ts";
import type { Action } from "../transaction/model.ts";
import type { Category, CostLine } from "./cost-line.ts";
import type { Gap } from "./reconcile/gas.ts";
import type { ExecutionKind, Subject } from "./record/model.ts";

export interface ProfileOptions {
  /** The schedule that priced the outcome. Without it, the versions that fit the figures are worked out. */
  readonly schedule?: Schedule | undefined;
  /** Whose built-in schedules to try. Mainnet's by default. */
  readonly network?: Network | undefined;
}

export interface ActionSummary {
  readonly type: Action["type"];
  /** A call's method, if the record names it. */
  readonly method: string | undefined;
}

/** A refund receipt. It reports gas, but nobody pays for that. */
export interface Refund {
  readonly of: "gas" | "tokens";
  readonly amount: bigint | undefined;
}

/**
 * A transaction's conversion, or one receipt. `fees`, `work`, `unitemized` and `unexplained` add up to
 * `gasBurnt`. A figure that the record neither has nor implies is absent.
 */
export interface OutcomeProfile {
  readonly id: string;
  readonly kind: ExecutionKind;
  readonly parentId: string | undefined;
  /** 0 for the conversion, and for everything in a block. */
  readonly depth: number;
  readonly executorId: string;
  readonly actions: readonly ActionSummary[] | undefined;
  /** The methods that it calls, or else its actions in parentheses. */
  readonly method: string;
  readonly failure: ChainError | undefined;
  readonly gasBurnt: bigint;
  /** Attached to its calls. */
  readonly gasAttached: bigint | undefined;
  /** `gasAttached` and its static execution fees. So a receipt may burn more than was attached. */
  readonly gasPrepaid: bigint | undefined;
  /** Prepaid for the receipts that it made. */
  readonly gasPassedOn: bigint | undefined;
  readonly gasRefunded: bigint | undefined;
  /** The compute cost, which counts against a chunk's limit. */
  readonly compute: bigint;
  /** True if `compute` is only a lower bound. */
  readonly computeIsPartial: boolean;
  /** Static fees, which RPC's profile leaves out. */
  readonly fees: readonly CostLine[];
  /** What its contract was charged: host costs, wasm instructions and the sending of promises. */
  readonly work: readonly CostLine[];
  /** Gas that the record gives no means to break down, for the reason in `gap`. */
  readonly unitemized: bigint;
  readonly gap: Gap | undefined;
  /** Recorded gas minus the gas that the formulas give. */
  readonly unexplained: bigint;
  readonly tokensBurnt: bigint;
  /** The price that its burnt gas was charged at, in yoctoNEAR. */
  readonly gasPrice: bigint | undefined;
  readonly creationCharge: bigint;
  readonly burn: bigint;
  readonly reward: bigint | undefined;
  readonly refund: Refund | undefined;
}

/** A category, or one of the two labels for gas that has none. */
export type Heading = Category | "not itemized" | "unexplained";

export interface CategoryTotal {
  readonly category: Heading;
  readonly gas: bigint;
  readonly compute: bigint;
}

export interface ParameterTotal {
  readonly category: Heading;
  /** A fee's name ends in `.send` or `.execution`. */
  readonly parameter: string;
  readonly count: bigint | undefined;
  readonly gas: bigint;
}

export interface MethodTotal {
  readonly contract: string;
  readonly method: string;
  readonly receipts: number;
  readonly gas: bigint;
  readonly compute: bigint;
}

/** Where the tokens went. `hold` is the sum of `fee`, `refunded` and `deposit`. A block has no hold or deposit. */
export interface Money {
  readonly hold: bigint | undefined;
  readonly deposit: bigint | undefined;
  /** What the payer lost to gas. It includes the next three. */
  readonly fee: bigint;
  readonly creationCharge: bigint;
  /** What contracts got of the fee. */
  readonly reward: bigint | undefined;
  /** Gas refunds that found no account to go to. */
  readonly lostRefunds: bigint;
  /** Present if a refund of an unrecorded amount was lost: the fee is then from `fee` to this. */
  readonly feeAtMost: bigint | undefined;
  /** Gas refunds that arrived, or are on their way. */
  readonly refunded: bigint | undefined;
  /** Sent back outside gas: a failed receipt's deposits, a deleted account's balance. */
  readonly returned: bigint | undefined;
  /** Destroyed outside gas: a global contract's storage, a deleted gas key's balance. */
  readonly burn: bigint;
}

/** A figure on which the record and the formulas differ. */
export interface Disagreement {
  readonly outcomeId: string;
  /** A field of the record, or a parameter whose gas is not a whole multiple of its price. */
  readonly figure: string;
  readonly unit: "gas" | "yoctoNEAR";
  /** The recorded figure minus the one that the formulas give. */
  readonly difference: bigint;
}

/** A total that depends on which of the fitting versions priced the outcome. */
export interface Ambiguity {
  readonly figure: "compute" | "reward" | "hold" | "fee";
  readonly values: readonly { readonly versions: readonly number[]; readonly value: bigint }[];
}

export interface Protocol {
  /** The version that the figures are for: the one given, or the newest that fits. */
  readonly version: number;
  readonly network: Network;
  /** Where the schedule comes from, if it is not built in. */
  readonly source: string | undefined;
  /** The versions that explain the record best. Absent if a schedule was given. */
  readonly fitting: readonly number[] | undefined;
  /** If a schedule was given and the gas disagrees with it: the versions that it does agree with. */
  readonly betterFit: readonly number[] | undefined;
  readonly ambiguities: readonly Ambiguity[];
}

/**
 * What the gas used stands for. `exact`: the call made no further calls. `fixed promises`: it counts all
 * that the contract gave its promises. `work done`: the promises took all that was left, or the record
 * lacks their gas, so it counts only what they used.
 */
export type Basis = "exact" | "fixed promises" | "work done";

/** Who gave a receipt its gas. */
export interface GasBudget {
  /** `transaction`: its signer did, or the signer of its delegate action. */
  readonly source: "transaction" | "contract";
  readonly accountId: string;
  /** For a contract: the receipt in which it made the promise, and the gas that this left unused, if known. */
  readonly outcomeId?: string | undefined;
  readonly unused?: bigint | undefined;
  /** How much more the transaction could have attached. It is a range if the versions that fit differ. */
  readonly room: Range;
}

/** What stands out in a record's gas. What a contract would do with other gas, only a dry run shows. */
export type Advice =
  | {
      readonly kind: "attach less";
      readonly attached: bigint;
      /** The gas that was used. It may not be enough to attach: a contract can demand more than it uses. */
      readonly enough: bigint;
      /** How many calls share `attached` and `enough`. A record does not show what each needs. */
      readonly calls: number;
      readonly basis: Basis;
      /** How much less the hold would be, in yoctoNEAR. */
      readonly frees: bigint;
    }
  | {
      readonly kind: "out of gas";
      readonly outcomeId: string;
      /** `burn limit` is the schedule's `max_gas_burnt`, which no attached gas lifts. */
      readonly cause: "burning" | "promises" | "burn limit" | "unknown";
      readonly attached: bigint | undefined;
      /** What its calls burnt. */
      readonly burnt: bigint | undefined;
      /** The tokens paid for the receipt that failed. */
      readonly wasted: bigint;
      readonly budget?: GasBudget | undefined;
    }
  | {
      readonly kind: "contract loading";
      readonly contract: string;
      readonly codeBytes: bigint;
      readonly loadingGas: bigint;
      /** What its calls burnt in all. */
      readonly burnt: bigint;
      /** What code of half the size would save, in gas and in tokens. */
      readonly savesGas: bigint;
      readonly saves: bigint | undefined;
    };

/** Where the gas and tokens of a transaction, or of a block, went. */
export interface Profile {
  readonly subject: Subject;
  readonly protocol: Protocol;
  /** Summed over all outcomes: `paidGas` and `freeGas`. */
  readonly gasBurnt: bigint;
  readonly tokensBurnt: bigint;
  readonly paidGas: bigint;
  /** What refund receipts report. */
  readonly freeGas: bigint;
  /** The part of `paidGas` that turned transactions into receipts. */
  readonly conversionGas: bigint;
  /** Includes refunds, which are free but count against a chunk's limit. */
  readonly compute: bigint;
  readonly computeIsPartial: boolean;
  readonly unitemizedGas: bigint;
  /** The absolute values of the disagreements, summed. */
  readonly unexplainedGas: bigint;
  readonly unexplainedTokens: bigint;
  readonly money: Money;
  /** For a transaction they are in depth-first order, with the conversion first. */
  readonly outcomes: readonly OutcomeProfile[];
  /** Largest first. `categories` and `parameters` each add up to `paidGas`. */
  readonly categories: readonly CategoryTotal[];
  readonly parameters: readonly ParameterTotal[];
  /** Largest first. With `conversionGas`, they add up to `paidGas`. */
  readonly methods: readonly MethodTotal[];
  readonly disagreements: readonly Disagreement[];
  readonly advice: readonly Advice[];
  /** Caveats on these figures. */
  readonly notes: readonly string[];
}
