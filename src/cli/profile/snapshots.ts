import { NearCostError, quote, within } from "../../input/error.ts";
import { isObject, parseJson } from "../../input/json.ts";
import { checkGasSnapshot, gasSnapshot } from "../../profile/snapshot/snapshot.ts";
import type { ProfileOptions } from "../../profile/types.ts";
import { snapshotReport } from "../../report/views/profile-diff.ts";
import { plural } from "../../units/format.ts";
import { EXIT } from "../exit.ts";
import { ofKind, refuseOverwrite } from "../file-kinds.ts";
import { readFile, writeAtomically } from "../files.ts";
import { type OutputFlags, print } from "../output.ts";
import type { Document } from "./documents.ts";

export interface SnapshotFlags extends OutputFlags {
  readonly tolerance?: string;
}

/** A file names its outcome. A line of a stream names itself: `{ "name": ..., "result": ... }`. */
function named({ name, content }: Document): [name: string, outcome: unknown] {
  const text = content();
  const value = typeof text === "string" && /^[[{]/.test(text) ? parseJson(text) : text;
  if (isObject(value) && typeof value.name === "string" && isObject(value.result))
    return [value.name, value.result];
  if (name !== undefined) return [name, value];
  throw new NearCostError("INVALID_FIELD", "an outcome in a stream has no name", {
    hint: 'Write each line as {"name": ..., "result": ...}, or put each outcome in a file of its own',
  });
}

async function namedOutcomes(documents: AsyncIterable<Document>): Promise<Map<string, unknown>> {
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

export async function writeSnapshot(
  path: string,
  documents: AsyncIterable<Document>,
  options: ProfileOptions,
  flags: SnapshotFlags,
): Promise<void> {
  refuseOverwrite(path, "--snapshot", "snapshot");
  const outcomes = await namedOutcomes(documents);
  writeAtomically(path, gasSnapshot(outcomes, options));
  const title = `Wrote ${plural(outcomes.size, "outcome")} to ${path}`;
  await print({ file: path, outcomes: [...outcomes.keys()] }, () => ({ title, blocks: [] }), flags);
}

export async function checkSnapshot(
  path: string,
  documents: AsyncIterable<Document>,
  options: ProfileOptions,
  flags: SnapshotFlags,
): Promise<void> {
  const snapshot = readFile(path, (bytes) => ofKind(bytes, "snapshot"));
  const check = checkGasSnapshot(snapshot, await namedOutcomes(documents), {
    ...options,
    tolerance: flags.tolerance,
  });
  await print(check, snapshotReport, flags);
  if (!check.passed) process.exitCode = EXIT.refused;
}
