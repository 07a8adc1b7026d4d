// Runs the suite as if we were not there: its input, output, signals and exit code pass through.

import { spawn } from "node:child_process";
import { constants } from "node:os";
import { isatty } from "node:tty";
import { escapeControls } from "../../report/escape.ts";
import { writeError } from "../output.ts";

const GRACE_MS = 2000;
const POLL_MS = 5;
const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
/** A shell's exit codes. */
const [NOT_RUNNABLE, NOT_FOUND, SIGNALLED] = [126, 127, 128];

/** Whether anything got it. A negative id is a process group. */
function send(id: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(id, signal);
  } catch {
    return false;
  }
}

/** Waits a little for processes that were asked to end, and then kills them. */
export async function killAfterGrace(areLeft: () => boolean, ids: () => number[]): Promise<void> {
  const deadline = performance.now() + GRACE_MS;
  while (areLeft() && performance.now() < deadline) await new Promise((wake) => setTimeout(wake, POLL_MS));
  if (areLeft()) for (const id of ids()) send(id, "SIGKILL");
}

/** Cleans up if we are killed outright, which ends its input. */
export interface Sweeper {
  folder(path: string): void;
  /** Undefined once that process has ended, since its id may go to another. */
  process(id: number | undefined): void;
  dismiss(): Promise<void>;
}

const SWEEP = `
while IFS= read -r line; do
  case $line in /*) set -- "$@" "$line" ;; *) suite=$line ;; esac
done
[ -z "$suite" ] || kill -s TERM -- "$suite"
rm -rf -- "$@"`;

export function startSweeper(): Sweeper {
  const shell = spawn("/bin/sh", ["-c", SWEEP], { detached: true, stdio: ["pipe", "ignore", "ignore"] });
  const ended = new Promise((resolve) => shell.on("error", resolve).on("exit", resolve));
  shell.stdin.on("error", () => {});
  const tell = (line: string): void => void (line.includes("\n") || shell.stdin.write(`${line}\n`));
  return {
    folder: tell,
    process: (id) => tell(`${id ?? ""}`),
    async dismiss() {
      shell.kill();
      await ended;
    },
  };
}

export class Suite {
  /** The signal that asked us to end, if any did. */
  interruption: NodeJS.Signals | undefined;
  #forward: ((signal: NodeJS.Signals) => void) | undefined;
  readonly #listener = (signal: NodeJS.Signals): void => {
    this.interruption ??= signal;
    this.#forward?.(signal);
  };

  /** From here until `release`, a signal does not end us, so that there is time to clean up. */
  constructor() {
    for (const signal of ENDING_SIGNALS) process.on(signal, this.#listener);
  }

  release(): void {
    for (const signal of ENDING_SIGNALS) process.off(signal, this.#listener);
  }

  /**
   * Gives the exit code. At a terminal the suite shares our process group, so that it can use the terminal.
   * Elsewhere it leads a group of its own, so that a signal reaches the tests too: cargo passes none on.
   */
  async run(
    [program = "", ...args]: readonly string[],
    { variables, stdout, sweeper }: { variables: Record<string, string>; stdout: 1 | 2; sweeper: Sweeper },
  ): Promise<number> {
    if (this.interruption) return SIGNALLED + constants.signals[this.interruption];
    const detached = !isatty(0);
    const child = spawn(program, args, {
      env: { ...process.env, ...variables },
      stdio: [0, stdout, 2],
      detached,
    });
    const exited = new Promise<number>((resolve) => {
      child.on("exit", (code, signal) =>
        resolve(code ?? SIGNALLED + constants.signals[signal as NodeJS.Signals]),
      );
      child.on("error", ({ code }: NodeJS.ErrnoException) => {
        const reason = code === "ENOENT" ? "no such command" : code === "EACCES" ? "permission denied" : code;
        writeError(`error: can't run ${escapeControls(program)}: ${reason}\n`);
        resolve(code === "ENOENT" ? NOT_FOUND : NOT_RUNNABLE);
      });
    });
    if (child.pid === undefined) return exited;
    const id = detached ? -child.pid : child.pid;
    sweeper.process(id);
    this.#forward = (signal) => {
      if (detached) send(id, signal);
      // The terminal has probably sent it to the suite too, and many runners take a second one for "at once".
      else if (signal === "SIGINT" || signal === "SIGQUIT")
        setTimeout(() => child.kill(signal), GRACE_MS).unref();
      else child.kill(signal);
    };
    const code = await exited;
    if (detached) {
      if (!this.interruption) send(id, "SIGTERM");
      await killAfterGrace(
        () => send(id, 0),
        () => [id],
      );
    }
    this.#forward = undefined;
    sweeper.process(undefined);
    return code;
  }
}
