// Adds the search as loose words, files as the sides of a diff, and the schedule as a file.
import { Context, LAYER, type Layer } from "../../api/chain.ts";
import { request } from "../../api/params.ts";
import { optional } from "../../api/request.ts";
import { listOf, SWITCH, TEXT } from "../../api/types.ts";
import { Field } from "../../input/field.ts";
import { writeSchedule } from "../../schedule/parameter-file.ts";
import { commandFor } from "../command.ts";
import { readFile } from "../files.ts";
import { misuse } from "../flags.ts";
import { NODE_AT_BLOCK } from "../node.ts";
import { writeOut } from "../output.ts";

const FIELDS = {
  search: optional(listOf(TEXT), request.fields.search.help, { flag: "[words...]" }),
  diff: optional(listOf(TEXT), request.fields.diff.help, { flag: "--diff <sides...>" }),
  history: { ...request.fields.history, conflicts: ["diff", "protocol_version", "schedule", "rpc"] },
  yaml: optional(SWITCH, "print the whole schedule as a file for --schedule", {
    conflicts: ["diff", "history", "json", "markdown", "html"],
  }),
  ...NODE_AT_BLOCK,
};

export const command = commandFor(request, {
  fields: FIELDS,
  async run({ search: words = [], diff = [], yaml, ...given }, door) {
    // Commander gives --diff every word that follows it.
    const search = [...words, ...diff.slice(2)].join(" ");
    if (/^\d\d$/.test(words.join(" ")))
      throw misuse(`${words} looks like a version, not a name`, `Write --protocol ${words}`);
    if (yaml && search !== "") throw misuse("--yaml writes every parameter");
    if (yaml) return void writeOut(await door.context.withChain({}, {}, (it) => writeSchedule(it.schedule)));
    // A side lies on the built-in schedule, since --schedule and --rpc stand for the new side.
    const sides = diff.slice(0, 2).map((side): Layer => {
      const layer = LAYER.readFlag(new Field(side, "--diff"), readFile);
      return () => layer({ version: given.protocolVersion, network: given.network });
    });
    if (sides.length < 2) return door.answer({ ...given, search, diff: sides[0] && sides });
    if (given.schedule || door.node) throw misuse("with --schedule or --rpc, --diff takes only the old side");
    // --protocol may name a version that only the files lead to, so no schedule is chosen by it.
    return request.answer({ search, diff: sides }, new Context());
  },
});
