import { expect, it } from "vitest";
import { estimate, scheduleFor } from "../../src/index.ts";
import { executorsFor, Simulator } from "../../src/vm.ts";
import { example } from "../simulator/contracts.js";
import { call, TGAS } from "../support/world.js";

it("validates a transaction once, however often an estimate settles it", () => {
  const { state } = new Simulator({
    accounts: { "alice.near": {}, "counter.near": { code: example("counter") } },
  });
  // Only validation reads this limit.
  const { params, ...rest } = scheduleFor();
  let reads = 0;
  const counted = Object.defineProperty({ ...params }, "max_actions_per_receipt", {
    get() {
      reads++;
      return params.max_actions_per_receipt;
    },
  });
  const readsOf = (options) => {
    reads = 0;
    const transaction = {
      signerId: "alice.near",
      receiverId: "counter.near",
      actions: [call("increment", 10n * TGAS)],
    };
    expect(estimate(transaction, { schedule: { ...rest, params: counted }, ...options }).accepted).toBe(true);
    return reads;
  };
  expect(readsOf({})).toBeGreaterThan(0);
  expect(readsOf({ state, execute: [executorsFor(state), executorsFor(state)].flat() })).toBe(readsOf({}));
});
