// A step of the simulator must not take longer for the state that it leaves alone.
import { readFileSync } from "node:fs";
import { Simulator } from "../dist/lib/vm.js";
import { timesAsLong } from "./rows.js";
import { timeCalls } from "./timing.js";

const [MANY, FEW] = [100_000, 100];
const COUNTER = readFileSync(new URL("../examples/counter.wasm", import.meta.url));
const ALICE = { "alice.near": { balance: "1000000 NEAR" } };

/** A record of `count` account ids, in no order, each with what `make` gives. */
const users = (count, make) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, index) => [`u${Math.imul(index, 2654435761) >>> 0}.near`, make(index)]),
  );

/** Sends the action again and again on one chain, so that each step starts from a state of its own. */
function sending(accounts, to, action) {
  const chain = new Simulator({ accounts: { ...ALICE, ...accounts }, search: false });
  return {
    run() {
      const run = chain.send({ from: "alice.near", to, actions: [action] });
      if (run.status !== "succeeded") throw new Error(run.reason);
      return run;
    },
  };
}

const transferring = (count) =>
  sending(
    users(count - 1, () => ({})),
    "u0.near",
    { transfer: 1n },
  );

const calling = (count) =>
  sending({ ...users(count - 2, () => ({})), "counter.near": { code: COUNTER } }, "counter.near", {
    call: "increment",
  });

/** The counter keeps 4 bytes under each caller's id. Equal values would share their trie nodes. */
function writing(count) {
  const storage = users(count - 1, (index) => new Uint8Array(Uint32Array.of(index).buffer));
  return sending({ "counter.near": { code: COUNTER, storage } }, "counter.near", { call: "increment" });
}

export default function* () {
  const [many, few] = [MANY, FEW].map((count) => count.toLocaleString("en-US"));
  yield timesAsLong(
    `a \`Simulator\` transfer among ${many} accounts, against ${few}`,
    timeCalls(transferring(MANY), transferring(FEW)),
    2,
  );
  yield timesAsLong(
    `a \`Simulator\` call among 50,000 accounts, against ${few}`,
    timeCalls(calling(50_000), calling(FEW)),
    2,
  );
  yield timesAsLong(
    `a \`Simulator\` call that writes among ${many} keys, against ${few}`,
    timeCalls(writing(MANY), writing(FEW)),
    2,
  );
}
