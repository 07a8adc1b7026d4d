// Finds the hints in the source that name something exact, which a reader will type as it stands.
import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import { projectPath } from "../support/records.js";

/** A hint is a sentence with no full stop. A problem and a flag's help start in lower case, and a note has a stop. */
const HINT = /^(?:[A-Z][a-z]*[ ,]|\w+\(\) |near-cost )(?!.*[.:\n]$)/s;

/** A flag, a command, a function, a spelling in quotes, a field, or an example. */
const EXACT = /(?:^| )--[a-z]|near-cost [a-z]+|\w\(|"|\{ |[a-z][A-Z]|[a-z]_[a-z]|\b(?:like|[Aa]s in) |^Pass /;

/** Stands for what a template puts in. */
const GAP = "\0";

function* textsIn(node) {
  if (ts.isStringLiteralLike(node)) yield node.text;
  if (ts.isTemplateExpression(node))
    yield [node.head, ...node.templateSpans.map(({ literal }) => literal)].map(({ text }) => text).join(GAP);
  const children = [];
  ts.forEachChild(node, (child) => void children.push(child));
  for (const child of children) yield* textsIn(child);
}

/** Reports word their findings, and the runtime, the VM's host and the sandbox speak as nearcore does. */
const NO_HINTS = /^(?:report\/views|vm\/host|sandbox)\/|generated|embedded/;

/** Each with its file, and a test for whether a message has it. */
export function exactHints() {
  const files = readdirSync(projectPath("src"), { recursive: true }).map((file) =>
    file.replaceAll("\\", "/"),
  );
  return files
    .filter((file) => file.endsWith(".ts") && !NO_HINTS.test(file))
    .flatMap((file) => {
      const source = ts.createSourceFile(
        file,
        readFileSync(projectPath("src", file), "utf8"),
        ts.ScriptTarget.Latest,
      );
      const hints = [...textsIn(source)].filter((text) => HINT.test(text) && EXACT.test(text));
      return hints.map((text) => ({
        file,
        text: text.replaceAll(GAP, "…"),
        isIn: (message) => text.split(/[\0…]/).every((part) => message.includes(part)),
      }));
    });
}
