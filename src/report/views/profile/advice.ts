import type { Advice, Basis, GasBudget } from "../../../profile/types.ts";
import { formatGas, formatGasShort, formatNear } from "../../../units/format.ts";
import { formatShare } from "../../layout.ts";
import { bytes } from "../phrases.ts";

type AdviceOf<Kind> = Extract<Advice, { kind: Kind }>;

type NameOf = (id: string) => string;

const USED_BY: Readonly<Record<Basis, string>> = {
  exact: "was burnt",
  "fixed promises": "was burnt or given to promises",
  "work done": "went on work",
};

function unusedGas({ attached, enough, calls, basis, frees }: AdviceOf<"attach less">): string {
  const figures = `${formatGas(enough)} of the ${formatGas(attached)} attached${calls > 1 ? ` to ${calls} calls` : ""}`;
  return `${figures} ${USED_BY[basis]}. The rest added ${formatNear(frees)} to the hold. A contract may demand more gas than it uses, so try a lower amount in a dry run first.`;
}

function describeRoom({ room }: GasBudget): string | undefined {
  if (room.max === 0n) return "The transaction attached the most that the protocol allows.";
  return room.min === 0n
    ? "The transaction attached the most that some of the versions which fit allow."
    : undefined;
}

function describeBudget(budget: GasBudget, nameOf: NameOf): string {
  const { source, accountId, outcomeId = "", unused, room } = budget;
  if (source === "transaction") {
    const limit = describeRoom(budget) ?? `There was room for ${formatGas(room.min)} more gas.`;
    return `${accountId} set that budget when signing. ${limit}`;
  }
  const setter = `The contract on ${accountId} set that budget, in ${nameOf(outcomeId)}`;
  const kept = unused ? `, and left ${formatGasShort(unused)} of its own unused` : "";
  const limit =
    describeRoom(budget) ?? "The record does not show whether it grows with the transaction's gas.";
  return `${setter}${kept}. ${limit}`;
}

function outOfGas(advice: AdviceOf<"out of gas">, nameOf: NameOf): string {
  const { outcomeId, cause, attached, burnt, wasted, budget } = advice;
  const figures = attached !== undefined && burnt !== undefined;
  const why = {
    burning: `by burning ${burnt === undefined ? "all its gas" : `all its ${formatGas(burnt)}`}`,
    promises: `by attaching gas to promises${figures ? `: it burnt ${formatGasShort(burnt)} of ${formatGas(attached)}, and its promises asked for more than the other ${formatGasShort(attached - burnt)}` : ""}`,
    "burn limit": "at the most that one call may burn, which no attached gas lifts",
    unknown: "by burning it or by attaching it to promises: the record does not show which",
  }[cause];
  const setBy = budget && cause !== "burn limit" ? ` ${describeBudget(budget, nameOf)}` : "";
  return `${nameOf(outcomeId)} ran out of gas ${why}.${setBy} The failed attempt cost ${formatNear(wasted)}.`;
}

function contractLoading(advice: AdviceOf<"contract loading">): string {
  const { contract, codeBytes, loadingGas, burnt, savesGas, saves } = advice;
  const tokens = saves === undefined ? "" : ` (${formatNear(saves)})`;
  return `Loading ${contract} (${bytes(codeBytes)}) took ${formatShare(loadingGas, burnt)} of what its call burnt. Code of half the size would save ${formatGasShort(savesGas)}${tokens} each time.`;
}

/** `nameOf` says how the report refers to a receipt. */
export function describeAdvice(advice: Advice, nameOf: NameOf): string {
  switch (advice.kind) {
    case "attach less":
      return unusedGas(advice);
    case "out of gas":
      return outOfGas(advice, nameOf);
    case "contract loading":
      return contractLoading(advice);
  }
}
