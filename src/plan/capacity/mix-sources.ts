// The three ways in which a mix entry gives its load: an outcome, a transaction, or plain gas figures.
import { Field } from "../../input/field.ts";
import { exactly } from "../../input/integers.ts";
import { isObject } from "../../input/json.ts";
import { unzipped } from "../../input/text.ts";
import { readRecords } from "../../profile/record/read.ts";
import type { Prices } from "../../quote/arguments.ts";
import { readTransactions } from "../../transaction/read.ts";
import { gasIn } from "../../units/parse.ts";
import { loadOfOutcome } from "./from-outcome.ts";
import { COMPUTE_AS_GAS, loadOfTransaction, UNKNOWN_STORAGE } from "./from-transaction.ts";
import type { Load } from "./load.ts";

export type ReadFile = (name: string) => string | Uint8Array;

export interface SourceContext extends Prices {
  readonly readFile?: ReadFile | undefined;
}

/** What a field holds, or the content of the file that it names as `{ file: NAME }`. */
export function contentOf(field: Field, readFile: ReadFile | undefined): unknown {
  if (!isObject(field.value) || !("file" in field.value)) return field.value;
  const file = field.only(["file"]).get("file");
  const name = file.string();
  if (!readFile) return file.fail("no file can be read here", "Put its content in its place");
  return file.read(() => readFile(name));
}

function outcomesIn(entry: Field, context: SourceContext): Load[] {
  const field = entry.get("outcome");
  const content = contentOf(field, context.readFile);
  const entries = entry.get("entries").optional?.count();
  return field.read(() => readRecords(content).map((record) => loadOfOutcome(record, entries, context)));
}

function transactionsIn(entry: Field, context: SourceContext): Load[] {
  const field = entry.get("transaction");
  const content = contentOf(field, context.readFile);
  const work = { gas: entry.get("burns").ifPresent(gasIn), compute: entry.get("compute").ifPresent(gasIn) };
  // A history may unzip to more than a wallet's request may.
  const transactions = field.read(() =>
    readTransactions(content instanceof Uint8Array ? unzipped(content) : content),
  );
  return transactions.map((transaction, index) =>
    (transactions.length > 1 ? new Field(transaction, index, field) : field).read(() =>
      loadOfTransaction(transaction, work, context),
    ),
  );
}

const DEFAULT_SHARDS =
  "Unless from and to say otherwise, the senders are on the first shard and the contract on the last.";

function figuresIn(entry: Field, { gasPrice }: Prices): Load[] {
  const [convert, execute] = [gasIn(entry.get("convert")), gasIn(entry.get("execute"))];
  const compute = entry.get("compute").ifPresent(gasIn);
  const [signerId, receiverId] = ["senders", "contract"];
  const isPlaced = entry.get("from").present && entry.get("to").present;
  const work = { gas: exactly(execute), compute: exactly(compute ?? execute), unknown: UNKNOWN_STORAGE };
  return [
    {
      name: "gas figures",
      signerId,
      receiverId,
      conversion: { gas: convert, compute: convert },
      receipts: [{ accountId: receiverId, ...work }],
      fee: exactly((convert + execute) * gasPrice),
      assumptions: [
        ...(isPlaced ? [] : [DEFAULT_SHARDS]),
        ...(compute === undefined ? [COMPUTE_AS_GAS] : []),
      ],
    },
  ];
}

/** An entry must have the first key of exactly one source, and may have that source's other keys. */
export const SOURCES = [
  { keys: ["outcome", "entries"], read: outcomesIn, namesAccounts: true },
  { keys: ["transaction", "burns", "compute"], read: transactionsIn, namesAccounts: true },
  { keys: ["convert", "execute", "compute"], read: figuresIn, namesAccounts: false },
] as const;
