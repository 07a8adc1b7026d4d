// A transaction put together from flags.

import type { Command } from "commander";
import { utf8Bytes } from "../input/bytes.ts";
import { NearCostError } from "../input/error.ts";
import { accountIdIn } from "../transaction/account-id.ts";
import { parsePublicKey } from "../transaction/keys.ts";
import type { AccessKey, Action, GlobalContractId, PublicKey, Transaction } from "../transaction/model.ts";
import { globalIdIn, U16_MAX } from "../transaction/read-parts.ts";
import { parseGas, parseNear } from "../units/parse.ts";
import { codeIn } from "./file-kinds.ts";
import { readFile } from "./files.ts";
import { argsFlag, fieldFlag, parsed } from "./flags.ts";

export interface TransactionFlags {
  readonly from?: string;
  readonly to?: string;
  readonly key?: PublicKey;
  readonly nonceIndex?: number;
  readonly createAccount?: boolean;
  readonly transfer?: bigint;
  readonly addKey?: PublicKey;
  readonly contract?: string;
  readonly methods?: string;
  readonly allowance?: bigint;
  readonly nonces?: number;
  readonly fundKey?: bigint;
  readonly deploy?: string;
  readonly publish?: string;
  readonly byAccount?: boolean;
  readonly useGlobal?: GlobalContractId;
  readonly call?: string;
  readonly args?: string;
  readonly gas?: bigint;
  readonly deposit?: bigint;
  readonly stake?: bigint;
  readonly validatorKey?: PublicKey;
  readonly deleteKey?: PublicKey;
  readonly deleteAccount?: string;
}

export function addTransactionOptions(command: Command): Command {
  const add = <T>(flags: string, help: string, reader: (flag: string) => (text: string) => T): void =>
    void command.option(flags, help, reader(flags.split(" ")[0] as string));
  const account = (flag: string) => fieldFlag(flag, accountIdIn);
  const key = (flag: string) => parsed(flag, parsePublicKey);
  const near = (flag: string) => parsed(flag, parseNear);
  const small = (flag: string) => fieldFlag(flag, (field) => field.count(U16_MAX));
  command.optionsGroup("Or build the transaction (actions go in this order):");
  add("--from <account>", "the signer", account);
  add("--to <account>", "the receiver (default: the signer, for actions on itself)", account);
  add("--key <key>", "the signer's public key (default: one with full access)", key);
  add("--nonce-index <index>", "  which nonce, if it is a gas key", small);
  command.option("--create-account", "create the receiver");
  add("--transfer <amount>", 'send tokens, such as "1 NEAR"', near);
  add("--add-key <key>", "add a key, with full access unless limited:", key);
  command.option("--contract <account>", "  to calls on this contract");
  command.option("--methods <a,b>", "  to these methods");
  add("--allowance <amount>", "  to this much for gas", near);
  add("--nonces <count>", "  make it a gas key with this many nonces", small);
  add("--fund-key <amount>", "  and put this much in it", near);
  command.option("--deploy <file>", "deploy a contract");
  command.option("--publish <file>", "deploy a global contract, named by its hash");
  command.option("--by-account", "  named by the account instead");
  add("--use-global <id>", "use the global contract of this hash or account", (flag) =>
    fieldFlag(flag, globalIdIn),
  );
  command.option("--call <method>", "call a method");
  command.option("--args <text>", "  with these arguments (default: {})", argsFlag("--args"));
  add("--gas <gas>", '  and this gas, such as "30 Tgas"', (flag) => parsed(flag, parseGas));
  add("--deposit <amount>", "  and this deposit", near);
  add("--stake <amount>", "stake as a validator", near);
  add("--validator-key <key>", "  with this key", key);
  add("--delete-key <key>", "delete a key", key);
  add("--delete-account <to>", "delete the account, and send its balance to this one", account);
  return command.optionsGroup("Options:");
}

const flagName = (name: string): string =>
  `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** Each flag, and one without which it means nothing. */
const COMPANIONS: readonly (readonly [keyof TransactionFlags, keyof TransactionFlags])[] = [
  ["nonceIndex", "key"],
  ["contract", "addKey"],
  ["methods", "contract"],
  ["allowance", "contract"],
  ["nonces", "addKey"],
  ["fundKey", "nonces"],
  ["byAccount", "publish"],
  ["call", "gas"],
  ["args", "call"],
  ["gas", "call"],
  ["deposit", "call"],
  ["stake", "validatorKey"],
  ["validatorKey", "stake"],
];

const ACTION_FLAGS = [
  "createAccount",
  "transfer",
  "addKey",
  "deploy",
  "publish",
  "useGlobal",
  "call",
  "stake",
  "deleteKey",
  "deleteAccount",
] as const;

export const buildsTransaction = (flags: TransactionFlags): boolean =>
  (["from", "to", "key", ...ACTION_FLAGS, ...COMPANIONS.flat()] as const).some(
    (name) => flags[name] !== undefined,
  );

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
  const {
    transfer,
    addKey,
    fundKey,
    deploy,
    publish,
    useGlobal,
    call,
    gas,
    stake,
    validatorKey,
    deleteKey,
    deleteAccount,
  } = flags;
  const actions: Action[] = [];
  if (flags.createAccount) actions.push({ type: "CreateAccount" });
  if (transfer !== undefined) actions.push({ type: "Transfer", deposit: transfer });
  if (addKey) actions.push({ type: "AddKey", publicKey: addKey, accessKey: newKey(flags) });
  if (addKey && fundKey !== undefined)
    actions.push({ type: "TransferToGasKey", publicKey: addKey, deposit: fundKey });
  if (deploy !== undefined) actions.push({ type: "DeployContract", code: readFile(deploy, codeIn) });
  if (publish !== undefined) {
    actions.push({
      type: "DeployGlobalContract",
      code: readFile(publish, codeIn),
      mode: flags.byAccount ? "AccountId" : "CodeHash",
    });
  }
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

const missing = (problem: string): NearCostError =>
  new NearCostError("INVALID_FIELD", problem, { hint: "See --help" });

/** `addsTransfer` says that the caller will add a transfer, so the flags need name no action. */
export function builtTransaction(flags: TransactionFlags, addsTransfer: boolean): Transaction {
  for (const [name, companion] of COMPANIONS) {
    if (flags[name] !== undefined && flags[companion] === undefined)
      throw missing(`${flagName(name)} needs ${flagName(companion)}`);
  }
  if (flags.from === undefined) throw missing("--from is needed to build a transaction");
  const isForOthers =
    addsTransfer ||
    flags.createAccount ||
    flags.transfer !== undefined ||
    (flags.call !== undefined && flags.deploy === undefined);
  if (flags.to === undefined && isForOthers) throw missing("--to is needed: the fee depends on the receiver");
  const actions = actionsOf(flags);
  if (actions.length === 0 && !addsTransfer) throw missing("name an action, such as --transfer or --call");
  return {
    signerId: flags.from,
    receiverId: flags.to ?? flags.from,
    actions,
    publicKey: flags.key,
    nonceIndex: flags.nonceIndex,
  };
}
