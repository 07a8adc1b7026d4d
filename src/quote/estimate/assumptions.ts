// What an estimate takes for granted, and what its reader should be warned of.
import { isWasm } from "../../input/kinds.ts";
import type { Params } from "../../schedule/parameters.ts";
import { allActions, isDelegate } from "../../transaction/actions.ts";
import type { Transaction } from "../../transaction/model.ts";
import { formatGas, formatNear } from "../../units/format.ts";
import { createsAccount, deletesSigner, namedReceipts } from "./bounds.ts";

interface Knowledge {
  readonly hasState: boolean;
  readonly hasHeight: boolean;
  readonly hasMinimumStake: boolean;
  readonly runsCode: boolean;
  readonly signerMayRunCode: boolean;
  readonly gasBurnt: bigint | undefined;
}

function callAssumptions({ signerId }: Transaction, known: Knowledge, params: Params): string[] {
  const burnt = known.gasBurnt === undefined ? "from none to all of its gas" : formatGas(known.gasBurnt);
  const tops = [
    params.burn_at_lower_price &&
      `spends the gas on new accounts at ${formatNear(params.account_creation_charge)} each`,
    known.signerMayRunCode && `has a contract on ${signerId} delete that account, which loses every refund`,
  ].filter(Boolean);
  return [
    `On success, each call burns ${burnt}, and no contract creates or deletes an account.`,
    ...(tops.length > 0 ? [`At worst, a contract ${tops.join(", or ")}.`] : []),
  ];
}

export function assumptionsOf(transaction: Transaction, known: Knowledge, params: Params): string[] {
  const { publicKey, nonce, actions } = transaction;
  const mayCreate = namedReceipts(transaction).find((sending) => createsAccount(sending, params) === "maybe");
  const usesHeight = nonce !== undefined || actions.some(isDelegate);
  const stakes = allActions(actions).some(({ type }) => type === "Stake");
  return [
    "The gas price stays as given.",
    !known.hasState && "The signer can pay, and its key and nonce are good: no state was given.",
    !known.hasState &&
      mayCreate &&
      params.burn_at_lower_price &&
      `The account creation charge applies only if ${mayCreate.receiverId} is new.`,
    known.hasState && !publicKey && "It is signed with an ed25519 key that has full access.",
    known.hasState &&
      !known.hasHeight &&
      usesHeight &&
      "No nonce is too large and nothing has expired: no block height was given.",
    known.hasState && !known.hasMinimumStake && stakes && "The stake is not below the validators' minimum.",
    ...(known.runsCode ? callAssumptions(transaction, known, params) : []),
  ].filter((sentence) => typeof sentence === "string");
}

export function warningsOf(transaction: Transaction, params: Params): string[] {
  const deletion = allActions(transaction.actions).find((action) => action.type === "DeleteAccount");
  const publishes = allActions(transaction.actions).some(({ type }) => type === "DeployGlobalContract");
  const deploysNoWasm = allActions(transaction.actions).some(
    (action) => "code" in action && action.code instanceof Uint8Array && !isWasm(action.code),
  );
  return [
    deploysNoWasm && "The code is not wasm. The chain accepts the deploy, and then fails every call.",
    deletesSigner(transaction) &&
      `${transaction.signerId} deletes itself, so its gas refund has nowhere to go and is lost.`,
    deletion && `The deleted account's balance is destroyed if ${deletion.beneficiaryId} does not exist.`,
    publishes &&
      `A global contract burns ${formatNear(params.global_contract_storage_amount_per_byte)} a byte from its publisher's balance, on top of the hold.`,
  ].filter((sentence) => typeof sentence === "string");
}
