// Adds the inputs, which may be streams of any length, and the files of gas snapshots.
import { analysisOf } from "../../api/analysis.ts";
import { ofKind } from "../../api/kinds.ts";
import { request, schedulesOf } from "../../api/profile.ts";
import { type Answer, named, optional, reported } from "../../api/request.ts";
import { ACCOUNT, COUNT, SWITCH } from "../../api/types.ts";
import { within } from "../../input/error.ts";
import type { ProfileDiff } from "../../profile/diff.ts";
import { profileDiffReport } from "../../report/views/profile-diff.ts";
import { plural } from "../../units/format.ts";
import { commandFor, type Door } from "../command.ts";
import { readFile, refuseOverwrite, writeAtomically } from "../files.ts";
import { PATH, PATHS } from "../flags.ts";
import { NODE } from "../node.ts";
import { type Document, documentsIn, isFolder, namedOutcomes } from "../profile/documents.ts";
import { analyseAll } from "../profile/stream.ts";

type Documents = AsyncIterable<Document>;
type ProfileDoor = Door<typeof request.fields>;

const FIELDS = {
  inputs: optional(
    PATHS,
    "files of one outcome or one a line, indexer blocks, folders, hashes, links, or -",
    {
      flag: "[outcomes...]",
    },
  ),
  detail: optional(SWITCH, "list every cost of every receipt, however small"),
  summary: optional(SWITCH, "give the totals by contract and method even for one record"),
  top: optional(COUNT, "how many methods a summary shows (default: 30)"),
  diff: optional(SWITCH, "compare two outcomes"),
  snapshot: optional(PATH, "write a gas snapshot of the outcomes, each named after its file", {
    conflicts: ["reprice", "diff", "check"],
  }),
  check: optional(PATH, request.fields.check.help, { conflicts: ["reprice", "diff"] }),
  tolerance: { ...request.fields.tolerance, flag: "--tolerance <rise>", needs: ["check"] },
  sender: optional(ACCOUNT, "who signed a hash, for a node that tracks only some shards"),
  ...NODE,
};

async function compare(documents: Documents, door: ProfileDoor): Promise<Answer> {
  const sides: { place: string; outcome: unknown }[] = [];
  for await (const { place, content } of documents) {
    if (sides.push({ place, outcome: within(place, content) }) > 2) break;
  }
  const [before, after, surplus] = sides;
  if (!before || !after || surplus) {
    return named("--diff").fail("takes exactly two outcomes", "As in --diff before.json after.json");
  }
  door.files.set("result", before.place).set("diff", after.place);
  const { result } = await door.answer({ result: before.outcome, diff: after.outcome });
  return reported(result as ProfileDiff, (diff) => profileDiffReport(diff, [before.place, after.place]));
}

async function writeSnapshot(path: string, documents: Documents, door: ProfileDoor): Promise<Answer> {
  refuseOverwrite(path, "--snapshot", "snapshot");
  const outcomes = await namedOutcomes(documents);
  writeAtomically(path, (await door.answer({ outcomes })).result as string);
  const title = `Wrote ${plural(outcomes.size, "outcome")} to ${path}`;
  return reported({ file: path, outcomes: [...outcomes.keys()] }, () => ({ title, blocks: [] }));
}

export const command = commandFor(request, {
  fields: FIELDS,
  note: "Without --protocol, the newest version that fits an outcome's figures is used.",
  async run({ inputs = [], snapshot, check, diff, ...given }, door) {
    const { node } = door;
    const fetchOutcome = node && (async (hash: string) => (await node.connect()).outcome(hash, given.sender));
    const documents = documentsIn(inputs, { fetchOutcome, except: snapshot ?? check });
    if (snapshot !== undefined) return writeSnapshot(snapshot, documents, door);
    if (diff) return compare(documents, door);
    if (check !== undefined) {
      const saved = readFile(check, (bytes) => ofKind(bytes, "snapshot"));
      return door.answer({ ...given, check: saved, outcomes: await namedOutcomes(documents) });
    }
    const { options, target } = schedulesOf(given, door.context);
    const sumsUp = given.summary || inputs.some(isFolder);
    return analyseAll(documents, analysisOf(options, target, given), sumsUp);
  },
});
