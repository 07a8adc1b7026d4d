// Small pieces that several views share.
import type { Range } from "../../input/integers.ts";
import { formatGasPrice, formatNear, formatRange } from "../../units/format.ts";
import type { Block, Fact } from "../blocks.ts";

export const nearRange = (range: Range): string => formatRange(range, formatNear);

/** A clause with its full stop. It may open with an account id, so its case is left alone. */
export const sentence = (clause: string): string => clause.replace(/\.?$/, ".");

/** A block of those facts that apply: `factsOf(burn > 0n && { label: "Burn", ... })`. */
export const factsOf = (...facts: (Fact | false | undefined)[]): Block => ({
  kind: "facts",
  facts: facts.filter((fact) => typeof fact === "object"),
});

interface Terms {
  readonly network: string;
  readonly protocolVersion: number;
  readonly scheduleSource?: string | undefined;
  readonly gasPrice: bigint;
}

export const pricedAt = ({ network, protocolVersion, scheduleSource, gasPrice }: Terms): string =>
  `${network}, protocol ${protocolVersion}${scheduleSource ? ` with ${scheduleSource}` : ""} · ${formatGasPrice(gasPrice)}`;
