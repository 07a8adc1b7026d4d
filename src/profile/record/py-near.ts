// py-near's `TransactionResult`, as `json.dumps(result, default=vars)` writes it. It is put back into RPC's shape.

import { Field } from "../../input/field.ts";
import { FETCH_BY_HASH } from "../../input/hints.ts";
import { isObject } from "../../input/json.ts";
import { allActions, isDelegate } from "../../transaction/actions.ts";
import type { ActionReceipt } from "./model.ts";
import { transactionIn } from "./read-outcome.ts";
import { incomplete, returnsTokens } from "./tree.ts";

export const isPyNearResult = (field: Field): boolean => field.get("receipt_outcome").present;

/** Each action is one flat object, with null for the members of the other types. */
function actionView(action: Field): unknown {
  const key = action.get("access_key").optional;
  const type = action.get("transactions_type").string();
  // `args` is parsed, which loses the length that was paid for.
  const args = action.get("args_raw");
  if (type === "FunctionCall" && !args.present)
    throw incomplete("py-near has not kept a call's arguments", FETCH_BY_HASH);
  return {
    [type]: {
      ...action.object(),
      args: args.value,
      access_key: key && { permission: { [key.get("permission_type").string()]: key.value } },
      ...(type === "Delegate" && { delegate_action: withActionViews(action.get("delegate_action")) }),
    },
  };
}

const withActionViews = (holder: Field): object => ({
  ...holder.object(),
  actions: holder.get("actions").items().map(actionView),
});

interface Link {
  readonly id: string;
  readonly children: readonly string[];
  readonly failed: boolean;
  readonly isFree: boolean;
}

function linkIn(outcome: Field): Link {
  const [status, children] = [outcome.get("status").value, outcome.get("receipt_ids").items()];
  return {
    id: outcome.get("receipt_id").string(),
    children: children.map((id) => id.string()),
    failed: isObject(status) && "Failure" in status,
    isFree: outcome.get("tokens_burnt").u128() === 0n,
  };
}

/** py-near drops each outcome's `executor_id`. These are the ones that the transaction and the receipts show. */
function executorsIn(result: Field, transaction: ActionReceipt): Map<string | undefined, string> {
  const { signerId, receiverId, actions } = transaction;
  const conversion = linkIn(result.get("transaction_outcome"));
  const links = result.get("receipt_outcome").items().map(linkIn);
  const first = links.find(({ id }) => id === conversion.children[0]);
  const executors = new Map([[conversion.id, signerId] as const, [first?.id, receiverId]]);
  const [only] = actions.length === 1 ? actions : [];
  if (only && isDelegate(only) && first && !first.failed) executors.set(first.children[0], only.receiverId);

  // A refund goes to the signer, but for tokens that an action returns and the deposit of a later receipt that failed.
  const refunds = new Set(links.filter(({ isFree }) => isFree && !conversion.isFree).map(({ id }) => id));
  const mayGoElsewhere = allActions(actions).some(returnsTokens);
  for (const parent of links.filter((link) => !mayGoElsewhere && (link === first || !link.failed))) {
    for (const id of parent.children) if (refunds.has(id)) executors.set(id, signerId);
  }
  for (const receipt of result.get("receipts").optional?.items() ?? []) {
    executors.set(receipt.get("receipt_id").string(), receipt.get("receiver_id").string());
  }
  return executors;
}

export function fromPyNear(result: Field): Field {
  const transaction = withActionViews(result.get("transaction"));
  const executors = executorsIn(result, transactionIn(new Field(transaction, "transaction", result)));
  function outcomeView(outcome: Field): unknown {
    const id = outcome.get("receipt_id").string();
    const executor_id = executors.get(id);
    if (executor_id === undefined)
      throw incomplete("py-near has not kept the account that each receipt ran on", FETCH_BY_HASH);
    return { id, outcome: { ...outcome.object(), executor_id } };
  }
  const view = {
    ...result.object(),
    transaction,
    transaction_outcome: outcomeView(result.get("transaction_outcome")),
    receipts_outcome: result.get("receipt_outcome").items().map(outcomeView),
  };
  return new Field(view, result.path);
}
