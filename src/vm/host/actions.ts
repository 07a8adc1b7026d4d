// The actions that a contract can add to a promise, other than calls, those on keys and universal state inits.
import { toBase58 } from "../../input/base58.ts";
import { HASH_BYTES } from "../../transaction/layout.ts";
import type { Action, DeployGlobalContract, GlobalContractId } from "../../transaction/model.ts";
import { payForAction, payTerms, termsOf } from "./action-fees.ts";
import { checkLimit, fail } from "./errors.ts";
import type { HostFunctionName } from "./functions.ts";
import type { Host, HostFunctions } from "./host.ts";

/** Pays for an action, takes its deposit and adds it. Gives its index in the receipt. */
function append(host: Host, promise: bigint, action: Action): bigint {
  const receipt = host.receipts.receipt(promise);
  payForAction(host, receipt, action);
  if ("deposit" in action) host.receipts.withdraw(action.deposit);
  return BigInt(receipt.actions.push(action) - 1);
}

const deployer =
  (name: HostFunctionName, mode?: DeployGlobalContract["mode"]) =>
  (host: Host, promise: bigint, length: bigint, at: bigint): void => {
    host.enterOutsideView(name);
    const code = host.guest.copy(length, at);
    checkLimit(
      "size of a contract code in DeployContract action",
      code.length,
      host.params.max_contract_size,
    );
    append(
      host,
      promise,
      mode ? { type: "DeployGlobalContract", code, mode } : { type: "DeployContract", code },
    );
  };

type IdReader = (host: Host, length: bigint, at: bigint) => GlobalContractId;

const byAccount: IdReader = ({ guest }, length, at) => ({ accountId: guest.accountId(length, at) });

const byHash: IdReader = ({ guest }, length, at) => {
  const hash = guest.bytes(length, at);
  return hash.length === HASH_BYTES ? { hash: toBase58(hash) } : fail("contract code hash is malformed");
};

const globalUser =
  (name: HostFunctionName, readId: IdReader) =>
  (host: Host, promise: bigint, length: bigint, at: bigint): void => {
    host.enterOutsideView(name);
    append(host, promise, { type: "UseGlobalContract", contract: readId(host, length, at) });
  };

const initializer =
  (name: HostFunctionName, readId: IdReader) =>
  (host: Host, promise: bigint, length: bigint, at: bigint, depositAt: bigint): bigint => {
    host.enterOutsideView(name);
    const contract = readId(host, length, at);
    const deposit = host.guest.amount(depositAt);
    return append(host, promise, { type: "DeterministicStateInit", contract, data: [], deposit });
  };

export const ACTIONS = {
  promise_batch_action_create_account(host, promise) {
    host.enterOutsideView("promise_batch_action_create_account");
    append(host, promise, { type: "CreateAccount" });
  },

  promise_batch_action_delete_account(host, promise, idLength, idAt) {
    host.enterOutsideView("promise_batch_action_delete_account");
    append(host, promise, { type: "DeleteAccount", beneficiaryId: host.guest.accountId(idLength, idAt) });
  },

  promise_batch_action_transfer(host, promise, depositAt) {
    host.enterOutsideView("promise_batch_action_transfer");
    append(host, promise, { type: "Transfer", deposit: host.guest.amount(depositAt) });
  },

  promise_batch_action_deploy_contract: /* @__PURE__ */ deployer("promise_batch_action_deploy_contract"),
  promise_batch_action_deploy_global_contract: /* @__PURE__ */ deployer(
    "promise_batch_action_deploy_global_contract",
    "CodeHash",
  ),
  promise_batch_action_deploy_global_contract_by_account_id: /* @__PURE__ */ deployer(
    "promise_batch_action_deploy_global_contract_by_account_id",
    "AccountId",
  ),
  promise_batch_action_use_global_contract: /* @__PURE__ */ globalUser(
    "promise_batch_action_use_global_contract",
    byHash,
  ),
  promise_batch_action_use_global_contract_by_account_id: /* @__PURE__ */ globalUser(
    "promise_batch_action_use_global_contract_by_account_id",
    byAccount,
  ),
  promise_batch_action_state_init: /* @__PURE__ */ initializer("promise_batch_action_state_init", byHash),
  promise_batch_action_state_init_by_account_id: /* @__PURE__ */ initializer(
    "promise_batch_action_state_init_by_account_id",
    byAccount,
  ),

  set_state_init_data_entry(host, promise, actionIndex, keyLength, keyAt, valueLength, valueAt) {
    host.enterOutsideView("set_state_init_data_entry");
    const receipt = host.receipts.receipt(promise);
    const entry = { key: host.guest.copy(keyLength, keyAt), value: host.guest.copy(valueLength, valueAt) };
    const contract = { accountId: receipt.receiverId };
    const terms = termsOf(host, receipt, {
      type: "DeterministicStateInit",
      contract,
      data: [entry],
      deposit: 0n,
    });
    // The base was paid when the action was added.
    payTerms(
      host,
      receipt,
      terms.filter(({ parameter }) => parameter !== "action_deterministic_state_init"),
    );
    host.receipts.addInitEntry(receipt, actionIndex, entry);
  },
} satisfies HostFunctions;
