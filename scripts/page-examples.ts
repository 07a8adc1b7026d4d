// The examples that the page opens with, made afresh by each build.
import { readFileSync } from "node:fs";
import initWabt from "wabt";
import { parseGas, parseNear, stringifyJson } from "../src/index.ts";
import { dryRunCall } from "../src/vm.ts";

const json = (value: unknown): string => JSON.stringify(value, null, 2);

const transfer = json({
  signer_id: "alice.near",
  receiver_id: "bob.near",
  actions: [{ Transfer: { deposit: `${parseNear("0.001 NEAR")}` } }],
});

const ftTransfer = {
  method_name: "ft_transfer",
  args: btoa('{"receiver_id":"bob.near","amount":"25"}'),
  gas: Number(parseGas("30 Tgas")),
  deposit: "1",
};
const call = json({
  signer_id: "alice.near",
  receiver_id: "token.near",
  actions: [{ FunctionCall: ftTransfer }],
});
const delegate = readFileSync("examples/delegate.txt", "utf8").trim();

const source = readFileSync("src/web/examples/guestbook.wat", "utf8");
const code = (await initWabt())
  .parseWat("guestbook.wat", source)
  .toBinary({ write_debug_names: true }).buffer;
const contract = { name: "guestbook.wasm", bytes: [...code] };
const sign = { method: "sign", args: '{"text": "Hello from the browser"}' };
const outcome = stringifyJson(dryRunCall({ ...sign, code, to: "guestbook.near", gas: "100 Tgas" }).result);

const key = "ed25519:GyGKxMyg1p9SsHfm15MkNUu1u9TN2JtTspcdmrtGUdse";
const request = json({
  signerId: "alice.near",
  transactions: [
    {
      receiverId: "bob.near",
      actions: [{ type: "Transfer", params: { deposit: `${parseNear("1 NEAR")}` } }],
    },
    {
      receiverId: "alice.near",
      actions: [{ type: "AddKey", params: { publicKey: key, accessKey: { permission: "FullAccess" } } }],
    },
  ],
});
const state = readFileSync("examples/state.json", "utf8");

export const EXAMPLES = [
  { title: "Transfer", question: "Fee, hold and refund", input: transfer },
  { title: "Token transfer", question: "A call's range of fees", input: call },
  { title: "Meta transaction", question: "A relayer's worst case", input: delegate },
  { title: "Outcome", question: "Where the gas went", input: outcome },
  { title: "Deploy", question: "The balance it needs", input: contract },
  { title: "Dry run", question: "The gas to attach", input: contract, call: sign },
  { title: "Confirm screen", question: "What signing a request will do", input: request, state },
];
