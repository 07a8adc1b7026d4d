import type { Fact } from "../blocks.ts";
import { escapeControls } from "../escape.ts";
import { largest, splitWords } from "../layout.ts";
import type { Screen } from "./screen.ts";
import { spaces, widthOf, wrap } from "./screen.ts";

const GAP = 2;

/** A value starts beside its label, or under it where the label or one of its own words is too wide. */
function factLines(fact: Fact, column: number, { width, paint }: Screen): string[] {
  const label = escapeControls(fact.label);
  const value = escapeControls(fact.value);
  const note = fact.note ? `(${escapeControls(fact.note)})` : "";
  const widestWord = largest(splitWords(value), (word) => widthOf(word.text));
  const beside = widthOf(label) + GAP <= column && column + widestWord <= width;
  const indent = beside ? column : GAP;
  const room = width - indent;

  const noteFits = widthOf(value) + GAP + widthOf(note) <= room;
  const body =
    note && noteFits
      ? [paint(value, fact.tone) + spaces(GAP) + paint(note, "dim")]
      : [
          ...wrap(value, room).map((line) => paint(line, fact.tone)),
          ...(note ? wrap(note, room).map((line) => paint(line, "dim")) : []),
        ];
  const lines = body.map((line, i) =>
    beside && i === 0 ? label + spaces(column - widthOf(label)) + line : spaces(indent) + line,
  );
  return beside ? lines : [...wrap(label, width), ...lines];
}

export function factsLines(facts: readonly Fact[], screen: Screen): string[] {
  const labels = facts.map(({ label }) => widthOf(escapeControls(label)) + GAP);
  const column = largest(labels, (label) => (label <= screen.width * 0.45 ? label : 0));
  return facts.flatMap((fact) => factLines(fact, column, screen));
}
