import { readFileSync } from "node:fs";
import { Simulator } from "../dist/lib/vm.js";
import { skipped, timesAsFast, timesAsLong } from "./rows.js";
import { timeCalls, timeProcesses } from "./timing.js";
import { BIN, sharedFile } from "./workload.js";

const NODE_ALONE = { args: ["-e", "0"] };
const SUPPLY = { owner_id: "alice.near", total_supply: `${10n ** 30n}` };

function chainWith(path) {
  const chain = new Simulator({
    accounts: { "alice.near": { balance: "1000000 NEAR" }, "app.near": { code: readFileSync(path) } },
    search: false,
  });
  return (method, args, deposit = 0n) => {
    const run = chain.call({ from: "alice.near", to: "app.near", method, args, deposit });
    if (run.status !== "succeeded") throw new Error(`${method}: ${run.reason}`);
    return run;
  };
}

function* token(path) {
  const call = chainWith(path);
  call("new", SUPPLY);
  call("storage_deposit", { account_id: "bob.near" }, "0.02 NEAR");
  const [warm] = timeCalls({
    warmUp: 4000,
    run: () => call("ft_transfer", { receiver_id: "bob.near", amount: "1" }, 1n),
  });
  const [start, cold] = timeProcesses(15, NODE_ALONE, {
    args: [BIN, "run", path, "new", JSON.stringify(SUPPLY)],
  });
  yield timesAsFast("a warm dry run of `ft_transfer`, against `node -e 0`", [warm, start], 50);
  yield timesAsLong(
    "`near-cost run` on the token from cold, with the gas search, against `node -e 0`",
    [cold, start],
    5,
  );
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
  const call = chainWith(path);
  const counting = (below) => ({ run: () => call("count_primes", { below }) });
  const plain = unmetered(path, "count_primes", { below: 400_000 });
  if (plain() !== `${counting(400_000).run().json}`) throw new Error("the two runs of count_primes disagree");
  yield timesAsLong(
    "a dry run of `count_primes`, against the same wasm unmetered",
    timeCalls(counting(400_000), { run: plain }),
    3,
  );
}

function* batches(path) {
  const chain = new Simulator({
    accounts: { "alice.near": { balance: "1000000 NEAR" }, "app.near": { code: readFileSync(path) } },
    search: false,
  });
  chain.call({ from: "alice.near", to: "app.near", method: "new", args: SUPPLY });
  const calls = (count) => {
    const actions = Array(count).fill({ call: "ft_total_supply", gas: "5 Tgas" });
    return { run: () => chain.send({ from: "alice.near", to: "app.near", actions }) };
  };
  yield timesAsLong("a dry run of 100 calls, against 10", timeCalls(calls(100), calls(10)));
}

export default function* () {
  const [tokenPath, ledgerPath] = ["token", "ledger"].map((name) =>
    sharedFile(`reference/contracts/${name}.wasm`),
  );
  if (!tokenPath || !ledgerPath) return yield skipped("dry runs of near-sdk contracts");
  yield* token(tokenPath);
  yield* primes(ledgerPath);
  yield* batches(tokenPath);
}
