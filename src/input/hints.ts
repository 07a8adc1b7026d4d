// Hints whose way to follow them depends on where they are read: a flag is no use in a program, nor a function in a
// shell. An error carries the library's wording, and the command, batch and the page put their own in its place.
import { NearCostError } from "./error.ts";

export type Surface = "command" | "batch" | "page";

/** A surface is left out if the library's wording serves there, or if the hint can't arise there. */
type Hint = { readonly library: string } & { readonly [Where in Surface]?: string };

/** Stands for the part of a hint that varies. */
export const GAP = "…";

export const NEEDS_STATE: Hint = {
  library: "Pass state: readState(json), or a snapshot's from near-cost/rpc",
  command: "Give state (--state or --answer), or a node with --rpc",
  batch: 'Give the accounts as "state", and their wasm as "code"',
};

export const NEEDS_CODE: Hint = {
  library: "Pass its wasm as code in the request, or a state that has it",
  command: "Give its .wasm file in place of the account, or --state or --rpc with --from",
  batch: 'Give its code in base64 as "wasm", or a state that has it',
};

export const NEEDS_SIGNER: Hint = {
  library: "Add signerId to the transaction, or pass it to readTransactions() as an option",
  command: "Add signerId to the transaction, or name it with near-cost estimate --from",
  batch: "Add signer_id to the transaction",
  page: "Add signerId to the transaction, or type your account under Signer",
};

export const ONE_AT_A_TIME: Hint = {
  library: "Give one at a time, or the list to readTransactions()",
  command: "Give one at a time, or the list to near-cost estimate, which prices each",
  batch: 'Give one at a time, or the list as "transactions" to the op "estimate"',
};

export const NEWER_VERSION: Hint = {
  library: "Pass a node's EXPERIMENTAL_protocol_config answer to readSchedule()",
  command:
    "Save a node's EXPERIMENTAL_protocol_config answer, and give that file in place of the version, to --schedule, --reprice or --diff",
  batch:
    "Leave protocol_version out, and start batch with a node's saved EXPERIMENTAL_protocol_config answer as its schedule. The fields reprice and diff take that answer itself",
};

export const NOT_THE_PROTOCOL: Hint = {
  library:
    "For a newer format, upgrade near-cost. For a protocol version, leave this out and use scheduleFor()",
  command: "For a newer format, upgrade near-cost. For a protocol version, leave this out and use --protocol",
  batch:
    "For a newer format, upgrade near-cost. For a protocol version, leave this out and use protocol_version",
};

const ASK_A_NODE = "Give what a node answers to EXPERIMENTAL_tx_status for its hash";

export const FETCH_BY_HASH: Hint = {
  library: "Fetch the whole record with an RpcClient's outcome(hash)",
  command: "Fetch the whole record with near-cost profile HASH --rpc",
  batch: ASK_A_NODE,
  page: ASK_A_NODE,
};

const PASTE_ITS_OUTCOME = "For a finished one, profile what a node answers to EXPERIMENTAL_tx_status";

export const ONLY_A_HASH: Hint = {
  library: 'An RpcClient\'s outcome("…") fetches a finished one, and profileOutcome() explains it',
  command: "near-cost profile … --rpc fetches and explains a finished one",
  batch: PASTE_ITS_OUTCOME,
  page: PASTE_ITS_OUTCOME,
};

export const ASK_THE_SANDBOX: Hint = {
  library:
    "Ask the node for EXPERIMENTAL_tx_status of its first transaction_hash. A sandbox answers only while the test runs",
  command:
    "Give near-cost profile its first transaction_hash, with --rpc. A sandbox is at worker.rpc_addr() while the test runs",
};

export const WHOLE_BLOCK: Hint = {
  library: "Put the block and the list of its shards together, as { block, shards }",
  command: "Give near-cost profile the NEAR Lake folder that has block.json and its shard files",
};

export const LARGER_STACK: Hint = {
  library: "Give the engine a larger stack, as with node --stack-size=4000",
  command: "Give the engine a larger stack, as with node --stack-size=4000 $(which near-cost)",
  page: "A page can't have a larger stack: use the command",
};

/** Where each kind of input goes. The page says what the command takes. */
const PLACES = {
  transaction: ["readTransaction()", "near-cost estimate", 'the op "estimate", as transaction'],
  delegate: ["readDelegate()", "near-cost relay", 'the op "relay", as signed_delegate'],
  outcome: ["profileOutcome()", "near-cost profile", 'the op "profile", as result'],
  wasm: ["readCode()", "near-cost deploy or near-cost run", 'the op "deploy" or "run", in base64 as wasm'],
  schedule: ["readSchedule()", "near-cost params --schedule", 'the op "params", in the list diff'],
  scenario: ["runScenario()", "near-cost run", 'the op "run", as scenario'],
  workload: ["planCapacity()", "near-cost capacity", 'the op "capacity", whose fields are its keys'],
  plan: ["readCallPlan()", "near-cost weights", 'the op "weights", as plan'],
  operations: ["proofFromState()", "near-cost proof --ops", 'the op "proof", as ops'],
  snapshot: ["checkGasSnapshot()", "near-cost profile --check", 'the op "profile", as check'],
  policy: ["readPolicy()", "near-cost relay --policy", 'the op "relay", as policy'],
  state: ["readState()", "near-cost estimate --state", 'the op "estimate", as state'],
  data: ["proofFromState(), as state", "near-cost proof", 'the op "proof", as state'],
  account: [
    "learn()",
    "near-cost estimate --answer ACCOUNT=FILE",
    'the op "estimate", under state.accounts by its id',
  ],
  request: ["near-cost batch", "near-cost batch", "batch as a line of its own"],
} as const;

export function giveItTo(kind: keyof typeof PLACES): Hint {
  const [library, command, batch] = PLACES[kind].map((place) => `Give it to ${place}`) as [
    string,
    string,
    string,
  ];
  return { library, command, batch, page: command };
}

const allHints = (): Hint[] => [
  NEEDS_STATE,
  NEEDS_CODE,
  NEEDS_SIGNER,
  ONE_AT_A_TIME,
  NEWER_VERSION,
  NOT_THE_PROTOCOL,
  FETCH_BY_HASH,
  ONLY_A_HASH,
  ASK_THE_SANDBOX,
  WHOLE_BLOCK,
  LARGER_STACK,
  ...Object.keys(PLACES).map((kind) => giveItTo(kind as keyof typeof PLACES)),
];

/** The error's message, with a hint that can be followed on this surface. */
export function messageOn(surface: Surface, { code, problem, path, hint, message }: NearCostError): string {
  for (const { library, [surface]: own } of hint ? allHints() : []) {
    const [before = "", after] = library.split(GAP);
    const matches = after === undefined ? hint === library : hint?.startsWith(before) && hint.endsWith(after);
    if (!matches || own === undefined) continue;
    const filled = own.replace(GAP, () => hint?.slice(before.length, -(after?.length ?? 0)) ?? "");
    return new NearCostError(code, problem, { path, hint: filled }).message;
  }
  return message;
}
