// Reads a schedule from a node: an `EXPERIMENTAL_protocol_config` answer, a genesis, or their `runtime_config`.
import { quote } from "../input/error.ts";
import { Field } from "../input/field.ts";
import { splitAmount } from "../units/parse.ts";
import { nameList, type Overrides, type ScheduleDocument, unknownWarnings } from "./document.ts";
import { currentName } from "./former-names.ts";
import {
  type Cost,
  type Fee,
  PARAMETER_KINDS,
  type ParameterName,
  type ParameterValue,
  type Params,
  type Ratio,
} from "./parameters.ts";
import { viewEntries } from "./runtime-config-view.ts";
import type { Network } from "./schedule.ts";
import { FEE_PARTS, hasOwnCompute, readCost, readValue } from "./values.ts";

/** RPC shows only gas. Where compute differs from gas, the base's compute cost is kept. */
function viewCost(field: Field, current: Cost): Cost {
  const cost = readCost(field);
  return hasOwnCompute(current) && !hasOwnCompute(cost) ? { gas: cost.gas, compute: current.compute } : cost;
}

/** `[3, 10]`, or a decimal such as `0.8`. */
function viewRatio(field: Field, current: Ratio): Ratio {
  let ratio: Ratio;
  if (Array.isArray(field.value)) {
    const [numerator, denominator] = field.value.length === 2 ? field.items() : field.expected("two numbers");
    ratio = { numerator: (numerator as Field).u64(), denominator: (denominator as Field).u64() };
    if (ratio.denominator === 0n) field.fail("the denominator must not be zero");
  } else {
    if (typeof field.value !== "number" && typeof field.value !== "bigint") field.expected("a ratio");
    const { digits, decimals } = field.read(() => splitAmount(String(field.value)));
    ratio = { numerator: digits, denominator: 10n ** BigInt(decimals) };
  }
  return ratio.numerator * current.denominator === current.numerator * ratio.denominator ? current : ratio;
}

function viewValue(name: ParameterName, field: Field, current: ParameterValue | undefined) {
  const kind = PARAMETER_KINDS.get(name);
  if (kind === "optional integer" && !field.present) return undefined;
  if (kind === "cost") return viewCost(field, current as Cost);
  if (kind === "ratio") return viewRatio(field, current as Ratio);
  if (kind === "fee") {
    const parts = FEE_PARTS.map((part) => [part, viewCost(field.get(part), (current as Fee)[part])]);
    return Object.fromEntries(parts) as Fee;
  }
  if (name === "flat_storage_reads") return field.oneOf(["Trie", "FlatStorage"]) === "FlatStorage";
  // nearcore's published samples of the view blank this out.
  if (name === "vm_kind" && field.value === "<REDACTED>") return current;
  // A client that parsed the answer with JSON.parse has rounded the largest limits.
  if (typeof current === "bigint" && field.value === Number(current)) return current;
  return readValue(name, field);
}

function keepsOldCompute(before: ParameterValue | undefined, after: ParameterValue | undefined): boolean {
  if (typeof before !== "object" || "numerator" in before) return false;
  if ("gas" in before) return hasOwnCompute(before) && before.gas !== (after as Cost).gas;
  return FEE_PARTS.some((part) => keepsOldCompute(before[part], (after as Fee)[part]));
}

function readView(view: Field, base: Params): Overrides {
  const { known, unknown } = viewEntries(view);
  const values: Partial<Record<ParameterName, ParameterValue | undefined>> = {};
  for (const [key, field] of known) {
    const name = currentName(key);
    // A renamed parameter is still shown under its former name, as zero, beside the new one.
    if (name === undefined || (name !== key && known.has(name))) continue;
    values[name] = viewValue(name, field, base[name]);
  }
  const stale = (Object.keys(values) as ParameterName[]).filter((n) => keepsOldCompute(base[n], values[n]));
  const computeWarning = `A config shows no compute costs, so the built-in ones stand beside new gas costs for ${nameList(stale)}.`;
  return { values, warnings: [...unknownWarnings(unknown), ...(stale.length > 0 ? [computeWarning] : [])] };
}

export const isRuntimeView = (file: Field): boolean =>
  file.get("transaction_costs").present || file.get("wasm_config").present;

export const runtimeView = (view: Field): ScheduleDocument => ({
  whole: true,
  overrides: (base) => readView(view, base),
});

export const isChainConfig = (file: Field): boolean =>
  file.get("runtime_config").present || file.get("genesis_height").present || file.get("chain_id").present;

function chainValues(config: Field, network: Network | undefined): Overrides["values"] {
  const gasLimit = config.get("gas_limit").optional?.u64();
  // Mainnet and testnet show their genesis price here, which later protocol versions override.
  const price = network === undefined ? config.get("min_gas_price").optional?.u128() : undefined;
  return {
    ...(gasLimit === undefined ? {} : { chunk_gas_limit: gasLimit }),
    ...(price === undefined ? {} : { min_gas_price: price }),
  };
}

/** An `EXPERIMENTAL_protocol_config` answer, or a genesis. */
export function chainConfig(config: Field): ScheduleDocument {
  const view = config.get("runtime_config").optional;
  const stated = config.get("protocol_version");
  const version = view && !stated.present ? undefined : stated.count();
  const chain = config.get("chain_id").optional?.string();
  const network = chain === "mainnet" || chain === "testnet" ? chain : undefined;
  const chainWarnings: string[] = [];
  if (view === undefined || config.get("total_supply").present) {
    chainWarnings.push(
      `A genesis shows the chain at its start, at protocol ${version}; EXPERIMENTAL_protocol_config shows it today.`,
    );
  }
  if (chain !== undefined && network === undefined) {
    chainWarnings.push(
      `The chain ${quote(chain)} is neither mainnet nor testnet. What its config leaves out has the built-in values.`,
    );
  }
  return {
    version,
    network,
    whole: true,
    overrides(base) {
      const { values, warnings } = readView(view ?? new Field({}), base);
      return {
        values: { ...values, ...chainValues(config, network) },
        warnings: [...chainWarnings, ...warnings],
      };
    },
  };
}
