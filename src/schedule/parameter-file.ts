// Reads and writes files of parameters by name: nearcore's base files and diffs, and our schedule files.

import { checkFormatVersion, FORMAT_VERSION } from "../input/document.ts";
import { NearCostError, suggestion } from "../input/error.ts";
import type { Field } from "../input/field.ts";
import { isObject } from "../input/json.ts";
import { INPUT_LIMITS } from "../input/limits.ts";
import { absentLimits, type Overrides, type ScheduleDocument, unknownWarnings } from "./document.ts";
import { currentName, isDropped } from "./former-names.ts";
import { readChange } from "./parameter-table.ts";
import { PARAMETER_KINDS, type ParameterName, type ParameterValue, type Params } from "./parameters.ts";
import type { Schedule } from "./schedule.ts";
import { checkSchedule } from "./schedule.ts";
import { FEE_PARTS, RATIO_PARTS, readCost, readValue, writeValue } from "./values.ts";

const HEADER = ["version", "protocol_version", "network"];

/** Tells a base file from a diff: all of nearcore's base files have more entries, and its diffs far fewer. */
const WHOLE_FILE_ENTRIES = 100;

/** What a key sets: a parameter, or one part of it, as in `action_transfer_send_sir`. */
interface Target {
  readonly name: ParameterName;
  readonly part?: string;
}

function partTargets(): Map<string, Target> {
  const targets = [...PARAMETER_KINDS].flatMap(([name, kind]) => {
    const parts: readonly string[] = kind === "fee" ? FEE_PARTS : kind === "ratio" ? RATIO_PARTS : [];
    return parts.map((part) => [`${name}_${part}`, { name, part }] as const);
  });
  return new Map(targets);
}

/** A value, or the `new` of an `{old, new}` pair. */
function readEntry(
  field: Field,
  current: ParameterValue | undefined,
  read: (side: Field) => ParameterValue,
): ParameterValue | undefined {
  const isChange = isObject(field.value) && ("old" in field.value || "new" in field.value);
  return isChange ? readChange(field, current, read) : read(field);
}

function readTarget(field: Field, { name, part }: Target, current: ParameterValue | undefined): unknown {
  const kind = PARAMETER_KINDS.get(name);
  const members = current as unknown as Record<string, ParameterValue>;
  const value =
    part === undefined
      ? readEntry(field, current, (side) => readValue(name, side))
      : readEntry(field, members[part], (side) => (kind === "fee" ? readCost(side) : side.u64()));
  if (value === undefined && kind !== "optional integer") {
    field.fail("can't be removed: every schedule has it", "Give it a new value", "INVALID_SCHEDULE");
  }
  return part === undefined ? value : { ...members, [part]: value };
}

function readEntries(entries: readonly [string, Field][], base: Params, isNewer: boolean): Overrides {
  const parts = partTargets();
  const values: Partial<Record<ParameterName, ParameterValue>> = {};
  const given = new Set<string>();
  const unknown: string[] = [];
  for (const [key, field] of entries) {
    const name = currentName(key);
    const target = name === undefined ? parts.get(key) : { name };
    if (target === undefined) {
      if (isDropped(key)) continue;
      if (!isNewer) {
        const hint = suggestion(key, [...HEADER, ...PARAMETER_KINDS.keys(), ...parts.keys()]);
        field.fail("unknown parameter", hint, "INVALID_SCHEDULE");
      }
      unknown.push(field.path);
      continue;
    }
    if (target.part === undefined ? target.name in values : given.has(target.name)) {
      field.fail(`${target.name} is given twice`, undefined, "INVALID_SCHEDULE");
    }
    if (target.part === undefined) given.add(target.name);
    const current = values[target.name] ?? base[target.name];
    values[target.name] = readTarget(field, target, current) as ParameterValue;
  }
  return { values, warnings: unknownWarnings(unknown) };
}

export function parameterFile(file: Field): ScheduleDocument {
  checkFormatVersion(file);
  const entries = file.entries().filter(([key]) => !HEADER.includes(key));
  const whole = entries.length > WHOLE_FILE_ENTRIES;
  return {
    version: file.get("protocol_version").optional?.count(),
    network: file.get("network").optional?.oneOf(["mainnet", "testnet"]),
    whole,
    overrides(base, isNewer) {
      const { values, warnings } = readEntries(entries, base, isNewer);
      return { values: whole ? { ...absentLimits(), ...values } : values, warnings };
    },
  };
}

const LINE = /^(\w+)\s*:([^{}[\]"']*)$/;
const ONLY_IN_TEXT_FORMAT = /->|_send_sir\s*:/;

function oldAndNew(value: string): string | { old: string | undefined; new: string | undefined } {
  const arrow = value.indexOf("->");
  if (arrow < 0) return value;
  return { old: value.slice(0, arrow).trim() || undefined, new: value.slice(arrow + 2).trim() || undefined };
}

/**
 * Parses nearcore's format from before YAML, with `key: value` or `key: old -> new` on each line, into
 * the shape that the YAML files have. Undefined if the text is not in this format.
 */
export function parseTextFormat(text: string): Record<string, unknown> | undefined {
  if (text.length > INPUT_LIMITS.yamlLength) return undefined;
  const lines = text.split(/\r\n?|\n/).map((line) => line.replace(/#.*/, "").trimEnd());
  if (!lines.some((line) => ONLY_IN_TEXT_FORMAT.test(line))) return undefined;
  const entries = new Map<string, string>();
  for (const [index, line] of lines.entries()) {
    if (line === "") continue;
    const [, key, value = ""] = LINE.exec(line) ?? [];
    if (key === undefined) return undefined;
    // nearcore's own base file repeats a line, which YAML would refuse.
    if ((entries.get(key) ?? value.trim()) !== value.trim()) {
      throw new NearCostError("INVALID_SCHEDULE", `line ${index + 1} gives it a second value`, { path: key });
    }
    entries.set(key, value.trim());
  }
  return Object.fromEntries([...entries].map(([key, value]) => [key, oldAndNew(value)]));
}

/** Text is quoted, since a name from a node's config could otherwise be parsed as YAML. */
const written = (value: ParameterValue): string =>
  typeof value === "string" ? JSON.stringify(value) : writeValue(value);

/** A whole schedule as a YAML file, to edit or keep, with its warnings as comments. `readSchedule` reads it back. */
export function writeSchedule(schedule: Schedule): string {
  checkSchedule(schedule);
  const { version, network, warnings, params } = schedule;
  const lines = [...PARAMETER_KINDS.keys()].flatMap((name) => {
    const value = params[name];
    return value === undefined ? [] : [`${name}: ${written(value)}\n`];
  });
  const comments = warnings.map((warning) => `# ${warning.replace(/\p{C}/gu, " ")}\n`).join("");
  return `${comments}version: ${FORMAT_VERSION}\nprotocol_version: ${version}\nnetwork: ${network}\n\n${lines.join("")}`;
}
