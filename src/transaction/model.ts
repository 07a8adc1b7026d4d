// The one model of a transaction. Amounts are in yoctoNEAR; they and gas are `bigint`.

export type KeyType = "ed25519" | "secp256k1" | "ml-dsa-65";

export interface PublicKey {
  readonly type: KeyType;
  readonly bytes: Uint8Array;
}

/** A key as the state stores it. For ML-DSA, `bytes` is the key's hash. */
export type PublicKeyHandle = PublicKey;

export interface Signature {
  readonly type: KeyType;
  readonly bytes: Uint8Array;
}

/** What a function-call key may do. */
export interface FunctionCallPermission {
  /** YoctoNEAR left for gas; absent if there is no limit. */
  readonly allowance?: bigint | undefined;
  readonly receiverId: string;
  /** Empty if any method is allowed. */
  readonly methodNames: readonly string[];
}

/** What a gas key has besides its permission. */
export interface GasKeyInfo {
  readonly balance: bigint;
  readonly numNonces: number;
}

/** A key with neither `calls` nor `gasKey` is an ordinary full-access key. */
export interface AccessKey {
  readonly nonce: bigint;
  readonly calls?: FunctionCallPermission | undefined;
  readonly gasKey?: GasKeyInfo | undefined;
}

/**
 * Stands in for code whose bytes are unknown. RPC's view of a deploy has only the hash; a plan may have only the
 * size.
 */
export interface CodeSummary {
  /** Base58. */
  readonly hash?: string | undefined;
  readonly size?: number | undefined;
}

export type Code = Uint8Array | CodeSummary;

/** A global contract, by its code hash (base58) or by the account that published it. */
export type GlobalContractId = { readonly hash: string } | { readonly accountId: string };

export interface DataEntry {
  readonly key: Uint8Array;
  readonly value: Uint8Array;
}

export interface CreateAccount {
  readonly type: "CreateAccount";
}

export interface DeployContract {
  readonly type: "DeployContract";
  readonly code: Code;
}

export interface FunctionCall {
  readonly type: "FunctionCall";
  readonly methodName: string;
  readonly args: Uint8Array;
  readonly gas: bigint;
  readonly deposit: bigint;
}

export interface Transfer {
  readonly type: "Transfer";
  readonly deposit: bigint;
}

export interface Stake {
  readonly type: "Stake";
  readonly stake: bigint;
  readonly publicKey: PublicKey;
}

export interface AddKey {
  readonly type: "AddKey";
  readonly publicKey: PublicKey;
  readonly accessKey: AccessKey;
}

export interface DeleteKey {
  readonly type: "DeleteKey";
  readonly publicKey: PublicKey;
}

export interface DeleteAccount {
  readonly type: "DeleteAccount";
  readonly beneficiaryId: string;
}

/** A signed delegate action (NEP-366): what a user hands to a relayer for a meta transaction. */
export interface Delegate {
  readonly type: "Delegate" | "DelegateV2";
  readonly senderId: string;
  readonly receiverId: string;
  /** Never another delegate action. */
  readonly actions: readonly Action[];
  readonly nonce: bigint;
  /** Which nonce of a gas key; `DelegateV2` only. */
  readonly nonceIndex?: number | undefined;
  readonly maxBlockHeight: bigint;
  readonly publicKey: PublicKey;
  readonly signature: Signature;
}

export interface DeployGlobalContract {
  readonly type: "DeployGlobalContract";
  readonly code: Code;
  readonly mode: "CodeHash" | "AccountId";
}

export interface UseGlobalContract {
  readonly type: "UseGlobalContract";
  readonly contract: GlobalContractId;
}

export interface DeterministicStateInit {
  readonly type: "DeterministicStateInit";
  readonly contract: GlobalContractId;
  /** In ascending order of key, each key once. */
  readonly data: readonly DataEntry[];
  readonly deposit: bigint;
}

export interface TransferToGasKey {
  readonly type: "TransferToGasKey";
  readonly publicKey: PublicKey;
  readonly deposit: bigint;
}

export interface WithdrawFromGasKey {
  readonly type: "WithdrawFromGasKey";
  readonly publicKey: PublicKey;
  readonly amount: bigint;
}

export interface UniversalStateInit {
  readonly type: "UniversalStateInit";
  /** The raw bytes, from which the account's id derives. */
  readonly stateInit: Uint8Array;
  readonly deposit: bigint;
}

export type Action =
  | CreateAccount
  | DeployContract
  | FunctionCall
  | Transfer
  | Stake
  | AddKey
  | DeleteKey
  | DeleteAccount
  | Delegate
  | DeployGlobalContract
  | UseGlobalContract
  | DeterministicStateInit
  | TransferToGasKey
  | WithdrawFromGasKey
  | UniversalStateInit;

/** A transaction, signed or not. The accounts and the actions are enough to price it. */
export interface Transaction {
  readonly signerId: string;
  readonly receiverId: string;
  readonly actions: readonly Action[];
  /** Taken to be an ed25519 key with full access if absent. */
  readonly publicKey?: PublicKey | undefined;
  readonly nonce?: bigint | undefined;
  /** Which nonce of a gas key. Makes it a V1 transaction. */
  readonly nonceIndex?: number | undefined;
  /** Only in a V1 transaction. */
  readonly nonceMode?: "monotonic" | "strict" | undefined;
  readonly blockHash?: Uint8Array | undefined;
  readonly signature?: Signature | undefined;
}
