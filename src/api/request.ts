// How a request is declared. Its flags, its batch fields and the reference all come from that.
import { camelCase, Field } from "../input/field.ts";
import { type Json, toJson } from "../input/json.ts";
import type { Report } from "../report/blocks.ts";
import type { Context } from "./chain.ts";

/** Hands a file's bytes to `read`, and names the file in its errors. */
export type ReadFile = <T>(path: string, read: (bytes: Uint8Array, name: string) => T) => T;

/** A kind of value, and how to read one. */
export interface Type<Value> {
  readonly name: string;
  readonly unit?: string;
  /** Follows the flag in help, as in `<gas>`. It is empty for a switch. A type without one has no flag. */
  readonly placeholder?: string;
  /** Whether the flag may be repeated. `readFlag` then gives a list for each use, and the lists are joined. */
  readonly repeats?: boolean;
  /** An object's own fields. Each gets a flag of its own. */
  readonly members?: Fields;
  read(field: Field): Value;
  /** Needed where a flag's text differs from the JSON: it has a unit, or names a file. */
  readFlag?(flag: Field, readFile: ReadFile): Value;
}

interface Details {
  /** Where the name doesn't give it: `--account`, `--size <bytes>`, an argument such as `[file]`, or `false` for none. */
  readonly flag?: string | false;
  /** Marks an argument that is a file or the text itself. If it is left out, standard input is read. */
  readonly piped?: boolean;
  /** Its group in help. */
  readonly heading?: string;
  /** Fields without which it means nothing. */
  readonly needs?: readonly string[];
  /** Fields that can't be given with it. */
  readonly conflicts?: readonly string[];
}

export interface Declaration<Value = unknown> extends Details {
  readonly type: Type<Value>;
  readonly help: string;
  readonly required?: true;
}

/** By their names in batch, which are in snake_case. */
export type Fields = Readonly<Record<string, Declaration>>;

export function optional<Value>(type: Type<Value>, help: string, details?: Details): Declaration<Value> {
  return { type, help, ...details };
}

export function required<Value>(type: Type<Value>, help: string, details?: Details) {
  return { ...optional(type, help, details), required: true } as const;
}

/** The same fields, under a heading in help. */
export const section = <F extends Fields>(heading: string, fields: F): F =>
  Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, { ...field, heading }])) as F;

type Camel<Name> = Name extends `${infer Head}_${infer Rest}` ? `${Head}${Capitalize<Camel<Rest>>}` : Name;
type RequiredNames<F> = { [Name in keyof F]: F[Name] extends { required: true } ? Name : never }[keyof F];
type ValueOf<D> = D extends Declaration<infer Value> ? Value : never;

/** What the fields hold once they are read, by their names in camelCase, as the library spells them. */
export type Values<F> = { readonly [Name in keyof F as Camel<Name>]?: ValueOf<F[Name]> | undefined } & {
  readonly [Name in RequiredNames<F> as Camel<Name>]: ValueOf<F[Name]>;
};

/** The first of a field's `needs` and `conflicts` that is broken, as words and the other field's name. */
export function clashOf({ needs, conflicts }: Details, isGiven: (name: string) => boolean) {
  const [missing, rival] = [needs?.find((name) => !isGiven(name)), conflicts?.find(isGiven)];
  if (rival !== undefined) return { problem: "cannot be used with", other: rival };
  return missing === undefined ? undefined : { problem: "needs", other: missing };
}

/** An object with these fields. Any other key is refused with a suggestion, unless it is among `ignored`. */
export function objectOf<F extends Fields>(members: F, ignored: readonly string[] = []): Type<Values<F>> {
  const names = [...new Set([...ignored, ...Object.keys(members)])];
  const entries = Object.entries(members);
  function read(object: Field): Values<F> {
    object.only(names);
    // A switch that is off is as good as absent.
    const isGiven = (name: string): boolean =>
      object.get(name).present &&
      (object.get(name).value !== false || members[name]?.type.placeholder !== "");
    const values: Record<string, unknown> = {};
    for (const [name, field] of entries) {
      const member = object.get(name);
      if (!member.present && field.required) member.expected(field.type.name);
      if (!member.present) continue;
      const clash = clashOf(field, isGiven);
      if (clash && isGiven(name)) member.fail(`${clash.problem} ${clash.other}`);
      values[camelCase(name)] = field.type.read(member);
    }
    return values as Values<F>;
  }
  return { name: "an object", members, read };
}

/** Stands for a field in an error that is found later. A command puts the flag or the file in its place. */
export const named = (name: string): Field => new Field(undefined, name);

export interface Answer<Result = unknown> {
  readonly result: Result;
  /** Whether the answer is no, which is a command's exit code 1. */
  readonly refused?: boolean;
  /** What batch and `--json` write. */
  json(): Json;
  /** For people. Without it, a command prints the JSON. */
  report?(): Report;
}

/** A result of the library, with the view that lays it out. */
export function reported<R>(result: R, view: (result: R) => Report, refused = false): Required<Answer<R>> {
  return { result, refused, json: () => toJson(result), report: () => view(result) };
}

/** An answer that is JSON already. */
export const verbatim = (result: Json): Answer => ({ result, json: () => result });

export interface Request<F extends Fields = Fields, Result = unknown> {
  readonly fields: F;
  /** Arguments of the command, for its help. */
  readonly examples?: readonly string[];
  /** Gives a promise only if it has something to wait for, so that batch can answer the rest at once. */
  answer(values: Values<F>, context: Context): Answer<Result> | Promise<Answer<Result>>;
}

/** Infers what `answer` is given from the fields. */
export const defineRequest = <F extends Fields, Result>(request: Request<F, Result>) => request;
