import type { Advice } from "../../../profile/types.ts";
import { formatGas, formatGasShort, formatNear } from "../../../units/format.ts";
import { formatShare } from "../../layout.ts";
import { bytes } from "../phrases.ts";

type AdviceOf<Kind> = Extract<Advice, { kind: Kind }>;

function attachLess({ attached, enough, calls, basis, frees }: AdviceOf<"attach less">): string {
  const figures = `${formatGas(enough)} of the ${formatGas(attached)} attached${calls > 1 ? ` to ${calls} calls` : ""}`;
  const saving = `${formatNear(frees)} from the hold; the fee is the same`;
  switch (basis) {
    case "exact":
      return `${figures} would have been enough. That frees ${saving}. Leave a margin, since gas varies with the state.`;
    case "fixed promises":
      return `${figures} would have been enough, if the contract gives its promises fixed amounts. That frees ${saving}.`;
    case "work done":
      return `The work took ${figures}. Attaching less frees up to ${saving}. The contract may ask for more, to set aside for its promises.`;
  }
}

function outOfGas({ cause, attached, burnt, wasted }: AdviceOf<"out of gas">, receipt: string): string {
  const figures = attached !== undefined && burnt !== undefined;
  const why = {
    burning: `by burning ${burnt === undefined ? "all its gas" : `all its ${formatGas(burnt)}`}. Attach more`,
    promises: `by attaching gas to promises${figures ? `: it burnt ${formatGasShort(burnt)} of ${formatGas(attached)}, and its promises asked for more than the other ${formatGasShort(attached - burnt)}` : ""}. Attach more, or give them less`,
    "burn limit": "at the most that one call may burn, which attaching more does not lift. Split the work",
    unknown: "by burning it or by attaching it to promises: the record does not show which. Attach more",
  }[cause];
  return `${receipt} ran out of gas ${why}. The failed attempt cost ${formatNear(wasted)}.`;
}

function contractLoading(advice: AdviceOf<"contract loading">): string {
  const { contract, codeBytes, loadingGas, burnt, savesGas, saves } = advice;
  const tokens = saves === undefined ? "" : ` (${formatNear(saves)})`;
  return `Loading ${contract} (${bytes(codeBytes)}) took ${formatShare(loadingGas, burnt)} of what its call burnt. Code of half the size would save ${formatGasShort(savesGas)}${tokens} each time.`;
}

/** `nameOf` says how the report refers to a receipt. */
export function describeAdvice(advice: Advice, nameOf: (id: string) => string): string {
  switch (advice.kind) {
    case "attach less":
      return attachLess(advice);
    case "out of gas":
      return outOfGas(advice, nameOf(advice.outcomeId));
    case "contract loading":
      return contractLoading(advice);
  }
}
