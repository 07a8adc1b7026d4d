import ts from "typescript";
import { expect, it } from "vitest";
import { projectPath } from "../support/records.js";

it("types a workload: parsed input compiles, and a mistyped literal does not", () => {
  const file = projectPath("test", "capacity", "workload-types.ts");
  const options = {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    allowImportingTsExtensions: true,
    types: [],
  };
  const program = ts.createProgram([file], options);
  const errors = program.getSemanticDiagnostics(program.getSourceFile(file));
  expect(ts.formatDiagnostics(errors, ts.createCompilerHost({}))).toBe("");
});
