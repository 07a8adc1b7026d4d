// A member that we don't read may be the caller's own, so it passes. One that stands for a member that changes
// the price is refused.
import { editDistance } from "../input/error.ts";
import { Field } from "../input/field.ts";
import { stringifyJson } from "../input/json.ts";

/** A name with its case and underscores taken out, so that every spelling compares equal. */
export const plainName = (name: string): string => name.replaceAll("_", "").toLowerCase();

/** The members that may be left out: what else people call each, and what to write instead. */
const OPTIONAL = {
  args: [/arg|input/, "Call it args"],
  allowance: [/allow/, "Call it allowance"],
  methodnames: [/method/, "Call it methodNames"],
  deploymode: [/mode|identifi|byaccount/, "Call it deployMode"],
  deposit: [/deposit|amount/, "This action carries no tokens: add a Transfer"],
  gaskeyinfo: [/gaskey|nonces/, "Put gasKeyInfo: { balance, numNonces } beside accessKey"],
  nonceindex: [/^nonce.*(?:idx|slot)/, "Call it nonceIndex"],
  publickey: [/^pubkey$/, "Call it publicKey"],
} as const;

export type OptionalMember = keyof typeof OPTIONAL;

const standsFor = (plain: string, name: OptionalMember): boolean =>
  OPTIONAL[name][0].test(plain) ||
  (plain[0] === name[0] && Math.abs(plain.length - name.length) <= 2 && editDistance(plain, name) <= 2);

/**
 * Refuses a member that is given in two spellings with two values, and one that looks like any of `lacking`: the
 * optional members that the reader did not find.
 */
export function refuseLookalikes(field: Field, lacking: readonly (OptionalMember | false)[]): void {
  const object = field.object();
  const seen = new Map<string, string>();
  for (const [key, value] of Object.entries(object)) {
    if (value == null) continue;
    const plain = plainName(key);
    const twin = seen.get(plain);
    if (twin !== undefined && stringifyJson(object[twin]) !== stringifyJson(value)) {
      new Field(value, key, field).fail(`given twice, also as ${twin}`);
    }
    seen.set(plain, key);
    const meant = lacking.find((name) => name && standsFor(plain, name));
    if (!meant || (meant === "deposit" && Number(value) === 0)) continue;
    new Field(value, key, field).fail("this would be ignored, and it changes the price", OPTIONAL[meant][1]);
  }
}
