// The tags and lengths of NEAR's borsh, shared by the decoder, the encoder and the size.
import type { Action, KeyType } from "./model.ts";

export const HASH_BYTES = 32;

/** By tag. */
export const KEY_TYPES: readonly KeyType[] = ["ed25519", "secp256k1", "ml-dsa-65"];
export const KEY_BYTES: Readonly<Record<KeyType, number>> = { ed25519: 32, secp256k1: 64, "ml-dsa-65": 1952 };
export const SIGNATURE_BYTES: Readonly<Record<KeyType, number>> = {
  ed25519: 64,
  secp256k1: 65,
  "ml-dsa-65": 3309,
};

/** The length of a `PublicKeyHandle`, with its tag. */
export const HANDLE_BYTES: Readonly<Record<KeyType, number>> = {
  ed25519: 33,
  secp256k1: 65,
  "ml-dsa-65": 33,
};

/** By tag. */
export const ACTION_TYPES: readonly Action["type"][] = [
  "CreateAccount",
  "DeployContract",
  "FunctionCall",
  "Transfer",
  "Stake",
  "AddKey",
  "DeleteKey",
  "DeleteAccount",
  "Delegate",
  "DeployGlobalContract",
  "UseGlobalContract",
  "DeterministicStateInit",
  "TransferToGasKey",
  "WithdrawFromGasKey",
  "DelegateV2",
  "UniversalStateInit",
];
