import { checkMadeBy } from "../../input/arguments.ts";
import { toBase64 } from "../../input/base64.ts";
import { quote } from "../../input/error.ts";
import { abs } from "../../input/integers.ts";
import { stringifyJson } from "../../input/json.ts";
import type {
  Preview,
  PreviewedTransaction,
  Proposal,
  ProposedCall,
  TokenChange,
} from "../../simulator/preview/types.ts";
import {
  formatDecimal,
  formatGas,
  formatGasShort,
  formatNear,
  formatRange,
  plural,
} from "../../units/format.ts";
import type { Block, Report } from "../blocks.ts";
import { blocksOf, factsOf, list, paragraph, section } from "./builders.ts";
import { capped, nearRange, pricedAt, sentence, signed } from "./phrases.ts";

function verdict({ transactions, succeeds }: Preview): Block {
  const subject = transactions.length === 1 ? "It" : `All ${transactions.length}`;
  if (succeeds) return paragraph(`${subject} will succeed.`, "good");
  const index = transactions.findIndex(({ status }) => status !== "succeeded");
  if (index < 0) return paragraph(`${subject} will be reported as a success, but a part fails.`, "warning");
  const { status, reason } = transactions[index] as PreviewedTransaction;
  const which = transactions.length === 1 ? "It" : `Transaction ${index + 1}`;
  return paragraph(
    sentence(`${which} will ${status === "failed" ? "fail" : "be refused"}: ${reason}`),
    "bad",
  );
}

/** The contract's id always follows, since any contract can claim any symbol. */
function tokenText({ contractId, change, tokenId, standard, symbol, decimals, source }: TokenChange): string {
  const size = (amount: bigint): string =>
    (amount < 0n ? "-" : "") + formatDecimal(abs(amount), decimals ?? 0);
  const unit =
    decimals === undefined && standard !== "nep171"
      ? symbol
        ? `smallest units of ${symbol}`
        : "smallest units"
      : symbol;
  const words = [signed(change, size), unit, tokenId !== undefined && `token ${quote(tokenId)}`];
  return `${words.filter(Boolean).join(" ")} (${contractId}${source === "event" ? ", by its own word" : ""})`;
}

function tokenBlocks({ signerId, tokenChanges, tokenChangesKnown, changes }: Preview): Block[] {
  const own = tokenChanges.filter(({ accountId }) => accountId === signerId);
  const isOther = ({ accountId }: { accountId: string }): boolean => accountId !== signerId;
  const others = [
    ...tokenChanges.filter(isOther).map((row) => `${row.accountId}: ${tokenText(row)}`),
    ...changes
      .filter((row) => isOther(row) && row.balance !== 0n)
      .map(({ accountId, balance }) => `${accountId}: ${signed(balance, formatNear)}`),
  ];
  return [
    ...section(
      `Tokens of ${signerId}`,
      list(own.filter(({ change }) => change < 0n).map(tokenText), "bad"),
      list(own.filter(({ change }) => change > 0n).map(tokenText), "good"),
      tokenChangesKnown
        ? own.length === 0 && paragraph("None change.")
        : paragraph(`We could not tell whether ${own.length === 0 ? "any" : "others"} change.`, "warning"),
    ),
    ...section("Other accounts", list(capped(others))),
  ];
}

function proposedText({ receiverId, method, args, json, deposit, gas }: ProposedCall): string {
  if (method === undefined) return `send ${formatNear(deposit)} to ${receiverId}`;
  const shown = json === undefined ? `the bytes ${toBase64(args ?? new Uint8Array())}` : stringifyJson(json);
  return `call ${method} on ${receiverId} with ${formatNear(deposit)}${gas === undefined ? "" : ` and ${formatGas(gas)}`}: ${shown}`;
}

function proposalBlocks({ daoId, action, id, description, kind, json, calls }: Proposal): Block[] {
  const title = id === undefined ? `A new proposal for ${daoId}` : `${action} on proposal ${id} of ${daoId}`;
  if (kind === undefined) return section(title, paragraph("We could not read this proposal.", "warning"));
  return section(
    title,
    description !== undefined && paragraph(`Its proposer says: ${description}`),
    paragraph("If it passes, the DAO will:"),
    list(
      calls.length > 0
        ? calls.map(proposedText)
        : [json === undefined ? kind : `${kind}: ${stringifyJson(json)}`],
    ),
  );
}

function transactionBlocks(transaction: PreviewedTransaction, index: number): Block[] {
  const { receiverId, actions, status, reason, fee, gasAttached, gasNeeded, proposals } = transaction;
  const tone = status === "succeeded" ? (reason === undefined ? "good" : "warning") : "bad";
  return [
    ...section(
      `${index + 1}. To ${receiverId}`,
      list(actions),
      factsOf(
        { label: "Result", value: status, note: reason, tone },
        { label: "Fee", value: nearRange(fee) },
        gasAttached > 0n && {
          label: "Gas",
          value: `${formatGasShort(gasAttached)} attached`,
          note: gasNeeded === undefined ? undefined : `it needs ${formatGasShort(gasNeeded)}`,
          tone: (gasNeeded ?? 0n) > gasAttached ? "bad" : undefined,
        },
      ),
    ),
    ...proposals.flatMap(proposalBlocks),
  ];
}

/** A preview laid out as a confirm screen. */
export function previewReport(preview: Preview): Report {
  checkMadeBy("preview", preview, "preview", "tokenChanges");
  const { signerId, transactions, fee, nearChange, balanceNeeded, storageStakeChange, warnings, notes } =
    preview;
  return {
    title: `${signerId} signs ${plural(transactions.length, "transaction")}`,
    subtitle: pricedAt(preview),
    blocks: blocksOf(
      verdict(preview),
      section(
        "Warnings",
        list(
          warnings.map(({ message }) => message),
          "warning",
        ),
      ),
      tokenBlocks(preview),
      section(
        `NEAR of ${signerId}`,
        factsOf(
          {
            label: "Change",
            value: formatRange(nearChange, (amount) => signed(amount, formatNear)),
            note: "with the fee",
          },
          { label: "Fee", value: nearRange(fee) },
          storageStakeChange !== 0n && {
            label: "Storage stake",
            value: signed(storageStakeChange, formatNear),
          },
          balanceNeeded !== undefined && { label: "Balance needed", value: formatNear(balanceNeeded) },
        ),
      ),
      transactions.flatMap(transactionBlocks),
      section("Notes", list(notes)),
    ),
  };
}
