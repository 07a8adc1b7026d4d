// Whether two runs of a transaction went the same way.
import { toByteString } from "../../input/bytes.ts";
import { stringifyJson } from "../../input/json.ts";
import type { ReceiptOutcome } from "../../runtime/execute.ts";
import { isRefund } from "../../runtime/receipt.ts";
import type { Settlement } from "../../runtime/settle.ts";
import { totalDeposit } from "../../transaction/actions.ts";

/** Refunds are left out: whether there is one depends on the gas. */
const describe = ({ receipts }: Settlement, part: (outcome: ReceiptOutcome) => unknown): string =>
  stringifyJson(receipts.filter(({ receipt }) => !isRefund(receipt)).map(part));

/** The receipts, and how each ended. */
export const courseOf = (settlement: Settlement): string =>
  describe(settlement, ({ receipt: { predecessorId, receiverId, actions }, failure }) => [
    predecessorId,
    receiverId,
    actions.map((action) => (action.type === "FunctionCall" ? [action.methodName] : action.type)),
    failure,
  ]);

/** What the receipts carried, returned and logged, and how often they changed storage. */
export const outputOf = (settlement: Settlement): string =>
  describe(settlement, ({ receipt, returned, logs, profile }) => [
    `${totalDeposit(receipt.actions)}`,
    returned instanceof Uint8Array && toByteString(returned),
    logs,
    `${profile.get("STORAGE_WRITE_BASE")} ${profile.get("STORAGE_REMOVE_BASE")}`,
  ]);
