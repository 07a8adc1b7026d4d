// Files and flags that were copied from a chat or a web page. The library's side is in test/input.
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { nearCost, scratchFolder } from "../support/cli.js";
import { projectPath } from "../support/records.js";

const example = (name) => readFileSync(projectPath("examples", name), "utf8");
const fenced = (text) => `\`\`\`json\n${text}\n\`\`\`\n`;
const on = (args, content) => nearCost([...args, "input"], { cwd: scratchFolder({ input: content }) });
const transfer = ["estimate", "--from", "alice.near", "--to", "bob.near", "--transfer", "1 NEAR"];
const code = readFileSync(projectPath("examples", "counter.wasm"), "base64");

it.each([
  [["batch"], example("requests.ndjson")],
  [["profile"], example("outcomes/store.json")],
  [["deploy"], code],
  [["run"], "accounts: { a.near: {} }\nsteps: [{ from: a.near, to: a.near, transfer: 1 NEAR }]"],
])("%j reads a file in a Markdown fence", (args, text) => {
  expect(on(args, fenced(text))).toMatchObject({ status: 0, stdout: on(args, text).stdout });
});

it.each([
  [["profile"], fenced(example("outcomes/store.json").replace("{", "{\n\n// why")), "a comment on line 4"],
  [["deploy"], `{"code_base64": "${code}",\n"code_base64": ""}`, "code_base64: the key is given twice"],
  [["deploy"], `\u200b${code}`, "an invisible character (U+200B)"],
  [["run"], '{"steps": [],\n"steps": []}', "steps: the key is given twice, again on line 2"],
])("%j names the fault in a file", (args, text, message) => {
  expect(on(args, text)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

it("batch refuses a line that repeats a key, under its id, and goes on", () => {
  const input = '{"id":7,"op":"params","op":"cost"}\n{"id":8,"op":"params","search":"min_gas_price"}';
  const [refused, answered] = nearCost(["batch"], { input }).stdout.trimEnd().split("\n").map(JSON.parse);
  expect(refused).toMatchObject({ id: 7, fault: { code: "MALFORMED", path: "op" } });
  expect([answered.id, answered.fault]).toEqual([8, undefined]);
});

it.each([
  ["\u2014json", "a typographic dash (U+2014)"],
  ["--protocol\u00a085", "a no-break space (U+00A0)"],
])("names the odd character in the flag %s", (flag, name) => {
  expect(nearCost([...transfer, flag])).toMatchObject({ status: 2, stderr: expect.stringContaining(name) });
});

it("batch takes old Mac line ends, and says what to do with a list", () => {
  const requests = example("requests.ndjson");
  expect(on(["batch"], requests.replaceAll("\n", "\r")).stdout).toBe(on(["batch"], requests).stdout);
  for (const indent of [0, 2])
    expect(on(["batch"], JSON.stringify([{ op: "params" }], null, indent)).stdout).toContain(
      "one request a line",
    );
});
