// Adds the workload file, and the flags that describe one kind of transaction in its place.
import { dirname, resolve } from "node:path";
import { request, WORKLOAD } from "../../api/capacity.ts";
import { ofKind } from "../../api/kinds.ts";
import { objectOf, optional, section, type Values } from "../../api/request.ts";
import { BYTES, TEXT } from "../../api/types.ts";
import { readYamlOrJson } from "../../input/document.ts";
import { outOfEnvelope } from "../../input/envelope.ts";
import { camelCase, Field } from "../../input/field.ts";
import { isObject } from "../../input/json.ts";
import { kindOfJson } from "../../input/kinds.ts";
import { commandFor } from "../command.ts";
import { nameOf, readBytes, readFile } from "../files.ts";
import { misuse, PATH } from "../flags.ts";

const text = (placeholder: string, help: string) => optional({ ...TEXT, placeholder }, help);

/** The keys of an entry of a workload's mix, which the planner reads as it would from a file. */
const ENTRY = section("In place of a workload file", {
  outcome: optional(BYTES, "finished transactions"),
  entries: text("<n>", "with --outcome: keys in each contract"),
  transaction: optional(BYTES, "transactions: one, a list, or one a line"),
  burns: text("<gas>", "with --transaction: what each call burns"),
  convert: text("<gas>", "gas to convert one transaction"),
  execute: text("<gas>", "gas to execute it"),
  compute: text("<gas>", "the compute of executing it, or of each call"),
  size: text("<bytes>", "of one transaction"),
  from: text("<place>", 'the senders: an account, "shard 4" or "all shards"'),
  to: text("<place>", "the receivers, likewise"),
});

/** The workload in a file, which may as well be one outcome or transaction. */
function workloadIn(bytes: Uint8Array, entry: object): Values<typeof WORKLOAD> {
  const content = outOfEnvelope(readYamlOrJson(ofKind(bytes, "workload", "outcome", "transaction")));
  const [kind, file] = [kindOfJson(content), new Field(content)];
  if (kind === "outcome" || kind === "transaction") return { mix: [{ ...entry, [kind]: content }] };
  if (!isObject(content) || kind) {
    const hint = "A workload lists its transactions under mix; give others with --outcome or --transaction";
    file.fail("this is not a workload", hint, "WRONG_INPUT");
  }
  const [flag] = Object.keys(entry);
  if (flag !== undefined) throw misuse(`with a workload file, --${flag} belongs in its mix`);
  return objectOf(WORKLOAD).read(file);
}

export const command = commandFor(request, {
  fields: {
    path: optional(PATH, "a workload in YAML or JSON, or one outcome; - for standard input", {
      flag: "[workload]",
    }),
    ...ENTRY,
  },
  async run({ path, ...given }, door) {
    const entry = Object.fromEntries(Object.entries(given).filter(([name]) => name in ENTRY));
    if (path === undefined && Object.keys(entry).length === 0) {
      throw misuse(
        "no workload was given",
        "Give a workload file, --outcome, --transaction, or --convert with --execute",
      );
    }
    const workload =
      path === undefined ? { mix: [entry] } : readFile(path, (bytes) => workloadIn(bytes, entry));
    // Errors name the file for all that no flag gave.
    if (path !== undefined) door.files.set("", nameOf(path));
    for (const name of Object.keys(WORKLOAD)) if (!(camelCase(name) in given)) door.flags.delete(name);
    for (const name of Object.keys(path === undefined ? ENTRY : entry))
      door.flags.set(`mix[0].${name}`, `--${name}`);
    // Either flag for the pace replaces both of the file's keys.
    const { tps, perDay } = (given.tps ?? given.perDay) === undefined ? workload : given;
    const files = (name: string): Uint8Array => readBytes(resolve(dirname(path ?? "."), name));
    return door.answer({ ...workload, ...given, tps, perDay, files });
  },
});
