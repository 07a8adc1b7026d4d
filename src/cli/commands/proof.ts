// Adds the contract's data, from files or a node, and a short way to name an operation on every key.
import { expecting, ofKind } from "../../api/kinds.ts";
import { request } from "../../api/proof.ts";
import { optional, section } from "../../api/request.ts";
import { oneOf, TEXT } from "../../api/types.ts";
import { readAnswer } from "../../input/envelope.ts";
import { OP_KINDS } from "../../plan/proof/ops.ts";
import { viewWholeState } from "../../rpc/client.ts";
import { commandFor } from "../command.ts";
import { nameOf, readFile } from "../files.ts";
import { misuse, PATHS, type Places } from "../flags.ts";
import { NODE_AT_BLOCK, type Node } from "../node.ts";

const FIELDS = {
  paths: optional(PATHS, "the contract's data: a view_state answer, or its pages", {
    flag: "[state...]",
    conflicts: ["rpc"],
  }),
  ...section("From real state", {
    each: optional(oneOf("<op>", OP_KINDS), `do this to every key: ${OP_KINDS.join(", ")}`, {
      conflicts: ["ops"],
    }),
    prefix: optional(TEXT, "with --each: only the keys that start so", { needs: ["each"] }),
  }),
  ...NODE_AT_BLOCK,
};

/** One file may hold a list of pages, or the pairs of a whole trie. */
function fromFiles(paths: readonly string[], files: Places): unknown {
  const contents = paths.map((path, index) => {
    files.set(paths.length > 1 ? `state[${index}]` : "state", nameOf(path));
    return readFile(path, (bytes) => ofKind(expecting(readAnswer, "data")(bytes), "data", "state"));
  });
  return contents.length > 1 ? contents : contents[0];
}

async function fromNode(node: Node, accountId: string | undefined): Promise<unknown> {
  if (accountId === undefined) throw misuse("--rpc fetches the data of --account", "Give the account");
  return viewWholeState(await node.connect(), accountId, (await node.snapshot()).blockHash);
}

export const command = commandFor(request, {
  fields: FIELDS,
  async run({ paths = [], each, prefix = "", ...given }, door) {
    const ops = each ? [{ op: each, prefix_text: prefix }] : given.ops;
    if (each) door.flags.set("ops", "--each").set("ops[0].prefix_text", "--prefix");
    if (ops === undefined && (door.node || paths.length > 0)) {
      throw misuse("no operations were given", "List them with --ops FILE, or use --each");
    }
    const state = door.node ? await fromNode(door.node, given.accountId) : fromFiles(paths, door.files);
    return door.answer({ ...given, state, ops });
  },
});
