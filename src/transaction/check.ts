// Tells our model of a transaction from a wallet's object or JSON, which would be priced wrongly without a word.
// Validation runs this every time, so on good input it only compares types, and allocates nothing.
import { NearCostError } from "../input/error.ts";
import type { AccessKey, Action, Code, Delegate, PublicKey, Transaction } from "./model.ts";

/** The path of the first member that is not as the model has it, or false. */
type Fault = string | false;

const isText = (value: unknown): boolean => typeof value === "string";
const isAmount = (value: unknown): boolean => typeof value === "bigint" && value >= 0n;
const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0;
/** `instanceof` would refuse the bytes of another realm, such as a test runner's. */
const isBytes = (value: unknown): boolean => ArrayBuffer.isView(value);

const isKey = (key: PublicKey | undefined): boolean =>
  (key?.type === "ed25519" || key?.type === "secp256k1" || key?.type === "ml-dsa-65") && isBytes(key.bytes);

const isCode = (code: Code | undefined): boolean =>
  ArrayBuffer.isView(code) || (code?.size === undefined ? isText(code?.hash) : isCount(code.size));

const isGlobalId = (id: { hash?: string; accountId?: string }): boolean => isText(id?.hash ?? id?.accountId);

function isAccessKey(key: AccessKey): boolean {
  if (!isAmount(key?.nonce) || "permission" in key) return false;
  const { calls, gasKey } = key;
  return (
    (!calls ||
      (isText(calls.receiverId) && Array.isArray(calls.methodNames) && isAmount(calls.allowance ?? 0n))) &&
    (!gasKey || (isAmount(gasKey.balance) && isCount(gasKey.numNonces)))
  );
}

const delegateFault = (delegate: Delegate): Fault =>
  (!isText(delegate.senderId) && ".senderId") ||
  (!isText(delegate.receiverId) && ".receiverId") ||
  (!isAmount(delegate.nonce) && ".nonce") ||
  (!isCount(delegate.nonceIndex ?? 0) && ".nonceIndex") ||
  (!isAmount(delegate.maxBlockHeight) && ".maxBlockHeight") ||
  (!isKey(delegate.publicKey) && ".publicKey") ||
  (!isKey(delegate.signature) && ".signature") ||
  actionsFault(delegate.actions);

function actionFault(action: Action): Fault {
  switch (action?.type) {
    case "Transfer":
      return !isAmount(action.deposit) && ".deposit";
    case "FunctionCall":
      return (
        (!isText(action.methodName) && ".methodName") ||
        (!isBytes(action.args) && ".args") ||
        (!isAmount(action.gas) && ".gas") ||
        (!isAmount(action.deposit) && ".deposit")
      );
    case "Delegate":
    case "DelegateV2":
      return delegateFault(action);
    case "CreateAccount":
      return false;
    case "AddKey":
      return (!isKey(action.publicKey) && ".publicKey") || (!isAccessKey(action.accessKey) && ".accessKey");
    case "DeleteKey":
      return !isKey(action.publicKey) && ".publicKey";
    case "DeleteAccount":
      return !isText(action.beneficiaryId) && ".beneficiaryId";
    case "Stake":
      return (!isAmount(action.stake) && ".stake") || (!isKey(action.publicKey) && ".publicKey");
    case "DeployContract":
      return !isCode(action.code) && ".code";
    case "DeployGlobalContract":
      return (
        (!isCode(action.code) && ".code") ||
        (action.mode !== "CodeHash" && action.mode !== "AccountId" && ".mode")
      );
    case "UseGlobalContract":
      return !isGlobalId(action.contract) && ".contract";
    case "DeterministicStateInit":
      return (
        (!isGlobalId(action.contract) && ".contract") ||
        (!action.data?.every?.((entry) => isBytes(entry?.key) && isBytes(entry.value)) && ".data") ||
        (!isAmount(action.deposit) && ".deposit")
      );
    case "TransferToGasKey":
      return (!isKey(action.publicKey) && ".publicKey") || (!isAmount(action.deposit) && ".deposit");
    case "WithdrawFromGasKey":
      return (!isKey(action.publicKey) && ".publicKey") || (!isAmount(action.amount) && ".amount");
    case "UniversalStateInit":
      return (!isBytes(action.stateInit) && ".stateInit") || (!isAmount(action.deposit) && ".deposit");
    default:
      action satisfies never;
      return ".type";
  }
}

function actionsFault(actions: readonly Action[]): Fault {
  if (!Array.isArray(actions)) return ".actions";
  for (let index = 0; index < actions.length; index++) {
    const fault = actionFault(actions[index]);
    if (fault) return `.actions[${index}]${fault}`;
  }
  return false;
}

const envelopeFault = ({
  signerId,
  receiverId,
  publicKey,
  nonce,
  nonceIndex,
  nonceMode,
  blockHash,
  signature,
}: Transaction): Fault =>
  (!isText(signerId) && ".signerId") ||
  (!isText(receiverId) && ".receiverId") ||
  (publicKey !== undefined && !isKey(publicKey) && ".publicKey") ||
  (nonce !== undefined && !isAmount(nonce) && ".nonce") ||
  (nonceIndex !== undefined && !isCount(nonceIndex) && ".nonceIndex") ||
  (nonceMode !== undefined && nonceMode !== "monotonic" && nonceMode !== "strict" && ".nonceMode") ||
  (blockHash !== undefined && !isBytes(blockHash) && ".blockHash") ||
  (signature !== undefined && !isKey(signature) && ".signature");

function refuse(path: string, what: string, reader: string): never {
  throw new NearCostError("INVALID_FIELD", `expected ${what} as its reader gives it`, {
    path,
    hint: `${reader}() reads one in any form`,
  });
}

export function checkTransaction(transaction: Transaction): void {
  const fault = transaction ? envelopeFault(transaction) || actionsFault(transaction.actions) : ".signerId";
  if (fault) refuse(`transaction${fault}`, "a transaction", "readTransaction");
}

export function checkDelegate(delegate: Delegate): void {
  const fault =
    delegate?.type === "Delegate" || delegate?.type === "DelegateV2" ? delegateFault(delegate) : ".type";
  if (fault) refuse(`delegate${fault}`, "a delegate action", "readDelegate");
}

/** For the actions of a promise, at `path` in a plan. */
export function checkActions(actions: readonly Action[], path: string): void {
  const fault = actionsFault(actions);
  if (fault) refuse(path + fault, "a plan", "readCallPlan");
}

export function checkKey(key: PublicKey, path: string): void {
  if (isKey(key)) return;
  throw new NearCostError("INVALID_FIELD", "expected a key as its reader gives it", {
    path,
    hint: 'parsePublicKey() reads "ed25519:..."',
  });
}
