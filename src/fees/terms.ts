// The one formula for each fee. An action turns into terms: a parameter, with a count for sending and
// a count for executing. Every total, breakdown, promise and profile is priced from these.
import { utf8Length } from "../input/bytes.ts";
import type { FeeName, Params } from "../schedule/parameters.ts";
import { type AccountKind, accountKind } from "../transaction/account-id.ts";
import { codeSize, dataBytes, globalIdLength, isDelegate } from "../transaction/actions.ts";
import { HANDLE_BYTES } from "../transaction/layout.ts";
import type { Action, AddKey, Delegate } from "../transaction/model.ts";
import { GAS_KEY_INFO_BYTES, NONCE_BYTES, NONCE_INDEX_BYTES } from "../transaction/size.ts";
import { decodeUniversalStateInit } from "../transaction/universal-state-init.ts";

/** Takes terms as they come, so that the hot path allocates nothing. */
interface Tally {
  charge(parameter: FeeName, send: number, exec: number): void;
}

/** The kind of account that a transfer to this id may create under these rules, or "named" if none. */
export function implicitKind(accountId: string, params: Params): AccountKind {
  const kind = accountKind(accountId);
  switch (kind) {
    case "near-implicit":
      return params.implicit_account_creation ? kind : "named";
    case "eth-implicit":
      return params.eth_implicit_accounts ? kind : "named";
    case "deterministic":
      return params.deterministic_account_ids ? kind : "named";
    case "universal":
      return params.universal_accounts ? kind : "named";
    case "named":
      return kind;
  }
}

/** The length of an access key's trie key: a column byte, the account id, a separator and the key's handle. */
export const accessKeyTrieKeyBytes = (accountId: string, handleBytes: number): number =>
  2 + accountId.length + handleBytes;

/** The bytes charged for an access key's method names: each name, and one more for its terminator. */
export const methodNameBytes = (names: readonly string[]): number =>
  names.reduce((total, name) => total + utf8Length(name) + 1, 0);

function chargeBoth(tally: Tally, parameter: FeeName, count: number): void {
  tally.charge(parameter, count, count);
}

function addKeyTerms({ publicKey, accessKey }: AddKey, receiverId: string, tally: Tally): void {
  if ("permission" in accessKey) throw new TypeError("this is an SDK's access key");
  const { calls, gasKey } = accessKey;
  chargeBoth(tally, calls ? "action_add_function_call_key" : "action_add_full_access_key", 1);
  if (calls) chargeBoth(tally, "action_add_function_call_key_per_byte", methodNameBytes(calls.methodNames));
  if (!gasKey) return;
  const nonceRecord =
    accessKeyTrieKeyBytes(receiverId, HANDLE_BYTES[publicKey.type]) + NONCE_INDEX_BYTES + NONCE_BYTES;
  tally.charge("action_gas_key_nonce_write_base", 0, gasKey.numNonces);
  tally.charge("action_gas_key_byte", GAS_KEY_INFO_BYTES, gasKey.numNonces * nonceRecord);
}

/** The terms of one action on `receiverId`. A delegate action's inner actions are not included. */
export function actionTerms(action: Action, receiverId: string, params: Params, tally: Tally): void {
  switch (action.type) {
    case "FunctionCall":
      chargeBoth(tally, "action_function_call", 1);
      chargeBoth(
        tally,
        "action_function_call_per_byte",
        utf8Length(action.methodName) + action.args.byteLength,
      );
      return;
    case "Transfer": {
      // The sender's shard can't tell whether the account exists, so an implicit account's creation is always paid.
      const kind = implicitKind(receiverId, params);
      chargeBoth(tally, "action_transfer", 1);
      if (kind !== "named") chargeBoth(tally, "action_create_account", 1);
      if (kind === "near-implicit") chargeBoth(tally, "action_add_full_access_key", 1);
      return;
    }
    case "Delegate":
    case "DelegateV2":
      chargeBoth(tally, "action_delegate", 1);
      return;
    case "CreateAccount":
      chargeBoth(tally, "action_create_account", 1);
      return;
    case "AddKey":
      addKeyTerms(action, receiverId, tally);
      return;
    case "DeleteKey":
      chargeBoth(tally, "action_delete_key", 1);
      return;
    case "DeployContract":
      chargeBoth(tally, "action_deploy_contract", 1);
      chargeBoth(tally, "action_deploy_contract_per_byte", codeSize(action.code));
      return;
    case "Stake":
      chargeBoth(tally, "action_stake", 1);
      return;
    case "DeleteAccount":
      chargeBoth(tally, "action_delete_account", 1);
      return;
    case "DeployGlobalContract":
      chargeBoth(tally, "action_deploy_global_contract", 1);
      chargeBoth(tally, "action_deploy_global_contract_per_byte", codeSize(action.code));
      return;
    case "UseGlobalContract":
      chargeBoth(tally, "action_use_global_contract", 1);
      chargeBoth(tally, "action_use_global_contract_per_identifier_byte", globalIdLength(action.contract));
      return;
    case "DeterministicStateInit":
      chargeBoth(tally, "action_deterministic_state_init", 1);
      chargeBoth(tally, "action_deterministic_state_init_per_entry", action.data.length);
      chargeBoth(tally, "action_deterministic_state_init_per_byte", dataBytes(action.data));
      return;
    case "TransferToGasKey":
    case "WithdrawFromGasKey": {
      const handle = HANDLE_BYTES[action.publicKey.type];
      const smallestGasKey = NONCE_BYTES + 1 + GAS_KEY_INFO_BYTES;
      chargeBoth(tally, "action_gas_key_transfer", 1);
      tally.charge("action_gas_key_byte", handle, accessKeyTrieKeyBytes(receiverId, handle) + smallestGasKey);
      return;
    }
    case "UniversalStateInit": {
      const contents = decodeUniversalStateInit(action.stateInit);
      chargeBoth(tally, "action_universal_state_init", 1);
      chargeBoth(tally, "action_universal_state_init_per_byte", action.stateInit.byteLength);
      chargeBoth(tally, "action_universal_state_init_per_entry", contents?.data.length ?? 0);
      chargeBoth(tally, "action_add_full_access_key", contents?.keys.length ?? 0);
      return;
    }
    default:
      throw new TypeError(`no action is of the type ${(action satisfies never as Action).type}`);
  }
}

/** A tally for a whole receipt, which is told what the next terms are for. */
export interface ReceiptTally extends Tally {
  /**
   * `action` is absent for the receipt's own fee. `delegate` is the delegate action that holds it, if any.
   * Inner actions pay their send fee twice: with the outer receipt, and prepaid for when they are sent on.
   */
  begin(action: Action | undefined, delegate: Delegate | undefined): void;
}

/** The terms of a receipt: its own, each action's, and those of the receipt that a delegate action makes. */
export function receiptTerms(
  actions: readonly Action[],
  receiverId: string,
  params: Params,
  tally: ReceiptTally,
): void {
  tally.begin(undefined, undefined);
  chargeBoth(tally, "action_receipt_creation", 1);
  for (const action of actions) {
    tally.begin(action, undefined);
    actionTerms(action, receiverId, params, tally);
    if (!isDelegate(action)) continue;
    tally.begin(undefined, action);
    tally.charge("action_receipt_creation", 0, 1);
    for (const inner of action.actions) {
      tally.begin(inner, action);
      actionTerms(inner, action.receiverId, params, tally);
    }
  }
}
