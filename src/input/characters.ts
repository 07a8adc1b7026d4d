// Characters that come with text copied from a web page, a chat or a word processor, and look like others or like nothing.

/** A function, since a pattern with a Unicode property is slow to make, and would be made at every start. */
const names = (): (readonly [RegExp, string])[] => [
  [/[\xa0\u2007\u202f]/, "a no-break space"],
  [/\p{Z}/u, "a typographic space"],
  [/[^\P{Cc}\t\n\r]/u, "a control character"],
  [/\p{Cf}/u, "an invisible character"],
  [/[\u2018-\u201f\xab\xbb]/, "a typographic quote"],
  [/[\u2010-\u2015\u2212]/, "a typographic dash"],
  [/[\uff01-\uff5e]/, "a full-width character"],
  [/\u2026/, "an ellipsis"],
];

/** The first such character in a short text, as in "a no-break space (U+00A0)". */
export function oddCharacterIn(text: string): string | undefined {
  for (const [character] of text.matchAll(/[^ -~]/gu)) {
    const name = names().find(([pattern]) => pattern.test(character))?.[1];
    const code = character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
    if (name) return `${name} (U+${code})`;
  }
  return undefined;
}

export const RETYPE = "Delete it, or type it again in plain ASCII";

/** A hint for a value that was refused and may look right. */
export function oddCharacterHint(value: unknown): string | undefined {
  const odd = typeof value === "string" ? oddCharacterIn(value.slice(0, 200)) : undefined;
  return odd && `It has ${odd}. ${RETYPE}`;
}

/** Counted from 1. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return line;
}
