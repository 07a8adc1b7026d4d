import {
  accessSync,
  closeSync,
  constants,
  fsyncSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { guess, kindsOf } from "../api/kinds.ts";
import { named } from "../api/request.ts";
import { NearCostError, within } from "../input/error.ts";
import { describeKind, type FileKind } from "../input/kinds.ts";
import { INPUT_LIMITS, limitExceeded } from "../input/limits.ts";

export const STANDARD_INPUT = "-";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  EISDIR: "it is a folder",
  ENOTDIR: "part of the path is not a folder",
  EACCES: "permission denied",
  ENOSPC: "the disk is full",
};

export function fileError(verb: string, path: string, cause: unknown): NearCostError {
  if (cause instanceof NearCostError) return cause;
  const { code = "", message } = cause as NodeJS.ErrnoException;
  return new NearCostError("FILE_ERROR", `can't ${verb} ${path}: ${CAUSES[code] ?? message}`, { cause });
}

export const nameOf = (path: string): string => (path === STANDARD_INPUT ? "standard input" : path);

/** Does a read or a write, and waits out a pipe that is set not to block. */
export function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EOF") return 0;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** In steps, so that a pipe or device with no end is refused at the limit. */
function readAll(descriptor: number, path: string): Uint8Array {
  const parts: Uint8Array[] = [];
  const step = Buffer.allocUnsafe(256 * 1024);
  let size = 0;
  const readSome = (): number => patiently(() => readSync(descriptor, step));
  for (let length = readSome(); length > 0; length = readSome()) {
    size += length;
    if (size > INPUT_LIMITS.documentBytes)
      throw limitExceeded(nameOf(path), INPUT_LIMITS.documentBytes, "bytes");
    parts.push(Buffer.from(step.subarray(0, length)));
  }
  return Buffer.concat(parts);
}

/** The bytes of a file, or of standard input for "-". */
export function readBytes(path: string): Uint8Array {
  try {
    if (path === STANDARD_INPUT) return readAll(0, path);
    const descriptor = openSync(path, "r");
    try {
      return readAll(descriptor, path);
    } finally {
      closeSync(descriptor);
    }
  } catch (cause) {
    throw fileError("read", nameOf(path), cause);
  }
}

/** Gives a file's bytes to a reader, and its name to the reader's errors. */
export function readFile<T>(path: string, read: (bytes: Uint8Array, name: string) => T): T {
  const bytes = readBytes(path);
  return within(nameOf(path), () => read(bytes, nameOf(path)));
}

export function exists(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}

/** Stands for an argument that was left out. A terminal is refused, or the command would seem to hang. */
export function pipedInput(what: string): string {
  if (!process.stdin.isTTY) return STANDARD_INPUT;
  return named("").expected(what, "Pass it as an argument, a file or standard input; see --help");
}

/** Reads a file, or the argument's own text, which has no name. "-" or no argument is standard input. */
export function readArgument<T>(
  argument: string | undefined,
  what: string,
  read: (bytes: Uint8Array, name: string) => T,
): T {
  const path = argument ?? pipedInput(what);
  // JSON and URLs aside, a transaction is longer than this and has no dot, so such an argument names a file.
  const looksLikePath =
    !/^\s*(?:[[{]|[a-z][\w+.-]+:\/\/)|[?&]transactions\w*=/.test(path) &&
    (path.length < 32 || path.includes("."));
  return looksLikePath || exists(path) ? readFile(path, read) : read(Buffer.from(path), "");
}

function replaceFile(target: string, content: string, mode: number | undefined): void {
  const temporary = `${target}.${process.pid}.tmp`;
  const descriptor = openSync(temporary, "w", mode);
  try {
    try {
      writeFileSync(descriptor, content);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Replaces a file in one step, so that a reader sees the old content or the new and never a part. */
export function writeAtomically(path: string, content: string): void {
  try {
    const old = exists(path) ? statSync(path) : undefined;
    // A device or a pipe, such as /dev/stdout, can't be replaced.
    if (old && !old.isFile()) writeFileSync(path, content);
    else replaceFile(old ? realpathSync(path) : path, content, old?.mode);
  } catch (cause) {
    throw fileError("write", path, cause);
  }
}

/** For a file that is written only after long work. */
export function checkWritable(path: string): void {
  try {
    if (exists(path) && statSync(path).isDirectory()) throw { code: "EISDIR" };
    accessSync(exists(path) ? path : dirname(path), constants.W_OK);
  } catch (cause) {
    throw fileError("write", path, cause);
  }
}

/** If the file's name is left out after a flag, the flag takes an input's name, which must not be written over. */
export function refuseOverwrite(path: string, flag: string, written?: FileKind): void {
  if (/\.html?$/i.test(path) || !exists(path) || !statSync(path).isFile()) return;
  const [kind] = guess(() => kindsOf(readBytes(path)));
  if (kind === undefined || kind === written) return;
  const hint = "Put the name of the file to write right after the flag";
  named(flag).fail(`${path} is ${describeKind(kind)}, and would be overwritten`, hint);
}
