import { checkMadeBy } from "../../input/arguments.ts";
import { quote } from "../../input/error.ts";
import type { KeyBudget } from "../../quote/estimate/budgets.ts";
import type { AccountChange, KeyChange } from "../../quote/estimate/changes.ts";
import type { GasItem } from "../../quote/estimate/items.ts";
import type { EstimateList } from "../../quote/estimate/list.ts";
import type { Estimate, Fiat, Quote, Refusal } from "../../quote/estimate/types.ts";
import { innermostError } from "../../transaction/chain-error.ts";
import { formatCount, formatGas, formatGasShort, formatNear, plural } from "../../units/format.ts";
import type { Block, Fact, Report, Row } from "../blocks.ts";
import { blocksOf, factsOf, list, numeric, paragraph, section, table } from "./builders.ts";
import { bytes, fromTo, nearRange, pricedAt, sentence, signed } from "./phrases.ts";

const signedNear = (yocto: bigint): string => signed(yocto, formatNear);

function itemName({ type, methodName }: GasItem): string {
  if (methodName !== undefined) return `call ${methodName}`;
  if (type === "Signatures") return "ML-DSA signatures";
  return type.replace(/\B[A-Z]/g, " $&").toLowerCase();
}

/** The itemised gas of a transaction. */
export function gasTable(items: readonly GasItem[]): Block {
  const hasCalls = items.some(({ attachedGas }) => attachedGas > 0n);
  const titles = hasCalls ? ["send", "execute", "attached"] : ["send", "execute"];
  const rows = items.map((item): Row => {
    const figures = [item.sendGas, item.execGas, item.attachedGas].slice(0, titles.length);
    return {
      cells: [itemName(item), ...figures.map((gas) => (gas > 0n ? formatGasShort(gas) : ""))],
      depth: item.delegated ? 1 : 0,
    };
  });
  return table(["", ...numeric(...titles)], rows);
}

function describeAccess({ calls }: KeyChange): string {
  if (!calls) return "full access";
  const methods =
    calls.methodNames.length > 0 ? calls.methodNames.map((name) => quote(name)).join(", ") : "any method";
  return `calls to ${methods} of ${calls.receiverId}${calls.allowance === undefined ? ", with no limit on their gas" : ""}`;
}

function keyFacts(key: KeyChange): (Fact | false)[] {
  const { publicKey: note, event, calls, allowance, gasKeyBalance } = key;
  const tone = event !== "deleted" && !calls ? "warning" : undefined;
  return [
    event !== undefined && { label: `Key ${event}`, value: describeAccess(key), note, tone },
    allowance !== 0n && { label: "Allowance", value: signedNear(allowance), note },
    gasKeyBalance !== 0n && { label: "Gas key", value: signedNear(gasKeyBalance), note },
  ];
}

function accountSection(change: AccountChange): Block[] {
  const { accountId, event, balance, locked, storageUsage, stake, keys, contract } = change;
  const usage = signed(storageUsage, bytes);
  const facts = factsOf(
    balance !== 0n && { label: "Balance", value: signedNear(balance) },
    locked !== 0n && { label: "Validator stake", value: signedNear(locked) },
    storageUsage !== 0 && { label: "Storage stake", value: signedNear(stake), note: usage },
    contract && { label: "Contract", value: contract },
    ...keys.flatMap(keyFacts),
  );
  return section(event ? `${accountId} is ${event}` : `${accountId} changes`, facts);
}

/** A section for each account that a transaction changes. */
export const changeBlocks = (changes: readonly AccountChange[]): Block[] => changes.flatMap(accountSection);

function fiatFacts({ fee, expectedFee, hold, deposit, burn, currency, perNear }: Fiat): (Fact | false)[] {
  const money = (amount: string): string => `${amount} ${currency}`.trim();
  const range = ({ min, max }: Fiat["fee"]): string => fromTo(money(min), money(max));
  return [
    { label: "Fee, converted", value: range(fee), note: `at ${money(perNear)} for 1 NEAR` },
    expectedFee !== undefined && { label: "Expected, converted", value: range(expectedFee) },
    burn !== undefined && {
      label: "Burn, converted",
      value: money(burn),
      note: "on top of the fee",
      tone: "warning",
    },
    deposit !== undefined && { label: "Sent, converted", value: money(deposit) },
    { label: "Hold, converted", value: money(hold) },
  ];
}

/** The fee, the hold and the refund. */
export function headline({ fee, feeOnSuccess, expectedFee, hold, refund, burn, cost, fiat }: Quote): Block {
  const differs = feeOnSuccess && (feeOnSuccess.min !== fee.min || feeOnSuccess.max !== fee.max);
  const sent =
    cost.depositCost > 0n
      ? `${formatNear(cost.depositCost)} sent, the rest held for gas`
      : "all of it for gas";
  return factsOf(
    expectedFee !== undefined && {
      label: "Expected fee",
      value: nearRange(expectedFee),
      note: `from a dry run${expectedFee.min < expectedFee.max ? "; a node does not show its trie's depth" : ""}`,
    },
    { label: "Fee", value: nearRange(fee), note: fee.min === fee.max ? undefined : "whatever happens" },
    differs && { label: "Fee on success", value: nearRange(feeOnSuccess) },
    { label: "Hold", value: formatNear(hold), note: sent },
    { label: "Refunded", value: nearRange(refund) },
    burn > 0n && { label: "Burn", value: formatNear(burn), note: "destroyed outside gas", tone: "warning" },
    ...(fiat ? fiatFacts(fiat) : []),
  );
}

function quoteBlocks(quote: Quote): Block[] {
  const failures = quote.failures.map(({ accountId, actionIndex, reason }) =>
    sentence(
      `${actionIndex === null ? "The receipt" : `Action ${actionIndex + 1}`} on ${accountId} fails, and the fee is still paid: ${reason}`,
    ),
  );
  return [
    headline(quote),
    list(failures, "bad"),
    gasTable(quote.items),
    ...changeBlocks(quote.changes ?? []),
  ];
}

/** Why the chain refuses a transaction, and by how much the balance or allowance falls short. */
export function refusalBlocks({ error, reason, shortage, lost }: Refusal): Block[] {
  return [
    paragraph(sentence(`The chain would refuse this with ${innermostError(error).name}: ${reason}`), "bad"),
    factsOf(
      shortage && {
        label: "Needed",
        value: formatNear(shortage.needed),
        note: shortage.of === "balance" ? "with the storage stake" : `as ${shortage.of}`,
      },
      shortage && { label: "Available", value: formatNear(shortage.available) },
      shortage && { label: "Short by", value: formatNear(shortage.shortfall), tone: "bad" },
      shortage?.gasThatFits !== undefined && {
        label: "Gas that fits",
        value: formatGas(shortage.gasThatFits),
        note: "the call may need more",
      },
      lost > 0n && { label: "Lost on the attempt", value: formatNear(lost) },
    ),
  ];
}

const budgetSection = ({ count, oneByOne, atOnce }: KeyBudget): Block[] =>
  section(
    `Allowance or gas key balance for ${formatCount(count)} of these`,
    factsOf(
      { label: "One by one", value: nearRange(oneByOne), note: "each after the last one's refund" },
      { label: "All at once", value: formatNear(atOnce), note: "enough whatever happens" },
    ),
  );

/** The warnings and assumptions that end the report of an estimate or a relay quote. */
export const caveatBlocks = (estimate: Estimate): Block[] => [
  list(estimate.warnings, "warning"),
  ...section("Assumptions", list(estimate.accepted ? estimate.assumptions : [])),
];

/** An estimate laid out for people, with the answers of `maxSendable` and `keyBudget` if they were asked for. */
export function estimateReport(
  result: Estimate & { maxSendable?: bigint | undefined; keyBudget?: KeyBudget | undefined },
): Report {
  checkMadeBy("estimate", result, "result", "gasPrice");
  const { maxSendable, keyBudget } = result;
  return {
    title: `${result.signerId} → ${result.receiverId}`,
    subtitle: pricedAt(result),
    blocks: blocksOf(
      maxSendable !== undefined && factsOf({ label: "Most to send", value: formatNear(maxSendable) }),
      result.accepted ? quoteBlocks(result) : refusalBlocks(result),
      keyBudget && budgetSection(keyBudget),
      caveatBlocks(result),
    ),
  };
}

/** The totals, then each estimate under a heading of its own. */
export function estimateListReport(sum: EstimateList): Report {
  checkMadeBy("sumEstimates", sum, "sum", ({ transactions }) =>
    transactions?.every((one) => "gasPrice" in one),
  );
  const { total, transactions, assumptions } = sum;
  const refused = transactions.filter(({ accepted }) => !accepted).length;
  const sections = transactions.flatMap((one, index) =>
    section(
      `${index + 1}. ${one.signerId} → ${one.receiverId}`,
      one.accepted ? quoteBlocks(one) : refusalBlocks(one),
      list(one.warnings, "warning"),
    ),
  );
  const assumed = new Set([
    ...assumptions,
    ...transactions.flatMap((one) => (one.accepted ? one.assumptions : [])),
  ]);
  return {
    title: plural(transactions.length, "transaction"),
    subtitle: transactions[0] && pricedAt(transactions[0]),
    blocks: blocksOf(
      total
        ? factsOf(
            { label: "Fee, in all", value: nearRange(total.fee) },
            { label: "Hold, in all", value: formatNear(total.hold), note: "if they are sent at once" },
            total.burn > 0n && { label: "Burn, in all", value: formatNear(total.burn), tone: "warning" },
          )
        : paragraph(`The chain would refuse ${formatCount(refused)} of them.`, "bad"),
      sections,
      section("Assumptions", list([...assumed])),
    ),
  };
}
