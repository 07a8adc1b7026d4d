// Each folder of src imports only from those before it, and the pure ones use nothing of the host.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import ts from "typescript";

const PURE = [
  "input",
  "units",
  "schedule",
  "transaction",
  "fees",
  "trie",
  "state",
  "runtime",
  "vm",
  "chain",
  "profile",
  "quote",
  "simulator",
  "plan",
  "report",
  "api",
];
const ORDER = [...PURE, "rpc", "sandbox", "(entry points)", "cli", "web"];
const HOST_NAMES = new Set(
  "Buffer Date XMLHttpRequest console crypto document fetch globalThis performance process require setInterval setTimeout window".split(
    " ",
  ),
);
const source = process.argv[2] ?? "src";

function layerOf(file) {
  const [first, ...rest] = relative(source, file).split(sep);
  return rest.length === 0 ? "(entry points)" : first;
}

function* importProblems(file, text) {
  const layer = layerOf(file);
  for (const { fileName } of ts.preProcessFile(text).importedFiles) {
    if (fileName.startsWith("node:") && layer !== "cli" && layer !== "sandbox")
      yield `imports ${fileName}, which only cli and sandbox may`;
    if (!fileName.startsWith(".")) continue;
    const target = layerOf(join(dirname(file), fileName));
    if (
      ORDER.indexOf(target) > ORDER.indexOf(layer) ||
      (layer === "web" && ["cli", "sandbox"].includes(target))
    ) {
      yield `imports ${fileName}, but ${layer} may not use ${target}`;
    }
  }
}

/** Bound without libraries, so a name that resolves to nothing in the file is a global. */
function* hostProblems(file) {
  const program = ts.createProgram([file], { noLib: true, noResolve: true, types: [] });
  const checker = program.getTypeChecker();
  const pending = [program.getSourceFile(file)];
  for (const node of pending) {
    ts.forEachChild(node, (child) => void pending.push(child));
    if (ts.isPropertyAccessExpression(node) && node.getText() === "Math.random") yield "uses Math.random";
    if (!ts.isIdentifier(node) || !HOST_NAMES.has(node.text) || node.parent.name === node) continue;
    if (!checker.getSymbolAtLocation(node)?.declarations?.length) yield `uses ${node.text}, but must be pure`;
  }
}

const files = readdirSync(source, { recursive: true }).filter((name) => name.endsWith(".ts"));
const problems = files.flatMap((name) => {
  const file = join(source, name);
  const layer = layerOf(file);
  if (!ORDER.includes(layer)) return [`${file}: ${layer} has no place in the folder order`];
  const found = [
    ...importProblems(file, readFileSync(file, "utf8")),
    ...(PURE.includes(layer) ? hostProblems(file) : []),
  ];
  return found.map((problem) => `${file}: ${problem}`);
});
console.log(problems.join("\n") || `folder order holds in ${files.length} files`);
process.exitCode = problems.length === 0 ? 0 : 1;
