import { checkedText } from "../input/arguments.ts";

/** Controls, marks that reorder text, invisible characters that can disguise a name, and lone surrogates. */
const UNSAFE =
  /[^ -~\xa0-\u{10ffff}]|[\xad\u061c\u180e\u200b\u200e\u200f\u2028-\u202e\u2060-\u206f\ud800-\udfff\ufeff\ufff9-\ufffb\u{e0000}-\u{e007f}]/gu;

function escapeCharacter(character: string): string {
  if (character === "\n") return "\\n";
  if (character === "\r") return "\\r";
  if (character === "\t") return "\\t";
  return `\\u{${character.codePointAt(0)?.toString(16)}}`;
}

/** Outside text as one line that is safe to print: each control or hidden character is spelt out, as `\u{1b}`. */
export const escapeControls = (text: string): string =>
  checkedText(text, "text").replace(UNSAFE, escapeCharacter);
