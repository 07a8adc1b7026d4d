import type { RelayQuote } from "../../quote/relay/quote.ts";
import { formatCount, formatGasShort, formatNear } from "../../units/format.ts";
import type { Block, Report } from "../blocks.ts";
import { gasTable, headline, refusalBlocks } from "./estimate.ts";
import { factsOf, nearRange, pricedAt, sentence } from "./parts.ts";

function verdictBlocks({ accepted, rejections, unchecked }: RelayQuote): Block[] {
  const gaps = `Not checked, for want of state: ${unchecked.join("; ")}.`;
  return [
    {
      kind: "text",
      tone: accepted ? "good" : "bad",
      text: accepted ? "Accept: no reason to reject was found." : "Reject.",
    },
    {
      kind: "list",
      tone: "bad",
      items: rejections.map(({ code, message }) => sentence(`${code}: ${message}`)),
    },
    ...(unchecked.length > 0 ? [{ kind: "text", tone: "warning", text: gaps } as const] : []),
  ];
}

function figureBlocks({ estimate, hold, fee }: RelayQuote): Block[] {
  if (estimate.accepted) return [headline(estimate), gasTable(estimate.items)];
  const priced = factsOf(
    fee && { label: "Fee", value: nearRange(fee) },
    hold !== undefined && { label: "Hold", value: formatNear(hold) },
  );
  return [priced, ...(estimate.shortage ? refusalBlocks(estimate) : [])];
}

function riskBlocks({ worstCase, overhead, price, inFlight }: RelayQuote): Block[] {
  if (!worstCase || !overhead) return [];
  const { deposits, atSteadyPrice, loss, atPriceCap } = worstCase;
  return [
    { kind: "heading", text: "Worst-case loss to a hostile user" },
    factsOf(
      { label: "Steady gas price", value: formatNear(atSteadyPrice) },
      { label: "Rising gas price", value: formatNear(loss), note: "once accepted" },
      atPriceCap !== undefined && {
        label: "At the price cap",
        value: formatNear(atPriceCap),
        note: "if accepted at it",
      },
      deposits > 0n && {
        label: "Of which deposits",
        value: formatNear(deposits),
        note: "a failure returns them to the user, not the relayer",
      },
    ),
    { kind: "heading", text: "Over sending it directly" },
    factsOf(
      overhead.fee !== undefined && {
        label: "Fee",
        value: formatNear(overhead.fee),
        note: formatGasShort(overhead.gas),
      },
      { label: "Hold", value: formatNear(overhead.hold) },
    ),
    { kind: "heading", text: "To charge the user" },
    factsOf(
      price && { label: "Covers success", value: price.onSuccess.text },
      price && { label: "Covers the worst", value: price.worstCase.text },
    ),
    { kind: "heading", text: "Balance needed" },
    factsOf(
      inFlight && { label: `${formatCount(inFlight.count)} in flight`, value: formatNear(inFlight.balance) },
    ),
  ];
}

/** A relay quote laid out for people. */
export function relayReport(quote: RelayQuote): Report {
  const { estimate } = quote;
  return {
    title: `${quote.senderId} → ${quote.receiverId}, relayed by ${quote.relayerId}`,
    subtitle: pricedAt(estimate),
    blocks: [
      ...verdictBlocks(quote),
      ...figureBlocks(quote),
      ...riskBlocks(quote),
      { kind: "list", items: estimate.warnings, tone: "warning" },
      { kind: "heading", text: "Assumptions" },
      { kind: "list", items: estimate.accepted ? estimate.assumptions : [] },
    ],
  };
}
