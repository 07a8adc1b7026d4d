import { NearCostError } from "../input/error.ts";

/** A file that supplied the fields under a path, or all of them if that is empty. */
interface Supplier {
  readonly name: string;
  readonly under: string;
}

function placeIn({ name, under }: Supplier, path: string): string | undefined {
  if (path === "" || !path.startsWith(under)) return undefined;
  return [name, path.slice(under.length).replace(/^\./, "")].filter(Boolean).join(": ");
}

/** Runs a reader of fields that came from flags or a file, and names those in its errors: `flags` maps a field's path to its flag. */
export function blamingFlags<T>(flags: ReadonlyMap<string, string>, read: () => T, file?: Supplier): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof NearCostError)) throw error;
    const { code, problem, hint, path: field = "" } = error;
    const path = flags.get(field) ?? (file && placeIn(file, field));
    throw path === undefined ? error : new NearCostError(code, problem, { path, hint });
  }
}

/** The flag for a field: `--key-size` for `key_size`. */
export const flagFor = (name: string): string => `--${name.replaceAll("_", "-")}`;
