// nearcore's parameter files before YAML: `key: value` and `key: old -> new`, one a line.
import { NearCostError } from "../input/error.ts";
import { INPUT_LIMITS } from "../input/limits.ts";

const LINE = /^(\w+)\s*:([^{}[\]"']*)$/;
const MARK = /->|_send_sir\s*:/;

function sides(value: string): string | { old: string | undefined; new: string | undefined } {
  const arrow = value.indexOf("->");
  if (arrow < 0) return value;
  return { old: value.slice(0, arrow).trim() || undefined, new: value.slice(arrow + 2).trim() || undefined };
}

/** The entries in the shape that the YAML files have, or undefined if the text is not in this format. */
export function parseTextFormat(text: string): Record<string, unknown> | undefined {
  if (text.length > INPUT_LIMITS.yamlLength) return undefined;
  const lines = text.split(/\r\n?|\n/).map((line) => line.replace(/#.*/, "").trimEnd());
  if (!lines.some((line) => MARK.test(line))) return undefined;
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
  return Object.fromEntries([...entries].map(([key, value]) => [key, sides(value)]));
}
