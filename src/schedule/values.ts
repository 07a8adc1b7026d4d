import type { Field } from "../input/field.ts";
import { suggestion } from "../input/suggest.ts";
import { nearIn } from "../units/parse.ts";
import {
  type Cost,
  type Fee,
  PARAMETER_KINDS,
  type ParameterKind,
  type ParameterName,
  type ParameterValue,
  type Ratio,
} from "./parameters.ts";

/** A plain number is both the gas and the compute. */
export function readCost(field: Field): Cost {
  if (typeof field.value !== "object") return { gas: field.u64(), compute: field.u64() };
  field.only(["gas", "compute"]);
  return { gas: field.get("gas").u64(), compute: field.get("compute").u64() };
}

function readFee(field: Field): Fee {
  field.only(["send_sir", "send_not_sir", "execution"]);
  return {
    send_sir: readCost(field.get("send_sir")),
    send_not_sir: readCost(field.get("send_not_sir")),
    execution: readCost(field.get("execution")),
  };
}

function readRatio(field: Field): Ratio {
  field.only(["numerator", "denominator"]);
  const denominator = field.get("denominator").u64();
  if (denominator === 0n) field.get("denominator").fail("must not be zero");
  return { numerator: field.get("numerator").u64(), denominator };
}

/** Amounts of tokens may have a unit, as in `0.007 N`. */
const readInteger = (field: Field): bigint =>
  typeof field.value === "string" && /[a-z]\s*$/i.test(field.value) ? nearIn(field) : field.u128();

const readSwitch = (field: Field): boolean =>
  typeof field.value === "string" ? field.oneOf(["true", "false"]) === "true" : field.boolean();

const READERS: Record<ParameterKind, (field: Field) => ParameterValue> = {
  fee: readFee,
  cost: readCost,
  ratio: readRatio,
  integer: readInteger,
  "optional integer": readInteger,
  switch: readSwitch,
  text: (field) => field.string(),
};

/** The parameter of this name, or an error at `field` that suggests one. */
export function parameterName(name: string, field: Field): ParameterName {
  if (PARAMETER_KINDS.has(name as ParameterName)) return name as ParameterName;
  return field.fail("unknown parameter", suggestion(name, [...PARAMETER_KINDS.keys()]), "INVALID_SCHEDULE");
}

export const readValue = (name: ParameterName, field: Field): ParameterValue =>
  READERS[PARAMETER_KINDS.get(name) as ParameterKind](field);

/** A value as a parameter file writes it. Equal values give equal text. */
export function writeValue(value: ParameterValue | undefined): string {
  if (value === undefined) return "absent";
  if (typeof value === "bigint") return `${value}`.replace(/\B(?=(\d{3})+$)/g, "_");
  if (typeof value !== "object") return `${value}`;
  if ("gas" in value && value.gas === value.compute) return writeValue(value.gas);
  const members = Object.entries(value).map(([key, member]) => `${key}: ${writeValue(member)}`);
  return `{ ${members.join(", ")} }`;
}
