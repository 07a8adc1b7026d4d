// Transactions and actions as RPC shows them: nearcore's `SignedTransactionView` and `ActionView`.
import { fromBase58 } from "../input/base58.ts";
import { toBase64 } from "../input/base64.ts";
import { type Json, type JsonObject, jsonInteger } from "../input/json.ts";
import { codeHash } from "./hashes.ts";
import { formatKey } from "./keys.ts";
import type { AccessKey, Action, Code, Delegate, GlobalContractId, Transaction } from "./model.ts";

export const globalIdView = (id: GlobalContractId): JsonObject =>
  "hash" in id ? { hash: id.hash } : { account_id: id.accountId };

/** Inside a delegate action, RPC shows nearcore's `Action` and not its `ActionView`, so the spelling differs. */
export function accessKeyView({ nonce, calls, gasKey }: AccessKey, inDelegate = false): JsonObject {
  const limits = calls && {
    allowance: calls.allowance?.toString() ?? null,
    receiver_id: calls.receiverId,
    method_names: calls.methodNames,
  };
  const funds = gasKey && { balance: `${gasKey.balance}`, num_nonces: gasKey.numNonces };
  let permission: Json = limits ? { FunctionCall: limits } : "FullAccess";
  if (funds && limits)
    permission = { GasKeyFunctionCall: inDelegate ? [funds, limits] : { ...funds, ...limits } };
  else if (funds) permission = { GasKeyFullAccess: funds };
  return { nonce: jsonInteger(nonce), permission };
}

const codeView = (code: Code, inDelegate: boolean): string =>
  toBase64(inDelegate && code instanceof Uint8Array ? code : fromBase58(codeHash(code)));

function delegateView(delegate: Delegate): JsonObject {
  const nonce = jsonInteger(delegate.nonce);
  const tagged =
    delegate.nonceIndex === undefined
      ? { Nonce: { nonce } }
      : { GasKeyNonce: { nonce, nonce_index: delegate.nonceIndex } };
  const fields = {
    sender_id: delegate.senderId,
    receiver_id: delegate.receiverId,
    actions: delegate.actions.map((action) => actionView(action, true)),
    nonce: delegate.type === "Delegate" ? nonce : tagged,
    max_block_height: jsonInteger(delegate.maxBlockHeight),
    public_key: formatKey(delegate.publicKey),
  };
  return {
    delegate_action: delegate.type === "Delegate" ? fields : { V2: fields },
    signature: formatKey(delegate.signature),
  };
}

function fieldsView(action: Action, inDelegate: boolean): JsonObject {
  switch (action.type) {
    case "CreateAccount":
      return {};
    case "DeployContract":
      return { code: codeView(action.code, inDelegate) };
    case "FunctionCall":
      return {
        method_name: action.methodName,
        args: toBase64(action.args),
        gas: jsonInteger(action.gas),
        deposit: `${action.deposit}`,
      };
    case "Transfer":
      return { deposit: `${action.deposit}` };
    case "Stake":
      return { stake: `${action.stake}`, public_key: formatKey(action.publicKey) };
    case "AddKey":
      return {
        public_key: formatKey(action.publicKey),
        access_key: accessKeyView(action.accessKey, inDelegate),
      };
    case "DeleteKey":
      return { public_key: formatKey(action.publicKey) };
    case "DeleteAccount":
      return { beneficiary_id: action.beneficiaryId };
    case "Delegate":
    case "DelegateV2":
      return delegateView(action);
    case "DeployGlobalContract":
      return { code: codeView(action.code, inDelegate), ...(inDelegate && { deploy_mode: action.mode }) };
    case "UseGlobalContract":
      if (inDelegate) return { contract_identifier: globalIdView(action.contract) };
      return "hash" in action.contract ? { code_hash: action.contract.hash } : globalIdView(action.contract);
    case "DeterministicStateInit": {
      const data = Object.fromEntries(action.data.map(({ key, value }) => [toBase64(key), toBase64(value)]));
      const init = { code: globalIdView(action.contract), data };
      return { ...(inDelegate ? { state_init: { V1: init } } : init), deposit: `${action.deposit}` };
    }
    case "TransferToGasKey":
      return { public_key: formatKey(action.publicKey), deposit: `${action.deposit}` };
    case "WithdrawFromGasKey":
      return { public_key: formatKey(action.publicKey), amount: `${action.amount}` };
    case "UniversalStateInit":
      return { state_init: toBase64(action.stateInit), deposit: `${action.deposit}` };
  }
}

export function actionView(action: Action, inDelegate = false): Json {
  if (action.type === "CreateAccount" && !inDelegate) return action.type;
  const byAccount =
    (action.type === "DeployGlobalContract" && action.mode === "AccountId") ||
    (action.type === "UseGlobalContract" && "accountId" in action.contract);
  return {
    [byAccount && !inDelegate ? `${action.type}ByAccountId` : action.type]: fieldsView(action, inDelegate),
  };
}

export function transactionView(transaction: Transaction, hash: string): JsonObject {
  const { publicKey, nonce, nonceIndex, nonceMode, signature } = transaction;
  return {
    signer_id: transaction.signerId,
    ...(publicKey && { public_key: formatKey(publicKey) }),
    ...(nonce !== undefined && { nonce: jsonInteger(nonce) }),
    receiver_id: transaction.receiverId,
    actions: transaction.actions.map((action) => actionView(action)),
    priority_fee: 0,
    ...(signature && { signature: formatKey(signature) }),
    hash,
    ...(nonceIndex !== undefined && { nonce_index: nonceIndex }),
    ...(nonceMode === "strict" && { nonce_mode: nonceMode }),
  };
}
