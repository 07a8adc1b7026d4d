// Readers of flag values for commander. Their errors name the flag.
import { within } from "../input/error.ts";
import { Field } from "../input/field.ts";

/** `option("--gas <gas>", "...", parsed("--gas", parseGas))` */
export const parsed =
  <T>(flag: string, parse: (text: string) => T) =>
  (text: string): T =>
    within(flag, () => parse(text));

/** The same with a reader of fields, such as `accountIdIn`. */
export const fieldFlag = <T>(flag: string, read: (field: Field) => T): ((text: string) => T) =>
  parsed(flag, (text) => read(new Field(text)));

export const countFlag = (flag: string): ((text: string) => number) =>
  fieldFlag(flag, (field) => field.count());

/** For a flag that may be given more than once. */
export const repeated = (text: string, earlier: readonly string[] = []): string[] => [...earlier, text];
