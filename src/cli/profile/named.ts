import { NearCostError, quote, within } from "../../input/error.ts";
import { isObject, parseJson } from "../../input/json.ts";
import type { Document } from "./documents.ts";

/** A file names its outcome. A line of a stream names itself: `{ "name": ..., "result": ... }`. */
function named({ name, line, content }: Document): [name: string, outcome: unknown] {
  const text = content();
  const value = typeof text === "string" && /^[[{]/.test(text) ? parseJson(text) : text;
  if (isObject(value) && typeof value.name === "string" && isObject(value.result))
    return [value.name, value.result];
  if (line === undefined) return [name, value];
  throw new NearCostError("INVALID_FIELD", "an outcome in a stream has no name", {
    hint: 'Write each line as {"name": ..., "result": ...}, or put each outcome in a file of its own',
  });
}

export async function namedOutcomes(documents: AsyncIterable<Document>): Promise<Map<string, unknown>> {
  const outcomes = new Map<string, unknown>();
  for await (const document of documents) {
    const [name, outcome] = within(document.place, () => named(document));
    if (outcomes.has(name)) {
      throw new NearCostError("INVALID_FIELD", `two outcomes are named ${quote(name)}`, {
        path: document.place,
      });
    }
    outcomes.set(name, outcome);
  }
  return outcomes;
}
