// Every name here is a promise to those who use it. A change shows in review as a change to the list.
import ts from "typescript";
import { expect, it } from "vitest";
import { projectPath, readJson } from "./support/records.js";

const entries = Object.entries(readJson(projectPath("package.json")).exports).filter(
  ([, target]) => target.types,
);
const program = ts.createProgram(
  entries.map(([, { types }]) => projectPath(types)),
  { module: ts.ModuleKind.NodeNext, noLib: true, types: [] },
);
const checker = program.getTypeChecker();

const names = entries.flatMap(([entry, { types }]) =>
  checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(projectPath(types))))
    .map((exported) => {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const isValue = (symbol.flags & ts.SymbolFlags.Value) !== 0;
      const isTypeOnly = ts.isTypeOnlyImportOrExportDeclaration(exported.declarations[0]);
      const line = `near-cost${entry.slice(1)} ${isValue && !isTypeOnly ? "value" : "type"} ${exported.name}`;
      return { line, lacksComment: isValue && symbol.getDocumentationComment(checker).length === 0 };
    }),
);

it("exports the listed names", async () => {
  await expect(
    `${names
      .map(({ line }) => line)
      .sort()
      .join("\n")}\n`,
  ).toMatchFileSnapshot("public-names.txt");
});

it("has a doc comment on every public function, class and constant", () => {
  expect(names.filter(({ lacksComment }) => lacksComment).map(({ line }) => line)).toEqual([]);
});
