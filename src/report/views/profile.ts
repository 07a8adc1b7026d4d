import { failureCause } from "../../profile/record/failure.ts";
import type { Ambiguity, Money, Profile } from "../../profile/types.ts";
import { explainError } from "../../transaction/chain-error.ts";
import {
  formatCount,
  formatGas,
  formatGasShort,
  formatNear,
  formatRange,
  plural,
} from "../../units/format.ts";
import type { Block, Fact, Report } from "../blocks.ts";
import { formatShare } from "../layout.ts";
import { describeAdvice } from "./profile/advice.ts";
import { type FoldedStacks, flameOf } from "./profile/flame.ts";
import {
  capped,
  describeCount,
  describeProtocol,
  describeSubject,
  figureColumns,
  formatVersions,
  LONGEST_LIST,
  shareOf,
  shortName,
  signed,
  tgas,
} from "./profile/labels.ts";
import { numbered, receiptDetail, receiptTree } from "./profile/receipts.ts";

export interface ProfileReportOptions {
  /** By receipt id, the wasm gas of its functions. The flame graph shows them. */
  readonly stacks?: ReadonlyMap<string, FoldedStacks> | undefined;
  /** Whether to list every cost of every receipt, however small, and also for a block. */
  readonly detail?: boolean | undefined;
}

const LARGEST_COSTS = 10;
const LONGEST_REASON = 300;

function amountFact(label: string, amount: bigint | undefined, note: string): Fact[] {
  return amount ? [{ label, value: formatNear(amount), note }] : [];
}

function headline(profile: Profile): Fact[] {
  const { money, paidGas, freeGas, compute, computeIsPartial, disagreements } = profile;
  const fee = formatRange({ min: money.fee, max: money.feeAtMost ?? money.fee }, formatNear);
  const free = freeGas > 0n ? `refunds report ${formatGasShort(freeGas)} more, which is free` : undefined;
  return [
    { label: "Fee", value: fee },
    { label: "Gas paid for", value: formatGas(paidGas), note: free },
    {
      label: "Compute",
      value: `${computeIsPartial ? "at least " : ""}${formatGas(compute)}`,
      note: free && "with that of refunds",
    },
    disagreements.length === 0
      ? { label: "Reconciled", value: "the record and the formulas agree", tone: "good" }
      : {
          label: "Unexplained",
          value: `${formatGas(profile.unexplainedGas)} and ${formatNear(profile.unexplainedTokens)}`,
          tone: "bad",
        },
  ];
}

function moneyBlocks(money: Money): Block[] {
  const { hold, fee, refunded, deposit } = money;
  const part = (label: string, amount: bigint) => ({ label, amount, value: formatNear(amount) });
  const addsUp = refunded !== undefined && deposit !== undefined && fee + refunded + deposit === hold;
  const split: Block[] = addsUp
    ? [
        {
          kind: "split",
          title: `Hold: ${formatNear(hold)}`,
          parts: [part("fee", fee), part("refund", refunded), part("deposit", deposit)],
        },
      ]
    : [];
  const facts = [
    ...(addsUp
      ? []
      : [...amountFact("Hold", hold, "taken up front"), ...amountFact("Gas refunds", refunded, "arrived")]),
    ...amountFact("New accounts", money.creationCharge, "part of the fee"),
    ...amountFact("Contract reward", money.reward, "part of the fee"),
    ...amountFact("Lost refunds", money.lostRefunds, "part of the fee: the payer was deleted"),
    ...amountFact("Burn", money.burn, "destroyed outside gas"),
    ...amountFact("Sent back", money.returned, "deposits, or a deleted account's balance"),
  ];
  return [{ kind: "heading", text: "Money" }, ...split, { kind: "facts", facts }];
}

function totalBlocks({ categories, methods, paidGas }: Profile): Block[] {
  const figures = ({ gas, compute }: { gas: bigint; compute: bigint }) => [
    tgas(gas),
    compute === 0n ? "?" : tgas(compute),
    formatShare(gas, paidGas),
  ];
  const columns = figureColumns("Tgas", "compute", "share");
  const shown = methods.length > 1 ? methods.slice(0, LONGEST_LIST) : [];
  const cut =
    methods.length > LONGEST_LIST ? `: the largest ${LONGEST_LIST} of ${formatCount(methods.length)}` : "";
  return [
    { kind: "heading", text: "By category" },
    {
      kind: "table",
      columns: [{ title: "" }, ...columns],
      rows: categories.map((total) => ({
        cells: [total.category, ...figures(total)],
        share: shareOf(total.gas, paidGas),
      })),
    },
    { kind: "heading", text: `By contract and method${cut}` },
    {
      kind: "table",
      columns: [{ title: "" }, ...figureColumns("receipts"), ...columns],
      rows: shown.map((total) => ({
        cells: [`${total.contract} ${total.method}`, formatCount(total.receipts), ...figures(total)],
      })),
    },
  ];
}

function largestCosts({ parameters, paidGas }: Profile): Block[] {
  const rows = parameters.slice(0, LARGEST_COSTS).map(({ category, parameter, count, gas }) => ({
    cells: [shortName(parameter), category, describeCount(parameter, count), tgas(gas)],
    share: shareOf(gas, paidGas),
  }));
  return [
    { kind: "heading", text: "Largest costs" },
    {
      kind: "table",
      columns: [{ title: "" }, { title: "category" }, ...figureColumns("count", "Tgas")],
      rows,
    },
  ];
}

function describeAmbiguity({ figure, values }: Ambiguity, version: number): string {
  const format = figure === "compute" ? formatGasShort : formatNear;
  const each = values.map(({ versions, value }) => `${format(value)} under ${formatVersions(versions)}`);
  return `The ${figure} depends on the version: ${each.join("; ")}. Shown is ${version}.`;
}

/** A profile for people: the fee, the receipts, the totals, and what to do about them. */
export function profileReport(
  profile: Profile,
  { stacks, detail = false }: ProfileReportOptions = {},
): Report {
  const { subject, protocol, outcomes } = profile;
  const isBlock = subject.kind === "block";
  const names = new Map(
    outcomes.map((outcome, index) => [outcome.id, isBlock ? outcome.id : numbered(outcome, index)]),
  );
  const nameOf = (id: string): string => names.get(id) ?? id;
  const failures = (isBlock ? [] : outcomes).flatMap(({ id, failure }) =>
    failure === undefined
      ? []
      : [`${nameOf(id)} failed: ${explainError(failureCause(failure)).slice(0, LONGEST_REASON)}`],
  );
  const disagreements = profile.disagreements.map(
    ({ outcomeId, figure, unit, difference }) =>
      `${nameOf(outcomeId)}: ${figure} is off by ${signed(difference, unit === "gas" ? formatGas : formatNear)}`,
  );
  const details = (isBlock && !detail ? [] : outcomes).flatMap((outcome, index) =>
    outcome.kind === "refund" ? [] : receiptDetail(outcome, index, detail),
  );
  const notes = [
    ...protocol.ambiguities.map((ambiguity) => describeAmbiguity(ambiguity, protocol.version)),
    ...(protocol.betterFit ? [`The record agrees with protocol ${formatVersions(protocol.betterFit)}.`] : []),
    ...profile.notes,
  ];
  return {
    title: describeSubject(subject),
    subtitle: [
      isBlock ? plural(outcomes.length, "outcome") : subject.hash,
      describeProtocol(protocol, disagreements.length === 0),
    ].join(" · "),
    blocks: [
      { kind: "facts", facts: headline(profile) },
      { kind: "list", items: capped(failures), tone: "bad" },
      { kind: "heading", text: "Where the record differs from the formulas" },
      { kind: "list", items: capped(disagreements), tone: "bad" },
      { kind: "heading", text: "Advice" },
      { kind: "list", items: capped(profile.advice.map((advice) => describeAdvice(advice, nameOf))) },
      { kind: "heading", text: "Where the gas went" },
      { kind: "flame", root: flameOf(profile, stacks) },
      ...(isBlock ? [] : receiptTree(outcomes)),
      ...details,
      ...totalBlocks(profile),
      ...(isBlock ? largestCosts(profile) : []),
      ...moneyBlocks(profile.money),
      { kind: "heading", text: "Notes" },
      { kind: "list", items: notes, tone: "warning" },
    ],
  };
}
