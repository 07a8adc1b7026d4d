// One parameter's value, read from a file and written to one.
import { suggestion } from "../input/error.ts";
import type { Field } from "../input/field.ts";
import { isObject } from "../input/json.ts";
import { gasIn, nearIn } from "../units/parse.ts";
import {
  type Cost,
  type Fee,
  PARAMETER_KINDS,
  type ParameterKind,
  type ParameterName,
  type ParameterValue,
  type Ratio,
  unitOf,
} from "./parameters.ts";

export const FEE_PARTS = ["send_sir", "send_not_sir", "execution"] as const;
export const RATIO_PARTS = ["numerator", "denominator"] as const;

export const hasOwnCompute = ({ gas, compute }: Cost): boolean => gas !== compute;

const hasUnit = (field: Field): boolean => typeof field.value === "string" && /[a-z]\s*$/i.test(field.value);

const readGas = (field: Field): bigint => (hasUnit(field) ? gasIn(field) : field.u64());

/** A plain number is both the gas and the compute. */
export function readCost(field: Field): Cost {
  if (!isObject(field.value)) return { gas: readGas(field), compute: readGas(field) };
  field.only(["gas", "compute"]);
  return { gas: readGas(field.get("gas")), compute: readGas(field.get("compute")) };
}

function readFee(field: Field): Fee {
  field.only(FEE_PARTS);
  return {
    send_sir: readCost(field.get("send_sir")),
    send_not_sir: readCost(field.get("send_not_sir")),
    execution: readCost(field.get("execution")),
  };
}

function readRatio(field: Field): Ratio {
  field.only(RATIO_PARTS);
  const denominator = field.get("denominator").u64();
  if (denominator === 0n) field.get("denominator").fail("must not be zero");
  return { numerator: field.get("numerator").u64(), denominator };
}

/** Amounts may have a unit, as in `0.007 N` and `300 Tgas`. */
function readInteger(field: Field, name: ParameterName): bigint {
  const unit = unitOf(name);
  if (unit === "yoctoNEAR") return hasUnit(field) ? nearIn(field) : field.u128();
  return unit === "gas" ? readGas(field) : field.u64();
}

const readSwitch = (field: Field): boolean =>
  typeof field.value === "string" ? field.oneOf(["true", "false"]) === "true" : field.boolean();

const READERS: Record<ParameterKind, (field: Field, name: ParameterName) => ParameterValue> = {
  fee: readFee,
  cost: readCost,
  ratio: readRatio,
  integer: readInteger,
  "optional integer": readInteger,
  switch: readSwitch,
  text: (field) => field.string(),
};

export const isParameter = (name: string): name is ParameterName =>
  PARAMETER_KINDS.has(name as ParameterName);

/** The parameter of this name, or an error at `field` that suggests one. */
export function parameterName(name: string, field: Field): ParameterName {
  if (isParameter(name)) return name;
  return field.fail("unknown parameter", suggestion(name, [...PARAMETER_KINDS.keys()]), "INVALID_SCHEDULE");
}

export const readValue = (name: ParameterName, field: Field): ParameterValue =>
  READERS[PARAMETER_KINDS.get(name) as ParameterKind](field, name);

/** A value as a parameter file writes it. Equal values give equal text. */
export function writeValue(value: ParameterValue | undefined): string {
  if (value === undefined) return "absent";
  if (typeof value === "bigint") return `${value}`.replace(/\B(?=(\d{3})+$)/g, "_");
  if (typeof value !== "object") return `${value}`;
  if ("gas" in value && value.gas === value.compute) return writeValue(value.gas);
  const members = Object.entries(value).map(([key, member]) => `${key}: ${writeValue(member)}`);
  return `{ ${members.join(", ")} }`;
}

export const sameValue = (a: ParameterValue | undefined, b: ParameterValue | undefined): boolean =>
  a === b || writeValue(a) === writeValue(b);
