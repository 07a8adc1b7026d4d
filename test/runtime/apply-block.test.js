import { expect, it } from "vitest";
import { scheduleFor, stateView } from "../../src/index.ts";
import { applyBlock, checkedTransaction } from "../../src/runtime/apply-block.ts";
import { applyStateAt } from "../../src/runtime/apply-state.ts";
import { noReceipts } from "../../src/runtime/postponed.ts";
import { account, NEAR, PRICE, send, stateOf, transfer } from "../support/world.js";

const terms = { schedule: scheduleFor(88), gasPrice: PRICE, blockHeight: 10 };
const state = stateOf({ "alice.near": account(3n * NEAR), "bob.near": account(NEAR) });
const pay = (from, to, nonce, amount = NEAR) => ({ ...send(from, to, transfer(amount)), nonce });
const apply = (before, height, ...transactions) =>
  applyBlock(
    before.state,
    before.waiting,
    transactions.map((transaction) => checkedTransaction(transaction, terms)),
    applyStateAt(terms, height),
  );
const genesis = { state, waiting: noReceipts() };
const errorsOf = ({ transactions }) => transactions.map(({ error }) => error && Object.keys(error)[0]);

it("charges each transaction on what those before it in the block left", () => {
  const block = apply(genesis, 10, ...[1n, 1n, 2n, 3n].map((nonce) => pay("alice.near", "bob.near", nonce)));
  // Two holds of 1 NEAR and some gas leave less than a third.
  expect(errorsOf(block)).toEqual([undefined, "InvalidNonce", undefined, "NotEnoughBalance"]);
  expect(block.receipts).toEqual([]);
  expect(new Set(block.waiting.incoming.map(({ id }) => id.join())).size).toBe(2);
  expect(apply(block, 11).state.account("bob.near").amount).toBe(3n * NEAR);
});

it("converts transactions before any receipt runs, and runs local receipts before incoming ones", () => {
  const first = apply(genesis, 10, pay("alice.near", "bob.near", 1n, 2n * NEAR));
  const second = apply(
    first,
    11,
    pay("bob.near", "alice.near", 1n, 2n * NEAR),
    pay("bob.near", "bob.near", 1n, 1n),
  );
  expect(errorsOf(second)).toEqual(["NotEnoughBalance", undefined]);
  expect(second.receipts.map(({ receipt }) => receipt.predecessorId)).toEqual(["bob.near", "alice.near"]);
});

it("changes none of its arguments, so a block can be applied again", () => {
  const first = apply(genesis, 10, pay("alice.near", "bob.near", 1n));
  const before = stateView(first.state);
  const [once, again] = [apply(first, 11), apply(first, 11)];
  expect(once.receipts).toHaveLength(1);
  expect(again.receipts).toEqual(once.receipts);
  expect(stateView(again.state)).toEqual(stateView(once.state));
  expect(stateView(first.state)).toEqual(before);
});
