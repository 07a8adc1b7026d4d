import { escapeControls } from "../escape.ts";

/** HTML that is safe to insert. Only `html` makes it. */
export interface Markup {
  readonly source: string;
}

type Value = string | number | Markup | readonly Markup[];

function sourceOf(value: Value): string {
  if (typeof value === "object") return "source" in value ? value.source : value.map(sourceOf).join("");
  return escapeControls(`${value}`).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template in which every string is text, in an element or in a quoted attribute. */
export const html = (parts: TemplateStringsArray, ...values: Value[]): Markup => ({
  source: String.raw({ raw: parts }, ...values.map(sourceOf)),
});
