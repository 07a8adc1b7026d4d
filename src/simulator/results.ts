// What a transaction or a view ended with.
import { utf8Text } from "../input/bytes.ts";
import { NearCostError, suggestion } from "../input/error.ts";
import { type Json, parseJson } from "../input/json.ts";
import { failuresOf } from "../quote/estimate/findings.ts";
import { resolveCodeHash } from "../runtime/actions/function-call.ts";
import type { ActionFailure, ReceiptOutcome } from "../runtime/execute.ts";
import { isRefund } from "../runtime/receipt.ts";
import type { FinalOutcome } from "../runtime/settle.ts";
import type { Schedule } from "../schedule/schedule.ts";
import type { StateSource } from "../state/source.ts";
import { isDelegate } from "../transaction/actions.ts";
import { type ChainError, explainError, innermostError } from "../transaction/chain-error.ts";
import { findHostFunction, type HostFunction, isOffered, typeMismatch } from "../vm/host/functions.ts";
import { loadContract } from "../vm/wasm/contract.ts";

/**
 * How the sender's own actions ended. For a meta transaction that is not the status which RPC reports:
 * it succeeds, with no value, as soon as the delegate action is sent on.
 */
export function endOf(final: FinalOutcome): Pick<FinalOutcome, "failure" | "value"> {
  const { transaction, receipts, failure } = final;
  if (failure || !transaction.actions.every(isDelegate)) return final;
  const outcomes = new Map<unknown, ReceiptOutcome>(receipts.map((outcome) => [outcome.receipt.id, outcome]));
  const ends = (receipts[0]?.made ?? []).flatMap(({ id }) => {
    let last = outcomes.get(id);
    while (last && "id" in last.returned) last = outcomes.get(last.returned.id);
    return last && !isRefund(last.receipt) ? [last] : [];
  });
  const end = ends.find((outcome) => outcome.failure) ?? ends.at(-1);
  return end
    ? { failure: end.failure, value: end.failure ? undefined : (end.returned as Uint8Array) }
    : final;
}

/** The failure of one of a transaction's receipts, in plain words. */
export const reasonFor = ({ kind }: ActionFailure, outcome: FinalOutcome): string =>
  failuresOf(outcome).find(({ error }) => error === kind)?.reason ?? explainError(kind);

/** The value that the bytes spell, if they are JSON. */
export function jsonOf(bytes: Uint8Array | undefined): Json | undefined {
  const text = bytes?.length ? utf8Text(bytes) : undefined;
  try {
    return text === undefined ? undefined : parseJson(text);
  } catch (error) {
    if (error instanceof NearCostError) return undefined;
    throw error;
  }
}

function isOfferedBy({ params }: Schedule, name: string): boolean {
  const found = findHostFunction(name);
  return found !== undefined && isOffered(found, params);
}

interface FailedCall {
  readonly accountId: string;
  readonly method: string;
  readonly error: ChainError;
}

/** What the chain's error does not tell of a call that could not start: why, or what was perhaps meant. */
export function adviceOn(
  { accountId, method, error }: FailedCall,
  state: StateSource,
  schedule: Schedule,
): string[] {
  const { name, fields } = innermostError(error);
  const isUnlinked = typeof fields === "string" && fields.startsWith("Link Error");
  const neverStarted = isUnlinked || fields === "MethodNotFound" || name === "PrepareError";
  const contract = neverStarted ? state.account(accountId)?.contract : undefined;
  if (!contract) return [];
  const hash = resolveCodeHash(state, accountId, contract, schedule.params);
  const { fault, imports, exports } = loadContract(hash, () => state.code(hash, accountId), schedule);
  if (fault) return [`The chain can't prepare the code of ${accountId}: ${fault.reason}.`];
  if (isUnlinked) {
    const lacking = imports.find((imported) => !isOfferedBy(schedule, imported.name));
    if (lacking)
      return [`${accountId} imports ${lacking.name}, which protocol ${schedule.version} does not have.`];
    return imports.flatMap((wanted) => {
      const mismatch = typeMismatch(wanted, findHostFunction(wanted.name) as HostFunction);
      return mismatch ? [`${accountId} imports ${wanted.name} ${mismatch}.`] : [];
    });
  }
  const methods = exports.map((found) => found.name);
  const hint = methods.length > 0 ? suggestion(method, methods) : "It has none";
  return [`${accountId} has no method ${method}. ${hint ?? ""}`.trim()];
}
