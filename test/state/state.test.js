import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { estimate, readState, scheduleFor, settle, stateView } from "../../src/index.ts";
import { KnownState, learn } from "../../src/rpc/index.ts";
import { State } from "../../src/state/state.ts";
import { StateUpdate } from "../../src/state/update.ts";
import { buildTrie } from "../../src/trie/build.ts";
import { stateRoot } from "../../src/trie/hash.ts";
import { contractDataKey, trieKey } from "../../src/trie/keys.ts";
import { dryRunCall, executorsFor, Simulator } from "../../src/vm.ts";
import { example } from "../simulator/contracts.js";
import { account, NEAR, PRICE, stateOf, thrownBy, transfer } from "../support/world.js";
import { changed, changes } from "../trie/arbitraries.js";

const IDS = ["ab", "ab.c", "b1"];
const ACCOUNT = { amount: 1n, locked: 0n, storageUsage: 100 };
const terms = { schedule: scheduleFor(88), gasPrice: PRICE };
const METHODS = ["account", "key", "keys", "value", "values", "accountIds", "globalCodeHash", "code"];

/** A state as a user would implement one. */
const sourceOf = (state, more) => ({
  ...Object.fromEntries(METHODS.map((name) => [name, state[name].bind(state)])),
  ...more,
});

describe("against plain maps", () => {
  const step = fc.record({
    from: fc.nat(),
    id: fc.constantFrom(...IDS),
    fate: fc.constantFrom("kept", "kept", "kept", "deleted", "made anew"),
    writes: changes,
    asksForTrie: fc.boolean(),
  });

  function after({ state, model }, { id, fate, writes }) {
    const [update, next] = [new StateUpdate(state), new Map(model)];
    const isNew = fate !== "kept" || !model.has(id);
    if (isNew) update.clearAccount(id);
    next.delete(id);
    if (fate !== "deleted") {
      update.setAccount(id, ACCOUNT);
      for (const [key, value] of writes) update.setValue(id, key, value);
      next.set(id, changed(isNew ? [] : model.get(id), writes));
    }
    return { state: update.toState(), model: next };
  }

  function expectSameTrie({ state, model }) {
    const data = [...model].flatMap(([id, values]) =>
      [...values].map(([key, value]) => [contractDataKey(id, key), value]),
    );
    const columns = ["account", "bandwidthScheduler"].map((name) => [trieKey(name), new Uint8Array()]);
    expect(stateRoot(state.trie())).toBe(stateRoot(buildTrie([...columns, ...data])));
  }

  function run(first, steps) {
    const versions = [first];
    for (const taken of steps) {
      versions.push(after(versions[taken.from % versions.length], taken));
      if (taken.asksForTrie) expectSameTrie(versions.at(-1));
    }
    for (const version of versions) {
      const { state, model } = version;
      expect([...state.accountIds()].sort()).toEqual([...model.keys()].sort());
      for (const id of IDS) expect(state.values(id)).toEqual(model.get(id) ?? new Map());
      for (const { id, writes } of steps) {
        expect([...writes.keys()].map((key) => state.value(id, key))).toEqual(
          [...writes.keys()].map((key) => model.get(id)?.get(key)),
        );
      }
      expectSameTrie(version);
    }
    return versions.at(-1);
  }

  it("keeps every version as it was, with its own trie, however they branch and whenever a trie is asked for", () => {
    const steps = fc.array(step, { maxLength: 8 });
    const property = fc.property(steps, steps, (first, second) => {
      const { state, model } = run({ state: new State(), model: new Map() }, first);
      run({ state: new State(sourceOf(state)), model }, second);
    });
    fc.assert(property, { numRuns: 60 });
  });
});

it("shares the trie nodes that a change leaves alone", () => {
  const written = (state, ...keys) => {
    const update = new StateUpdate(state);
    update.setAccount("ab", ACCOUNT);
    for (const key of keys) update.setValue("ab", key, Uint8Array.of(1));
    return update.toState();
  };
  // The root leads to a branch of columns, whose tenth child leads along the account's id to its keys.
  const keysOf = (state) => state.trie().child.children[9].child.children;
  const before = written(new State(), "\x10", "\x20");
  expect(keysOf(written(before, "\x30"))[1]).toBe(keysOf(before)[1]);
});

describe("whether it is whole", () => {
  const payment = { signerId: "alice.near", receiverId: "bob.near", actions: [transfer(NEAR)] };
  const increment = { from: "alice.near", to: "counter.near", method: "increment" };
  const accounts = { "alice.near": {}, "bob.near": {}, "counter.near": { code: example("counter") } };
  const { state: whole } = new Simulator({ accounts });
  const exact = dryRunCall(increment, { state: whole }).gasBurnt;

  it("stays whole through settle, so it can be written out and gives one figure", () => {
    const given = stateOf({ "alice.near": account(5n * NEAR), "bob.near": account(NEAR) });
    const { state } = settle(payment, given, terms);
    expect(readState(stateView(state)).account("bob.near").amount).toBe(2n * NEAR);
    expect(given.account("bob.near").amount).toBe(NEAR);
    expect(exact.max).toBe(exact.min);
    expect(dryRunCall(increment, { state: settle(payment, whole, terms).state }).gasBurnt).toEqual(exact);
  });

  it("takes a user's source for a part of a state, unless it says that it is whole", () => {
    expect(dryRunCall(increment, { state: sourceOf(whole) }).gasBurnt.max).toBeGreaterThan(exact.max);
    expect(dryRunCall(increment, { state: sourceOf(whole, { isWhole: true }) }).gasBurnt).toEqual(exact);
    expect(executorsFor(sourceOf(whole, { isWhole: true }))).toHaveLength(1);
    expect(stateView(sourceOf(whole, { isWhole: true }))).toEqual(stateView(whole));
  });

  it("refuses to write out a node's state, of which only a part is known", () => {
    const known = new KnownState();
    for (const account_id of ["alice.near", "bob.near"])
      learn(known, { request_type: "view_account", account_id }, account(5n * NEAR));
    expect(estimate(payment, { state: known }).accepted).toBe(true);
    expect(thrownBy(() => stateView(settle(payment, known, terms).state)).code).toBe("MISSING_STATE");
  });
});
