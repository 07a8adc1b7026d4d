import ts from "typescript";
import { expect, it } from "vitest";
import { projectPath } from "../support/records.js";

it("types an outcome: every form that is read compiles, and a number or a promise does not", () => {
  const file = projectPath("test", "profile", "input-types.ts");
  const settings = { strict: true, module: "nodenext", allowImportingTsExtensions: true, types: [] };
  const program = ts.createProgram([file], ts.convertCompilerOptionsFromJson(settings, ".").options);
  const errors = program.getSemanticDiagnostics(program.getSourceFile(file));
  expect(ts.formatDiagnostics(errors, ts.createCompilerHost({}))).toBe("");
});
