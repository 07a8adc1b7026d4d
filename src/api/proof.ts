import { readYamlOrJson } from "../input/document.ts";
import { Field } from "../input/field.ts";
import { planProof } from "../plan/proof/request.ts";
import { proofReport } from "../report/views/proof.ts";
import { SCHEDULE } from "./chain.ts";
import { ofKind } from "./kinds.ts";
import { defineRequest, optional, reported, section } from "./request.ts";
import { ACCOUNT, anyJson, BYTE_COUNT, COUNT, documentOf, oneOf, U64 } from "./types.ts";

const OPS = documentOf("a list", (input) => readYamlOrJson(ofKind(input, "operations")), "operations");

export const request = defineRequest({
  fields: {
    account_id: optional(ACCOUNT, "the contract's account", { flag: "--account" }),
    ...section("From real state", {
      state: optional(anyJson("JSON"), "a view_state answer, its pages, or a trie's pairs of key and value"),
      ops: optional(OPS, "the operations on that state"),
    }),
    ...section("From counts", {
      reads: optional(COUNT, "keys read"),
      writes: optional(COUNT, "keys overwritten"),
      inserts: optional(COUNT, "new keys written"),
      removals: optional(U64, "keys removed"),
      checks: optional(COUNT, "keys checked with storage_has_key"),
      key_size: optional(BYTE_COUNT, "of a key, with its collection's prefix"),
      value_size: optional(BYTE_COUNT, "of a value"),
      entries: optional(COUNT, "keys in the contract"),
      values: optional(oneOf("<kind>", ["distinct", "equal"]), "whether the values are distinct or equal"),
      recorded: optional(
        { ...U64, unit: "bytes", placeholder: "<bytes>" },
        "a known recorded size, in place of all but removals",
      ),
    }),
    ...SCHEDULE,
  },
  examples: [
    "--removals 1500 --key-size 40 --value-size 16 --entries 100000",
    "state.json --account app.near --each remove",
  ],
  answer: ({ protocolVersion, network, ...given }, context) =>
    context.withChain({ protocolVersion, network }, { pricesOnly: true }, ({ schedule }) => {
      const plan = planProof(new Field(given), schedule);
      return reported(plan, proofReport, plan.verdict === "exceeds");
    }),
});
