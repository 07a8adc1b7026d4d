// Runs the example's two suites through `near-cost test`, and checks each report against the calls that they make.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

const [bin, example] = [resolve("dist/bin/near-cost.cjs"), resolve("examples/tickets")];
const scratch = mkdtempSync(join(tmpdir(), "near-cost-suites-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));
const [output, snapshot] = [join(scratch, "report.json"), join(scratch, "gas.json")];

const run = (program, ...args) => execFileSync(program, args, { cwd: example, stdio: "inherit" });
const counts = (row) => [row.contract, row.method, row.calls, row.failed];

function checkSuite(flag, ...command) {
  run(process.execPath, bin, "test", "--json", "--output", output, flag, snapshot, "--", ...command);
  const { nodes, contracts, methods, views } = JSON.parse(readFileSync(output, "utf8"));
  assert.equal(nodes, 2);
  assert.deepEqual(
    contracts.map(({ name, size }) => [name, size]),
    ["tickets", "venue"].map((name) => [name, statSync(join(example, `${name}.wasm`)).size]),
  );
  // One test claims and spends two tickets, and finds the venue full the second time. The other has none to spend.
  assert.deepEqual(methods.map(counts), [
    ["tickets", "claim", 2, 0],
    ["tickets", "on_spent", 2, 0],
    ["tickets", "spend", 3, 1],
    ["venue", "admit", 2, 1],
  ]);
  assert.deepEqual(views.map(counts), [["tickets", "tickets_of", 1, 0]]);
  const [, callback, spend, admit] = methods;
  assert.deepEqual([callback.callbacks, admit.inner, admit.callbacks], [2, 2, 0]);
  assert.ok(BigInt(spend.total_gas.least) >= BigInt(spend.gas.least) + BigInt(callback.gas.least));
}

run("npm", "ci", "--ignore-scripts");
checkSuite("--snapshot", "npm", "test");
// The second run has other random accounts, and must pass at the default tolerance.
checkSuite("--check", "npm", "test");
checkSuite("--snapshot", "cargo", "test", "--locked");
checkSuite("--check", "cargo", "test", "--locked");
