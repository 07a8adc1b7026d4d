import { expecting } from "../../api/kinds.ts";
import { request } from "../../api/preview.ts";
import { optional } from "../../api/request.ts";
import { ACCOUNT, TEXT } from "../../api/types.ts";
import { readTransactions } from "../../transaction/read.ts";
import { commandFor } from "../command.ts";
import { readArgument } from "../files.ts";

const FIELDS = {
  input: optional(TEXT, "one or a list, as a dApp hands them over: a file, the text itself, or -", {
    flag: "[transactions]",
  }),
  signer_id: optional(ACCOUNT, "the signer of those that name none", { flag: "--from" }),
};

export const command = commandFor(request, {
  fields: FIELDS,
  run({ input, ...given }, door) {
    const read = expecting(
      (bytes: Uint8Array) => readTransactions(bytes, { signerId: given.signerId }),
      "transaction",
    );
    const transactions = readArgument(input, "a transaction", read);
    door.flags.set("signer_id", "--from");
    return door.answer({ ...given, transactions: () => transactions });
  },
});
