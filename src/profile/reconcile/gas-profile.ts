// A gas profile gives gas by name. The schedule turns that back into counts.
import { FEE_PROFILE_NAMES, hostProfileName, INSTRUCTIONS } from "../../fees/profile-names.ts";
import { type FeeName, type HostCostName, PARAMETER_KINDS, type Params } from "../../schedule/parameters.ts";
import { type Category, type CostLine, categoryOf, type Step, unitCost } from "../cost-line.ts";
import type { GasProfileEntry } from "../record/model.ts";
import { exactCount, exactCounts } from "./exact-counts.ts";

/** Charges that always come together, such as sending a data receipt and executing it. */
type Bundle = readonly (readonly [FeeName, Step])[];

/** One way to read an entry: as a number of one bundle, or as a mix of two. */
type Reading = readonly [Bundle] | readonly [Bundle, Bundle];

interface Meaning {
  readonly parameter: string;
  readonly category: Category;
  /** For an entry that sums send fees of promises. */
  readonly readings?: readonly Reading[];
}

const sent = (...names: FeeName[]): Bundle => names.map((name) => [name, "send"]);

const sentAndExecuted = (name: FeeName, step: Step): Bundle => [
  [name, step],
  [name, "execution"],
];

const eitherSide = (bundle: (step: Step) => Bundle): Reading[] => [
  [bundle("send")],
  [bundle("send_sir"), bundle("send_not_sir")],
];

/** The entries that are more than one fee, with the names that metadata had before version 3. */
function mixedEntries(): [string, FeeName, Reading[]][] {
  const withBytes = (name: string, base: FeeName, byte: FeeName): [string, FeeName, Reading[]] => [
    name,
    base,
    [[sent(base), sent(byte)]],
  ];
  const receipts: Reading[] = [
    [sent("action_receipt_creation"), sentAndExecuted("data_receipt_creation_base", "send")],
  ];
  const results = eitherSide((step) => sentAndExecuted("data_receipt_creation_per_byte", step));
  const transfer = sent("action_transfer");
  const transfers: Reading[] = [
    [transfer],
    [transfer, sent("action_transfer", "action_create_account", "action_add_full_access_key")],
    [transfer, sent("action_transfer", "action_create_account")],
  ];
  const limitedKeys: Reading = [
    sent("action_add_function_call_key"),
    sent("action_add_function_call_key_per_byte"),
  ];
  return [
    ["NEW_ACTION_RECEIPT", "action_receipt_creation", receipts],
    ["NEW_RECEIPT", "action_receipt_creation", receipts],
    ["NEW_DATA_RECEIPT_BYTE", "data_receipt_creation_per_byte", results],
    ["VALUE_RETURN", "data_receipt_creation_per_byte", results],
    ["TRANSFER", "action_transfer", transfers],
    ["ADD_KEY", "action_add_full_access_key", [[sent("action_add_full_access_key")], limitedKeys]],
    withBytes("FUNCTION_CALL", "action_function_call", "action_function_call_per_byte"),
    withBytes("DEPLOY_CONTRACT", "action_deploy_contract", "action_deploy_contract_per_byte"),
  ];
}

function allMeanings(): Map<string, Meaning> {
  const meanings = new Map<string, Meaning>();
  const add = (name: string, parameter: string, readings?: Reading[]) =>
    meanings.set(name, { parameter, category: categoryOf(parameter), readings });
  for (const [name, kind] of PARAMETER_KINDS) {
    if (kind === "cost" && name.startsWith("wasm_")) add(hostProfileName(name as HostCostName), name);
    if (kind !== "fee") continue;
    const fee = name as FeeName;
    add(
      FEE_PROFILE_NAMES[fee],
      fee,
      eitherSide((step) => [[fee, step]]),
    );
  }
  for (const [name, parameter, readings] of mixedEntries()) add(name, parameter, readings);
  add(INSTRUCTIONS, "wasm_regular_op_cost");
  add("CONTRACT_COMPILE_BASE", "wasm_contract_loading_base");
  add("CONTRACT_COMPILE_BYTES", "wasm_contract_loading_bytes");
  return meanings;
}

let meanings: Map<string, Meaning> | undefined;

function meaningOf(name: string): Meaning | undefined {
  meanings ??= allMeanings();
  return meanings.get(name);
}

/** Zero if the bundle has no single price, because it matters who receives. */
function bundlePrice(bundle: Bundle, params: Params): bigint {
  let price = 0n;
  for (const [name, step] of bundle) {
    const fee = params[name];
    if (step === "send" && fee.send_sir.gas !== fee.send_not_sir.gas) return 0n;
    price += fee[step === "send" ? "send_sir" : step].gas;
  }
  return price;
}

function countsBy([first, second]: Reading, gas: bigint, params: Params): bigint[] | undefined {
  if (second) return exactCounts(gas, bundlePrice(first, params), bundlePrice(second, params));
  const count = exactCount(gas, bundlePrice(first, params));
  return count === undefined ? undefined : [count];
}

/** Adds the lines of the first reading that makes up the gas exactly. False if none does. */
function addPromiseLines(
  lines: CostLine[],
  readings: readonly Reading[],
  gas: bigint,
  params: Params,
): boolean {
  for (const reading of readings) {
    const counts = countsBy(reading, gas, params);
    if (counts === undefined) continue;
    for (const [index, count] of counts.entries()) {
      for (const [parameter, step] of count > 0n ? (reading[index] as Bundle) : []) {
        const unit = params[parameter][step === "send" ? "send_sir" : step];
        const [gas, compute] = [unit.gas * count, unit.compute * count];
        lines.push({ parameter, step, category: "promises", action: undefined, count, gas, compute });
      }
    }
    return true;
  }
  return false;
}

function uncounted({ parameter, category, readings }: Meaning, gas: bigint): CostLine {
  return {
    parameter,
    step: readings && "send",
    category,
    action: undefined,
    count: undefined,
    gas,
    compute: gas,
  };
}

/** A cost that is newer than every schedule keeps the record's name. */
function unknownCost({ name, gas }: GasProfileEntry): CostLine {
  const parameter = `wasm_${name.toLowerCase()}`;
  return uncounted({ parameter, category: categoryOf(parameter) }, gas);
}

export interface Work {
  readonly lines: CostLine[];
  /** What is left of an entry that is no whole multiple of its price, by parameter. */
  readonly leftovers: GasProfileEntry[];
}

/** The lines of a profile. A call that `failed` may have run out of gas part of the way through a charge. */
export function itemizeGasProfile(
  entries: readonly GasProfileEntry[],
  failed: boolean,
  params: Params,
): Work {
  const work: Work = { lines: [], leftovers: [] };
  for (const entry of entries) {
    const meaning = meaningOf(entry.name);
    if (meaning === undefined) work.lines.push(unknownCost(entry));
    else if (meaning.readings === undefined) addHostLine(work, meaning, entry.gas, failed, params);
    else if (!addPromiseLines(work.lines, meaning.readings, entry.gas, params)) {
      work.lines.push(uncounted(meaning, entry.gas));
    }
  }
  return work;
}

function addHostLine(
  work: Work,
  { parameter, category }: Meaning,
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
