// Standard output, written directly: setting up Node's stream takes a tenth of an estimate's time,
// and a write that blocks is all the back-pressure that batch needs.
import { fstatSync, writeSync } from "node:fs";
import { fileError, patiently } from "./files.ts";

const STDOUT = 1;

let isTerminal: boolean | undefined;

/** The terminal's stream, or undefined for a pipe or a file. */
export function terminal(): NodeJS.WriteStream | undefined {
  isTerminal ??= fstatSync(STDOUT).isCharacterDevice() && process.stdout.isTTY === true;
  return isTerminal ? process.stdout : undefined;
}

export function writeOut(text: string): void {
  if (terminal()?.write(text) !== undefined) return;
  const bytes = Buffer.from(text);
  try {
    for (let done = 0; done < bytes.length; ) done += patiently(() => writeSync(STDOUT, bytes, done));
  } catch (cause) {
    // A reader that has gone, as after `| head`, wants nothing more.
    if (["EPIPE", "ECONNRESET"].includes((cause as NodeJS.ErrnoException).code ?? "")) process.exit();
    throw fileError("write", "standard output", cause);
  }
}
