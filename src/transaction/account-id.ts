import type { Field } from "../input/field.ts";

export type AccountKind = "named" | "near-implicit" | "eth-implicit" | "deterministic" | "universal";

export const MAX_ACCOUNT_ID_LENGTH = 64;

/** The predecessor of every refund receipt. */
export const SYSTEM = "system";

/** Whether NEAR allows this id: 2 to 64 lower-case letters and digits, joined by single `.`, `-` or `_`. */
export const isAccountId = (id: string): boolean =>
  id.length >= 2 && id.length <= MAX_ACCOUNT_ID_LENGTH && /^[a-z\d]+(?:[-_.][a-z\d]+)*$/.test(id);

/** nearcore's `AccountType`, from the id's form alone. The schedule says whether a protocol version knows the kind. */
export function accountKind(id: string): AccountKind {
  switch (id.length) {
    case 64:
      return /^[\da-f]+$/.test(id) ? "near-implicit" : "named";
    case 42:
      if (!/^0[xs][\da-f]+$/.test(id)) return "named";
      return id[1] === "x" ? "eth-implicit" : "deterministic";
    case 54:
      return /^0u[\da-hjkmnp-tv-z]+[0g]$/.test(id) ? "universal" : "named";
    default:
      return "named";
  }
}

/**
 * Says how to write an id that has capitals. It is not lowered for the user: the chain would refuse the
 * transaction that they hold.
 */
export function lowerCaseHint(id: string): string | undefined {
  const lower = id.toLowerCase();
  if (lower === id || !isAccountId(lower)) return undefined;
  const why =
    accountKind(lower) === "eth-implicit" ? "NEAR takes no checksummed address" : "Ids have no capitals";
  return `${why}: write it in lower case, as "${lower}"`;
}

export function accountIdIn(field: Field): string {
  const id = field.string();
  if (isAccountId(id)) return id;
  return field.expected(
    "an account id",
    lowerCaseHint(id) ?? 'Ids have 2 to 64 lower-case letters and digits, joined by ".", "-" or "_"',
  );
}
