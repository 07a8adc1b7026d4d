import { toBase58 } from "../input/base58.ts";
import { NearCostError } from "../input/error.ts";
import { sortedEntries } from "./actions.ts";
import { Cursor } from "./cursor.ts";
import { ACTION_TYPES, HASH_BYTES, KEY_BYTES, KEY_TYPES, SIGNATURE_BYTES } from "./layout.ts";
import type {
  AccessKey,
  Action,
  DataEntry,
  Delegate,
  FunctionCallPermission,
  GlobalContractId,
  KeyType,
  PublicKey,
  Signature,
  Transaction,
} from "./model.ts";

function publicKey(cursor: Cursor): PublicKey {
  const type = KEY_TYPES[cursor.tag(KEY_TYPES.length, "public_key")] as KeyType;
  return { type, bytes: cursor.fixed(KEY_BYTES[type], "public_key") };
}

function signature(cursor: Cursor): Signature {
  const type = KEY_TYPES[cursor.tag(KEY_TYPES.length, "signature")] as KeyType;
  const bytes = cursor.fixed(SIGNATURE_BYTES[type], "signature");
  if (type === "ed25519" && (bytes[63] as number) >= 0x20) {
    cursor.fail("signature", "no ed25519 signature ends in this byte", cursor.offset - 1);
  }
  return { type, bytes };
}

function callPermission(cursor: Cursor): FunctionCallPermission {
  const allowance = cursor.tag(2, "allowance") === 1 ? cursor.u128("allowance") : undefined;
  const receiverId = cursor.string("receiver_id");
  const methodNames: string[] = [];
  for (let left = cursor.length("method_names"); left > 0; left--)
    methodNames.push(cursor.string("method_names"));
  return { allowance, receiverId, methodNames };
}

/** The permission's tags are FunctionCall, FullAccess, GasKeyFunctionCall and GasKeyFullAccess. */
function accessKey(cursor: Cursor): AccessKey {
  const nonce = cursor.u64("nonce");
  const tag = cursor.tag(4, "permission");
  const gasKey =
    tag >= 2 ? { balance: cursor.u128("balance"), numNonces: cursor.u16("num_nonces") } : undefined;
  return { nonce, calls: tag % 2 === 0 ? callPermission(cursor) : undefined, gasKey };
}

export function decodeGlobalId(cursor: Cursor): GlobalContractId {
  if (cursor.tag(2, "contract_identifier") === 1)
    return { accountId: cursor.accountId("contract_identifier") };
  return { hash: toBase58(cursor.fixed(HASH_BYTES, "contract_identifier")) };
}

export function decodeEntries(cursor: Cursor): DataEntry[] {
  const entries: DataEntry[] = [];
  for (let left = cursor.length("data"); left > 0; left--) {
    entries.push({ key: cursor.bytes("data"), value: cursor.bytes("data") });
  }
  return entries;
}

function delegate(cursor: Cursor, type: Delegate["type"]): Delegate {
  if (type === "DelegateV2") cursor.tag(1, "delegate_action");
  const senderId = cursor.accountId("sender_id");
  const receiverId = cursor.accountId("receiver_id");
  const actions: Action[] = [];
  for (let left = cursor.length("actions"); left > 0; left--) {
    cursor.innerAction = actions.length;
    actions.push(action(cursor));
  }
  cursor.innerAction = -1;
  const indexed = type === "DelegateV2" && cursor.tag(2, "nonce") === 1;
  return {
    type,
    senderId,
    receiverId,
    actions,
    nonce: cursor.u64("nonce"),
    nonceIndex: indexed ? cursor.u16("nonce_index") : undefined,
    maxBlockHeight: cursor.u64("max_block_height"),
    publicKey: publicKey(cursor),
    signature: signature(cursor),
  };
}

function action(cursor: Cursor): Action {
  const type = ACTION_TYPES[cursor.tag(ACTION_TYPES.length, "type")] as Action["type"];
  switch (type) {
    case "FunctionCall":
      return {
        type,
        methodName: cursor.string("method_name"),
        args: cursor.bytes("args"),
        gas: cursor.u64("gas"),
        deposit: cursor.u128("deposit"),
      };
    case "Transfer":
      return { type, deposit: cursor.u128("deposit") };
    case "Delegate":
    case "DelegateV2":
      if (cursor.innerAction >= 0)
        cursor.fail("type", "a delegate action can't hold another", cursor.offset - 1);
      return delegate(cursor, type);
    case "CreateAccount":
      return { type };
    case "AddKey":
      return { type, publicKey: publicKey(cursor), accessKey: accessKey(cursor) };
    case "DeleteKey":
      return { type, publicKey: publicKey(cursor) };
    case "DeployContract":
      return { type, code: cursor.bytes("code") };
    case "Stake":
      return { type, stake: cursor.u128("stake"), publicKey: publicKey(cursor) };
    case "DeleteAccount":
      return { type, beneficiaryId: cursor.accountId("beneficiary_id") };
    case "DeployGlobalContract":
      return {
        type,
        code: cursor.bytes("code"),
        mode: cursor.tag(2, "deploy_mode") === 0 ? "CodeHash" : "AccountId",
      };
    case "UseGlobalContract":
      return { type, contract: decodeGlobalId(cursor) };
    case "DeterministicStateInit":
      cursor.tag(1, "state_init");
      return {
        type,
        contract: decodeGlobalId(cursor),
        data: sortedEntries(decodeEntries(cursor)),
        deposit: cursor.u128("deposit"),
      };
    case "TransferToGasKey":
      return { type, publicKey: publicKey(cursor), deposit: cursor.u128("deposit") };
    case "WithdrawFromGasKey":
      return { type, publicKey: publicKey(cursor), amount: cursor.u128("amount") };
    case "UniversalStateInit":
      return { type, stateInit: cursor.bytes("state_init"), deposit: cursor.u128("deposit") };
  }
}

function cursorOver(bytes: Uint8Array): Cursor {
  if (bytes instanceof Uint8Array) return new Cursor(bytes);
  throw new NearCostError("WRONG_INPUT", "expected borsh in a Uint8Array", {
    hint: "readTransaction() takes base64, hex, JSON and SDK objects",
  });
}

/**
 * Reads a signed or unsigned transaction from borsh. Code, arguments and keys in the result are views
 * of `bytes`, not copies. Throws `MALFORMED`, with the offset and the field, on anything else.
 */
export function decodeTransaction(bytes: Uint8Array): Transaction {
  const cursor = cursorOver(bytes);
  // V0 has no version tag. It starts with the length of the signer's id, whose second byte is zero.
  const isV1 = bytes[0] === 1 && bytes[1] !== 0;
  if (isV1) cursor.offset = 1;
  const signerId = cursor.accountId("signer_id");
  const key = publicKey(cursor);
  const indexed = isV1 && cursor.tag(2, "nonce") === 1;
  const nonce = cursor.u64("nonce");
  const nonceIndex = indexed ? cursor.u16("nonce_index") : undefined;
  const receiverId = cursor.accountId("receiver_id");
  const blockHash = cursor.fixed(HASH_BYTES, "block_hash");
  const actions: Action[] = [];
  for (let left = cursor.length("actions"); left > 0; left--) {
    cursor.action = actions.length;
    actions.push(action(cursor));
  }
  cursor.action = -1;
  let nonceMode: Transaction["nonceMode"];
  if (isV1) nonceMode = cursor.tag(2, "nonce_mode") === 0 ? "monotonic" : "strict";
  const signed = cursor.remaining > 0 ? signature(cursor) : undefined;
  cursor.end("signature");
  return {
    signerId,
    receiverId,
    actions,
    publicKey: key,
    nonce,
    nonceIndex,
    nonceMode,
    blockHash,
    signature: signed,
  };
}

/** Reads a signed delegate action, of either version, from borsh. */
export function decodeDelegate(bytes: Uint8Array): Delegate {
  const cursor = cursorOver(bytes);
  // DelegateV2 starts with tag 0, and Delegate with the length of the sender's id.
  const signed = delegate(cursor, bytes[0] === 0 ? "DelegateV2" : "Delegate");
  cursor.end("signature");
  return signed;
}
