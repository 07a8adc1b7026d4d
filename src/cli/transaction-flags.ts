// A transaction put together from flags.
import { optional, section, type Values } from "../api/request.ts";
import {
  ACCOUNT,
  ARGS_TEXT,
  GAS,
  METHOD,
  NEAR,
  PUBLIC_KEY,
  SWITCH,
  scalar,
  TEXT,
  U16,
  WASM,
} from "../api/types.ts";
import { utf8Bytes } from "../input/bytes.ts";
import { camelCase } from "../input/field.ts";
import type { AccessKey, Action, Transaction } from "../transaction/model.ts";
import { globalIdIn } from "../transaction/read-parts.ts";
import { misuse } from "./flags.ts";

export const TRANSACTION_FLAGS = section("Or build the transaction (actions go in this order)", {
  from: optional(ACCOUNT, "the signer"),
  to: optional(ACCOUNT, "the receiver (default: the signer, for actions on itself)"),
  key: optional(PUBLIC_KEY, "the signer's public key (default: one with full access)"),
  nonce_index: optional(U16, "  which nonce, if it is a gas key", { needs: ["key"] }),
  create_account: optional(SWITCH, "create the receiver"),
  transfer: optional(NEAR, 'send tokens, such as "1 NEAR"'),
  add_key: optional(PUBLIC_KEY, "add a key, with full access unless limited:"),
  contract: optional(TEXT, "  to calls on this contract", {
    flag: "--contract <account>",
    needs: ["add_key"],
  }),
  methods: optional(TEXT, "  to these methods", { flag: "--methods <a,b>", needs: ["contract"] }),
  allowance: optional(NEAR, "  to this much for gas", { needs: ["contract"] }),
  nonces: optional(U16, "  make it a gas key with this many nonces", { needs: ["add_key"] }),
  fund_key: optional(NEAR, "  and put this much in it", { needs: ["nonces"] }),
  deploy: optional(WASM, "deploy a contract"),
  publish: optional(WASM, "deploy a global contract, named by its hash"),
  by_account: optional(SWITCH, "  named by the account instead", { needs: ["publish"] }),
  use_global: optional(scalar("<id>", globalIdIn), "use the global contract of this hash or account"),
  call: optional(METHOD, "call a method", { needs: ["gas"] }),
  args: optional(ARGS_TEXT, "  with these arguments (default: {})", { needs: ["call"] }),
  gas: optional(GAS, '  and this gas, such as "30 Tgas"', { needs: ["call"] }),
  deposit: optional(NEAR, "  and this deposit", { needs: ["call"] }),
  stake: optional(NEAR, "stake as a validator", { needs: ["validator_key"] }),
  validator_key: optional(PUBLIC_KEY, "  with this key", { needs: ["stake"] }),
  delete_key: optional(PUBLIC_KEY, "delete a key"),
  delete_account: optional(ACCOUNT, "delete the account, and send its balance to this one"),
});

type TransactionFlags = Values<typeof TRANSACTION_FLAGS>;

export const buildsTransaction = (flags: TransactionFlags): boolean =>
  Object.keys(TRANSACTION_FLAGS).some((name) => camelCase(name) in flags);

const newKey = ({ contract, methods, allowance, nonces }: TransactionFlags): AccessKey => ({
  nonce: 0n,
  calls:
    contract === undefined
      ? undefined
      : {
          receiverId: contract,
          allowance,
          methodNames: methods?.split(",").map((name) => name.trim()) ?? [],
        },
  gasKey: nonces === undefined ? undefined : { balance: 0n, numNonces: nonces },
});

function actionsOf(flags: TransactionFlags): Action[] {
  const { transfer, addKey, fundKey, deploy, publish, useGlobal, call, gas } = flags;
  const { stake, validatorKey, deleteKey, deleteAccount } = flags;
  const actions: Action[] = [];
  if (flags.createAccount) actions.push({ type: "CreateAccount" });
  if (transfer !== undefined) actions.push({ type: "Transfer", deposit: transfer });
  if (addKey) actions.push({ type: "AddKey", publicKey: addKey, accessKey: newKey(flags) });
  if (addKey && fundKey !== undefined)
    actions.push({ type: "TransferToGasKey", publicKey: addKey, deposit: fundKey });
  if (deploy) actions.push({ type: "DeployContract", code: deploy });
  const mode = flags.byAccount ? "AccountId" : "CodeHash";
  if (publish) actions.push({ type: "DeployGlobalContract", code: publish, mode });
  if (useGlobal) actions.push({ type: "UseGlobalContract", contract: useGlobal });
  if (call !== undefined && gas !== undefined) {
    actions.push({
      type: "FunctionCall",
      methodName: call,
      args: utf8Bytes(flags.args ?? "{}"),
      gas,
      deposit: flags.deposit ?? 0n,
    });
  }
  if (stake !== undefined && validatorKey) actions.push({ type: "Stake", stake, publicKey: validatorKey });
  if (deleteKey) actions.push({ type: "DeleteKey", publicKey: deleteKey });
  if (deleteAccount !== undefined) actions.push({ type: "DeleteAccount", beneficiaryId: deleteAccount });
  return actions;
}

/** `addsTransfer` says that the caller will add a transfer, so the flags need name no action. */
export function builtTransaction(flags: TransactionFlags, addsTransfer: boolean): Transaction {
  if (flags.from === undefined) throw misuse("--from is needed to build a transaction", "See --help");
  const isForOthers =
    addsTransfer ||
    flags.createAccount ||
    flags.transfer !== undefined ||
    (flags.call !== undefined && flags.deploy === undefined);
  if (flags.to === undefined && isForOthers)
    throw misuse("--to is needed: the fee depends on the receiver", "See --help");
  const actions = actionsOf(flags);
  if (actions.length === 0 && !addsTransfer)
    throw misuse("name an action, such as --transfer or --call", "See --help");
  return {
    signerId: flags.from,
    receiverId: flags.to ?? flags.from,
    actions,
    publicKey: flags.key,
    nonceIndex: flags.nonceIndex,
  };
}
