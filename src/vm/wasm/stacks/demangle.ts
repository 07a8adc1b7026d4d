// Demangles Rust's symbol names.

import { demangleV0 } from "./demangle-v0.ts";

const ESCAPES: Readonly<Record<string, string>> = {
  SP: "@",
  BP: "*",
  RF: "&",
  LT: "<",
  GT: ">",
  LP: "(",
  RP: ")",
  C: ",",
};

/** The parts of `_ZN3foo3barE`. */
function legacyParts(symbol: string): string[] | undefined {
  const parts = [];
  const digits = /[1-9]\d*/y;
  digits.lastIndex = "_ZN".length;
  while (symbol[digits.lastIndex] !== "E") {
    const length = digits.exec(symbol)?.[0];
    if (!length) return undefined;
    const start = digits.lastIndex;
    digits.lastIndex += Number(length);
    parts.push(symbol.slice(start, digits.lastIndex));
  }
  return parts;
}

function unescapePart(part: string): string {
  return part
    .replace(/^_\$/, "$")
    .replaceAll("..", "::")
    .replace(/\$([A-Z]{1,2})\$|\$u([0-9a-f]{2,4})\$/g, (text, name, hex) =>
      hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (ESCAPES[name] ?? text),
    );
}

/** Any other name comes back as it is. */
export function demangle(symbol: string): string {
  if (symbol.startsWith("_R")) return demangleV0(symbol) ?? symbol;
  // Some linkers join the parts of a legacy symbol, and leave its escapes and its hash.
  const parts = symbol.startsWith("_ZN") ? legacyParts(symbol) : symbol.split("::");
  if (!parts || !/^h[0-9a-f]{16}(?: \(\.llvm\.\d+\))?$/.test(parts.at(-1) ?? "")) return symbol;
  return parts.slice(0, -1).map(unescapePart).join("::") || symbol;
}
