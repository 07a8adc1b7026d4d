// program/ is written against release 0.1.0, and must keep compiling. Mend the package's types, not the program.
import { readdirSync } from "node:fs";
import ts from "typescript";
import { expect, it } from "vitest";
import { projectPath, readText } from "../support/records.js";

const folder = projectPath("test", "released", "program");
const program = ts.createProgram(
  readdirSync(folder).map((name) => `${folder}/${name}`),
  {
    strict: true,
    exactOptionalPropertyTypes: true,
    module: ts.ModuleKind.NodeNext,
    allowImportingTsExtensions: true,
    noEmit: true,
    types: [],
  },
);

/** The program and the package's own declarations, in which a broken import would turn types into `any`. */
const ourFiles = program.getSourceFiles().filter(({ fileName }) => !fileName.includes("/node_modules/"));

/** Each `namespace.name` in a file, as "entry name". */
function namesIn(file) {
  const entries = new Map(
    file.statements
      .filter((statement) => statement.importClause?.namedBindings?.name)
      .map(({ importClause, moduleSpecifier }) => [
        importClause.namedBindings.name.text,
        moduleSpecifier.text,
      ]),
  );
  const names = [];
  (function visit(node) {
    if (ts.isQualifiedName(node)) names.push(`${entries.get(node.left.text)} ${node.right.text}`);
    if (ts.isPropertyAccessExpression(node))
      names.push(`${entries.get(node.expression.text)} ${node.name.text}`);
    ts.forEachChild(node, visit);
  })(file);
  return names;
}

it("compiles against the published types, under strict TypeScript", () => {
  const errors = ourFiles.flatMap((file) => [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ]);
  expect(ts.formatDiagnostics(errors, ts.createCompilerHost({}))).toBe("");
  expect(ourFiles.map(({ fileName }) => fileName)).toContain(projectPath("dist", "lib", "index.d.ts"));
});

it("uses each name of the release", () => {
  const used = new Set(ourFiles.flatMap(namesIn));
  const released = readText(projectPath("test", "released", "names.txt"))
    .trimEnd()
    .split("\n");
  expect(released.filter((line) => !used.has(line.replace(/ (type|value) /, " ")))).toEqual([]);
});
