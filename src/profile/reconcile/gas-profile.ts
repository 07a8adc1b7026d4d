// Turns the entries of RPC's `gas_profile`, which give only gas, back into parameters and counts.
import { FEE_PROFILE_NAMES, hostProfileName, INSTRUCTIONS } from "../../fees/profile-names.ts";
import { type FeeName, type HostCostName, PARAMETER_KINDS, type Params } from "../../schedule/parameters.ts";
import { type Category, type CostLine, categoryOf, costLine, type Step, unitCost } from "../cost-line.ts";
import type { GasProfileEntry } from "../record/model.ts";
import { exactCount, exactCounts } from "./exact-counts.ts";

/** Charges that always come together, such as sending a data receipt and executing it. */
type ChargeGroup = readonly (readonly [FeeName, Step])[];

/** One way that an entry's gas may have come about: a multiple of one group, or a mix of two. */
type Split = readonly [ChargeGroup] | readonly [ChargeGroup, ChargeGroup];

/** What an entry of this name stands for. */
interface EntryKind {
  readonly parameter: string;
  readonly category: Category;
  /** For an entry of fees that were paid to send promises: the ways to split it, in the order to try them. */
  readonly splits?: readonly Split[];
}

const sent = (...names: FeeName[]): ChargeGroup => names.map((name) => [name, "send"]);

const sentAndExecuted = (name: FeeName, step: Step): ChargeGroup => [
  [name, step],
  [name, "execution"],
];

/** One price if `send_sir` equals `send_not_sir`, and else a mix of promises to itself and to others. */
const sirOrNot = (group: (step: Step) => ChargeGroup): Split[] => [
  [group("send")],
  [group("send_sir"), group("send_not_sir")],
];

/** The entries that sum several fees, including the coarser ones of metadata before version 3. */
function mixedEntries(): [string, FeeName, Split[]][] {
  const withBytes = (name: string, base: FeeName, byte: FeeName): [string, FeeName, Split[]] => [
    name,
    base,
    [[sent(base), sent(byte)]],
  ];
  const receipts: Split[] = [
    [sent("action_receipt_creation"), sentAndExecuted("data_receipt_creation_base", "send")],
  ];
  const results = sirOrNot((step) => sentAndExecuted("data_receipt_creation_per_byte", step));
  const transfer = sent("action_transfer");
  const transfers: Split[] = [
    [transfer],
    [transfer, sent("action_transfer", "action_create_account", "action_add_full_access_key")],
    [transfer, sent("action_transfer", "action_create_account")],
  ];
  const functionCallKeys: Split = [
    sent("action_add_function_call_key"),
    sent("action_add_function_call_key_per_byte"),
  ];
  return [
    ["NEW_ACTION_RECEIPT", "action_receipt_creation", receipts],
    ["NEW_RECEIPT", "action_receipt_creation", receipts],
    ["NEW_DATA_RECEIPT_BYTE", "data_receipt_creation_per_byte", results],
    ["VALUE_RETURN", "data_receipt_creation_per_byte", results],
    ["TRANSFER", "action_transfer", transfers],
    ["ADD_KEY", "action_add_full_access_key", [[sent("action_add_full_access_key")], functionCallKeys]],
    withBytes("FUNCTION_CALL", "action_function_call", "action_function_call_per_byte"),
    withBytes("DEPLOY_CONTRACT", "action_deploy_contract", "action_deploy_contract_per_byte"),
  ];
}

function allEntryKinds(): Map<string, EntryKind> {
  const entryKinds = new Map<string, EntryKind>();
  const add = (name: string, parameter: string, splits?: Split[]) =>
    entryKinds.set(name, { parameter, category: categoryOf(parameter), splits });
  for (const [name, kind] of PARAMETER_KINDS) {
    if (kind === "cost" && name.startsWith("wasm_")) add(hostProfileName(name as HostCostName), name);
    if (kind !== "fee") continue;
    const fee = name as FeeName;
    const splits = sirOrNot((step) => [[fee, step]]);
    add(FEE_PROFILE_NAMES[fee], fee, splits);
  }
  for (const [name, parameter, splits] of mixedEntries()) add(name, parameter, splits);
  add(INSTRUCTIONS, "wasm_regular_op_cost");
  add("CONTRACT_COMPILE_BASE", "wasm_contract_loading_base");
  add("CONTRACT_COMPILE_BYTES", "wasm_contract_loading_bytes");
  return entryKinds;
}

let entryKinds: Map<string, EntryKind> | undefined;

function kindOfEntry(name: string): EntryKind | undefined {
  entryKinds ??= allEntryKinds();
  return entryKinds.get(name);
}

/** The gas of one group. Zero if that depends on whether the sender is the receiver, which is unknown. */
function groupGas(group: ChargeGroup, params: Params): bigint {
  let price = 0n;
  for (const [name, step] of group) {
    const fee = params[name];
    if (step === "send" && fee.send_sir.gas !== fee.send_not_sir.gas) return 0n;
    price += fee[step === "send" ? "send_sir" : step].gas;
  }
  return price;
}

function countsBy([first, second]: Split, gas: bigint, params: Params): bigint[] | undefined {
  if (second) return exactCounts(gas, groupGas(first, params), groupGas(second, params));
  const count = exactCount(gas, groupGas(first, params));
  return count === undefined ? undefined : [count];
}

/** The lines of the first split that makes up the gas exactly, or else one line with no count. */
function promiseLines(kind: EntryKind, gas: bigint, params: Params): CostLine[] {
  for (const split of kind.splits ?? []) {
    const counts = countsBy(split, gas, params);
    if (counts === undefined) continue;
    const lines: CostLine[] = [];
    for (const [index, count] of counts.entries()) {
      for (const [name, step] of count > 0n ? (split[index] as ChargeGroup) : []) {
        const unit = params[name][step === "send" ? "send_sir" : step];
        lines.push(costLine(name, step, "promises", count, unit));
      }
    }
    return lines;
  }
  return [uncounted(kind, gas)];
}

function uncounted({ parameter, category, splits }: EntryKind, gas: bigint): CostLine {
  const step = splits && "send";
  return { parameter, step, category, action: undefined, count: undefined, gas, compute: gas };
}

/** An entry that no schedule knows is taken for a newer host cost, and named after the entry. */
function unknownCost({ name, gas }: GasProfileEntry): CostLine {
  const parameter = `wasm_${name.toLowerCase()}`;
  return uncounted({ parameter, category: categoryOf(parameter) }, gas);
}

export interface Work {
  readonly lines: CostLine[];
  /** By parameter, the remainder of an entry whose gas is not a whole multiple of its price. */
  readonly leftovers: GasProfileEntry[];
}

/** The lines of a gas profile. A call that `failed` may have run out of gas in the middle of a charge. */
export function itemizeGasProfile(
  entries: readonly GasProfileEntry[],
  failed: boolean,
  params: Params,
): Work {
  const work: Work = { lines: [], leftovers: [] };
  for (const entry of entries) {
    const kind = kindOfEntry(entry.name);
    if (kind === undefined) work.lines.push(unknownCost(entry));
    else if (kind.splits) work.lines.push(...promiseLines(kind, entry.gas, params));
    else addHostLine(work, kind, entry.gas, failed, params);
  }
  return work;
}

function addHostLine(
  work: Work,
  { parameter, category }: EntryKind,
  burnt: bigint,
  failed: boolean,
  params: Params,
): void {
  const unit = unitCost(params, parameter, undefined);
  if (unit === undefined || unit.gas === 0n) {
    work.leftovers.push({ name: parameter, gas: burnt });
    return;
  }
  const count = burnt / unit.gas;
  const gas = failed ? burnt : count * unit.gas;
  const compute = unit.compute === unit.gas ? gas : (gas * unit.compute) / unit.gas;
  work.lines.push({ parameter, step: undefined, category, action: undefined, count, gas, compute });
  if (gas !== burnt) work.leftovers.push({ name: parameter, gas: burnt - gas });
}
