// The `promise_batch_action_*` functions, except those for calls, keys and universal state inits.
import { toBase58 } from "../../input/base58.ts";
import { HASH_BYTES } from "../../transaction/layout.ts";
import type { Action, DeployGlobalContract, GlobalContractId } from "../../transaction/model.ts";
import { payForAction, payTerms, type Term, termsOf } from "./action-fees.ts";
import { checkLimit, fail } from "./errors.ts";
import type { Host, HostFunctions } from "./host.ts";

/** Pays for an action, deducts its deposit and appends it. Returns its index in the receipt. */
function append(host: Host, promise: bigint, action: Action): bigint {
  const receipt = host.receipts.receipt(promise);
  payForAction(host, receipt, action);
  if ("deposit" in action) host.receipts.withdraw(action.deposit);
  return BigInt(receipt.actions.push(action) - 1);
}

const deployer =
  (mode?: DeployGlobalContract["mode"]) =>
  (host: Host, promise: bigint, length: bigint, at: bigint): void => {
    const code = host.guest.copy(length, at);
    const limit = host.params.max_contract_size;
    checkLimit("size of a contract code in DeployContract action", code.length, limit);
    const action: Action = mode
      ? { type: "DeployGlobalContract", code, mode }
      : { type: "DeployContract", code };
    append(host, promise, action);
  };

type IdReader = (host: Host, length: bigint, at: bigint) => GlobalContractId;

const byAccount: IdReader = ({ guest }, length, at) => ({ accountId: guest.accountId(length, at) });

const byHash: IdReader = ({ guest }, length, at) => {
  const hash = guest.bytes(length, at);
  return hash.length === HASH_BYTES ? { hash: toBase58(hash) } : fail("contract code hash is malformed");
};

const globalUser =
  (readId: IdReader) =>
  (host: Host, promise: bigint, length: bigint, at: bigint): void => {
    append(host, promise, { type: "UseGlobalContract", contract: readId(host, length, at) });
  };

const initializer =
  (readId: IdReader) =>
  (host: Host, promise: bigint, length: bigint, at: bigint, depositAt: bigint): bigint => {
    const contract = readId(host, length, at);
    const deposit = host.guest.amount(depositAt);
    return append(host, promise, { type: "DeterministicStateInit", contract, data: [], deposit });
  };

export const ACTIONS = {
  promise_batch_action_create_account(host, promise) {
    append(host, promise, { type: "CreateAccount" });
  },

  promise_batch_action_delete_account(host, promise, idLength, idAt) {
    append(host, promise, { type: "DeleteAccount", beneficiaryId: host.guest.accountId(idLength, idAt) });
  },

  promise_batch_action_transfer(host, promise, depositAt) {
    append(host, promise, { type: "Transfer", deposit: host.guest.amount(depositAt) });
  },

  promise_batch_action_deploy_contract: /* @__PURE__ */ deployer(),
  promise_batch_action_deploy_global_contract: /* @__PURE__ */ deployer("CodeHash"),
  promise_batch_action_deploy_global_contract_by_account_id: /* @__PURE__ */ deployer("AccountId"),
  promise_batch_action_use_global_contract: /* @__PURE__ */ globalUser(byHash),
  promise_batch_action_use_global_contract_by_account_id: /* @__PURE__ */ globalUser(byAccount),
  promise_batch_action_state_init: /* @__PURE__ */ initializer(byHash),
  promise_batch_action_state_init_by_account_id: /* @__PURE__ */ initializer(byAccount),

  set_state_init_data_entry(host, promise, actionIndex, keyLength, keyAt, valueLength, valueAt) {
    const receipt = host.receipts.receipt(promise);
    const entry = { key: host.guest.copy(keyLength, keyAt), value: host.guest.copy(valueLength, valueAt) };
    const contract = { accountId: receipt.receiverId };
    const action: Action = { type: "DeterministicStateInit", contract, data: [entry], deposit: 0n };
    // The base fee was paid when the action was added.
    const isPerEntry = ({ parameter }: Term) => parameter !== "action_deterministic_state_init";
    payTerms(host, receipt, termsOf(host, receipt, action).filter(isPerEntry));
    host.receipts.addInitEntry(receipt, actionIndex, entry);
  },
} satisfies HostFunctions;
