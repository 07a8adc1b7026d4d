import { limitedSize } from "../../fees/validate.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import type { Transaction } from "../../transaction/model.ts";

/** The most bytes of code that one limit allows. */
export interface SizeBound {
  readonly limit: "transaction" | "contract" | "arguments" | "attached-gas" | "burnt-gas";
  readonly bytes: number;
}

export const tightest = (bounds: readonly SizeBound[]): SizeBound =>
  bounds.reduce((best, bound) => (bound.bytes < best.bytes ? bound : best));

/** The bounds on code that travels in a transaction, given that transaction with no code in it. */
export function sizeBounds(empty: Transaction, schedule: Schedule): SizeBound[] {
  const { max_contract_size, max_transaction_size, transaction_size_limited } = schedule.params;
  const contract: SizeBound = { limit: "contract", bytes: Number(max_contract_size) };
  if (!transaction_size_limited) return [contract];
  const room = Number(max_transaction_size) - limitedSize(empty, schedule);
  return [contract, { limit: "transaction", bytes: Math.max(0, room) }];
}
