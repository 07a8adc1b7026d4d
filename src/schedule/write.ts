import { FORMAT_VERSION } from "../input/document.ts";
import { PARAMETER_KINDS, type ParameterValue } from "./parameters.ts";
import type { Schedule } from "./schedule.ts";
import { writeValue } from "./values.ts";

/** A name from a node's config could otherwise be taken for YAML. */
const written = (value: ParameterValue): string =>
  typeof value === "string" ? JSON.stringify(value) : writeValue(value);

/** A whole schedule as a YAML file, to edit or keep, with its warnings as comments. `readSchedule` reads it back. */
export function writeSchedule({ version, network, warnings, params }: Schedule): string {
  const lines = [...PARAMETER_KINDS.keys()].flatMap((name) => {
    const value = params[name];
    return value === undefined ? [] : [`${name}: ${written(value)}\n`];
  });
  const comments = warnings.map((warning) => `# ${warning.replace(/\p{C}/gu, " ")}\n`).join("");
  return `${comments}version: ${FORMAT_VERSION}\nprotocol_version: ${version}\nnetwork: ${network}\n\n${lines.join("")}`;
}
