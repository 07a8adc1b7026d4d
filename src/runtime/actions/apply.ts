import type { Action } from "../../transaction/model.ts";
import { createAccount, deleteAccount, stake, transfer } from "./accounts.ts";
import { deployContract, deployGlobalContract, useGlobalContract } from "./contracts.ts";
import { forward } from "./delegate.ts";
import { functionCall } from "./function-call.ts";
import { addKey, deleteKey, moveGasKeyFunds } from "./keys.ts";
import type { Failure, Run } from "./run.ts";
import { deterministicInit, universalInit } from "./state-init.ts";

/** Whether only an account itself, or the receipt that creates it, may do this to it. */
export const NEEDS_OWNER: Readonly<Record<Action["type"], boolean>> = {
  CreateAccount: false,
  DeployContract: true,
  FunctionCall: false,
  Transfer: false,
  Stake: true,
  AddKey: true,
  DeleteKey: true,
  DeleteAccount: true,
  Delegate: false,
  DeployGlobalContract: true,
  UseGlobalContract: true,
  DeterministicStateInit: false,
  TransferToGasKey: false,
  WithdrawFromGasKey: true,
  DelegateV2: false,
  UniversalStateInit: false,
};

/** Carries out the action at `index` of the running receipt. Its static fee is already burnt. */
export function applyAction(run: Run, action: Action, index: number): Failure {
  const account_id = run.receipt.receiverId;
  const account = run.state.account(account_id);
  if (action.type === "CreateAccount") return createAccount(run, account);
  if (action.type === "Transfer") return transfer(run, account, action.deposit);
  if (action.type === "DeterministicStateInit") return deterministicInit(run, account, action);
  if (action.type === "UniversalStateInit") return universalInit(run, account, action);

  if (!account) return { AccountDoesNotExist: { account_id } };
  if (account.bootstrapNonce !== undefined) return { AccountNotInitialized: { account_id } };
  if (NEEDS_OWNER[action.type] && run.actorId !== account_id)
    return { ActorNoPermission: { account_id, actor_id: run.actorId } };
  switch (action.type) {
    case "FunctionCall":
      return functionCall(run, account, action, index);
    case "Delegate":
    case "DelegateV2":
      return forward(run, action);
    case "DeployContract":
      return deployContract(run, account, action);
    case "DeployGlobalContract":
      return deployGlobalContract(run, account, action);
    case "UseGlobalContract":
      return useGlobalContract(run, account, action.contract);
    case "Stake":
      return stake(run, account, action);
    case "AddKey":
      return addKey(run, account, action);
    case "DeleteKey":
      return deleteKey(run, account, action);
    case "DeleteAccount":
      return deleteAccount(run, account, action);
    case "TransferToGasKey":
    case "WithdrawFromGasKey":
      return moveGasKeyFunds(run, account, action);
  }
}
