// Readers of flag values for commander. Their errors name the flag.
import type { Command } from "commander";
import { NearCostError, within } from "../input/error.ts";
import { Field } from "../input/field.ts";
import { parseJson } from "../input/json.ts";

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

/** A call's arguments. Shells eat quotes, and the contract would only say that it can't read its input. */
export const argsFlag = (flag: string): ((text: string) => string) =>
  parsed(flag, (text) => {
    try {
      if (/^\s*'?[[{]/.test(text)) parseJson(text);
      return text;
    } catch (error) {
      if (!(error instanceof NearCostError)) throw error;
      throw new NearCostError(error.code, error.problem, { hint: "Check how your shell quotes it" });
    }
  });

/** Commander keeps only the last of a repeated flag, and takes the next flag for a value that was left out. */
export function refuseSlips(command: Command): void {
  const flags = new Set(command.options.map(({ long }) => long));
  for (const option of command.options.filter(({ required }) => required)) {
    const refuse = (problem: string): never => {
      throw new NearCostError("INVALID_FIELD", problem, { path: option.long });
    };
    let uses = 0;
    command.on(`option:${option.name()}`, (value: string) => {
      if (flags.has(value)) refuse(`needs a value before ${value}`);
      if (++uses > 1 && !option.variadic && option.parseArg !== repeated) refuse("may be given only once");
    });
  }
}
