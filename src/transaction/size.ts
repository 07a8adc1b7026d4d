// Borsh lengths, computed without encoding. Size limits and storage usage are measured in them.
import { utf8Length } from "../input/bytes.ts";
import { codeSize, dataBytes } from "./actions.ts";
import { HASH_BYTES, KEY_BYTES, SIGNATURE_BYTES } from "./layout.ts";
import type { AccessKey, Action, GlobalContractId, PublicKey, Signature, Transaction } from "./model.ts";

const [TAG, U16, LENGTH, U64, U128] = [1, 2, 4, 8, 16];

export const NONCE_BYTES = 8;
export const NONCE_INDEX_BYTES = 2;
/** A gas key's balance and its number of nonces. */
export const GAS_KEY_INFO_BYTES = 18;

const stringSize = (text: string): number => LENGTH + utf8Length(text);
export const publicKeySize = (key: Pick<PublicKey, "type"> | undefined): number =>
  TAG + KEY_BYTES[key?.type ?? "ed25519"];
export const signatureSize = ({ type }: Pick<Signature, "type">): number => TAG + SIGNATURE_BYTES[type];

const globalIdSize = (id: GlobalContractId): number =>
  TAG + ("hash" in id ? HASH_BYTES : stringSize(id.accountId));
const taggedNonceSize = (nonceIndex: number | undefined): number =>
  TAG + U64 + (nonceIndex === undefined ? 0 : U16);

export function accessKeySize({ calls, gasKey }: AccessKey): number {
  const base = U64 + TAG + (gasKey ? GAS_KEY_INFO_BYTES : 0);
  if (!calls) return base;
  const names = calls.methodNames.reduce((total, name) => total + stringSize(name), LENGTH);
  return base + TAG + (calls.allowance === undefined ? 0 : U128) + stringSize(calls.receiverId) + names;
}

function fieldsSize(action: Action): number {
  switch (action.type) {
    case "FunctionCall":
      return stringSize(action.methodName) + LENGTH + action.args.length + U64 + U128;
    case "Transfer":
      return U128;
    case "Delegate":
    case "DelegateV2": {
      const nonce = action.type === "Delegate" ? U64 : TAG + taggedNonceSize(action.nonceIndex);
      const accounts = stringSize(action.senderId) + stringSize(action.receiverId);
      const signing = publicKeySize(action.publicKey) + signatureSize(action.signature);
      return accounts + actionsSize(action.actions) + nonce + U64 + signing;
    }
    case "CreateAccount":
      return 0;
    case "AddKey":
      return publicKeySize(action.publicKey) + accessKeySize(action.accessKey);
    case "DeleteKey":
      return publicKeySize(action.publicKey);
    case "DeployContract":
      return LENGTH + codeSize(action.code);
    case "DeployGlobalContract":
      return LENGTH + codeSize(action.code) + TAG;
    case "DeleteAccount":
      return stringSize(action.beneficiaryId);
    case "UseGlobalContract":
      return globalIdSize(action.contract);
    case "DeterministicStateInit":
      return (
        TAG +
        globalIdSize(action.contract) +
        LENGTH +
        2 * LENGTH * action.data.length +
        dataBytes(action.data) +
        U128
      );
    case "Stake":
    case "TransferToGasKey":
    case "WithdrawFromGasKey":
      return publicKeySize(action.publicKey) + U128;
    case "UniversalStateInit":
      return LENGTH + action.stateInit.length + U128;
  }
}

export function actionsSize(actions: readonly Action[]): number {
  let total = LENGTH;
  for (const action of actions) total += TAG + fieldsSize(action);
  return total;
}

export const hasV1Envelope = ({ nonceIndex, nonceMode }: Transaction): boolean =>
  nonceIndex !== undefined || nonceMode !== undefined;

/** Without the signature. */
export function transactionSize(transaction: Transaction): number {
  const { signerId, publicKey, nonceIndex, receiverId, actions } = transaction;
  const nonce = hasV1Envelope(transaction) ? TAG + taggedNonceSize(nonceIndex) + TAG : U64;
  return (
    stringSize(signerId) +
    publicKeySize(publicKey) +
    nonce +
    stringSize(receiverId) +
    HASH_BYTES +
    actionsSize(actions)
  );
}

/** What the size of an action receipt depends on. */
interface SizedReceipt {
  readonly predecessorId: string;
  readonly receiverId: string;
  readonly signerId: string;
  readonly signerPublicKey?: PublicKey | undefined;
  readonly refundTo?: string | undefined;
  readonly dataReceivers: readonly { readonly receiverId: string }[];
  readonly inputDataIds: { readonly length: number };
  readonly actions: readonly Action[];
}

/** A promise's receipt has a `refund_to` field, which the receipt of a delegate action lacks. */
export function receiptSize(receipt: SizedReceipt, isPromise: boolean): number {
  const header = stringSize(receipt.predecessorId) + stringSize(receipt.receiverId) + HASH_BYTES + TAG;
  const refundTo = isPromise ? TAG + (receipt.refundTo === undefined ? 0 : stringSize(receipt.refundTo)) : 0;
  const signer = stringSize(receipt.signerId) + publicKeySize(receipt.signerPublicKey) + U128;
  const receivers = receipt.dataReceivers.reduce(
    (total, { receiverId }) => total + HASH_BYTES + stringSize(receiverId),
    LENGTH,
  );
  const inputs = LENGTH + HASH_BYTES * receipt.inputDataIds.length;
  return header + refundTo + signer + receivers + inputs + actionsSize(receipt.actions);
}
