// Every hint that names something exact is brought up and followed. A new one needs a case in library.js or commands.js.
import { afterAll, expect, it } from "vitest";
import { ENTRY_POINTS } from "../library/calls.js";
import { COMMAND_CASES } from "./commands.js";
import { exactHints } from "./in-source.js";
import { LIBRARY_CASES } from "./library.js";
import { removeFiles } from "./surfaces.js";

const CASES = [...LIBRARY_CASES, ...COMMAND_CASES].map(([hint, mistake, ...ways]) => ({
  hint,
  mistake,
  ways,
  surface: mistake.surface,
}));

const NOT_FOLLOWED = {
  "To use a public node, put --rpc after the other arguments": "tests ask no public node",
  "Print serde_json::to_string(&value)? instead": "it is Rust",
  "Print json.dumps(value, default=vars) instead": "it is Python",
  "Write out json.Marshal(value) instead": "it is Go",
  "Pass it as an argument, a file or standard input; see --help": "it needs a terminal",
};

const messages = new Map();

function messageOf(mistake) {
  if (!messages.has(mistake)) messages.set(mistake, mistake.run());
  return messages.get(mistake);
}

afterAll(removeFiles);

const OUR_FLAG = /(?<!node) --[a-z]/;
const OUR_FUNCTION = new RegExp(`\\b(?:${Object.keys(ENTRY_POINTS).join("|")})(?:\\(|'s)`);

it.each(CASES)("$surface: $hint", async ({ hint, mistake, ways, surface }) => {
  const message = await messageOf(mistake);
  expect(message).toContain(hint);
  if (surface !== "command") expect(message).not.toMatch(OUR_FLAG);
  if (surface !== "library") expect(message).not.toMatch(OUR_FUNCTION);
  expect(await Promise.all(ways.map(({ run }) => run()))).toEqual(ways.map(() => undefined));
});

it("has a case for every hint in the source", async () => {
  const seen = await Promise.all(CASES.map(({ mistake }) => messageOf(mistake)));
  const unseen = exactHints().filter(({ isIn }) => !seen.some((message) => message && isIn(message)));
  expect(
    unseen.filter(({ text }) => !NOT_FOLLOWED[text]).map(({ file, text }) => `${file}: ${text}`),
  ).toEqual([]);
  expect(unseen.map(({ text }) => text)).toEqual(expect.arrayContaining(Object.keys(NOT_FOLLOWED)));
});
