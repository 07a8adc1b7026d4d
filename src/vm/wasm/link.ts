import type { NamedFunction, Signature } from "./types.ts";

function signatureText({ params, results }: Signature): string {
  const group = (word: string, types: readonly string[]) =>
    types.length > 0 ? ` (${word} ${types.join(" ")})` : "";
  return `(func${group("param", params)}${group("result", results)})`;
}

/** The message of nearcore's `LinkError`, if an import is missing or has the wrong type. */
export function linkError(
  imports: readonly NamedFunction[],
  signatureOf: (name: string) => Signature | undefined,
): string | undefined {
  const offered = imports.map(({ name }) => signatureOf(name));
  // All are looked up before any type is checked.
  if (offered.includes(undefined)) return "unknown or invalid import";
  for (const [index, wanted] of imports.entries()) {
    const found = offered[index] as Signature;
    if (sameTypes(wanted.params, found.params) && sameTypes(wanted.results, found.results)) continue;
    return `types incompatible: expected type \`${signatureText(wanted)}\`, found type \`${signatureText(found)}\``;
  }
  return undefined;
}

const sameTypes = (a: readonly string[], b: readonly string[]) =>
  a.length === b.length && a.every((type, index) => type === b[index]);
