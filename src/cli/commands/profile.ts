import { type Command, Option } from "commander";
import { NearCostError, within } from "../../input/error.ts";
import { diffProfiles } from "../../profile/diff.ts";
import { profileOutcome, profileOutcomes } from "../../profile/profile.ts";
import { repriceOutcomes } from "../../profile/reprice/reprice.ts";
import { RepricingTally } from "../../profile/reprice/summary.ts";
import { ProfileTally } from "../../profile/summary.ts";
import type { Profile, ProfileOptions } from "../../profile/types.ts";
import { profileReport } from "../../report/views/profile.ts";
import { profileDiffReport } from "../../report/views/profile-diff.ts";
import { profileSummaryReport } from "../../report/views/profile-summary.ts";
import { repricingReport, repricingSummaryReport } from "../../report/views/reprice.ts";
import { scheduleFor } from "../../schedule/built-in.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { accountIdIn } from "../../transaction/account-id.ts";
import { countFlag, fieldFlag, repeated } from "../flags.ts";
import { addExamples, addOutputOptions, print } from "../output.ts";
import { type Document, documentsIn, isFolder, type Sources } from "../profile/documents.ts";
import { checkSnapshot, type SnapshotFlags, writeSnapshot } from "../profile/snapshots.ts";
import { analyseAll } from "../profile/stream.ts";
import { addNodeOptions, connect, type RpcFlags, usesNode } from "../rpc-options.ts";
import {
  addScheduleOptions,
  chosenSchedule,
  type ScheduleFlags,
  scheduleInFile,
} from "../schedule-options.ts";

interface Flags extends ScheduleFlags, RpcFlags, SnapshotFlags {
  readonly sender?: string;
  readonly detail?: boolean;
  readonly summary?: boolean;
  readonly top?: number;
  readonly reprice?: readonly string[];
  readonly diff?: boolean;
  readonly snapshot?: string;
  readonly check?: string;
}

type Documents = AsyncIterable<Document>;

function explain(documents: Documents, options: ProfileOptions, flags: Flags): Promise<void> {
  return analyseAll(
    documents,
    {
      analyse: (document) => profileOutcomes(document, options),
      view: (profile) => profileReport(profile, { detail: flags.detail }),
      tally: new ProfileTally(),
      summaryView: (summary) => profileSummaryReport(summary, flags.top),
    },
    flags,
  );
}

/** A version, or a file laid over the schedule before it: the outcome's own, if that was given. */
function targetOf(steps: readonly string[], { schedule, network }: ProfileOptions): Schedule {
  const target = steps.reduce(
    (base, step) =>
      /^\d+$/.test(step)
        ? within("--reprice", () => scheduleFor(Number(step), network))
        : scheduleInFile(step, base ? { base } : { network }),
    schedule,
  );
  return target as Schedule;
}

function reprice(
  documents: Documents,
  target: Schedule,
  options: ProfileOptions,
  flags: Flags,
): Promise<void> {
  return analyseAll(
    documents,
    {
      analyse: (document) => repriceOutcomes(document, target, options),
      view: repricingReport,
      tally: new RepricingTally(),
      summaryView: (summary) => repricingSummaryReport(summary, target),
    },
    flags,
  );
}

async function diff(documents: Documents, options: ProfileOptions, flags: Flags): Promise<void> {
  const sides: { name: string; profile: Profile }[] = [];
  for await (const { place, content } of documents) {
    if (sides.push({ name: place, profile: within(place, () => profileOutcome(content(), options)) }) > 2)
      break;
  }
  const [before, after, surplus] = sides;
  if (!before || !after || surplus) {
    throw new NearCostError("INVALID_FIELD", "takes exactly two outcomes", {
      path: "--diff",
      hint: "As in --diff before.json after.json",
    });
  }
  await print(
    diffProfiles(before.profile, after.profile),
    (result) => profileDiffReport(result, [before.name, after.name]),
    flags,
  );
}

const fetcherFor = (flags: Flags): Sources["fetchOutcome"] =>
  usesNode(flags) ? async (hash) => (await connect(flags)).outcome(hash, flags.sender) : undefined;

function run(inputs: readonly string[], flags: Flags): Promise<void> {
  if (flags.tolerance !== undefined && flags.check === undefined) {
    throw new NearCostError("INVALID_FIELD", "applies only with --check", { path: "--tolerance" });
  }
  const isChosen = flags.protocol !== undefined || flags.schedule !== undefined;
  const options = { schedule: isChosen ? chosenSchedule(flags) : undefined, network: flags.network };
  const documents = documentsIn(inputs, {
    fetchOutcome: fetcherFor(flags),
    except: flags.snapshot ?? flags.check,
  });
  if (flags.snapshot !== undefined) return writeSnapshot(flags.snapshot, documents, options, flags);
  if (flags.check !== undefined) return checkSnapshot(flags.check, documents, options, flags);
  if (flags.diff) return diff(documents, options, flags);
  const streamFlags = { ...flags, summary: flags.summary || inputs.some(isFolder) };
  if (flags.reprice) return reprice(documents, targetOf(flags.reprice, options), options, streamFlags);
  return explain(documents, options, streamFlags);
}

const MODES = ["reprice", "diff", "snapshot", "check"];

function mode(flags: string, description: string): Option {
  const option = new Option(flags, description);
  return option.conflicts(MODES.filter((name) => name !== option.name()));
}

export function define(command: Command): void {
  command
    .argument(
      "[outcomes...]",
      "files of one outcome or one a line, indexer blocks, folders, hashes, or - for standard input",
    )
    .option("--detail", "list every cost of every receipt, however small")
    .option("--summary", "give the totals by contract and method even for one record")
    .option("--top <n>", "how many methods a summary shows (default: 30)", countFlag("--top"))
    .addOption(
      mode(
        "--reprice <version|file>",
        "price the same work under this schedule; repeat to lay a file over a version",
      ).argParser(repeated),
    )
    .addOption(mode("--diff", "compare two outcomes"))
    .addOption(mode("--snapshot <file>", "write a gas snapshot of the outcomes, each named after its file"))
    .addOption(mode("--check <file>", "fail if gas has risen since this snapshot"))
    .option("--tolerance <rise>", 'what --check lets pass, such as "2%" or "0.1 Tgas"')
    .option(
      "--sender <account>",
      "who signed a hash, for a node that tracks only some shards",
      fieldFlag("--sender", accountIdIn),
    )
    .action(run);
  addOutputOptions(addNodeOptions(addScheduleOptions(command)));
  command.addHelpText(
    "after",
    "\nWithout --protocol, the newest version that fits an outcome's figures is used.",
  );
  addExamples(
    command,
    "near-cost profile outcome.json --html profile.html",
    "near-cost profile history.ndjson.gz --reprice 88",
    "near-cost profile --diff before.json after.json",
    "near-cost profile outcomes/ --check gas-snapshot.json --tolerance 2%",
  );
}
