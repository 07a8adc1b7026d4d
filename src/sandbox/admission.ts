// The checks that a node makes before it lets a transaction into its pool.

import { createPublicKey, verify } from "node:crypto";
import type { Chain } from "../chain/chain.ts";
import type { CheckedTransaction } from "../runtime/apply-block.ts";
import { currentNonce } from "../runtime/permission.ts";
import { NO_KEY } from "../runtime/receipt.ts";
import { chargeSigner } from "../runtime/signer.ts";
import { StateUpdate } from "../state/update.ts";
import type { ChainError } from "../transaction/chain-error.ts";
import { keyHandle } from "../transaction/keys.ts";
import type { Transaction } from "../transaction/model.ts";
import { verifySignature } from "../transaction/signatures.ts";
import type { Pooled } from "./pool.ts";
import { invalidTransaction } from "./rpc-error.ts";

/** Node's own ed25519 check is ten times as fast as ours, and has nearcore's rule: no cofactor, and a reduced S. */
function isSigned({ signature, publicKey }: Transaction, hash: Uint8Array): boolean {
  if (!signature || !publicKey) return false;
  if (signature.type !== "ed25519" || publicKey.type !== "ed25519")
    return verifySignature(signature, hash, publicKey);
  const x = Buffer.from(publicKey.bytes).toString("base64url");
  return verify(
    null,
    hash,
    createPublicKey({ format: "jwk", key: { kty: "OKP", crv: "Ed25519", x } }),
    signature.bytes,
  );
}

/** Throws the error for a transaction that the chain would refuse now. */
export function admit(
  checked: CheckedTransaction,
  chain: Chain,
  validityPeriod: number,
): Omit<Pooled, "done"> {
  const { transaction, hash, cost, error } = checked;
  const { signerId, publicKey = NO_KEY, nonce = 0n, nonceIndex, blockHash } = transaction;
  const { height, schedule } = chain.nextBlock;
  const base = blockHash && chain.history.block(blockHash);
  const age = base ? height - 1 - base.height : Number.POSITIVE_INFINITY;
  if (age > validityPeriod) throw invalidTransaction("Expired");
  if (!cost) throw invalidTransaction(error as ChainError);
  if (!isSigned(transaction, hash as Uint8Array)) throw invalidTransaction("InvalidSignature");
  const charged = chargeSigner(
    { transaction, cost, params: schedule.params, height },
    new StateUpdate(chain.state),
  );
  if (charged.error) throw invalidTransaction(charged.error);
  const handle = keyHandle(publicKey);
  const key = chain.state.key(signerId, handle);
  return {
    checked,
    sequence: `${signerId} ${handle} ${nonceIndex}`,
    nonce,
    isAhead: key !== undefined && nonce > currentNonce(key, nonceIndex) + 1n,
    isAging: age > validityPeriod / 2,
  };
}
