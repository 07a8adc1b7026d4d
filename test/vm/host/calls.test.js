// Whole transactions with contracts running, against what nearcore's runtime made of them.
import { describe, expect, it } from "vitest";
import { answer } from "../../../src/cli/ops/simulate.ts";
import { Session } from "../../../src/cli/session.ts";
import { Field } from "../../../src/input/field.ts";
import { projectPath, readJson, vectors } from "../../support/records.js";

const codes = readJson(projectPath("vectors", "calls.code.json.gz"));

function simulate({ state, ...request }) {
  const hashes = [...Object.values(state.accounts), ...state.global_contracts].map(
    ({ code_hash }) => code_hash,
  );
  const code = Object.fromEntries(hashes.filter((hash) => hash in codes).map((hash) => [hash, codes[hash]]));
  return answer(new Field({ ...request, state, code }), new Session({}));
}

const outcomes = ({ result }) => result.receipts_outcome.map(({ id, outcome }) => ({ id, ...outcome }));

const accounts = ({ state_after }) =>
  Object.fromEntries(
    Object.entries(state_after.accounts).map(([id, { amount, storage_usage, values = [] }]) => [
      id,
      { amount, storage_usage, values },
    ]),
  );

describe("simulate", () => {
  const recorded = vectors("calls");

  it.each(recorded.map((record) => [record.name, record]))("%s", (_, record) => {
    const simulated = simulate(record);
    expect(outcomes(simulated)).toEqual(outcomes(record));
    expect(simulated.compute).toEqual(record.compute);
    expect(accounts(simulated)).toEqual(accounts(record));
  });

  it("refuses to run a contract under a VM that it does not meter", () => {
    const call = recorded.find(({ name }) => name.startsWith("instructions"));
    expect(() => simulate({ ...call, protocol_version: 83 })).toThrow(
      expect.objectContaining({ code: "UNSUPPORTED_VERSION" }),
    );
  });
});
