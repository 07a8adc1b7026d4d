// Groups the promises of one call into receipts, and works out which receipt waits for which.
import { validateActions } from "../../fees/validate.ts";
import { NearCostError, quote, suggestion } from "../../input/error.ts";
import { stringifyJson } from "../../input/json.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import type { Action } from "../../transaction/model.ts";
import { actionsSize, receiptSize } from "../../transaction/size.ts";
import type { CallPlan, PromisePlan } from "./model.ts";

export interface Batch {
  readonly index: number;
  readonly path: string;
  readonly receiverId: string;
  readonly actions: Action[];
  /** The receiver of each promise that it waits for. */
  readonly awaited: readonly string[];
  /** The receiver of each callback that waits for it. */
  readonly waiting: string[];
  /** The promise that added the last action. Only that action's result goes to callbacks. */
  last?: PromisePlan;
}

interface Batches {
  readonly all: readonly Batch[];
  /** For each of the plan's promises, in their order. */
  readonly ofPromise: readonly Batch[];
}

export const pathTo = (parent: string, key: string): string => (parent ? `${parent}.${key}` : key);

export const nameOf = ({ name, method, account }: CallPlan): string => name ?? method ?? account;

export function refuse(path: string, problem: string, hint?: string): never {
  throw new NearCostError("INVALID_FIELD", problem, { path, hint });
}

export function checkLimit(path: string, what: string, count: number, limit: bigint): void {
  if (count > limit) refuse(path, `${count} ${what} are over the chain's limit of ${limit}`);
}

/** Batches by the name of a promise. A name that several batches have is ambiguous, and maps to undefined. */
class BatchNames {
  readonly #batches = new Map<string, Batch | undefined>();

  add(name: string, batch: Batch): void {
    const isShared = this.#batches.has(name) && this.#batches.get(name) !== batch;
    this.#batches.set(name, isShared ? undefined : batch);
  }

  find(name: string, path: string): Batch {
    if (!this.#batches.has(name)) {
      const known = [...this.#batches.keys()];
      const hint = known.length > 0 ? suggestion(name, known) : undefined;
      refuse(path, `this call has made no promise named ${quote(name)} by then`, hint);
    }
    return (
      this.#batches.get(name) ??
      refuse(path, `several promises are named ${quote(name)}`, "Give each its own name")
    );
  }
}

const CALL_ONLY = [
  "gas",
  "weight",
  "burns",
  "requires",
  "argsBytes",
  "resultBytes",
  "returns",
  "promises",
] as const;

function actionsOf(promise: PromisePlan, path: string, { params }: Schedule): readonly Action[] {
  const { method, argsBytes = 0, actions = [] } = promise;
  for (const { type } of actions) {
    if (type === "FunctionCall") {
      refuse(pathTo(path, "actions"), "a call is not listed here", 'Make it a promise "with" this one');
    }
    if (type === "Delegate" || type === "DelegateV2") {
      refuse(pathTo(path, "actions"), "a contract can't send a delegate action");
    }
  }
  if (method === undefined) {
    if (actions.length > 0 && CALL_ONLY.every((key) => promise[key] === undefined)) return actions;
    refuse(pathTo(path, "method"), "missing: expected the name of the method that the promise calls");
  }
  if (method === "") refuse(pathTo(path, "method"), "a method's name can't be empty");
  checkLimit(pathTo(path, "args_bytes"), "bytes of arguments", argsBytes, params.max_arguments_length);
  const args = new Uint8Array(argsBytes);
  // Its gas is not known yet, and has no bearing on its fees.
  return [...actions, { type: "FunctionCall", methodName: method, args, gas: 1n, deposit: 0n }];
}

function joinedBatch(promise: PromisePlan, name: string, path: string, names: BatchNames): Batch {
  const batch = names.find(name, pathTo(path, "with"));
  if (promise.after)
    refuse(pathTo(path, "after"), "only the first promise of a batch says what it waits for");
  if (promise.account !== batch.receiverId) {
    refuse(pathTo(path, "account"), `a batch has one receiver, and this one's is ${batch.receiverId}`);
  }
  return batch;
}

function newBatch(promise: PromisePlan, index: number, path: string, names: BatchNames): Batch {
  const awaited = (promise.after ?? []).map((name) => names.find(name, pathTo(path, "after")));
  for (const batch of awaited) batch.waiting.push(promise.account);
  const receivers = awaited.map(({ receiverId }) => receiverId);
  return { index, path, receiverId: promise.account, actions: [], awaited: receivers, waiting: [] };
}

/** A plan names no signer, so a receipt is refused only if it is too large even with the shortest id. */
const SHORTEST_SIGNER = "aa";

function checkBatch(batch: Batch, predecessorId: string, schedule: Schedule): void {
  const { path, actions, receiverId, awaited, waiting } = batch;
  const dataReceivers = waiting.map((id) => ({ receiverId: id }));
  const receipt = {
    predecessorId,
    receiverId,
    signerId: SHORTEST_SIGNER,
    dataReceivers,
    inputDataIds: awaited,
    actions,
  };
  checkLimit(path, "bytes of receipt", receiptSize(receipt, true), schedule.params.max_receipt_size);
  const limit = schedule.params.max_number_input_data_dependencies;
  checkLimit(pathTo(path, "after"), "promises to wait for", awaited.length, limit);
  const invalid = validateActions(actions, receiverId, schedule);
  if (invalid) refuse(path, `the chain refuses this promise with ${stringifyJson(invalid)}`);
}

/** Groups a call's promises into receipts. `waiting` has the accounts whose callbacks wait for the call itself. */
export function batchesOf(
  call: CallPlan,
  path: string,
  waiting: readonly string[],
  schedule: Schedule,
): Batches {
  const names = new BatchNames();
  const all: Batch[] = [];
  const ofPromise = (call.promises ?? []).map((promise, index) => {
    const place = pathTo(path, `promises[${index}]`);
    const batch =
      promise.with === undefined
        ? newBatch(promise, all.length, place, names)
        : joinedBatch(promise, promise.with, place, names);
    all[batch.index] = batch;
    for (const action of actionsOf(promise, place, schedule)) batch.actions.push(action);
    checkLimit(place, "bytes of actions", actionsSize(batch.actions), schedule.params.max_receipt_size);
    checkLimit(place, "actions in one batch", batch.actions.length, schedule.params.max_actions_per_receipt);
    batch.last = promise;
    names.add(nameOf(promise), batch);
    return batch;
  });
  // `promise_and` takes a promise index of its own, which counts towards the limit.
  const made = all.length + all.filter(({ awaited }) => awaited.length > 1).length;
  checkLimit(
    pathTo(path, "promises"),
    "promises",
    made,
    schedule.params.max_promises_per_function_call_action,
  );
  for (const batch of all) checkBatch(batch, call.account, schedule);
  if (call.returns !== undefined) {
    const returned = names.find(call.returns, pathTo(path, "returns"));
    for (const account of waiting) returned.waiting.push(account);
  }
  return { all, ofPromise };
}
