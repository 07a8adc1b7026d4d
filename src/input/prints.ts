// What programs print in place of JSON. It is not read, since it is often cut short or lacks fields.

import { NearCostError } from "./error.ts";
import { ASK_THE_SANDBOX } from "./hints.ts";

const PRINTS: readonly (readonly [sign: RegExp, what: string, hint: string])[] = [
  [
    /^Contract state \(values\):\s*(?:key:|\[\s*StateItem)/m,
    "a contract's data as near-cli-rs prints it for people",
    "Run near contract view-storage with as-json",
  ],
  [
    /\bExecution(?:FinalResult|Result|Outcome) \{\s+(?:total_gas_burnt|transaction_hash):/,
    "Rust's Debug print of a near-workspaces result, which lacks the actions and gas profiles",
    ASK_THE_SANDBOX,
  ],
  [
    /\b[A-Z]\w+ \{\s+[a-z_]+: [\s\S]*\bAccountId\(/,
    "Rust's Debug print, not JSON",
    "Print serde_json::to_string(&value)? instead",
  ],
  [
    /^[^{"]*\{\s*'\w+': |<[\w.]+ object at 0x/,
    "Python's print, not JSON",
    "Print json.dumps(value, default=vars) instead",
  ],
  [
    /^&?(?:map\[\w+[:\]]|\{\{|[\w.]*\{[A-Z]\w*:\S)/,
    "Go's print, not JSON",
    "Write out json.Marshal(value) instead",
  ],
  [
    /^[^{"]*\{\s*[A-Za-z_]\w*: |^\[object Object\]/,
    "an object as JavaScript writes it and Node prints it, not JSON",
    'JSON has its keys in double quotes: print JSON.stringify(value, (_, v) => typeof v === "bigint" ? String(v) : v)',
  ],
];

/** A print shows its language early, and the signs are slow on long text. */
const SNIFFED_LENGTH = 8192;

/** The error for text that is a program's print of a value, with the way to get the JSON. */
export function printError(text: string): NearCostError | undefined {
  const start = text.trimStart().slice(0, SNIFFED_LENGTH);
  // Faulty JSON may quote a print in a log.
  if (/^[[\s]*\{\s*"/.test(start)) return undefined;
  const [, what, hint] = PRINTS.find(([sign]) => sign.test(start)) ?? [];
  return what === undefined ? undefined : new NearCostError("MALFORMED", `this is ${what}`, { hint });
}
