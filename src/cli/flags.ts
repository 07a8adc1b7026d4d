// Declared fields as flags and arguments: how they are spelt, and how they are read.
import { type Command, Option } from "commander";
import { clashOf, type Declaration, type Fields, type Values } from "../api/request.ts";
import { listOf, TEXT } from "../api/types.ts";
import { NearCostError } from "../input/error.ts";
import { camelCase, Field } from "../input/field.ts";
import { readArgument, readFile } from "./files.ts";

/** The name of a file that the command opens itself. */
export const PATH = { ...TEXT, placeholder: "<file>" };
export const PATHS = listOf(PATH);

interface Flag extends Declaration {
  /** Of its field, as in `init.gas`. */
  readonly path: string;
  /** As errors name it: `--gas`, or `<method>` for an argument. */
  readonly name: string;
  /** As help shows it: `--gas <gas>` or `[method]`. */
  readonly usage: string;
}

/** An object's member needs what the object needs, and the members that are required. */
function membersOf(name: string, { type, heading, needs = [] }: Declaration): Flag[] {
  const flags = flagsOf(type.members ?? {}).map((flag) => ({ ...flag, path: `${name}.${flag.path}` }));
  const requiredPaths = flags.filter((flag) => flag.required).map(({ path }) => path);
  return flags.map(({ required: _, conflicts, ...flag }) => ({
    ...flag,
    heading,
    needs: [...requiredPaths, ...needs],
    conflicts: conflicts?.map((other) => `${name}.${other}`),
  }));
}

export function flagsOf(fields: Fields): Flag[] {
  return Object.entries(fields).flatMap(([path, field]) => {
    const { type, flag = `--${path.replaceAll("_", "-")}` } = field;
    if (type.members) return membersOf(path, field);
    if (flag === false) return [];
    if (flag.startsWith("[")) return { ...field, path, name: `<${/\w+/.exec(flag)}>`, usage: flag };
    if (type.placeholder === undefined) return [];
    const [name = flag, placeholder = type.placeholder] = flag.split(" ");
    return { ...field, path, name, usage: `${name} ${placeholder}`.trim() };
  });
}

export const misuse = (problem: string, hint?: string): NearCostError =>
  new NearCostError("INVALID_FIELD", problem, { hint });

/** What was typed for each flag, by its path. Undefined stands for standard input. */
type Typed = Map<string, (string | boolean | undefined)[]>;

function addOption(command: Command, flag: Flag, typed: Typed, all: readonly Flag[]): void {
  const option = new Option(flag.usage, flag.help).makeOptionMandatory(flag.required === true);
  command.addOption(option.helpGroup(`${flag.heading ?? "Options"}:`));
  // Commander would keep only the last of a repeated flag, and take the next flag for a value that was left out.
  command.on(`option:${option.name()}`, (text: string | null | undefined) => {
    const [earlier = [], field] = [typed.get(flag.path), new Field(text, flag.name)];
    if (all.some(({ name }) => name === text && name.startsWith("--")))
      field.fail(`needs a value before ${text}`);
    if (earlier.length > 0 && option.required && !flag.type.repeats) field.fail("may be given only once");
    typed.set(flag.path, [...earlier, text ?? !option.negate]);
  });
}

function checkTogether(flags: readonly Flag[], typed: Typed): void {
  for (const flag of flags.filter(({ path }) => typed.has(path))) {
    const clash = clashOf(flag, (path) => typed.has(path));
    const other = flags.find(({ path }) => path === clash?.other)?.name;
    if (clash) throw misuse(`${flag.name} ${clash.problem} ${other}`, "See --help");
  }
}

/** Names for errors, by the path of a field. */
export type Places = Map<string, string>;

/** What the fields hold, and the file that each was read from. */
function readFlags(flags: readonly Flag[], typed: Typed): [Values<Fields>, Places] {
  const [values, files]: [Record<string, unknown>, Places] = [{}, new Map()];
  // Standard input is read last, so that a mistake in a flag is reported without waiting for it.
  for (const { path, name, type, piped } of flags.toSorted((a, b) => Number(!!a.piped) - Number(!!b.piped))) {
    const uses = typed.get(path)?.map((text) =>
      (type.readFlag ?? type.read)(new Field(text ?? "", name), (file, read) => {
        const noted = (bytes: Uint8Array, source: string) => {
          files.set(path, source);
          return read(bytes, source);
        };
        return piped ? readArgument(text as string | undefined, type.name, noted) : readFile(file, noted);
      }),
    );
    if (!uses) continue;
    const [key = "", member] = path.split(".").map(camelCase);
    const value = type.repeats ? uses.flat() : uses.at(-1);
    values[key] = member === undefined ? value : { ...(values[key] as object), [member]: value };
  }
  return [values, files];
}

type Action = (values: Values<Fields>, files: Places) => Promise<void>;

/** Gives a command the flags and arguments of these fields, and calls `action` with what they hold. */
export function bindFlags(command: Command, fields: Fields, action: Action): void {
  const [flags, typed]: [Flag[], Typed] = [flagsOf(fields), new Map()];
  const positional = flags.filter(({ usage }) => usage.startsWith("["));
  for (const flag of flags) {
    if (!positional.includes(flag)) addOption(command, flag, typed, flags);
    else command.argument(flag.usage, flag.piped ? `${flag.help}: a file, the text itself, or -` : flag.help);
  }
  command.action(() => {
    for (const [index, { path, piped, conflicts }] of positional.entries()) {
      const texts: string[] = [command.processedArgs[index] ?? []].flat();
      if (texts.length > 0) typed.set(path, texts);
      else if (piped && !conflicts?.some((other) => typed.has(other))) typed.set(path, [undefined]);
    }
    checkTogether(flags, typed);
    return action(...readFlags(flags, typed));
  });
}
