// Plain JavaScript can pass anything. Each argument gives the right answer, or an error that names it.
import { describe, expect, it } from "vitest";
import {
  estimate,
  NearCostError,
  readTransaction,
  scheduleFor,
  toJson,
  transactionCost,
} from "../../src/index.ts";
import { plainName } from "../../src/input/error.ts";
import { KEY, PRICE, thrownBy } from "../support/world.js";
import { attempt, CALLS, ENTRY_POINTS } from "./calls.js";

/** These take anything, and have tests of their own for what they refuse. */
const TAKE_ANYTHING =
  /^(?:read(?!Schedule|Transactions)|decode|identifyInput|stringifyJson|toJson|NearCostError)/;

/** Arguments that a program puts together, so that each member may be wrong by itself. */
const WRITTEN_BY_HAND =
  /^(?:options|request|transaction|delegate|setup|counts|weights|token|policy|init|promises|actions|\d+)$/;

/** Where a negative has a meaning, or an error of its own. A width and a rate may be fractions too. */
const ANY_NUMBER = {
  scheduleFor: "version",
  formatNear: "yocto",
  formatGas: "gas",
  formatAmount: "amount",
  renderText: "width",
  planCapacity: "tps",
};

/** Stand-ins for a value: those that may mean the same, and those that can't. */
function mistakesFor(value) {
  if (typeof value === "bigint")
    return { same: [`${value}`, Number(value)], wrong: [-1n, 1.5, Number.NaN, "many"] };
  if (typeof value === "number")
    return { same: [`${value}`, BigInt(value)], wrong: [-1, 1.5, Number.NaN, "many"] };
  if (typeof value === "boolean") return { same: [`${value}`], wrong: [] };
  if (typeof value === "string") return { same: [], wrong: [true] };
  return { same: [], wrong: [true, "text"] };
}

/** Each place in a value, with its name and the value that has something else there. */
function* placesIn(value, name, isOpen) {
  yield [name, value, (other) => other];
  if (!isOpen) return;
  for (const [key, member] of Object.entries(value)) {
    const isIndex = Array.isArray(value);
    const opens = typeof member === "object" && WRITTEN_BY_HAND.test(key);
    for (const [inner, old, put] of placesIn(member, isIndex ? name : key, opens))
      yield [
        inner,
        old,
        (other) => (isIndex ? value.with(key, put(other)) : { ...value, [key]: put(other) }),
      ];
  }
}

const namesIt = (error, name) =>
  error instanceof NearCostError &&
  [error.path ?? "", error.problem].some((text) => plainName(text).includes(plainName(name)));

it("has a call of every public function and class", () => {
  const callable = Object.keys(ENTRY_POINTS).filter((name) => typeof ENTRY_POINTS[name] === "function");
  expect(callable.filter((name) => !CALLS[name] && !TAKE_ANYTHING.test(name))).toEqual([]);
});

it.each(Object.keys(CALLS))("%s misreads no argument", async (name) => {
  const right = await attempt(name);
  expect(right.error).toBeUndefined();
  const misread = [];
  for (const [argument, value] of Object.entries(CALLS[name].args)) {
    const isOpen = WRITTEN_BY_HAND.test(argument) || (name === "planWeights" && argument === "plan");
    for (const [field, old, put] of placesIn(value, argument, isOpen)) {
      // A call's arguments are any JSON.
      if (field === "args" && argument === "request") continue;
      const { same, wrong } = mistakesFor(old);
      for (const other of [...same, ...wrong]) {
        if (ANY_NUMBER[name] === field && (other < 0 || (/width|tps/.test(field) && other === 1.5))) continue;
        const { result, error } = await attempt(name, { [argument]: put(other) });
        const isRight =
          !error &&
          same.includes(other) &&
          `${JSON.stringify(toJson(result))}` === `${JSON.stringify(toJson(right.result))}`;
        const isNoObject = field === argument && error?.problem?.startsWith("expected an object");
        if (!isRight && !isNoObject && !namesIt(error, field))
          misread.push(`${field} = ${typeof other} ${other}: ${error ?? "answered"}`);
      }
    }
  }
  expect(misread).toEqual([]);
});

describe("a value that was never read by its reader", () => {
  const sending = (action, more) => ({
    signerId: "alice.near",
    receiverId: "app.near",
    actions: [action],
    ...more,
  });
  const key = "ed25519:4F9TwuSqWwvoyu7JVZDsupPhC7oYbYNsisBV2yQvyXFn";
  const permission = { receiverId: "app.near", methodNames: ["ping"] };
  const takesTransaction = Object.keys(CALLS).filter((name) => "transaction" in CALLS[name].args);

  it.each([
    ["a wallet's transfer", sending({ type: "Transfer", params: { deposit: "5" } }), "actions[0].deposit"],
    [
      "a wallet's call",
      sending({ type: "FunctionCall", params: { methodName: "ping", args: {}, gas: "5", deposit: "0" } }),
      "actions[0].methodName",
    ],
    [
      "a wallet's key",
      sending({ type: "AddKey", params: { publicKey: key, accessKey: { permission } } }),
      "actions[0].publicKey",
    ],
    [
      "a wallet's deletion",
      sending({ type: "DeleteAccount", params: { beneficiaryId: "bob.near" } }),
      "actions[0].beneficiaryId",
    ],
    ["an SDK's action", sending({ enum: "transfer", transfer: { deposit: 5n } }), "actions[0].type"],
    ["RPC's action", sending("CreateAccount"), "actions[0].type"],
    ["RPC's view", { signer_id: "alice.near", receiver_id: "app.near", actions: [] }, "signerId"],
    ["a key as text", sending({ type: "CreateAccount" }, { publicKey: key }), "publicKey"],
  ])("%s is refused by every function, and its reader reads it", async (_, transaction, path) => {
    for (const name of takesTransaction) {
      const { result, error } = await attempt(name, { transaction });
      // Pricing checks only what the price depends on.
      if (name === "transactionCost" && !error) {
        expect(result).toEqual((await attempt(name, { transaction: readTransaction(transaction) })).result);
        continue;
      }
      expect(error, name).toMatchObject({
        path: `transaction.${path}`,
        hint: expect.stringContaining("readTransaction()"),
      });
    }
    expect(estimate(readTransaction(transaction)).accepted).toBe(true);
  });

  it("an SDK's permission is not priced as full access", () => {
    const transaction = sending({ type: "AddKey", publicKey: KEY, accessKey: { nonce: 0n, permission } });
    expect(thrownBy(() => transactionCost(transaction, scheduleFor(), PRICE)).path).toBe(
      "transaction.actions[0].accessKey",
    );
  });

  const MADE =
    /^(?:schedule|target|from|to|params|quote|settlement|before|after|profile|repricing|run|layout|estimates|key|delegate|transaction)$/;
  const made = Object.entries(CALLS).flatMap(([name, { args }]) =>
    Object.keys(args)
      .filter(
        (argument) =>
          typeof args[argument] === "object" &&
          (MADE.test(argument) || (name.endsWith("Report") && argument !== "options")),
      )
      .map((argument) => [name, argument]),
  );

  it.each(made)("%s does not take the JSON of its %s for the value", async (name, argument) => {
    const { result, error } = await attempt(name, { [argument]: toJson(CALLS[name].args[argument]) });
    if (error) expect(namesIt(error, argument), `${error}`).toBe(true);
    else expect(result).toEqual((await attempt(name)).result);
  });
});

it("a time in milliseconds is not taken for nanoseconds", async () => {
  const { error } = await attempt("Simulator", { options: { blockTimestamp: 1_795_000_000_000 } });
  expect(error).toMatchObject({ path: "blockTimestamp", hint: expect.stringContaining("nanoseconds") });
});
