// What a preview gives. Gas is gas, and NEAR is in yoctoNEAR.

import type { Range } from "../../input/integers.ts";
import type { Json } from "../../input/json.ts";
import type { AccountChange } from "../../quote/estimate/changes.ts";
import type { ExpectedFailure } from "../../quote/estimate/types.ts";
import type { Network } from "../../schedule/schedule.ts";
import type { ChainError } from "../../transaction/chain-error.ts";

/** One call that a DAO would make if a proposal passed. */
export interface ProposedCall {
  readonly receiverId: string;
  /** Absent for a plain transfer of NEAR. */
  readonly method?: string | undefined;
  readonly args?: Uint8Array | undefined;
  /** The arguments, parsed, if they are JSON. */
  readonly json?: Json | undefined;
  readonly deposit: bigint;
  readonly gas?: bigint | undefined;
}

/** A Sputnik DAO proposal that a transaction adds or acts on. */
export interface Proposal {
  readonly daoId: string;
  /** `add_proposal`, or the action of `act_proposal`, such as `VoteApprove`. */
  readonly action: string;
  /** Of one that exists already. */
  readonly id?: number | undefined;
  /** The proposer's own words: they need not match the calls. */
  readonly description?: string | undefined;
  /** Such as `FunctionCall`, `Transfer` or `ChangePolicy`. Absent if the proposal could not be read. */
  readonly kind?: string | undefined;
  /** The kind's own fields, as the DAO has them. */
  readonly json?: Json | undefined;
  readonly calls: readonly ProposedCall[];
}

/** What becomes of one transaction of the list. */
export interface PreviewedTransaction {
  readonly signerId: string;
  readonly receiverId: string;
  /** What it asks for, an action at a time, in plain words. */
  readonly actions: readonly string[];
  /** `refused` never gets on chain. `succeeded` is as RPC reports it: see `failures`. */
  readonly status: "succeeded" | "failed" | "refused";
  /** Why it does not succeed, or which inner receipt fails though it does. Absent if all goes well. */
  readonly reason?: string | undefined;
  /** nearcore's own error, if it fails or is refused. */
  readonly error?: ChainError | undefined;
  /** Every receipt of it that fails. */
  readonly failures: readonly ExpectedFailure[];
  readonly fee: Range;
  readonly gasAttached: bigint;
  readonly gasBurnt: Range;
  /** The least gas to attach to its calls. Absent if no gas makes it succeed. */
  readonly gasNeeded?: bigint | undefined;
  /** That with a margin, in whole Tgas. */
  readonly gasSuggested?: bigint | undefined;
  readonly proposals: readonly Proposal[];
}

/** The net change in what one account holds of one token. */
export interface TokenChange {
  /** The only sure name of a token: any contract can claim any symbol. */
  readonly contractId: string;
  readonly accountId: string;
  /** In the token's smallest unit. A loss is negative. */
  readonly change: bigint;
  /** For NEP-171 and NEP-245. */
  readonly tokenId?: string | undefined;
  readonly standard: "nep141" | "nep171" | "nep245";
  /** `balance` if the contract's own views show it, and `event` if only its logs say so. */
  readonly source: "balance" | "event";
  readonly symbol?: string | undefined;
  readonly decimals?: number | undefined;
}

/** Something that the signer should see before signing. Codes are stable. */
export interface PreviewWarning {
  readonly code:
    | "FULL_ACCESS_KEY_ADDED"
    | "KEY_DELETED"
    | "ALLOWANCE"
    | "TOKEN_APPROVAL"
    | "CODE_DEPLOYED"
    | "CODE_REPLACED"
    | "ACCOUNT_DELETED"
    | "BALANCE_BURNT"
    | "STAKE"
    | "OTHER_SIGNER"
    | "INNER_FAILURE"
    | "PARTLY_DONE"
    | "DEPENDS_ON_TIME"
    | "DEPENDS_ON_EPOCH"
    | "DEPENDS_ON_RANDOMNESS"
    | "DEPENDS_ON_RESUME"
    | "DEPENDS_ON_TRIE"
    | "MAY_LACK_BALANCE"
    | "TOKENS_UNKNOWN"
    | "LOW_BALANCE";
  readonly message: string;
  /** The account that it is about. */
  readonly accountId: string;
  /** Its transaction's index in the list. Absent if it is about the whole list. */
  readonly transaction?: number | undefined;
}

/** What signing a list of transactions will do, if each is sent after the last has finished. */
export interface Preview {
  /** Of the first transaction. The balance needed and the two changes below it are this account's. */
  readonly signerId: string;
  readonly protocolVersion: number;
  readonly network: Network;
  readonly scheduleSource?: string | undefined;
  readonly gasPrice: bigint;
  /** Of the first transaction's block, if the state came with a height. */
  readonly blockHeight?: number | undefined;
  /** Whether every transaction succeeds, and every receipt of each, at both ends of any range. */
  readonly succeeds: boolean;
  readonly transactions: readonly PreviewedTransaction[];
  /** Of all the transactions together. */
  readonly fee: Range;
  /** The least balance that gets through the whole list, storage stake included. Absent if none is accepted whatever the balance. */
  readonly balanceNeeded?: bigint | undefined;
  /** In the signer's balance, fees included. A loss is negative. */
  readonly nearChange: Range;
  /** In the part of that balance which storage locks. */
  readonly storageStakeChange: bigint;
  /** Those that net to zero are left out. */
  readonly tokenChanges: readonly TokenChange[];
  /** False if tokens may move that `tokenChanges` lacks or can't confirm. The warnings then say why. */
  readonly tokenChangesKnown: boolean;
  /** NEAR and storage of every account. Where `fee` is a range, these are for its lower end. */
  readonly changes: readonly AccountChange[];
  readonly warnings: readonly PreviewWarning[];
  /** What the figures rest on. */
  readonly notes: readonly string[];
}
