// The model as RPC shows it.
import { fromBase58 } from "../input/base58.ts";
import { toBase64 } from "../input/base64.ts";
import { type Json, type JsonObject, jsonInteger } from "../input/json.ts";
import { codeHash } from "./hashes.ts";
import { formatKey } from "./keys.ts";
import type { AccessKey, Action, Code, Delegate, GlobalContractId, Transaction } from "./model.ts";

export const globalIdView = (id: GlobalContractId): JsonObject =>
  "hash" in id ? { hash: id.hash } : { account_id: id.accountId };

/** `nested` is the spelling inside a delegate action, where RPC shows the action itself and not its view. */
export function accessKeyView({ nonce, calls, gasKey }: AccessKey, nested = false): JsonObject {
  const limits = calls && {
    allowance: calls.allowance?.toString() ?? null,
    receiver_id: calls.receiverId,
    method_names: calls.methodNames,
  };
  const funds = gasKey && { balance: `${gasKey.balance}`, num_nonces: gasKey.numNonces };
  let permission: Json = limits ? { FunctionCall: limits } : "FullAccess";
  if (funds && limits)
    permission = { GasKeyFunctionCall: nested ? [funds, limits] : { ...funds, ...limits } };
  else if (funds) permission = { GasKeyFullAccess: funds };
  return { nonce: jsonInteger(nonce), permission };
}

const codeView = (code: Code, nested: boolean): string =>
  toBase64(nested && code instanceof Uint8Array ? code : fromBase58(codeHash(code)));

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

function fieldsView(action: Action, nested: boolean): JsonObject {
  switch (action.type) {
    case "CreateAccount":
      return {};
    case "DeployContract":
      return { code: codeView(action.code, nested) };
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
      return { public_key: formatKey(action.publicKey), access_key: accessKeyView(action.accessKey, nested) };
    case "DeleteKey":
      return { public_key: formatKey(action.publicKey) };
    case "DeleteAccount":
      return { beneficiary_id: action.beneficiaryId };
    case "Delegate":
    case "DelegateV2":
      return delegateView(action);
    case "DeployGlobalContract":
      return { code: codeView(action.code, nested), ...(nested && { deploy_mode: action.mode }) };
    case "UseGlobalContract":
      if (nested) return { contract_identifier: globalIdView(action.contract) };
      return "hash" in action.contract ? { code_hash: action.contract.hash } : globalIdView(action.contract);
    case "DeterministicStateInit": {
      const data = Object.fromEntries(action.data.map(({ key, value }) => [toBase64(key), toBase64(value)]));
      const init = { code: globalIdView(action.contract), data };
      return { ...(nested ? { state_init: { V1: init } } : init), deposit: `${action.deposit}` };
    }
    case "TransferToGasKey":
      return { public_key: formatKey(action.publicKey), deposit: `${action.deposit}` };
    case "WithdrawFromGasKey":
      return { public_key: formatKey(action.publicKey), amount: `${action.amount}` };
    case "UniversalStateInit":
      return { state_init: toBase64(action.stateInit), deposit: `${action.deposit}` };
  }
}

export function actionView(action: Action, nested = false): Json {
  if (action.type === "CreateAccount" && !nested) return action.type;
  const byAccount =
    (action.type === "DeployGlobalContract" && action.mode === "AccountId") ||
    (action.type === "UseGlobalContract" && "accountId" in action.contract);
  return { [byAccount && !nested ? `${action.type}ByAccountId` : action.type]: fieldsView(action, nested) };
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
