import { checkMadeBy } from "../../input/arguments.ts";
import type { RelayQuote } from "../../quote/relay/quote.ts";
import { formatCount, formatGasShort, formatNear } from "../../units/format.ts";
import type { Block, Report } from "../blocks.ts";
import { blocksOf, factsOf, list, paragraph, section } from "./builders.ts";
import { caveatBlocks, gasTable, headline, refusalBlocks } from "./estimate.ts";
import { nearRange, pricedAt, sentence } from "./phrases.ts";

function verdictBlocks({ accepted, rejections, unchecked }: RelayQuote): Block[] {
  const reasons = rejections.map(({ code, message }) => sentence(`${code}: ${message}`));
  return blocksOf(
    accepted ? paragraph("Accept: no reason to reject was found.", "good") : paragraph("Reject.", "bad"),
    list(reasons, "bad"),
    unchecked.length > 0 && paragraph(`Not checked, for want of state: ${unchecked.join("; ")}.`, "warning"),
  );
}

function figureBlocks({ estimate, hold, fee }: RelayQuote): Block[] {
  if (estimate.accepted) return [headline(estimate), gasTable(estimate.items)];
  const priced = factsOf(
    fee && { label: "Fee", value: nearRange(fee) },
    hold !== undefined && { label: "Hold", value: formatNear(hold) },
  );
  return blocksOf(priced, estimate.shortage && refusalBlocks(estimate));
}

function riskBlocks({ worstCase, overhead, price, inFlight }: RelayQuote): Block[] {
  if (!worstCase || !overhead) return [];
  const { deposits, atSteadyPrice, loss, atPriceCap } = worstCase;
  const losses = factsOf(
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
  );
  const { fee, gas, hold } = overhead;
  const extra = factsOf(
    fee !== undefined && { label: "Fee", value: formatNear(fee), note: formatGasShort(gas) },
    { label: "Hold", value: formatNear(hold) },
  );
  const charges = factsOf(
    price && { label: "Covers success", value: price.onSuccess.text },
    price && { label: "Covers the worst", value: price.worstCase.text },
  );
  const balance = factsOf(
    inFlight && { label: `${formatCount(inFlight.count)} in flight`, value: formatNear(inFlight.balance) },
  );
  return blocksOf(
    section("Worst-case loss to a hostile user", losses),
    section("Over sending it directly", extra),
    section("To charge the user", charges),
    section("Balance needed", balance),
  );
}

/** A relay quote laid out for people. */
export function relayReport(quote: RelayQuote): Report {
  checkMadeBy("relayQuote", quote, "quote", "relayerId");
  return {
    title: `${quote.senderId} → ${quote.receiverId}, relayed by ${quote.relayerId}`,
    subtitle: pricedAt(quote.estimate),
    blocks: blocksOf(
      verdictBlocks(quote),
      figureBlocks(quote),
      riskBlocks(quote),
      caveatBlocks(quote.estimate),
    ),
  };
}
