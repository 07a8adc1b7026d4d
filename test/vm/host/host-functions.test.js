// The vectors are near-vm-runner 0.38's answers to small contracts that each try one host function:
// with ample gas, and with amounts that run out along the way.
import { describe, expect, it } from "vitest";
import { hostFunctionNames } from "../../../src/vm/host/functions.ts";
import { vectors } from "../../support/records.js";
import { runVector } from "./lone-call.js";

const all = vectors("host-functions");
const names = [...new Set(all.map(({ name }) => name))];

describe("against nearcore's VM", () => {
  it("has vectors for every host function", () => {
    expect(names).toEqual(expect.arrayContaining(hostFunctionNames()));
  });

  it.each(names)("%s", (name) => {
    for (const vector of all.filter((candidate) => candidate.name === name)) {
      expect(vector.runs.map(({ gas }) => runVector(vector, gas))).toEqual(vector.runs);
    }
  });
});
