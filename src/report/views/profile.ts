import { checkMadeBy, optionsReader, switchIn, unlessIndex } from "../../input/arguments.ts";
import { failedActionIndex, failureCause } from "../../profile/record/failure.ts";
import type { Ambiguity, Money, Profile } from "../../profile/types.ts";
import { explainFailure } from "../../transaction/chain-error.ts";
import { formatCount, formatGas, formatGasShort, formatNear, plural } from "../../units/format.ts";
import type { Block, Fact, Report } from "../blocks.ts";
import { formatShare } from "../layout.ts";
import { blocksOf, factsOf, list, numeric, section, split, table } from "./builders.ts";
import { capped, LONGEST_LIST, largestOf, nearRange, shareOf, signed, tgas } from "./phrases.ts";
import { describeAdvice } from "./profile/advice.ts";
import { type FoldedStacks, flameOf } from "./profile/flame.ts";
import {
  describeCount,
  describeProtocol,
  describeSubject,
  formatVersions,
  numbered,
  shortName,
} from "./profile/labels.ts";
import { receiptDetail, receiptTree } from "./profile/receipts.ts";

export interface ProfileReportOptions {
  /** By receipt id, the wasm gas of its functions. The flame graph shows them. */
  readonly stacks?: ReadonlyMap<string, FoldedStacks> | undefined;
  /** Whether to list every cost of every receipt, however small, and also for a block. */
  readonly detail?: boolean | undefined;
}

const readOptions = /* @__PURE__ */ optionsReader<ProfileReportOptions>({
  stacks(field) {
    // A dry run's options have a switch of this name, and may be shared.
    if (typeof field.value === "boolean") return undefined;
    const stacks = field.value as ReadonlyMap<string, FoldedStacks>;
    return typeof stacks.get === "function" ? stacks : field.expected("a dry run's stacks");
  },
  detail: switchIn,
});

const LARGEST_COSTS = 10;
const LONGEST_REASON = 300;

function headline(profile: Profile): Fact[] {
  const { money, paidGas, freeGas, compute, computeIsPartial, disagreements } = profile;
  const free = freeGas > 0n ? `refunds report ${formatGasShort(freeGas)} more, which is free` : undefined;
  return [
    { label: "Fee", value: nearRange({ min: money.fee, max: money.feeAtMost ?? money.fee }) },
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

function moneySection(money: Money): Block[] {
  const { hold, fee, refunded: refund, deposit } = money;
  const addsUp = refund !== undefined && deposit !== undefined && fee + refund + deposit === hold;
  const unlessZero = (label: string, amount: bigint | undefined, note: string): Fact | undefined =>
    amount ? { label, value: formatNear(amount), note } : undefined;
  return section(
    "Money",
    addsUp && split(`Hold: ${formatNear(hold)}`, { fee, refund, deposit }, formatNear),
    factsOf(
      !addsUp && unlessZero("Hold", hold, "taken up front"),
      !addsUp && unlessZero("Gas refunds", refund, "arrived"),
      unlessZero("New accounts", money.creationCharge, "part of the fee"),
      unlessZero("Contract reward", money.reward, "part of the fee"),
      unlessZero("Lost refunds", money.lostRefunds, "part of the fee: the payer was deleted"),
      unlessZero("Burn", money.burn, "destroyed outside gas"),
      unlessZero("Sent back", money.returned, "deposits, or a deleted account's balance"),
    ),
  );
}

function totalSections({ categories, methods, paidGas }: Profile): Block[] {
  const figures = ({ gas, compute }: { gas: bigint; compute: bigint }) => [
    tgas(gas),
    compute === 0n ? "?" : tgas(compute),
    formatShare(gas, paidGas),
  ];
  const categoryRows = categories.map((total) => ({
    cells: [total.category, ...figures(total)],
    share: shareOf(total.gas, paidGas),
  }));
  const methodRows = (methods.length > 1 ? methods.slice(0, LONGEST_LIST) : []).map((total) => ({
    cells: [`${total.contract} ${total.method}`, formatCount(total.receipts), ...figures(total)],
  }));
  return blocksOf(
    section("By category", table(["", ...numeric("Tgas", "compute", "share")], categoryRows)),
    section(
      `By contract and method${largestOf(LONGEST_LIST, methods.length)}`,
      table(["", ...numeric("receipts", "Tgas", "compute", "share")], methodRows),
    ),
  );
}

function largestCosts({ parameters, paidGas }: Profile): Block {
  const rows = parameters.slice(0, LARGEST_COSTS).map(({ category, parameter, count, gas }) => ({
    cells: [shortName(parameter), category, describeCount(parameter, count), tgas(gas)],
    share: shareOf(gas, paidGas),
  }));
  return table(["", "category", ...numeric("count", "Tgas")], rows);
}

function describeAmbiguity({ figure, values }: Ambiguity, version: number): string {
  const format = figure === "compute" ? formatGasShort : formatNear;
  const each = values.map(({ versions, value }) => `${format(value)} under ${formatVersions(versions)}`);
  return `The ${figure} depends on the version: ${each.join("; ")}. Shown is ${version}.`;
}

/** A profile for people: the fee, the receipts, the totals, and what stands out in them. */
export function profileReport(profile: Profile, options: ProfileReportOptions = {}): Report {
  checkMadeBy("profileOutcome", profile, "profile", "freeGas");
  const { stacks, detail = false } = readOptions(unlessIndex(options));
  const { subject, protocol, outcomes } = profile;
  const isBlock = subject.kind === "block";
  const names = new Map(
    outcomes.map((outcome, index) => [outcome.id, isBlock ? outcome.id : numbered(outcome, index)]),
  );
  const nameOf = (id: string): string => names.get(id) ?? id;
  const failures = (isBlock ? [] : outcomes).flatMap(({ id, failure, actions }) =>
    failure === undefined
      ? []
      : [
          `${nameOf(id)} failed: ${explainFailure(failureCause(failure), failedActionIndex(failure), actions).slice(0, LONGEST_REASON)}`,
        ],
  );
  const disagreements = profile.disagreements.map(
    ({ outcomeId, figure, unit, difference }) =>
      `${nameOf(outcomeId)}: ${figure} is off by ${signed(difference, unit === "gas" ? formatGas : formatNear)}`,
  );
  const details = (isBlock && !detail ? [] : outcomes).flatMap((outcome, index) =>
    outcome.kind === "refund" ? [] : receiptDetail(outcome, index, detail),
  );
  const advice = profile.advice.map((item) => describeAdvice(item, nameOf));
  const notes = [
    protocol.ambiguities.map((ambiguity) => describeAmbiguity(ambiguity, protocol.version)),
    protocol.betterFit && `The record agrees with protocol ${formatVersions(protocol.betterFit)}.`,
    profile.notes,
  ];
  return {
    title: describeSubject(subject),
    subtitle: [
      isBlock ? plural(outcomes.length, "outcome") : subject.hash,
      describeProtocol(protocol, disagreements.length === 0),
    ].join(" · "),
    blocks: blocksOf(
      factsOf(headline(profile)),
      list(capped(failures), "bad"),
      section("Where the record differs from the formulas", list(capped(disagreements), "bad")),
      section("Advice", list(capped(advice))),
      section("Where the gas went", { kind: "flame", root: flameOf(profile, stacks) }),
      !isBlock && receiptTree(outcomes),
      details,
      totalSections(profile),
      isBlock && section("Largest costs", largestCosts(profile)),
      moneySection(profile.money),
      section("Notes", list(notes, "warning")),
    ),
  };
}
