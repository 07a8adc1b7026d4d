// What a contract pays for the promises that it makes and the value that it returns.
import { dataReceiptCost, type ReceiptActions, receiptFees } from "../../fees/itemize.ts";
import { sumOf } from "../../input/integers.ts";
import type { Params } from "../../schedule/parameters.ts";
import type { PromiseFees } from "./model.ts";

/** The fees of one promise. `awaited` has the receiver of each promise that it waits for. */
export function promiseFees(
  receipt: ReceiptActions,
  awaited: readonly string[],
  params: Params,
): PromiseFees {
  const { send, exec } = receiptFees(receipt, params);
  const data = sumOf(
    awaited,
    (from) => dataReceiptCost(params.data_receipt_creation_base, from === receipt.receiverId, 1).gas,
  );
  return { burnt: send.gas + data, setAside: exec.gas };
}

/** What `account` burns to return a value to the callbacks on the `waiting` accounts. */
export const resultFee = (
  account: string,
  bytes: number,
  waiting: readonly string[],
  params: Params,
): bigint =>
  sumOf(waiting, (to) => dataReceiptCost(params.data_receipt_creation_per_byte, to === account, bytes).gas);
