// Sandboxes in the test's own process that record their calls, as they do under `near-cost test`.
import { parseJson, stringifyJson } from "../../src/input/json.ts";
import { nameContracts } from "../../src/profile/suite/names.ts";
import { summarizeSuite } from "../../src/profile/suite/summary.ts";
import { SuiteTally } from "../../src/profile/suite/tally.ts";
import { codeHash } from "../../src/transaction/hashes.ts";
import { sandboxWith } from "../support/sandbox.js";

/** `files` has code by the name that its wasm file would have. */
export function recording(files, { wantsStacks = false } = {}) {
  const tally = new SuiteTally();
  const paths = new Map(Object.entries(files).map(([name, code]) => [codeHash(code), `${name}.wasm`]));
  const faults = [];
  function sandbox(setup) {
    const add = tally.reader();
    const append = (records) => {
      for (const record of records) add(parseJson(stringifyJson(record)));
    };
    const noteFault = (error) => faults.push(error.message);
    return sandboxWith({ ...setup, journal: { wantsStacks, append, keepCode() {}, noteFault } });
  }
  function report() {
    const clues = [...tally.codes].map(([hash, { liveAccounts }]) => ({
      hash,
      file: paths.get(hash),
      liveAccount: [...liveAccounts][0],
    }));
    const { summary, measured } = summarizeSuite(tally, nameContracts(clues));
    const row = (name) => summary.methods.find(({ method }) => method === name);
    return { ...summary, summary, measured, row };
  }
  return { sandbox, report, faults };
}
