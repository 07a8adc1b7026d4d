import { readFileSync } from "node:fs";
import { Simulator } from "../dist/lib/vm.js";
import { skipped, timesAsFast, timesAsLong } from "./rows.js";
import { timeCalls, timeProcesses } from "./timing.js";
import { BIN, sharedFile } from "./workload.js";

const NODE_ALONE = { args: ["-e", "0"] };
const SUPPLY = { owner_id: "alice.near", total_supply: `${10n ** 30n}` };

/** A chain with this contract on it, and a function that sends it calls, which must succeed. */
function chainWith(path) {
  const accounts = { "alice.near": { balance: "1000000 NEAR" }, "app.near": { code: readFileSync(path) } };
  const chain = new Simulator({ accounts, search: false });
  return (...actions) => {
    const run = chain.send({ from: "alice.near", to: "app.near", actions });
    if (run.status !== "succeeded") throw new Error(run.reason);
    return run;
  };
}

function* token(path) {
  const send = chainWith(path);
  send({ call: "new", args: SUPPLY });
  send({ call: "storage_deposit", args: { account_id: "bob.near" }, deposit: "0.02 NEAR" });
  const transfer = {
    call: "ft_transfer",
    args: { receiver_id: "bob.near", amount: "1" },
    deposit: 1n,
    gas: "5 Tgas",
  };
  const transfers = (count) => ({ run: () => send(...Array(count).fill(transfer)) });
  const [warm] = timeCalls({ ...transfers(1), warmUp: 4000 });
  const [start, cold] = timeProcesses(15, NODE_ALONE, {
    args: [BIN, "run", path, "new", JSON.stringify(SUPPLY)],
  });
  yield timesAsFast("a warm dry run of `ft_transfer`, against `node -e 0`", [warm, start], 50);
  yield timesAsLong(
    "`near-cost run` on the token from cold, with the gas search, against `node -e 0`",
    [cold, start],
    5,
  );
  yield timesAsLong("a dry run of 100 calls, against 10", timeCalls(transfers(100), transfers(10)));
}

/** The module as it is, with only the host functions that this method needs, and no gas. */
function unmetered(path, method, args) {
  const module = new WebAssembly.Module(readFileSync(path));
  const input = Buffer.from(JSON.stringify(args));
  return () => {
    let returned;
    const host = {
      register_len: () => BigInt(input.length),
      read_register: (_, pointer) => new Uint8Array(exports.memory.buffer).set(input, Number(pointer)),
      value_return: (length, pointer) => {
        returned = Buffer.from(exports.memory.buffer, Number(pointer), Number(length)).toString();
      },
    };
    const env = Object.fromEntries(
      WebAssembly.Module.imports(module).map(({ name }) => [name, host[name] ?? (() => 0n)]),
    );
    const { exports } = new WebAssembly.Instance(module, { env });
    exports[method]();
    return returned;
  };
}

function* primes(path) {
  const send = chainWith(path);
  const counting = (below) => ({ run: () => send({ call: "count_primes", args: { below } }) });
  const plain = unmetered(path, "count_primes", { below: 400_000 });
  if (plain() !== `${counting(400_000).run().json}`) throw new Error("the two runs of count_primes disagree");
  yield timesAsLong(
    "a dry run of `count_primes`, against the same wasm unmetered",
    timeCalls(counting(400_000), { run: plain }),
    3,
  );
}

export default function* () {
  const [tokenPath, ledgerPath] = ["token", "ledger"].map((name) =>
    sharedFile(`reference/contracts/${name}.wasm`),
  );
  if (!tokenPath || !ledgerPath) return yield skipped("dry runs of near-sdk contracts");
  yield* token(tokenPath);
  yield* primes(ledgerPath);
}
