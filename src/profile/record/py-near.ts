// py-near's `TransactionResult`, as `json.dumps(result, default=vars)` writes it. It is put back into RPC's shape.
import { Field } from "../../input/field.ts";
import { isObject } from "../../input/json.ts";
import { FETCH_BY_HASH, incomplete } from "./tree.ts";

export const isPyNearResult = (field: Field): boolean => field.get("receipt_outcome").present;

/** Each action is one flat object, with null for the members of the other types. */
function actionView(action: Field): unknown {
  const [key, delegate] = [action.get("access_key").optional, action.get("delegate_action").optional];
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
      delegate_action: delegate && withActionViews(delegate),
    },
  };
}

const withActionViews = (holder: Field): object => ({
  ...holder.object(),
  actions: holder.get("actions").items().map(actionView),
});

/** py-near drops each outcome's `executor_id`. These are the ones that the transaction and the receipts show. */
function executorsIn(result: Field): Map<unknown, unknown> {
  const [transaction, conversion] = [result.get("transaction"), result.get("transaction_outcome")];
  const [signerId, actions] = [transaction.get("signer_id").value, transaction.get("actions").items()];
  const delegate = actions.length === 1 ? actions[0]?.get("delegate_action").optional : undefined;
  const deletes = [...actions, ...(delegate?.get("actions").items() ?? [])].some(
    (action) => action.get("beneficiary_id").present,
  );
  const outcomes = new Map(
    result
      .get("receipt_outcome")
      .items()
      .map((one) => [one.get("receipt_id").value, one]),
  );
  const childrenOf = (outcome: Field | undefined): unknown[] =>
    outcome
      ?.get("receipt_ids")
      .items()
      .map(({ value }) => value) ?? [];
  const failed = (outcome: Field): boolean =>
    isObject(outcome.get("status").value) && outcome.get("status").get("Failure").present;
  const isFree = (id: unknown): boolean =>
    outcomes.get(id)?.get("tokens_burnt").value === "0" && conversion.get("tokens_burnt").value !== "0";

  const [firstId] = childrenOf(conversion);
  const first = outcomes.get(firstId);
  const executors = new Map([
    [conversion.get("receipt_id").value, signerId],
    [firstId, transaction.get("receiver_id").value],
  ]);
  if (delegate && first && !failed(first))
    executors.set(childrenOf(first)[0], delegate.get("receiver_id").value);
  // A refund goes to the signer, but for a deleted account's balance and the deposit of a later receipt that failed.
  for (const parent of deletes ? [] : outcomes.values()) {
    if (parent !== first && failed(parent)) continue;
    for (const id of childrenOf(parent).filter(isFree)) executors.set(id, signerId);
  }
  for (const receipt of result.get("receipts").optional?.items() ?? []) {
    executors.set(receipt.get("receipt_id").value, receipt.get("receiver_id").value);
  }
  return executors;
}

export function fromPyNear(result: Field): Field {
  const executors = executorsIn(result);
  function outcomeView(outcome: Field): unknown {
    const id = outcome.get("receipt_id").string();
    const executor_id = outcome.get("executor_id").value ?? executors.get(id);
    if (executor_id === undefined)
      throw incomplete("py-near has not kept the account that each receipt ran on", FETCH_BY_HASH);
    return { id, outcome: { ...outcome.object(), executor_id } };
  }
  const view = {
    ...result.object(),
    transaction: withActionViews(result.get("transaction")),
    transaction_outcome: outcomeView(result.get("transaction_outcome")),
    receipts_outcome: result.get("receipt_outcome").items().map(outcomeView),
  };
  return new Field(view, result.path);
}
