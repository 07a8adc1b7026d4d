import { checkMadeBy } from "../../input/arguments.ts";
import { toBase64 } from "../../input/base64.ts";
import { quote } from "../../input/error.ts";
import { abs } from "../../input/integers.ts";
import { stringifyJson } from "../../input/json.ts";
import type {
  Preview,
  PreviewedTransaction,
  PreviewWarning,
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

/** Nothing has happened yet. */
const WILL = { succeeded: "will succeed", failed: "will fail", refused: "will be refused" } as const;

/** These can cost the signer the account, its NEAR, or tokens later. */
const DANGERS: readonly PreviewWarning["code"][] = [
  "FULL_ACCESS_KEY_ADDED",
  "CODE_DEPLOYED",
  "CODE_REPLACED",
  "ACCOUNT_DELETED",
  "BALANCE_BURNT",
  "TOKEN_APPROVAL",
];

function warningBlocks({ warnings }: Preview): Block[] {
  const messages = (isDanger: boolean): string[] =>
    warnings.filter(({ code }) => DANGERS.includes(code) === isDanger).map(({ message }) => message);
  return section("Warnings", list(messages(true), "bad"), list(messages(false), "warning"));
}

function verdict({ transactions, succeeds, warnings }: Preview): Block {
  const subject = ["It", "Both"][transactions.length - 1] ?? `All ${transactions.length}`;
  // A theft succeeds too, and green would read as "safe".
  if (succeeds) return paragraph(`${subject} will succeed.`, warnings.length === 0 ? "good" : undefined);
  const index = transactions.findIndex(({ status }) => status !== "succeeded");
  if (index < 0 && transactions.every(({ failures }) => failures.length === 0))
    return paragraph(`${subject} may not go as intended. Read the warnings.`, "warning");
  if (index < 0) return paragraph(`${subject} will be reported as a success, but a part fails.`, "warning");
  const { status, reason } = transactions[index] as PreviewedTransaction;
  const which = transactions.length === 1 ? "It" : `Transaction ${index + 1}`;
  return paragraph(sentence(`${which} ${WILL[status]}: ${reason}`), "bad");
}

/** Any but a plain symbol is quoted and spelt out, so that it can't pass for another, or for the words beside it. */
const symbolText = (symbol: string): string =>
  /^[A-Za-z$][\w.$-]*$/.test(symbol)
    ? symbol
    : `"${symbol.replace(/[^ !#-[\]-~]/gu, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`)}"`;

/** The contract's id always follows, since any contract can claim any symbol. */
function tokenText({ contractId, change, tokenId, standard, decimals, source, ...row }: TokenChange): string {
  const symbol = row.symbol && symbolText(row.symbol);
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

function tokenBlocks({ signerId, tokenChanges, tokenChangesKnown }: Preview): Block[] {
  const own = tokenChanges.filter(({ accountId }) => accountId === signerId);
  return section(
    `Tokens of ${signerId}`,
    list(own.filter(({ change }) => change < 0n).map(tokenText), "bad"),
    list(own.filter(({ change }) => change > 0n).map(tokenText), "good"),
    tokenChangesKnown
      ? own.length === 0 && paragraph("None change.")
      : paragraph(`We could not tell whether ${own.length === 0 ? "any" : "others"} change.`, "warning"),
  );
}

function othersBlocks({ signerId, tokenChanges, changes }: Preview): Block[] {
  const isOther = ({ accountId }: { accountId: string }): boolean => accountId !== signerId;
  const others = [
    ...tokenChanges.filter(isOther).map((row) => `${row.accountId}: ${tokenText(row)}`),
    ...changes
      .filter((row) => isOther(row) && row.balance !== 0n)
      .map(({ accountId, balance }) => `${accountId}: ${signed(balance, formatNear)}`),
  ];
  return section("Other accounts", list(capped(others)));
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
        { label: "Result", value: WILL[status], note: reason, tone },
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
  const { signerId, transactions, fee, nearChange, balanceNeeded, storageStakeChange, notes } = preview;
  return {
    title: `${signerId} signs ${plural(transactions.length, "transaction")}`,
    subtitle: pricedAt(preview),
    blocks: blocksOf(
      verdict(preview),
      warningBlocks(preview),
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
      othersBlocks(preview),
      transactions.flatMap(transactionBlocks),
      section("Notes", list(notes)),
    ),
  };
}
