import { NearCostError } from "../input/error.ts";

/** Runs a reader of fields that came from flags, and names the flag in its errors: `flags` maps a field's path to it. */
export function blamingFlags<T>(flags: ReadonlyMap<string, string>, read: () => T): T {
  try {
    return read();
  } catch (error) {
    const path = error instanceof NearCostError ? flags.get(error.path ?? "") : undefined;
    if (path === undefined) throw error;
    const { code, problem, hint } = error as NearCostError;
    throw new NearCostError(code, problem, { path, hint });
  }
}

/** The flag for a field: `--key-size` for `key_size`. */
export const flagFor = (name: string): string => `--${name.replaceAll("_", "-")}`;
