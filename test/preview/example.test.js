// The confirm screen that opens docs/wallets.md, and its table of warnings.
import { Near } from "near-kit";
import { expect, it } from "vitest";
import { preview } from "../../src/preview.ts";
import { formatKey } from "../../src/transaction/keys.ts";
import { runProgram } from "../support/cli.js";
import { projectPath, readText } from "../support/records.js";
import { sandboxWith } from "../support/sandbox.js";
import { keyOf, NEAR } from "../support/world.js";
import { acting, keyOfView, log, puppet, setAnswer } from "./puppet.js";

const MANUAL = readText(projectPath("docs/wallets.md"));

const TOKEN = {
  code: puppet({ ft_balance_of: '"0"', ft_metadata: undefined }),
  values: {
    [keyOfView("ft_balance_of", { account_id: "alice.near" })]: '"5000000"',
    [keyOfView("ft_metadata")]: '{"symbol": "USDC", "decimals": 6}',
  },
};
const { signerId, ...transfer } = acting(
  "token.near",
  setAnswer("ft_balance_of", { account_id: "alice.near" }, "3500000"),
  setAnswer("ft_balance_of", { account_id: "bob.near" }, "1500000"),
  log("Transfer 1500000 from alice.near to bob.near"),
);
const addKey = { publicKey: formatKey(keyOf(9)), accessKey: { permission: "FullAccess" } };
const transactions = [transfer, { receiverId: signerId, actions: [{ type: "AddKey", params: addKey }] }];

it("prints what the manual shows, on near-api-js and a sandbox", async () => {
  const { url } = await sandboxWith({ accounts: { "token.near": TOKEN } });
  const args = [projectPath("examples/confirm-screen.js"), url, signerId, JSON.stringify({ transactions })];
  const { stdout, stderr } = await runProgram(process.execPath, args);
  expect(stderr + stdout).toBe(/^```text\n([\s\S]*?)^```$/m.exec(MANUAL)[1]);
});

it("is exact through near-kit too, where a missing receiver is an answer", async () => {
  const node = await sandboxWith({ accounts: { "token.near": TOKEN } });
  const rpc = new Near({ network: { rpcUrl: node.url, networkId: "localnet" } });
  const lost = { receiverId: "nobody.near", actions: [{ Transfer: { deposit: NEAR } }] };
  const seen = await preview([...transactions, lost], { rpc, signerId });
  expect(seen.transactions.map(({ status }) => status)).toEqual(["succeeded", "succeeded", "failed"]);
  expect(seen.tokenChanges.map(({ change }) => change)).toEqual([-1_500_000n, 1_500_000n]);
  expect(seen.fee.min).toBe(seen.fee.max);
});

it.each([{ signal: new AbortController().signal }, { timeoutMs: 1 }])(
  "does not ignore a client's %o",
  (option) =>
    expect(preview(transactions, { rpc: { call() {} }, signerId, ...option })).rejects.toThrow(
      "new RpcClient",
    ),
);

it("has every warning's code in the manual", () => {
  const codesIn = (text, pattern) => Array.from(text.matchAll(pattern), ([, code]) => code);
  const declared = codesIn(readText(projectPath("src/simulator/preview/types.ts")), /\| "([A-Z_]+)"/g);
  expect(declared).toContain("LOW_BALANCE");
  expect(codesIn(MANUAL, /^\| `([A-Z_]+)`/gm).sort()).toEqual(declared.sort());
});
