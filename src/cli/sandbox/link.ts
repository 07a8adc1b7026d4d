// A sandbox's link to the `near-cost test` that it runs under: a socket in that run's private folder.
// The flags come over it, so no secret is in a file or on a command line. When it closes, the sandbox ends.

import {
  appendFileSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { connect, type Socket } from "node:net";
import { join, resolve } from "node:path";
import { layerOf } from "../../api/chain.ts";
import type { Values } from "../../api/request.ts";
import { stringifyJson } from "../../input/json.ts";
import type { Journal } from "../../sandbox/recorder.ts";
import { fileError } from "../files.ts";
import { API_KEY_VARIABLE } from "../node.ts";
import { EXIT, faultOf } from "../output.ts";
import type { SANDBOX } from "./options.ts";

/** The variable that names the run's folder, and the link to it in a home. near-sandbox.sh knows both. */
export const RUN_VARIABLE = "NEAR_COST_TEST";
export const HOME_LINK = "near-cost-test";

export const socketIn = (folder: string): string => join(folder, "socket");
export const codeIn = (folder: string, hash: string): string => join(folder, `${hash}.wasm`);
export const JOURNAL_ENDING = ".jsonl";

/** A schedule file as it was read, with its bytes in base64. */
export interface ScheduleFile {
  readonly name: string;
  readonly content: string;
}

/** What a run tells each of its sandboxes. */
export interface Settings {
  readonly flags: Omit<Values<typeof SANDBOX>, "schedule">;
  readonly schedules: readonly ScheduleFile[];
  readonly apiKey: string | undefined;
  readonly wantsStacks: boolean;
}

/** What a sandbox tells its run. */
export interface Message {
  readonly pid?: number;
  /** A home that `init` is about to fill, and whether it holds nothing else. */
  readonly home?: { readonly path: string; readonly isEmpty: boolean };
  readonly fault?: string;
}

/** Calls `take` with each line of JSON that arrives. */
export function onJson<T>(socket: Socket, take: (message: T) => void): void {
  let rest = "";
  socket.setEncoding("utf8").on("data", (text: string) => {
    const lines = (rest + text).split("\n");
    rest = lines.pop() as string;
    for (const line of lines) take(JSON.parse(line));
  });
}

export const flagsIn = ({ flags, schedules }: Settings): Values<typeof SANDBOX> => ({
  ...flags,
  ...(schedules.length > 0 && {
    schedule: schedules.map(({ name, content }) => layerOf(Buffer.from(content, "base64"), name)),
  }),
});

export class Link {
  readonly #settings: Settings;
  readonly #folder: string;
  readonly #socket: Socket;

  private constructor(folder: string, socket: Socket, settings: Settings) {
    [this.#folder, this.#socket, this.#settings] = [folder, socket, settings];
    if (settings.apiKey !== undefined) process.env[API_KEY_VARIABLE] = settings.apiKey;
    this.tell({ pid: process.pid });
  }

  /** Undefined outside `near-cost test`. */
  static async open(): Promise<Link | undefined> {
    const given = process.env[RUN_VARIABLE];
    if (!given) return undefined;
    try {
      const folder = realpathSync(given);
      const socket = connect(socketIn(folder));
      const settings = await new Promise<Settings>((take, reject) => {
        onJson(
          socket.on("error", reject).on("end", () => process.exit()),
          take,
        );
      });
      socket.unref().on("close", () => process.exit());
      return new Link(folder, socket, settings);
    } catch (cause) {
      throw fileError("reach the run of near-cost test in", given, cause);
    }
  }

  tell(message: Message): void {
    this.#socket.write(`${JSON.stringify(message)}\n`);
  }

  /** Tells the run of a home, and lets a node that is started there find the run with no variables. */
  claim(home: string): void {
    const path = resolve(home);
    try {
      mkdirSync(path, { recursive: true });
      this.tell({ home: { path, isEmpty: readdirSync(path).length === 0 } });
      rmSync(join(path, HOME_LINK), { force: true });
      symlinkSync(this.#folder, join(path, HOME_LINK));
    } catch (cause) {
      throw fileError("write", home, cause);
    }
  }

  /** Those that the run was given. */
  flags(): Values<typeof SANDBOX> {
    return flagsIn(this.#settings);
  }

  journal(): Journal {
    // A process id may come round again within a long suite.
    const name = join(this.#folder, `${Date.now()}-${process.pid}`);
    const descriptor = openSync(name + JOURNAL_ENDING, "ax");
    // A node that went on without its records would make the report wrong.
    const orExit = (write: () => void): void => {
      try {
        write();
      } catch (cause) {
        this.tell({ fault: faultOf(fileError("record calls in", this.#folder, cause)).message });
        process.exit(EXIT.fault);
      }
    };
    return {
      wantsStacks: this.#settings.wantsStacks,
      append: (records) =>
        orExit(() =>
          appendFileSync(descriptor, records.map((record) => `${stringifyJson(record)}\n`).join("")),
        ),
      keepCode: (hash, code) =>
        orExit(() => {
          if (existsSync(codeIn(this.#folder, hash))) return;
          writeFileSync(name, code);
          renameSync(name, codeIn(this.#folder, hash));
        }),
      noteFault: (error) => this.tell({ fault: faultOf(error).message }),
    };
  }
}
