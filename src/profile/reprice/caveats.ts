// What repricing can't know, given the differences between two schedules.
import { differingNames } from "../../schedule/parameter-table.ts";
import { PARAMETER_KINDS, type ParameterName, type Params } from "../../schedule/parameters.ts";
import { unitCost } from "../cost-line.ts";

interface ScheduleChange {
  /** Whether anything that bears on a contract's gas differs. */
  readonly pricesDiffer: boolean;
  readonly caveats: readonly string[];
}

const WHEN_PRICES_DIFFER = [
  "The work is taken to stay the same. A contract that reads its gas, or that failed before, may do other work.",
  "A record does not show how a contract split gas between fixed amounts and weights, or between the calls of one receipt.",
];

const METERING = "Wasm is metered differently there, so the count of instructions may change too.";
const TRIE = "Trie nodes are counted differently there, so their counts may change too.";

const COUNTING_RULES: Partial<Record<ParameterName, string>> = {
  vm_kind: METERING,
  wasm_grow_mem_cost: METERING,
  wasm_linear_op_base_cost: METERING,
  wasm_linear_op_unit_cost: METERING,
  trie_node_cache: TRIE,
  flat_storage_reads: TRIE,
};

function findChange(from: Params, to: Params): ScheduleChange {
  const names = differingNames(from, to);
  const isPrice = (name: ParameterName): boolean =>
    ["fee", "cost"].includes(PARAMETER_KINDS.get(name) ?? "") ||
    name === "wasm_regular_op_cost" ||
    name === "max_gas_burnt";
  const wasFree = names.filter(
    (name) => name.startsWith("wasm_") && isPrice(name) && unitCost(from, name, undefined)?.gas === 0n,
  );
  const caveats = [
    ...(names.some(isPrice) ? WHEN_PRICES_DIFFER : []),
    ...new Set(names.flatMap((name) => COUNTING_RULES[name] ?? [])),
    ...(wasFree.length > 0
      ? [`What was free is not in the record, so it is left out: ${wasFree.join(", ")}.`]
      : []),
  ];
  return { pricesDiffer: names.some(isPrice), caveats };
}

const changes = /* @__PURE__ */ new WeakMap<Params, WeakMap<Params, ScheduleChange>>();

/** Remembered, since a stream reprices every record between the same few schedules. */
export function scheduleChange(from: Params, to: Params): ScheduleChange {
  const byTarget = changes.get(from) ?? new WeakMap<Params, ScheduleChange>();
  const change = byTarget.get(to) ?? findChange(from, to);
  changes.set(from, byTarget.set(to, change));
  return change;
}
