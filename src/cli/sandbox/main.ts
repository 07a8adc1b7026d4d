// `near-cost-sandbox`: the part of `near-sandbox`'s command line that test libraries use. It prints nothing
// but errors: one library never reads a node's standard error, and another shares its output with the tests.

import { homedir } from "node:os";
import { join } from "node:path";
import type { Command } from "commander";
import { type Fields, optional, type Values } from "../../api/request.ts";
import { ACCOUNT, SWITCH, TEXT } from "../../api/types.ts";
import { toBase58 } from "../../input/base58.ts";
import { bindFlags } from "../flags.ts";
import { faultOf } from "../output.ts";
import { runProgram } from "../program.ts";
import { dumpState, initHome, noteAddress, readHome } from "./home.ts";
import { Link } from "./link.ts";
import { LISTENING, SANDBOX, startSandbox } from "./options.ts";

const ADDRESS = { ...TEXT, placeholder: "<host:port>" };

const INIT = {
  fast: optional(SWITCH, "epochs of 60 blocks, not 500"),
  chain_id: optional(TEXT, "the chain's id (default: a random one)"),
  account_id: optional(ACCOUNT, "the validator, which is the funded account (default: test.near)"),
  test_seed: optional(TEXT, "derive its key from this text"),
};

const RUN = {
  rpc_addr: optional(ADDRESS, "where to listen. Any host but loopback needs --allow-remote"),
  network_addr: optional(ADDRESS, "ignored: there are no peers"),
  ...LISTENING,
  ...SANDBOX,
};

const DUMP = { stream: optional(SWITCH, "write the folder output, with the records in a file of their own") };

void runProgram("near-cost-sandbox", (program) => {
  program
    .description("Stands in for the near-sandbox program, on near-cost's own chain.")
    .option("--home <folder>", "the node's folder", join(homedir(), ".near"));
  function add<F extends Fields>(
    parent: Command,
    name: string,
    summary: string,
    fields: F,
    run: (home: string, given: Values<F>, link: Link | undefined) => unknown,
  ): void {
    bindFlags(parent.command(name).description(summary), fields, async (given) => {
      const link = await Link.open();
      try {
        await run(program.opts().home, given as Values<F>, link);
      } catch (error) {
        link?.tell({ fault: faultOf(error).message });
        throw error;
      }
    });
  }
  add(program, "init", "write a genesis, a config and throwaway keys", INIT, (home, flags, link) => {
    link?.claim(home);
    initHome(home, flags);
  });
  add(program, "run", "answer JSON-RPC until it is ended", RUN, async (home, flags, link) => {
    const { genesis, config } = readHome(home);
    const { url, node } = await startSandbox(
      genesis,
      { ...config, rpcAddress: flags.rpcAddr ?? config.rpcAddress },
      { ...flags, ...link?.flags() },
      link?.journal(),
    );
    noteAddress(home, url, toBase58(node.genesisBlock.hash));
    // Libraries end a node by a signal, and some take any exit code but 0 for a crash.
    for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(0));
  });
  const viewState = program.command("view-state").description("read the running node's state");
  add(viewState, "dump-state", "write it as a genesis, to output.json", DUMP, (home, { stream = false }) =>
    dumpState(home, stream),
  );
});
