import { describe, expect, it } from "vitest";
import { toJson } from "../../src/input/json.ts";
import { parseYaml } from "../../src/input/yaml.ts";
import { batch, nearCost } from "../support/cli.js";
import { projectPath, readText } from "../support/records.js";

const PLAN = projectPath("examples", "swap-plan.yaml");

describe("near-cost weights", () => {
  it("exits with 0 at the least gas and with 1 at one less, naming who starves", () => {
    const least = BigInt(JSON.parse(nearCost(["weights", PLAN, "--json"]).stdout).least);
    const [short, enough] = [least - 1n, least].map((gas) =>
      nearCost(["weights", PLAN, "--gas", `${gas} gas`]),
    );
    expect([short.status, enough.status]).toEqual([1, 0]);
    expect(short.stdout).toMatch(/on_swap gets/);
  });

  it("gives the same answer as its op, from standard input too", () => {
    const input = readText(PLAN);
    const [answer] = batch([{ op: "weights", plan: toJson(parseYaml(input)), gas: "40000000000000" }]);
    expect(answer.works).toBe(false);
    expect(JSON.parse(nearCost(["weights", "--gas", "40 Tgas", "--json"], { input }).stdout)).toEqual(answer);
  });

  it("shares gas by weight alone", () => {
    const [{ shares }] = batch([{ op: "weights", unused: "40", weights: [1, 5, "2"] }]);
    expect(shares.map(({ gas }) => gas)).toEqual(["5", "25", "10"]);
    expect(nearCost(["weights", "--unused", "40 gas", "--weights", "1,5,2"]).stdout).toMatch(
      /5 gas.*25 gas.*10 gas/s,
    );
  });

  it("names the file and the place of a mistake", () => {
    const { status, stderr } = nearCost(["weights"], { input: "account: a.near\nburns: 5" });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/standard input: burns: "5" has no unit/)]);
  });
});
