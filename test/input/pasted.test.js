// Files that were copied from a chat, a web page or a word processor.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import {
  parseGas,
  parseNear,
  planCapacity,
  profileOutcome,
  readCallPlan,
  readDelegate,
  readPolicy,
  readSchedule,
  readState,
  readTransaction,
} from "../../src/index.ts";
import { projectPath } from "../support/records.js";

const example = (name) => readFileSync(projectPath("examples", name), "utf8");
const sending = (receiver_id) => ({ signer_id: "alice.near", receiver_id, actions: [] });
const JSON_READERS = [
  ["a policy", readPolicy, '{"max_gas": "5 Tgas"}'],
  ["a plan", readCallPlan, '{"account": "a.near"}'],
  ["a schedule", readSchedule, '{"storage_amount_per_byte": "1"}'],
  ["a transaction", readTransaction, JSON.stringify(sending("bob.near"))],
  ["a state", (text) => readState(text).account("alice.near"), example("state.json")],
  ["an outcome", profileOutcome, example("outcomes/store.json")],
];

describe("a Markdown fence", () => {
  it.each([
    ...JSON_READERS,
    ["a YAML policy", readPolicy, example("policy.yaml")],
    ["a YAML schedule", readSchedule, example("what-if.yaml")],
    ["a workload", planCapacity, example("token-transfers.yaml")],
    ["base64", readDelegate, example("delegate.txt")],
  ])("around %s changes nothing", (_, read, text) => {
    expect(read(`\`\`\`json\n${text}\n\`\`\`\n`)).toEqual(read(text));
    expect(read(Buffer.from(`\r\n~~~~\r\n${text}\r\n~~~~`))).toEqual(read(text));
  });

  it.each([
    ["```yaml\nmax_gas: 5 Tgas\n", 1],
    ["Here it is:\n```yaml\nmax_gas: 5 Tgas\n```", 2],
    ['{"max_gas": "5 Tgas"}\n```', 2],
  ])("that is not around all of %j is named", (text, line) => {
    expect(() => readPolicy(text)).toThrow(`a Markdown fence on line ${line}`);
  });

  it("leaves the lines their numbers", () => {
    expect(() => readPolicy("\n```\na: 1\na: 2\n```")).toThrow("line 4");
  });
});

describe.each(JSON_READERS)("%s in JSON", (_, read, text) => {
  it.each([
    ["a comment on line 2", "{\n // why\n"],
    ["a comment on line 1", "/* why */\n{"],
    ["a no-break space (U+00A0) on line 2", "{\n\u00a0"],
    ["an invisible character (U+200B) on line 3", "{\n\n\u200b"],
    ["the key is given twice, again on line 2", '{"version": 1,\n"version": 1,'],
  ])("is refused for %s", (message, start) => {
    expect(() => read(text.replace("{", start))).toThrow(message);
  });
});

it.each([
  ["max_gas:\u00a05 Tgas", "a no-break space (U+00A0) on line 1"],
  ["version: 1\nmax_gas:\u00a05 Tgas\nmethods: []", "a no-break space (U+00A0) on line 2"],
  ["methods:\n\u00a0\u00a0- a\n\u00a0\u00a0- b", "a no-break space (U+00A0) on line 2"],
  ["methods: [a\u2003]", "methods[0]: a typographic space (U+2003) on line 1"],
  ["methods:\n  - ft_\u200btransfer", "methods[0]: an invisible character (U+200B) on line 2"],
  ["methods: [“ft_transfer”]", "methods[0]: a typographic quote (U+201C) on line 1"],
  ["methods:\n  – a", "a typographic dash (U+2013)"],
  ['{\n"max_gas": "5 Tgas”,\n"methods": []}', "a typographic quote (U+201D) on line 2"],
  ['{"max_gas\u2060": "5 Tgas"}', "an invisible character (U+2060)"],
  ['{"receivers": ["a.near\u00a0"]}', "a no-break space (U+00A0)"],
  ["max_gas: 1\u202f000 Ggas", "a no-break space (U+202F)"],
  ["methods: [\n\ta\n]", "a tab on line 2"],
  ["max_gas: 5 Tgas\n// why\nmethods: []", "a comment on line 2"],
  ['{"version":1 "max_gas":"5 Tgas"}', "a comma is missing on line 1"],
  ["max_gas: 5 Tgas\n\n---\nmax_gas: 6 Tgas", "a second YAML document starts on line 3"],
])("the policy %j is refused for %s", (text, message) => expect(() => readPolicy(text)).toThrow(message));

it("keeps the odd characters that are harmless or meant", () => {
  const text =
    '---\n# “why”\u00a0\nmax_gas: 5\u00a0Tgas\u00a0\nmethods: ["a\u00a0", l’un, “a” b, 👨‍👩‍👧]\n...\n';
  expect(readPolicy(text)).toMatchObject({
    maxGas: 5n * 10n ** 12n,
    methods: ["a\u00a0", "l’un", "“a” b", "👨‍👩‍👧"],
  });
});

it("names an odd character in base64", () => {
  expect(() => readDelegate(`\u200b${example("delegate.txt")}`)).toThrow("an invisible character (U+200B)");
});

it.each([
  [parseNear, "5 mNEAR", "milliNEAR"],
  [parseNear, "5 µNEAR", "microNEAR"],
  [parseNear, "5 yNEAR", "yoctoNEAR"],
  [parseGas, "5 G", "Ggas"],
])("offers a unit that it knows: %#", (parse, text, unit) => {
  expect(() => parse(text)).toThrow(unit);
  expect(parse(`5 ${unit}`)).toBeGreaterThan(0n);
});

describe("a checksummed address", () => {
  const address = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
  const mix = (to) => ({ mix: [{ convert: "1 Tgas", execute: "1 Tgas", to }] });
  it.each([
    ["a transaction", (id) => readTransaction(sending(id))],
    ["a policy, unquoted", (id) => readPolicy(`receivers: [${id}]`)],
    ["a plan", (id) => readCallPlan(`account: ${id}`)],
    ["a state", (id) => readState({ accounts: { [id]: { amount: "1", storage_usage: 100 } } })],
    ["a workload", (id) => planCapacity(mix(id))],
    [
      "a global contract's id",
      (id) =>
        readTransaction({
          ...sending("a.near"),
          actions: [{ UseGlobalContract: { contract_identifier: id } }],
        }),
    ],
  ])("in %s is refused with the id to write", (_, read) => {
    expect(() => read(address)).toThrow(
      `checksummed address: write it in lower case, as "${address.toLowerCase()}"`,
    );
    expect(read(address.toLowerCase())).toBeDefined();
  });
});

it("takes a diff's version from its file's name in any letter case", () => {
  const diff = "max_transaction_size: { old: 4_194_304, new: 1_572_864 }";
  expect(readSchedule(diff, { source: "69.YAML" }).version).toBe(69);
});
