// As library.js, for the hints that only the commands give, and for those that each surface words its own way.
import * as near from "../../src/index.ts";
import { RpcClient } from "../../src/rpc/index.ts";
import * as vm from "../../src/vm.ts";
import { projectPath } from "../support/records.js";
import * as given from "./inputs.js";
import { batch, command, library, nodeUrl, page } from "./surfaces.js";

const {
  calling,
  hash,
  key,
  KINDS,
  newerConfig,
  outcome,
  payment,
  signerless,
  stateAndCode,
  truncated,
  wasm,
} = given;
const commands = (hint, ...lines) => [hint, ...lines.map((line) => command(line))];
const batches = (hint, ...requests) => [hint, ...requests.map((request) => batch(request))];
const programs = (hint, ...works) => [hint, ...works.map(library)];
const pages = (hint, ...inputs) => [hint, ...inputs.map((input) => page(input))];
const sandbox = (line) => command(line, { program: projectPath("dist", "bin", "near-cost-sandbox.cjs") });
const client = async () => new RpcClient({ url: await nodeUrl() });
const fetched = async () => near.profileOutcome(await (await client()).outcome(hash));

const PAY = "estimate --from alice.near --to app.near";
const ANSWERS = "--answer alice.near=account.json --answer app.near=account.json";
const RELAY = { op: "relay", relayer_id: "relay.near" };
const [state, call] = [near.readState(KINDS.state), near.readTransaction(calling)];
const code = wasm.toString("base64");
const wholeBlock = { block: given.lakeBlock, shards: [given.lakeShard] };
const versioned = { ...KINDS.plan, version: 85 };

const COMMANDS_ONLY = [
  commands("See --help", "estimate --from alice.near --transfer '1 NEAR'", "estimate --help"),
  commands("in quotes with its unit", `${PAY} --transfer '0 NEAR' NEAR`, `${PAY} --transfer '1 NEAR'`),
  commands(
    "--relayer in its place",
    "estimate delegate.json --from relay.near",
    "estimate delegate.json --relayer relay.near",
  ),
  commands(
    "alice.near:ed25519:...=FILE",
    "estimate transaction.json --answer alice.near=key.json",
    `estimate transaction.json ${ANSWERS} --answer alice.near:${key}=key.json`,
  ),
  commands(
    `--answer alice.near:${key}=FILE`,
    `estimate keyed.json ${ANSWERS}`,
    `estimate keyed.json ${ANSWERS} --answer alice.near:${key}=key.json`,
    "estimate keyed.json --rpc NODE",
  ),
  commands(
    "under mix",
    "capacity numbers.json",
    "capacity --outcome outcome.json",
    "capacity --transaction transaction.json",
  ),
  commands(
    "--convert with --execute",
    "capacity",
    "capacity workload.json",
    "capacity --convert '1 Tgas' --execute '1 Tgas'",
  ),
  commands("Write --protocol 85", "params 85", "params --protocol 85"),
  commands("--diff before.json", "profile --diff outcome.json", "profile --diff outcome.json outcome.json"),
  commands(
    "--ops FILE",
    "proof data.json",
    "proof data.json --ops operations.json",
    "proof data.json --each read",
  ),
  commands(
    "Give the hash, with --rpc",
    "profile https://explorer.example/txns",
    `profile ${hash} --rpc NODE`,
  ),
  commands("add --rpc", `profile ${hash}`, `profile ${hash} --rpc NODE`),
  commands(
    "Write each line as",
    "profile stream.ndjson --snapshot a.json",
    "profile named.ndjson --snapshot b.json",
  ),
  commands(
    "right after the flag",
    "profile --snapshot outcome.json named.ndjson",
    "profile --snapshot c.json outcome.json named.ndjson",
  ),
  commands("near-cost test -- ", "test node", "test -- node --version"),
  commands(
    "token=out/main.wasm",
    "test --name counter.wasm -- node --version",
    "test --name token=counter.wasm -- node --version",
  ),
  ["another --home", sandbox("--home . init"), sandbox("--home another init")],
  ["with this --home first", sandbox("--home first run"), sandbox("--home first init")],
];

const BY_SURFACE = [
  programs(
    "Pass state: readState",
    () => vm.dryRun(call, {}),
    () => vm.dryRun(call, { state }),
  ),
  commands(
    "Give state (--state",
    "estimate calling.json --dry-run",
    "estimate calling.json --dry-run --state state.json",
    "estimate calling.json --dry-run --rpc NODE",
  ),
  commands("Give state (--state", `${PAY} --max`, `${PAY} --max ${ANSWERS}`),
  batches(
    'as "state"',
    { op: "run", transaction: calling },
    { op: "run", transaction: calling, ...stateAndCode },
  ),
  batches(
    'as "state"',
    { op: "estimate", transaction: payment, max: true },
    { op: "estimate", transaction: payment, max: true, ...stateAndCode },
  ),

  programs(
    "its wasm as code",
    () => vm.dryRunCall({ method: "increment" }),
    () => vm.dryRunCall({ method: "increment", code: wasm }),
  ),
  commands(
    "its .wasm file",
    "run app.near increment",
    "run counter.wasm increment",
    "run app.near increment --state state.json --from alice.near",
    "run app.near increment --rpc NODE --from alice.near",
  ),
  batches('as "wasm"', { op: "run", method: "increment" }, { op: "run", method: "increment", wasm: code }),

  programs(
    "readTransactions() as an option",
    () => near.readTransaction(signerless),
    () => near.readTransaction(payment),
    () => near.readTransactions(signerless, { signerId: "a.near" }),
  ),
  commands("estimate --from", "estimate signerless.json", "estimate signerless.json --from alice.near"),
  batches(
    "Add signer_id",
    { op: "cost", transaction: signerless },
    { op: "cost", transaction: { ...signerless, signer_id: "a.near" } },
  ),
  pages("Add signerId", signerless, payment),

  programs(
    "the list to readTransactions()",
    () => near.readTransaction([payment, payment]),
    () => near.readTransactions([payment, payment]),
  ),
  commands("which prices each", "relay two.json --relayer relay.near", "estimate two.json"),
  batches(
    'as "transactions"',
    { op: "cost", transaction: [payment, payment] },
    { op: "estimate", transactions: [payment, payment] },
  ),

  programs(
    "to readSchedule()",
    () => near.scheduleFor(99),
    () => near.readSchedule(newerConfig),
  ),
  commands(
    "in place of the version",
    "params --protocol 99",
    "params --schedule schedule.json",
    "profile outcome.json --reprice schedule.json",
    "params --diff 88 schedule.json",
  ),
  [
    "Leave protocol_version out",
    batch({ op: "cost", transaction: payment, protocol_version: 99 }),
    batch({ op: "cost", transaction: payment }, ["--schedule", "schedule.json"]),
    batch({ op: "profile", result: outcome, reprice: newerConfig }),
    batch({ op: "params", diff: [88, newerConfig] }),
  ],

  programs(
    "use scheduleFor()",
    () => near.readCallPlan(versioned),
    () =>
      near.planWeights(near.readCallPlan({ ...versioned, version: undefined }), {
        schedule: near.scheduleFor(85),
      }),
  ),
  commands("use --protocol", "weights versioned.json", "weights plan.json --protocol 85"),
  batches(
    "use protocol_version",
    { op: "weights", plan: versioned },
    { op: "weights", plan: { ...versioned, version: undefined }, protocol_version: 85 },
  ),

  programs("outcome(hash)", () => near.profileOutcome(truncated), fetched),
  commands("profile HASH --rpc", "profile truncated.json", `profile ${hash} --rpc NODE`),
  batches("for its hash", { op: "profile", result: truncated }, { op: "profile", result: outcome }),
  pages("for its hash", truncated, outcome),

  programs(`outcome("${hash}")`, () => near.readTransaction(hash), fetched),
  commands(`near-cost profile ${hash} --rpc`, `estimate ${hash}`, `profile ${hash} --rpc NODE`),
  batches("For a finished one", { op: "estimate", transaction: hash }, { op: "profile", result: outcome }),
  pages("For a finished one", hash, outcome),

  programs("Ask the node for EXPERIMENTAL_tx_status", () => near.profileOutcome(given.rustPrint), fetched),
  commands("worker.rpc_addr()", "profile rustPrint.json", `profile ${hash} --rpc NODE`),

  programs(
    "{ block, shards }",
    () => near.profileOutcome(given.lakeShard),
    () => near.profileOutcome(wholeBlock),
  ),
  commands("NEAR Lake folder", "profile shard_0.json", "profile lake"),
  batches(
    "{ block, shards }",
    { op: "profile", result: given.lakeShard },
    { op: "profile", result: wholeBlock },
  ),

  [
    "--stack-size=4000 $(which near-cost)",
    ...[[], ["--stack-size=4000"]].map((nodeFlags) =>
      command("run deep.wasm main --no-search --schedule more-stack.json", { nodeFlags }),
    ),
  ],
];

const { ops } = KINDS.operations;

/** For each kind of input: its place in a program, on the command line and in batch, with a use of each. */
const PLACES = {
  transaction: [
    ["readTransaction()", near.readTransaction],
    ["estimate", "estimate"],
    ['"estimate", as transaction', (transaction) => ({ op: "estimate", transaction })],
  ],
  delegate: [
    ["readDelegate()", near.readDelegate],
    ["relay", "relay --relayer relay.near"],
    ["as signed_delegate", (signed_delegate) => ({ ...RELAY, signed_delegate })],
  ],
  outcome: [
    ["profileOutcome()", near.profileOutcome],
    ["profile", "profile"],
    ["as result", (result) => ({ op: "profile", result })],
  ],
  wasm: [
    ["readCode()", near.readCode],
    ["deploy or near-cost run", "deploy"],
    ["as wasm", () => ({ op: "deploy", wasm: code })],
  ],
  schedule: [
    ["readSchedule()", near.readSchedule],
    ["params --schedule", "params --schedule"],
    ["the list diff", (config) => ({ op: "params", diff: [config] })],
  ],
  scenario: [undefined, ["run", "run"], ["as scenario", (scenario) => ({ op: "run", scenario })]],
  workload: [
    undefined,
    ["capacity", "capacity"],
    ["are its keys", (workload) => ({ op: "capacity", ...workload })],
  ],
  plan: [undefined, ["weights", "weights"], ["as plan", (plan) => ({ op: "weights", plan })]],
  operations: [
    undefined,
    ["proof --ops", "proof data.json --ops"],
    ["as ops", (file) => ({ op: "proof", state: KINDS.data, ops: file })],
  ],
  snapshot: [
    undefined,
    ["profile --check", "profile outcome.json --check"],
    ["as check", (check) => ({ op: "profile", outcomes: { outcome }, check })],
  ],
  policy: [
    undefined,
    ["relay --policy", "relay delegate.json --relayer relay.near --policy"],
    ["as policy", (policy) => ({ ...RELAY, signed_delegate: KINDS.delegate, policy })],
  ],
  state: [
    undefined,
    ["estimate --state", "estimate transaction.json --state"],
    ['"estimate", as state', (whole) => ({ op: "estimate", transaction: payment, state: whole })],
  ],
  data: [
    undefined,
    ["proof", "proof --each read"],
    ['"proof", as state', (data) => ({ op: "proof", state: data, ops })],
  ],
  account: [
    undefined,
    [
      "estimate --answer ACCOUNT=FILE",
      "estimate transaction.json --answer app.near=account.json --answer alice.near=",
    ],
    [
      "state.accounts",
      (account) => ({ op: "estimate", transaction: payment, state: { accounts: { "alice.near": account } } }),
    ],
  ],
  request: [undefined, ["batch", "batch"], ["a line of its own", (request) => request]],
};

const WRONG_KIND = Object.entries(PLACES).flatMap(
  ([kind, [inProgram, [place, line], [field, requestFor]]]) => {
    const value = KINDS[kind];
    const misread = () =>
      (kind === "delegate"
        ? near.readCode
        : kind === "transaction"
          ? near.profileOutcome
          : near.readTransaction)(value);
    const misplaced =
      kind === "transaction" ? { op: "profile", result: value } : { op: "cost", transaction: value };
    return [
      ...(inProgram ? [programs(`Give it to ${inProgram[0]}`, misread, () => inProgram[1](value))] : []),
      commands(
        `Give it to near-cost ${place}\n`,
        `${kind === "plan" ? "estimate" : "weights"} ${kind}.json`,
        `${line}${line.endsWith("=") ? "" : " "}${kind}.json`,
      ),
      batches(field, misplaced, requestFor(value)),
    ];
  },
);

export const COMMAND_CASES = [...COMMANDS_ONLY, ...BY_SURFACE, ...WRONG_KIND];
