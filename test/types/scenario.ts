// Compiled and never run. Each call must type-check, apart from those that are marked as errors.
import type { Json } from "near-cost";
import { runScenario, type Scenario } from "near-cost/vm";

declare const json: Json;
declare const parsed: unknown;
declare const wasm: Uint8Array;

const widened = {
  blockHeight: 100,
  accounts: { "alice.near": null, "app.near": { code: wasm, balance: "5 NEAR", storage: { key: "value" } } },
  steps: [
    { from: "alice.near", to: "app.near", call: "add", args: { by: 2 }, expect: { status: "failed" } },
    { wait: "2 days" },
  ],
};
const declared: Scenario = widened;
for (const scenario of [widened, declared, wasm, "steps: []"]) runScenario(scenario);
runScenario(json);
runScenario(parsed);

// @ts-expect-error: not a document
runScenario(42);
// @ts-expect-error: it was not awaited
runScenario(Promise.resolve(wasm));
// @ts-expect-error: no steps
runScenario({ accounts: {} });
// @ts-expect-error: a misspelt key of a step
runScenario({ steps: [{ from: "alice.near", to: "app.near", method: "add" }] });
