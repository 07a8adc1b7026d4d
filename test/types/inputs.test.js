import ts from "typescript";
import { expect, it } from "vitest";
import { projectPath } from "../support/records.js";

it("types the inputs of outcomes, scenarios and workloads: real forms compile, and mistakes do not", () => {
  const files = ["outcome", "scenario", "workload"].map((name) => projectPath("test", "types", `${name}.ts`));
  const options = {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    allowImportingTsExtensions: true,
    types: [],
  };
  const program = ts.createProgram(files, options);
  const errors = files.flatMap((file) => program.getSemanticDiagnostics(program.getSourceFile(file)));
  expect(ts.formatDiagnostics(errors, ts.createCompilerHost({}))).toBe("");
});
