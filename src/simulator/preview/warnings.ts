// What a signer should be told of the actions that run in their name, and of what the outcome depends on.

import { transactionCost } from "../../fees/cost.ts";
import { balanceForStorage } from "../../fees/storage.ts";
import { max } from "../../input/integers.ts";
import { isObject } from "../../input/json.ts";
import type { Prices } from "../../quote/arguments.ts";
import { namedReceipts } from "../../quote/estimate/bounds.ts";
import { isGasRefund, isRefund } from "../../runtime/receipt.ts";
import type { FinalOutcome } from "../../runtime/settle.ts";
import type { StateSource } from "../../state/source.ts";
import { isAccountId, SYSTEM } from "../../transaction/account-id.ts";
import { formatKey } from "../../transaction/keys.ts";
import type { Action, AddKey, FunctionCall } from "../../transaction/model.ts";
import { formatGas, formatNear } from "../../units/format.ts";
import type { ContextRead } from "../../vm/host/host.ts";
import { TGAS } from "../gas/search.ts";
import { jsonOf } from "../results.ts";
import type { PreviewWarning } from "./types.ts";

type Warning = Omit<PreviewWarning, "transaction">;

const APPROVALS = ["nft_approve", "mt_approve"];

function keyWarning(
  { publicKey, accessKey: { calls, gasKey } }: AddKey,
  accountId: string,
): [Warning["code"], string] {
  const key = formatKey(publicKey);
  if (!calls)
    return [
      "FULL_ACCESS_KEY_ADDED",
      `Whoever holds the key ${key} gets full control of ${accountId} and all that it owns.`,
    ];
  const methods = calls.methodNames.length === 0 ? "any method" : calls.methodNames.join(", ");
  const limit = calls.allowance === undefined ? "any amount" : `up to ${formatNear(calls.allowance)}`;
  const spending = gasKey ? "paying for gas from its own balance" : `spending ${limit} of its NEAR on gas`;
  return [
    "ALLOWANCE",
    `The key ${key} may call ${methods} on ${calls.receiverId} as ${accountId}, ${spending}.`,
  ];
}

function actionWarning(
  action: Action,
  accountId: string,
  hadCode: boolean,
): [Warning["code"], string] | undefined {
  switch (action.type) {
    case "AddKey":
      return keyWarning(action, accountId);
    case "DeleteKey":
      return ["KEY_DELETED", `The key ${formatKey(action.publicKey)} is deleted from ${accountId}.`];
    case "DeployContract":
    case "UseGlobalContract":
      return hadCode
        ? [
            "CODE_REPLACED",
            `The contract of ${accountId} is replaced. The new code controls the account and its data.`,
          ]
        : ["CODE_DEPLOYED", `${accountId} gets a contract, which can then act for the account.`];
    case "DeployGlobalContract":
      return action.mode === "CodeHash"
        ? ["CODE_DEPLOYED", `${accountId} publishes a global contract, and burns the price of its storage.`]
        : [
            "CODE_DEPLOYED",
            `${accountId} publishes a global contract, and burns the price of its storage. Every account that uses the code of ${accountId} then runs it.`,
          ];
    case "DeleteAccount":
      return [
        "ACCOUNT_DELETED",
        `${accountId} is deleted, and its NEAR goes to ${action.beneficiaryId}. Its tokens are not sent on.`,
      ];
    case "Stake":
      return [
        "STAKE",
        action.stake === 0n
          ? `${accountId} withdraws its stake as a validator. It comes free after a few epochs.`
          : `${accountId} stakes ${formatNear(action.stake)} as a validator, which locks it for some epochs. It fails if that is below the validators' minimum, which is not known here.`,
      ];
    case "FunctionCall":
      return callWarning(action, accountId);
    default:
      return undefined;
  }
}

const POOL_METHODS = ["deposit_and_stake", "stake", "stake_all"];

function callWarning(
  { methodName, args }: FunctionCall,
  accountId: string,
): [Warning["code"], string] | undefined {
  if (POOL_METHODS.includes(methodName))
    return [
      "STAKE",
      `It stakes with ${accountId}. What is staked can't be spent until some epochs after it is unstaked.`,
    ];
  if (!APPROVALS.includes(methodName)) return undefined;
  const json = jsonOf(args);
  const spender =
    isObject(json) && typeof json.account_id === "string" && isAccountId(json.account_id)
      ? json.account_id
      : "another account";
  return [
    "TOKEN_APPROVAL",
    `It lets ${spender} transfer tokens of ${accountId} later, without another signature.`,
  ];
}

/**
 * For the actions that are signed, and those of every further receipt that succeeds. A signed action counts
 * even if it fails here: the state may change before it is sent.
 */
export function actionWarnings({ transaction, receipts }: FinalOutcome, before: StateSource): Warning[] {
  const ran = new Map(receipts.map((outcome) => [outcome.receipt.actions, outcome]));
  const signed = namedReceipts(transaction);
  const made = receipts.filter(
    ({ receipt, failure }) => !failure && !signed.some(({ actions }) => actions === receipt.actions),
  );
  return [...signed, ...made.map(({ receipt }) => receipt)].flatMap(({ receiverId: accountId, actions }) => {
    const outcome = ran.get(actions);
    const succeeds = outcome !== undefined && !outcome.failure;
    return actions.flatMap((action, index) => {
      const isDeploy = action.type === "DeployContract" || action.type === "UseGlobalContract";
      const contract = succeeds
        ? outcome.contracts[index]
        : isDeploy && isAccountId(accountId) && before.account(accountId)?.contract;
      const [code, message] = actionWarning(action, accountId, !!contract) ?? [];
      return code
        ? [{ code, accountId, message: succeeds ? `${message}` : `If it does succeed: ${message}` }]
        : [];
    });
  });
}

/** NEAR that is sent back or on to an account that does not exist is destroyed. A gas refund lost so is part of the fee. */
export const burnWarnings = ({ receipts }: FinalOutcome): Warning[] =>
  receipts
    .filter(({ receipt, failure }) => failure && isRefund(receipt) && !isGasRefund(receipt))
    .map(({ receipt: { receiverId: accountId }, burn }) => ({
      code: "BALANCE_BURNT",
      accountId,
      message: `${formatNear(burn)} is destroyed: it goes to ${accountId}, which does not exist.`,
    }));

const DEPENDENCIES: Readonly<Record<ContextRead, readonly [Warning["code"], string]>> = {
  time: ["DEPENDS_ON_TIME", "the time or the height"],
  epoch: ["DEPENDS_ON_EPOCH", "the epoch or the validators' stakes"],
  randomness: ["DEPENDS_ON_RANDOMNESS", "a random number"],
};

export function dependencyWarning(read: ContextRead, accountId: string): Warning {
  const [code, what] = DEPENDENCIES[read];
  return {
    code,
    accountId,
    message: `${accountId} reads ${what}, so it may act otherwise when this is sent.`,
  };
}

/** What wallets commonly attach to a call. */
const USUAL_GAS = 30n * TGAS;

export function lowBalanceWarning(
  accountId: string,
  state: StateSource,
  { schedule, gasPrice }: Prices,
): Warning | undefined {
  const account = state.account(accountId);
  if (!account) return undefined;
  const holdOf = (action: Action): bigint =>
    transactionCost({ signerId: accountId, receiverId: SYSTEM, actions: [action] }, schedule, gasPrice)
      .totalCost;
  const free = max(0n, account.amount - balanceForStorage(account, schedule.params));
  const forCall = holdOf({
    type: "FunctionCall",
    methodName: "",
    args: new Uint8Array(),
    gas: USUAL_GAS,
    deposit: 0n,
  });
  if (free >= forCall) return undefined;
  const unaffordable =
    free < holdOf({ type: "Transfer", deposit: 0n })
      ? "any other transaction"
      : `a call with ${formatGas(USUAL_GAS)}, which needs ${formatNear(forCall)} up front`;
  return {
    code: "LOW_BALANCE",
    accountId,
    message: `${accountId} is left with a balance of ${formatNear(free)} to spend, too low to pay for ${unaffordable}.`,
  };
}
