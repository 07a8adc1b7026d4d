import { expect, it } from "vitest";
import { profileOutcome, repriceOutcome } from "../../src/profile/index.ts";
import { scheduleFor } from "../../src/schedule/built-in.ts";
import { describeShared, sharedFiles } from "../support/records.js";

describeShared("real records", () => {
  it("reconcile in gas and tokens, every receipt of every block", () => {
    const blocks = sharedFiles("chain", "blocks");
    expect(blocks.length).toBeGreaterThan(0);
    for (const [name, block] of blocks) {
      const { disagreements, outcomes, protocol } = profileOutcome(block);
      expect(disagreements, name).toEqual([]);
      expect(
        outcomes.filter(({ gasPrice }) => gasPrice === undefined),
        name,
      ).toEqual([]);
      // The header names the newest version that its producer knew, which may not be active yet.
      const newest = Number(name.match(/pv(\d+)/)[1]);
      expect(protocol.version, name).toBeGreaterThanOrEqual(newest - 2);
      // Blocks have had profiles since protocol 49.
      const gaps = outcomes.filter(({ gap }) => gap !== undefined && (newest >= 49 || gap !== "no profile"));
      expect(gaps, name).toEqual([]);
    }
  });

  it("reconcile in gas and tokens, every transaction, and reprice to their own versions unchanged", () => {
    for (const [name, answer] of sharedFiles("chain", "outcomes")) {
      const { disagreements, protocol, money, paidGas } = profileOutcome(answer);
      expect(disagreements, name).toEqual([]);
      expect(money.fee + money.refunded + money.deposit, name).toBe(money.hold);
      const { gas, verdict } = repriceOutcome(answer, scheduleFor(protocol.fitting[0]));
      expect({ gas, verdict }, name).toEqual({
        gas: { before: paidGas, after: { min: paidGas, max: paidGas } },
        verdict: "fits",
      });
    }
  });
});
