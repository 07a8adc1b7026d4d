// An example must compile when it is pasted into a strict TypeScript file.
import { readdirSync } from "node:fs";
import ts from "typescript";
import { expect, it } from "vitest";
import { projectPath, readText } from "../support/records.js";

const filesIn = (folder, ending) =>
  readdirSync(projectPath(folder)).flatMap((name) => (name.endsWith(ending) ? `${folder}/${name}` : []));

const blocksOf = (page) =>
  [...readText(projectPath(page)).matchAll(/^```js\n([\s\S]*?)^```$/gm)].map(([, text], index) => [
    `${page}.${index + 1}`,
    text,
  ]);

/** JavaScript can type a parameter only in JSDoc, which counts only in a .js file. */
const fileFor = (name, text) => projectPath(`${name}.${text.includes("@param") ? "mjs" : "mts"}`);

it("compiles each example and each js block of the manual under strict TypeScript", () => {
  const examples = [
    ...filesIn("examples", ".js").map((name) => [name, readText(projectPath(name))]),
    ...["README.md", ...filesIn("docs", ".md")].flatMap(blocksOf),
  ];
  const texts = new Map(examples.map(([name, text]) => [fileFor(name, text), text]));
  const options = {
    strict: true,
    checkJs: true,
    noEmit: true,
    module: ts.ModuleKind.NodeNext,
    types: ["node"],
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => texts.get(path) ?? ts.sys.readFile(path);
  const program = ts.createProgram([...texts.keys()], options, host);
  const errors = [...texts.keys()]
    .map((path) => program.getSourceFile(path))
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]);
  expect(ts.formatDiagnostics(errors, host)).toBe("");
  expect([...texts.keys()]).toContain(projectPath("README.md.1.mts"));
});
