// A self-upgrade or a factory: a contract that takes code as its input, deploys it by promise and then calls it.

import { hostGas, loadingGas } from "../../fees/function-call.ts";
import { firstReceiptOf, receiptFees } from "../../fees/itemize.ts";
import { utf8Length } from "../../input/bytes.ts";
import { leastPassing, max, sumOf } from "../../input/integers.ts";
import type { Params } from "../../schedule/parameters.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import type { Action, FunctionCall, Transaction } from "../../transaction/model.ts";
import { maxCodeSize, type SizeBound } from "./code.ts";
import type { Deployment } from "./request.ts";

/** Sizes are in bytes. */
interface PromiseDeploy {
  /** Of the new code. */
  readonly size: number;
  /** Who calls the contract, and the method that it calls. They count towards the transaction's size. */
  readonly signerId: string;
  readonly method: string;
  /** The contract that deploys, and the size of its own code. */
  readonly accountId: string;
  readonly accountCodeSize: number;
  /** The contract itself, or a new account, which the promise first creates and funds. */
  readonly receiverId: string;
  /** Attached to the call. */
  readonly gas: bigint;
  /** Whether the contract copies the code into its memory, as SDKs do, or passes the register straight on. */
  readonly throughMemory: boolean;
  /** What the contract burns besides loading and the host functions of the deploy: instructions, access checks. */
  readonly otherGas: bigint;
  /** The call after the deploy, which has no arguments, and what it burns besides loading the new code. */
  readonly migration: { readonly method: string; readonly burns: bigint };
}

export interface PromiseDeployGas {
  /** Loading, host functions, send fees and `otherGas`. */
  readonly burnt: bigint;
  /** `burnt`, plus the exec fees set aside for the promise. */
  readonly used: bigint;
  /** The least to attach: `used`, and the migration call with its loading fee. */
  readonly least: bigint;
  /** What the migration call gets of the attached gas. Absent if the deploying call runs out. */
  readonly left?: bigint | undefined;
  /** Not part of the attached gas: the fees of the transaction that brings the code. */
  readonly transactionGas: bigint;
  /** The largest code for which both calls succeed, and the limit that stops a larger one. 0 bytes if none succeeds. */
  readonly largest: SizeBound;
  readonly fits: boolean;
}

const AMOUNT_BYTES = 16;

const callOf = (methodName: string, argsBytes: number): FunctionCall => ({
  type: "FunctionCall",
  methodName,
  args: new Uint8Array(argsBytes),
  gas: 0n,
  deposit: 0n,
});

/** What the host functions burn, without their action fees. */
function hostFunctionsGas(deploy: PromiseDeploy, params: Params): bigint {
  const { size, receiverId, migration } = deploy;
  const readMemory = (bytes: number): bigint => hostGas("read_memory", bytes, params);
  const readCode = hostGas("read_register", size, params);

  const input = hostGas("write_register", params.input_copied ? size : 0, params);
  const createPromise = readMemory(receiverId.length) + hostGas("utf8_decoding", receiverId.length, params);
  const addCall = readMemory(AMOUNT_BYTES) + readMemory(utf8Length(migration.method)) + readMemory(0);
  const [registerLength, createAccount] = [0n, 0n];
  const calls = [
    input,
    createPromise,
    ...(receiverId === deploy.accountId ? [] : [createAccount, readMemory(AMOUNT_BYTES)]),
    ...(deploy.throughMemory
      ? [registerLength, readCode + hostGas("write_memory", size, params), readMemory(size)]
      : [readCode]),
    addCall,
  ];
  return sumOf(calls, (gas) => params.wasm_base.gas + gas);
}

function gasOf(deploy: PromiseDeploy, params: Params): { burnt: bigint; used: bigint; least: bigint } {
  const { size, accountId, receiverId, migration } = deploy;
  const creation: Action[] =
    receiverId === accountId ? [] : [{ type: "CreateAccount" }, { type: "Transfer", deposit: 0n }];
  const actions: Action[] = [
    ...creation,
    { type: "DeployContract", code: { size } },
    callOf(migration.method, 0),
  ];
  const { send, exec } = receiptFees({ senderId: accountId, receiverId, actions }, params);
  const burnt =
    loadingGas(deploy.accountCodeSize, params) +
    hostFunctionsGas(deploy, params) +
    deploy.otherGas +
    send.gas;
  const used = burnt + exec.gas;
  return { burnt, used, least: used + loadingGas(size, params) + migration.burns };
}

const callTransaction = ({ signerId, accountId, method }: PromiseDeploy, size: number): Transaction => ({
  signerId,
  receiverId: accountId,
  actions: [callOf(method, size)],
});

function largestCode(deploy: PromiseDeploy, schedule: Schedule): SizeBound {
  const { params } = schedule;
  const largestWith = (passes: (gas: ReturnType<typeof gasOf>) => boolean): number => {
    const isTooLarge = (size: bigint) => !passes(gasOf({ ...deploy, size: Number(size) }, params));
    return Number(max(1n, leastPassing(0n, params.max_contract_size + 1n, isTooLarge)) - 1n);
  };
  return maxCodeSize(
    callTransaction(deploy, 0),
    schedule,
    { limit: "arguments", bytes: Number(params.max_arguments_length) },
    { limit: "attached-gas", bytes: largestWith(({ least }) => least <= deploy.gas) },
    { limit: "burnt-gas", bytes: largestWith(({ burnt }) => burnt <= params.max_gas_burnt) },
  );
}

/** The gas of a self-upgrade or a factory's deploy. It is exact if `otherGas` is. */
export function promiseDeployGas(deploy: PromiseDeploy, schedule: Schedule): PromiseDeployGas {
  const { params } = schedule;
  const { burnt, used, least } = gasOf(deploy, params);
  const { send, exec } = receiptFees(firstReceiptOf(callTransaction(deploy, deploy.size)), params);
  const largest = largestCode(deploy, schedule);
  return {
    burnt,
    used,
    least,
    left: used < deploy.gas && burnt <= params.max_gas_burnt ? deploy.gas - used : undefined,
    transactionGas: send.gas + exec.gas,
    largest,
    fits: deploy.size <= largest.bytes && least <= deploy.gas,
  };
}

export interface ByPromise {
  /** The gas attached. This and the next two are `DeployerOptions` with the defaults filled in. */
  readonly attached: bigint;
  readonly deployerSize: number;
  readonly throughMemory: boolean;
  /** `upgrade` deploys on the account itself and calls `migrate`. */
  readonly selfUpgrade: PromiseDeployGas;
  /** `create` makes and funds the sub-account `new`, deploys on it and calls `init`. */
  readonly factory: PromiseDeployGas;
}

/** `replacedSize` is the size of the account's current local contract, if it has one. */
export function deployByPromise(
  deployment: Deployment,
  replacedSize: number | undefined,
  schedule: Schedule,
): ByPromise {
  const { size, signerId, accountId, deployer = {} } = deployment;
  const { gas = schedule.params.max_total_prepaid_gas, throughMemory = false } = deployer;
  const accountCodeSize = deployer.size ?? replacedSize ?? size;
  const { burns: otherGas = 0n, migrationBurns: burns = 0n } = deployer;
  const common = { size, signerId, accountId, accountCodeSize, gas, throughMemory, otherGas };
  const price = (method: string, receiverId: string, then: string): PromiseDeployGas =>
    promiseDeployGas({ ...common, method, receiverId, migration: { method: then, burns } }, schedule);
  return {
    attached: gas,
    deployerSize: accountCodeSize,
    throughMemory,
    selfUpgrade: price("upgrade", accountId, "migrate"),
    factory: price("create", `new.${accountId}`, "init"),
  };
}
