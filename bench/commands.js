import { spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { bounded, timesAsLong } from "./rows.js";
import { environment, timeProcesses } from "./timing.js";
import { BIN, MIX } from "./workload.js";

const THOUSAND_LINES = MIX.map((signed_tx) => `${JSON.stringify({ op: "cost", signed_tx })}\n`).join("");
const ECHO = fileURLToPath(new URL("echo-lines.cjs", import.meta.url));
// Sampled, since the system's own figure for the peak starts from that of the parent process.
const REPORT_PEAK = `data:text/javascript,let peak = 0;
  setInterval(() => { peak = Math.max(peak, process.memoryUsage.rss()); }, 50).unref();
  process.on("exit", () => console.error(peak));`;

/** The peak memory of batch in MB, fed without pause and read with one. */
async function peakMemory(thousands) {
  const child = spawn(process.execPath, ["--import", REPORT_PEAK, BIN, "batch"], { env: environment });
  Readable.from(Array(thousands).fill(THOUSAND_LINES)).pipe(child.stdin);
  const peak = child.stderr.toArray();
  let answers = 0;
  for await (const chunk of child.stdout) {
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) answers++;
    await sleep(chunk.length / 16_000);
  }
  if (answers !== thousands * 1000) throw new Error(`batch gave ${answers} answers`);
  return Math.round(Number((await peak).join("")) / 1e6);
}

export default async function* () {
  const estimate = {
    args: [BIN, "estimate", "--from", "alice.near", "--to", "bob.near", "--transfer", "1 NEAR"],
  };
  yield timesAsLong(
    "`near-cost estimate` for a transfer, against `node -e 0`",
    timeProcesses(41, estimate, { args: ["-e", "0"] }),
    1.6,
  );

  const folder = mkdtempSync(join(tmpdir(), "near-cost-bench-"));
  const [few, many] = [20, 200].map((thousands) => {
    const input = join(folder, `${thousands}`);
    writeFileSync(input, THOUSAND_LINES.repeat(thousands));
    return { args: [BIN, "batch"], input };
  });
  const [small, large, echo] = timeProcesses(5, few, many, { args: [ECHO], input: many.input });
  rmSync(folder, { recursive: true });
  yield timesAsLong(
    "`batch` with `cost`, a line, against parsing and writing it back",
    [large / 200_000, echo / 200_000],
    8,
  );
  yield timesAsLong("`batch` on 200,000 lines, against 20,000", [large, small]);

  // The engine enlarges its heap once, within the first 300,000 lines.
  const [short, long] = [await peakMemory(300), await peakMemory(1000)];
  yield bounded(
    "`batch`'s peak memory with a slow reader: 1,000,000 lines, against 300,000",
    `${long} MB`,
    `${short} MB`,
    `${(long / short).toFixed(2)}×`,
    "steady",
    long < 1.1 * short,
  );
}
