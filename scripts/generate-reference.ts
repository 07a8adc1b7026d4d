// Writes docs/reference.md from the requests' declarations and the exports' doc comments.
// With --check it writes nothing, and fails if the file is stale.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import ts from "typescript";
import { REQUESTS, type RequestName } from "../src/api/index.ts";
import type { Declaration, Fields } from "../src/api/request.ts";
import { COMMANDS } from "../src/cli/commands/index.ts";
import { flagsOf } from "../src/cli/flags.ts";
import { ENTRY_POINTS } from "./entry-points.mjs";

const PAGE = "docs/reference.md";
const COLUMNS = ["Batch field", "Flag", "Type in batch", "Meaning"];
/** A row that this many requests have is listed once, at the top. */
const SHARED_BY = 3;

const INTRODUCTION = `# Reference

Every request with its fields and flags, and every export of the package. \`npm run reference\` writes this page from the
code.

A request is an op of [\`batch\`](batch.md), and most are commands too. In batch a whole number may be a string of digits,
and must be one above 2^53. A flag takes gas and tokens [with a unit](formats.md#what-every-reader-takes), and names a
file where batch has the content.`;

const code = (text: string | undefined): string => (text ? `\`${text}\`` : "");

const table = (columns: readonly string[], rows: readonly (readonly string[])[]): string =>
  [columns, columns.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`)
    .join("\n");

/** Each field by its path, with an object's members after it. */
const flattened = (fields: Fields, above = ""): [string, Declaration][] =>
  Object.entries(fields).flatMap(([name, field]) => [
    [above + name, field] as [string, Declaration],
    ...flattened(field.type.members ?? {}, `${above}${name}.`),
  ]);

async function rowsOf(name: string): Promise<string[][]> {
  const fields = new Map(flattened((await REQUESTS[name as RequestName].load()).request.fields));
  const command = await COMMANDS.find((entry) => entry.name === name)?.load();
  const flags = flagsOf(command?.command.fields ?? {});
  const fieldRows = [...fields].map(([path, { type, help, required }]) => [
    code(path),
    code(flags.find((flag) => flag.path === path)?.usage),
    [type.name, type.unit && ` of ${type.unit}`, required && ", required"].filter(Boolean).join(""),
    help,
  ]);
  const ownFlags = flags.filter(({ path }) => !fields.has(path));
  return [...fieldRows, ...ownFlags.map(({ usage, help }) => ["", code(usage), "", help.trim()])];
}

async function requestSections(): Promise<string[]> {
  const requests = await Promise.all(
    Object.entries(REQUESTS).map(async ([name, entry]) => ({ name, ...entry, rows: await rowsOf(name) })),
  );
  // An op that is no command has a shared field without its flag.
  const keyOf = ([field, flag, , help]: string[]): string => `${field || flag} ${help}`;
  const all = requests.flatMap(({ rows }) => rows);
  const isShared = (row: string[]): boolean =>
    all.filter((it) => keyOf(it) === keyOf(row)).length >= SHARED_BY;
  const shared = all.filter((row) => isShared(row) && all.find((it) => keyOf(it) === keyOf(row)) === row);
  const sections = requests.flatMap(({ name, summary, isCommand, rows }) => {
    const names = rows.filter(isShared).map(([field, flag = ""]) => field || flag.replace(/ .*/, "`"));
    const own = rows.filter((row) => !isShared(row));
    return [
      `### ${name}`,
      `${summary[0]?.toUpperCase()}${summary.slice(1)}.${isCommand ? "" : " In batch only."}`,
      own.length > 0 ? table(COLUMNS, own) : "",
      names.length > 0 ? `Shared: ${names.join(", ")}.` : "",
    ];
  });
  return ["## Requests", "### Shared fields and flags", table(COLUMNS, shared), ...sections];
}

function kindOf(
  { flags, valueDeclaration }: ts.Symbol,
  checker: ts.TypeChecker,
  isTypeOnly: boolean,
): string {
  if (isTypeOnly || !valueDeclaration) return "type";
  if (flags & ts.SymbolFlags.Class) return "class";
  return checker.getTypeAtLocation(valueDeclaration).getCallSignatures().length > 0 ? "function" : "constant";
}

function exportSections(): string[] {
  const entries = ENTRY_POINTS.map(({ name, path }) => ({ name, file: `src/${path}.ts` }));
  const options = { module: ts.ModuleKind.NodeNext, noLib: true, types: [] };
  const program = ts.createProgram(
    entries.map(({ file }) => file),
    options,
  );
  const checker = program.getTypeChecker();
  const rowOf = (exported: ts.Symbol): [string, string, string] => {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const isTypeOnly = exported.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration) ?? false;
    const comment = ts.displayPartsToString(symbol.getDocumentationComment(checker)).replace(/\s+/g, " ");
    return [code(exported.name), kindOf(symbol, checker, isTypeOnly), comment.replace(/(?<=\.) .*/, "")];
  };
  const sections = entries.flatMap(({ name, file }) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file) as ts.SourceFile) as ts.Symbol;
    const rows = checker.getExportsOfModule(module).map(rowOf);
    rows.sort((a, b) => Number(a[1] === "type") - Number(b[1] === "type") || a[0].localeCompare(b[0], "en"));
    const described = rows.filter(([, , sentence]) => sentence !== "");
    const others = rows.filter((row) => !described.includes(row)).map(([exported]) => exported);
    return [
      `### ${name}`,
      table(["Name", "Kind", "What it is"], described),
      others.length > 0 ? `Other types: ${others.join(", ")}.` : "",
    ];
  });
  return ["## Exports", ...sections];
}

const text = `${[INTRODUCTION, ...(await requestSections()), ...exportSections()].filter(Boolean).join("\n\n")}\n`;
if (!process.argv.includes("--check")) writeFileSync(PAGE, text);
else if (!existsSync(PAGE) || readFileSync(PAGE, "utf8") !== text) {
  console.error(`${PAGE} is stale. Refresh it with: npm run reference`);
  process.exitCode = 1;
}
