// One run of `near-cost test`: its private folder, the sandboxes that link to it, and the homes that they leave.

import { existsSync, mkdtempSync, readdirSync, realpathSync, rmdirSync, rmSync, symlinkSync } from "node:fs";
import { createServer, type Server, type Socket } from "node:net";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { NearCostError } from "../../input/error.ts";
import { parseJson } from "../../input/json.ts";
import type { SuiteRecord } from "../../profile/suite/records.ts";
import { SuiteTally } from "../../profile/suite/tally.ts";
import { fileError } from "../files.ts";
import { readLines } from "../lines.ts";
import { warn } from "../output.ts";
import {
  HOME_LINK,
  JOURNAL_ENDING,
  type Message,
  onJson,
  RUN_VARIABLE,
  type Settings,
  socketIn,
} from "../sandbox/link.ts";
import { killAfterGrace, type Sweeper, startSweeper } from "./processes.ts";

/** A socket's whole path must fit in 104 bytes. */
const LONGEST_TEMP_PATH = 72;
/** npm's near-workspaces makes its homes in this folder of the temp folder. The others make them directly there. */
const HOMES_FOLDER = "sandbox";

function isTemporary(home: string): boolean {
  const parent =
    basename(dirname(home)) === HOMES_FOLDER ? [dirname(home), dirname(dirname(home))] : [dirname(home)];
  return parent.some((folder) => existsSync(folder) && realpathSync(folder) === realpathSync(tmpdir()));
}

export class TestRun {
  readonly folder: string;
  /** What kept a sandbox from starting, or from running a transaction. */
  readonly faults = new Set<string>();
  readonly sweeper: Sweeper;
  readonly #server: Server;
  /** With the id of the process at the other end. */
  readonly #links = new Map<Socket, number | undefined>();
  /** With whether to delete it. */
  readonly #homes = new Map<string, boolean>();

  private constructor(settings: Settings) {
    const temp = Buffer.byteLength(realpathSync(tmpdir())) > LONGEST_TEMP_PATH ? "/tmp" : tmpdir();
    this.folder = realpathSync(mkdtempSync(join(temp, "near-cost-")));
    this.sweeper = startSweeper();
    this.sweeper.folder(this.folder);
    this.#server = createServer((socket) => {
      this.#links.set(socket, undefined);
      // A node that is killed resets its link.
      socket.on("error", () => {}).on("close", () => this.#links.delete(socket));
      onJson<Message>(socket, (message) => this.#hear(message, socket));
      socket.write(`${JSON.stringify(settings)}\n`);
    });
  }

  static async start(settings: Settings): Promise<TestRun> {
    let run: TestRun | undefined;
    try {
      run = new TestRun(settings);
      const { folder } = run;
      const server = run.#server;
      symlinkSync(process.execPath, join(folder, "node"));
      await new Promise<void>((resolve, reject) =>
        server.on("error", reject).listen(socketIn(folder), resolve),
      );
      return run;
    } catch (cause) {
      await run?.remove();
      throw fileError("make a folder in", tmpdir(), cause);
    }
  }

  /** What points the libraries at the sandbox. npm's near-workspaces needs both of its variables. */
  get variables(): Record<string, string> {
    const bin = dirname(realpathSync(process.argv[1] as string));
    return {
      NEAR_SANDBOX_BIN_PATH: join(bin, "near-sandbox"),
      NEAR_SANDBOX_BINARY_PATH: bin,
      [RUN_VARIABLE]: this.folder,
    };
  }

  #hear({ pid, home, fault }: Message, socket: Socket): void {
    if (pid !== undefined) this.#links.set(socket, pid);
    if (home) {
      const isOurs = home.isEmpty && isTemporary(home.path);
      this.#homes.set(home.path, isOurs);
      if (isOurs) this.sweeper.folder(home.path);
    }
    // A library hides a node's errors, and may wait a minute for one that did not start.
    if (fault !== undefined && !this.faults.has(fault)) warn(`sandbox: ${fault}`);
    if (fault !== undefined) this.faults.add(fault);
  }

  /** Ends the sandboxes that the suite left running. A link that is open shows that its process id is still theirs. */
  async endSandboxes(): Promise<void> {
    const closed = new Promise((resolve) => this.#server.close(resolve));
    for (const socket of this.#links.keys()) socket.end();
    await killAfterGrace(
      () => this.#links.size > 0,
      () => [...this.#links.values()].filter((pid) => pid !== undefined),
    );
    for (const socket of this.#links.keys()) socket.destroy();
    await closed;
  }

  async tally(): Promise<SuiteTally> {
    const tally = new SuiteTally();
    for (const name of readdirSync(this.folder)
      .filter((file) => file.endsWith(JOURNAL_ENDING))
      .sort()) {
      const add = tally.reader();
      // A node that is killed as it writes tears its last line. It had not answered that call.
      let torn: unknown;
      for await (const lines of readLines(join(this.folder, name))) {
        for (const line of lines) {
          if (torn) throw torn;
          const record = recordIn(line);
          if (record instanceof NearCostError) torn = record;
          else add(record);
        }
      }
    }
    return tally;
  }

  async remove(): Promise<void> {
    for (const [home, isOurs] of this.#homes) {
      try {
        rmSync(isOurs ? home : join(home, HOME_LINK), { recursive: true, force: true });
        if (isOurs && basename(dirname(home)) === HOMES_FOLDER) rmdirSync(dirname(home));
      } catch {
        // Other homes are still in that folder, or the suite has made it read-only.
      }
    }
    rmSync(this.folder, { recursive: true, force: true });
    await this.sweeper.dismiss();
  }
}

function recordIn(line: string | NearCostError): SuiteRecord | NearCostError {
  try {
    return typeof line === "string" ? (parseJson(line) as unknown as SuiteRecord) : line;
  } catch (error) {
    if (error instanceof NearCostError) return error;
    throw error;
  }
}
