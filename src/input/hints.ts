// Hints whose way to follow them depends on where they are read: a flag is no use in a program, nor a function in a
// shell. An error carries the library's wording, and the command, batch and the page put their own in its place.
import { NearCostError } from "./error.ts";

export type Surface = "command" | "batch" | "page";

/** A surface is left out if the library's wording serves there, or if the hint can't arise there. */
type Hint = { readonly library: string } & { readonly [Where in Surface]?: string };

/** Stands for the part of a hint that varies. */
export const GAP = "…";

export const NEEDS_STATE = "Pass state: readState(json), or a snapshot's from near-cost/rpc";
export const NEEDS_CODE = "Pass its wasm as code in the request, or a state that has it";
export const NEEDS_SIGNER =
  "Add signerId to the transaction, or pass it to preview() or readTransactions() as an option";
export const ONE_AT_A_TIME = "Give one at a time, or the list to readTransactions()";
export const NEWER_VERSION = "Pass a node's EXPERIMENTAL_protocol_config answer to readSchedule()";
export const NOT_THE_PROTOCOL =
  "For a newer format, upgrade near-cost. For a protocol version, leave this out and use scheduleFor()";
export const FETCH_BY_HASH = "Fetch the whole record with an RpcClient's outcome(hash)";
export const ONLY_A_HASH =
  'An RpcClient\'s outcome("…") fetches a finished one, and profileOutcome() explains it';
export const ASK_THE_SANDBOX =
  "Ask the node for EXPERIMENTAL_tx_status of its first transaction_hash. A sandbox answers only while the test runs";
export const WHOLE_BLOCK = "Put the block and the list of its shards together, as { block, shards }";
export const LARGER_STACK = "Give the engine a larger stack, as with node --stack-size=4000";

/** Where each kind of input goes. */
const PLACES = {
  transaction: "readTransaction()",
  delegate: "readDelegate()",
  outcome: "profileOutcome()",
  wasm: "readCode()",
  schedule: "readSchedule()",
  scenario: "runScenario()",
  workload: "planCapacity()",
  plan: "readCallPlan()",
  operations: "proofFromState()",
  snapshot: "checkGasSnapshot()",
  policy: "readPolicy()",
  state: "readState()",
  data: "proofFromState(), as state",
  account: "learn()",
  request: "near-cost batch",
};

type Kind = keyof typeof PLACES;

export const giveItTo = (kind: Kind): string => `Give it to ${PLACES[kind]}`;

// The other surfaces' words stand apart from the library's, so that a wallet's bundle does not carry them.

/** The page says what the command takes. */
const OTHER_PLACES: Readonly<Record<Kind, readonly [command: string, batch: string]>> = {
  transaction: ["near-cost estimate", 'the op "estimate", as transaction'],
  delegate: ["near-cost relay", 'the op "relay", as signed_delegate'],
  outcome: ["near-cost profile", 'the op "profile", as result'],
  wasm: ["near-cost deploy or near-cost run", 'the op "deploy" or "run", in base64 as wasm'],
  schedule: ["near-cost params --schedule", 'the op "params", in the list diff'],
  scenario: ["near-cost run", 'the op "run", as scenario'],
  workload: ["near-cost capacity", 'the op "capacity", whose fields are its keys'],
  plan: ["near-cost weights", 'the op "weights", as plan'],
  operations: ["near-cost proof --ops", 'the op "proof", as ops'],
  snapshot: ["near-cost profile --check", 'the op "profile", as check'],
  policy: ["near-cost relay --policy", 'the op "relay", as policy'],
  state: ["near-cost estimate --state", 'the op "estimate", as state'],
  data: ["near-cost proof", 'the op "proof", as state'],
  account: ["near-cost estimate --answer ACCOUNT=FILE", 'the op "estimate", under state.accounts by its id'],
  request: ["near-cost batch", "batch as a line of its own"],
};

const ASK_A_NODE = "Give what a node answers to EXPERIMENTAL_tx_status for its hash";
const PASTE_ITS_OUTCOME = "For a finished one, profile what a node answers to EXPERIMENTAL_tx_status";

const allHints = (): Hint[] => [
  {
    library: NEEDS_STATE,
    command: "Give state (--state or --answer), or a node with --rpc",
    batch: 'Give the accounts as "state", and their wasm as "code"',
  },
  {
    library: NEEDS_CODE,
    command: "Give its .wasm file in place of the account, or --state or --rpc with --from",
    batch: 'Give its code in base64 as "wasm", or a state that has it',
  },
  {
    library: NEEDS_SIGNER,
    command: "Add signerId to the transaction, or name it with near-cost estimate --from",
    batch: "Add signer_id to the transaction",
    page: "Add signerId to the transaction, or type your account under Signer",
  },
  {
    library: ONE_AT_A_TIME,
    command: "Give one at a time, or the list to near-cost estimate, which prices each",
    batch: 'Give one at a time, or the list as "transactions" to the op "estimate"',
  },
  {
    library: NEWER_VERSION,
    command:
      "Save a node's EXPERIMENTAL_protocol_config answer, and give that file in place of the version, to --schedule, --reprice or --diff",
    batch:
      "Leave protocol_version out, and start batch with a node's saved EXPERIMENTAL_protocol_config answer as its schedule. The fields reprice and diff take that answer itself",
  },
  {
    library: NOT_THE_PROTOCOL,
    command:
      "For a newer format, upgrade near-cost. For a protocol version, leave this out and use --protocol",
    batch:
      "For a newer format, upgrade near-cost. For a protocol version, leave this out and use protocol_version",
  },
  {
    library: FETCH_BY_HASH,
    command: "Fetch the whole record with near-cost profile HASH --rpc",
    batch: ASK_A_NODE,
    page: ASK_A_NODE,
  },
  {
    library: ONLY_A_HASH,
    command: "near-cost profile … --rpc fetches and explains a finished one",
    batch: PASTE_ITS_OUTCOME,
    page: PASTE_ITS_OUTCOME,
  },
  {
    library: ASK_THE_SANDBOX,
    command:
      "Give near-cost profile its first transaction_hash, with --rpc. A sandbox is at worker.rpc_addr() while the test runs",
  },
  {
    library: WHOLE_BLOCK,
    command: "Give near-cost profile the NEAR Lake folder that has block.json and its shard files",
  },
  {
    library: LARGER_STACK,
    command: "Give the engine a larger stack, as with node --stack-size=4000 $(which near-cost)",
    page: "A page can't have a larger stack: use the command",
  },
  ...Object.entries(OTHER_PLACES).map(([kind, places]) => {
    const [command, batch] = places.map((place) => `Give it to ${place}`);
    return { library: giveItTo(kind as Kind), command, batch, page: command };
  }),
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
