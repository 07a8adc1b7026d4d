// Sputnik DAO proposals. Their calls are in base64 inside JSON, where a signer can't read them.
import { NearCostError, resultOrError } from "../../input/error.ts";
import { Field } from "../../input/field.ts";
import type { JsonObject } from "../../input/json.ts";
import { isObject, type Json } from "../../input/json.ts";
import { namedReceipts } from "../../quote/estimate/bounds.ts";
import type { StateSource } from "../../state/source.ts";
import type { Transaction } from "../../transaction/model.ts";
import { jsonOf } from "../results.ts";
import type { Proposal, ProposedCall } from "./types.ts";
import type { Viewer } from "./viewer.ts";

function proposedCall(receiverId: string, action: Field): ProposedCall {
  const args = action.get("args").base64();
  const [deposit, gas] = [action.get("deposit").u128(), action.get("gas").u64()];
  return { receiverId, method: action.get("method_name").string(), args, json: jsonOf(args), deposit, gas };
}

/** A DAO pays NEAR directly, and a token by a call with one yoctoNEAR. */
function proposedTransfer(transfer: Field): ProposedCall {
  const [receiverId, amount] = [transfer.get("receiver_id").string(), transfer.get("amount").u128()];
  const [tokenId, msg] = ["token_id", "msg"].map((name) => transfer.get(name).optional?.string());
  if (!tokenId) return { receiverId, deposit: amount };
  const json = { receiver_id: receiverId, amount: `${amount}`, ...(msg !== undefined && { msg }) };
  return {
    receiverId: tokenId,
    method: msg === undefined ? "ft_transfer" : "ft_transfer_call",
    json,
    deposit: 1n,
  };
}

function callsOf(kind: string, fields: Field): ProposedCall[] {
  if (kind === "Transfer") return [proposedTransfer(fields)];
  if (kind !== "FunctionCall") return [];
  return fields
    .get("actions")
    .items()
    .map((action) => proposedCall(fields.get("receiver_id").string(), action));
}

/** Without `kind` if it is not a proposal as the DAO would read one. */
function contentOf(proposal: unknown): Pick<Proposal, "description" | "kind" | "json" | "calls"> {
  const content = resultOrError(() => {
    const field = new Field(proposal);
    const [variant, description] = [field.get("kind"), field.get("description").optional?.string()];
    if (typeof variant.value === "string") return { description, kind: variant.value, calls: [] };
    const [first, other] = variant.entries();
    if (!first || other) return variant.expected("one kind");
    const [kind, fields] = first;
    return { description, kind, json: fields.value as Json, calls: callsOf(kind, fields) };
  });
  return content instanceof NearCostError ? { calls: [] } : content;
}

/** `state` is as the transaction finds it. A vote names a proposal by its id, and the DAO is asked what that is. */
export function proposalsIn(transaction: Transaction, state: StateSource, viewer: Viewer): Proposal[] {
  return namedReceipts(transaction).flatMap(({ receiverId: daoId, actions }) =>
    actions.flatMap((call): Proposal[] => {
      if (call.type !== "FunctionCall" || !["add_proposal", "act_proposal"].includes(call.methodName))
        return [];
      const args = jsonOf(call.args);
      const { proposal, id, action } = isObject(args) ? args : ({} as JsonObject);
      if (call.methodName === "add_proposal")
        return [{ daoId, action: call.methodName, ...contentOf(proposal) }];
      const known = typeof id === "number" ? id : undefined;
      const stored =
        known === undefined ? undefined : viewer.ask(state, daoId, "get_proposal", { id: known });
      return [
        {
          daoId,
          action: typeof action === "string" ? action : call.methodName,
          id: known,
          ...contentOf(stored),
        },
      ];
    }),
  );
}
