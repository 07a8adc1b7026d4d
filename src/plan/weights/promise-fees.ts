// What a contract pays for the promises that it makes and the value that it returns.
import { receiptFees, type Sending, sendCost } from "../../fees/itemize.ts";
import { sumOf } from "../../input/integers.ts";
import type { Fee, Params } from "../../schedule/parameters.ts";
import type { PromiseFees } from "./model.ts";

/** A data receipt prepays nothing: whoever causes it burns both halves of its fee. */
const dataFee = (fee: Fee, from: string, to: string): bigint =>
  sendCost(fee, from === to).gas + fee.execution.gas;

/** The fees of one promise. `awaited` has the receiver of each promise that it waits for. */
export function promiseFees(sending: Sending, awaited: readonly string[], params: Params): PromiseFees {
  const { send, exec } = receiptFees(sending, params);
  const data = sumOf(awaited, (from) => dataFee(params.data_receipt_creation_base, from, sending.receiverId));
  return { burnt: send.gas + data, setAside: exec.gas };
}

/** What `account` burns to return a value to the callbacks on the `waiting` accounts. */
export const resultFee = (
  account: string,
  bytes: number,
  waiting: readonly string[],
  params: Params,
): bigint =>
  sumOf(waiting, (to) => BigInt(bytes) * dataFee(params.data_receipt_creation_per_byte, account, to));
