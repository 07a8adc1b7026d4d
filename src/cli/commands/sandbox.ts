import { optional } from "../../api/request.ts";
import { SWITCH, TEXT, U16 } from "../../api/types.ts";
import { Field } from "../../input/field.ts";
import { stringifyJson } from "../../input/json.ts";
import { genesisIn, newConfig, newGenesis, newKeyFile, nodeConfigIn } from "../../sandbox/genesis.ts";
import { formatNear } from "../../units/format.ts";
import type { Command } from "../command.ts";
import { writeOut } from "../output.ts";
import { LISTENING, SANDBOX, startSandbox } from "../sandbox/options.ts";

const FIELDS = {
  port: optional(
    { ...U16, placeholder: "<port>" },
    "the port to listen on, or 0 for a free one (default: 3030)",
  ),
  host: optional({ ...TEXT, placeholder: "<address>" }, "the address to listen on (default: 127.0.0.1)", {
    needs: ["allow_remote"],
  }),
  ...LISTENING,
  json: optional(SWITCH, "print the URL and the account as one line of JSON"),
  ...SANDBOX,
};

export const command: Command<typeof FIELDS> = {
  fields: FIELDS,
  note: "It runs until it is interrupted, and keeps nothing on disk.",
  examples: ["--port 3030", "--fork https://rpc.example.com --block 150000000"],
  async run({ host = "127.0.0.1", port = 3030, json, ...flags }) {
    const [key, options] = [newKeyFile("test.near"), { chainId: "localnet" }];
    const config = { ...nodeConfigIn(new Field(newConfig(options))), rpcAddress: `${host}:${port}` };
    const { url, node } = await startSandbox(genesisIn(new Field(newGenesis(key, options))), config, flags);
    const { version: protocol_version } = node.schedule;
    const balance = node.chain.state.account(key.account_id)?.amount ?? 0n;
    const forked = node.fork ? `, forked at block ${node.fork.snapshot.blockHeight}` : "";
    const lines = [
      `A sandbox at protocol ${protocol_version}${forked}. Ctrl-C ends it.`,
      "",
      `URL         ${url}`,
      `Account     ${key.account_id}, with ${formatNear(balance)}`,
      `Public key  ${key.public_key}`,
      `Secret key  ${key.secret_key}`,
      "",
      "The key is a throwaway. Never send real tokens to it.",
    ];
    writeOut(`${json ? stringifyJson({ url, protocol_version, ...key }) : lines.join("\n")}\n`);
  },
};
