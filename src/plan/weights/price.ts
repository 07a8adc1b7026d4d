// Prices each call of a plan: the fees for the promises that it makes and for the value that it returns.
import { dataReceiptCost, receiptFees } from "../../fees/itemize.ts";
import { NearCostError } from "../../input/error.ts";
import { max, sumOf } from "../../input/integers.ts";
import type { Params } from "../../schedule/parameters.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { type Batch, batchesOf, checkLimit, nameOf, pathTo, refuse } from "./batches.ts";
import type { CallPlan, PricedCall, PromiseFees, PromisePlan } from "./model.ts";

/** A call's position among its caller's promises. */
interface Position {
  readonly path: string;
  readonly batch: number;
  /** The accounts whose callbacks wait for its result. */
  readonly waiting: readonly string[];
}

function checkCall(plan: PromisePlan, path: string, { params, version }: Schedule): void {
  if (plan.weight && !params.function_call_weight) {
    throw new NearCostError("UNSUPPORTED_VERSION", `protocol ${version} has no gas weights`, {
      path: pathTo(path, "weight"),
      hint: "Give the promise static gas",
    });
  }
  if (plan.resultBytes === undefined) return;
  const place = pathTo(path, "result_bytes");
  if (plan.returns !== undefined) refuse(place, "a call returns a value or a promise, not both");
  checkLimit(place, "bytes of result", plan.resultBytes, params.max_length_returned_data);
}

function priceCall(plan: PromisePlan, { path, batch, waiting }: Position, schedule: Schedule): PricedCall {
  const { params } = schedule;
  const { account, burns = 0n, requires = 0n, resultBytes = 0, promises = [] } = plan;
  checkCall(plan, path, schedule);
  const batches = batchesOf(plan, path, waiting, schedule);
  const calls = promises.flatMap((promise, index) => {
    if (promise.method === undefined) return [];
    const { index: batch, last, waiting } = batches.ofPromise[index] as Batch;
    const place = {
      path: pathTo(path, `promises[${index}]`),
      batch,
      waiting: last === promise ? waiting : [],
    };
    return priceCall(promise, place, schedule);
  });
  const each = batches.all.map((batch) => promiseFees(account, batch, params));
  const fees = {
    burnt: sumOf(each, ({ burnt }) => burnt) + resultFee(account, resultBytes, waiting, params),
    setAside: sumOf(each, ({ setAside }) => setAside),
  };
  const burnt = burns + fees.burnt;
  const used = burnt + fees.setAside + sumOf(calls, ({ staticGas }) => staticGas);
  const [staticGas, weight] = [plan.gas ?? 0n, plan.weight ?? 0n];
  // The chain refuses a call with no gas at all.
  const floor = max(1n, max(used, requires));
  return { plan, name: nameOf(plan), path, batch, staticGas, weight, fees, burnt, used, floor, calls };
}

/** Works out what each call of a plan uses of its gas. That does not depend on how much gas it gets. */
export const priceCalls = (plan: CallPlan, schedule: Schedule): PricedCall =>
  priceCall(plan, { path: "", batch: 0, waiting: [] }, schedule);

function promiseFees(senderId: string, { receiverId, actions, awaited }: Batch, params: Params): PromiseFees {
  const { send, exec } = receiptFees({ senderId, receiverId, actions }, params);
  const dataFee = params.data_receipt_creation_base;
  const data = sumOf(awaited, (from) => dataReceiptCost(dataFee, from === receiverId, 1).gas);
  return { burnt: send.gas + data, setAside: exec.gas };
}

/** What `account` burns to return a value to the callbacks on the `waiting` accounts. */
const resultFee = (account: string, bytes: number, waiting: readonly string[], params: Params): bigint =>
  sumOf(waiting, (to) => dataReceiptCost(params.data_receipt_creation_per_byte, to === account, bytes).gas);
