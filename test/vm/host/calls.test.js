// Whole transactions with contracts running, against what nearcore's runtime made of them.
import { describe, expect, it } from "vitest";
import { Context } from "../../../src/api/chain.ts";
import { objectOf } from "../../../src/api/request.ts";
import { request } from "../../../src/api/simulate.ts";
import { Field } from "../../../src/input/field.ts";
import { projectPath, readJson, vectors } from "../../support/records.js";

const codes = readJson(projectPath("vectors", "calls.code.json.gz"));

function simulate({ state, ...record }) {
  const hashes = [...Object.values(state.accounts), ...state.global_contracts].map(
    ({ code_hash }) => code_hash,
  );
  const code = Object.fromEntries(hashes.filter((hash) => hash in codes).map((hash) => [hash, codes[hash]]));
  const fields = Object.fromEntries(Object.keys(request.fields).map((name) => [name, record[name]]));
  const given = objectOf(request.fields).read(new Field({ ...fields, state, code }));
  return request.answer(given, new Context()).json();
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
