// A list of transactions, each run after the last has finished, on shared state.

import { Chain } from "../../chain/chain.ts";
import { balanceForStorage } from "../../fees/storage.ts";
import type { Range } from "../../input/integers.ts";
import { exactly, max, min, rangeOf, sumOf, U128_MAX } from "../../input/integers.ts";
import { pricesOf } from "../../quote/arguments.ts";
import { namedReceipts } from "../../quote/estimate/bounds.ts";
import { accountChanges } from "../../quote/estimate/changes.ts";
import type { Call } from "../../runtime/call.ts";
import { isRefund } from "../../runtime/receipt.ts";
import { changesOf } from "../../runtime/settle.ts";
import type { Params } from "../../schedule/parameters.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import type { StateSource } from "../../state/source.ts";
import type { State } from "../../state/state.ts";
import { innermostError } from "../../transaction/chain-error.ts";
import { describeAction } from "../../transaction/describe.ts";
import type { Transaction } from "../../transaction/model.ts";
import { formatNear } from "../../units/format.ts";
import type { ContextRead } from "../../vm/host/host.ts";
import { dryRunOf } from "../dry-run.ts";
import { shallowestExecutor } from "../executors.ts";
import type { Simulated } from "../simulation.ts";
import type { ChainSetup, DryRun } from "../types.ts";
import { proposalsIn } from "./proposals.ts";
import { tokenChanges } from "./tokens.ts";
import type { Preview, PreviewedTransaction, PreviewWarning } from "./types.ts";
import { Viewer } from "./viewer.ts";
import { actionWarnings, burnWarnings, dependencyWarning, lowBalanceWarning } from "./warnings.ts";

interface PreviewSetup extends ChainSetup {
  readonly state: StateSource;
}

/** One transaction's dry run, with what the rest of the preview needs of it. */
interface Ran extends Simulated {
  readonly run: DryRun;
  readonly before: State;
  /** The run in the deepest trie, if that ends otherwise. */
  readonly otherwise: Simulated | undefined;
  readonly dependencies: readonly Omit<PreviewWarning, "transaction">[];
}

/** A wallet sets the nonce and the block hash when it signs, and a key of zeros only holds the place of its own. */
export function asSent(transaction: Transaction): Transaction {
  if (transaction.signature?.bytes.some(Boolean)) return transaction;
  const publicKey = transaction.publicKey?.bytes.some(Boolean) ? transaction.publicKey : undefined;
  return { ...transaction, publicKey, nonce: undefined, blockHash: undefined, signature: undefined };
}

function runAll(transactions: readonly Transaction[], start: Chain): Ran[] {
  let chain = start;
  return transactions.map((transaction) => {
    const dependencies = new Map<string, Ran["dependencies"][number]>();
    const onContextRead = (read: ContextRead, { accountId }: Call): void => {
      const warning = dependencyWarning(read, accountId);
      dependencies.set(warning.message, warning);
    };
    const before = chain.state;
    const { run, shown, otherwise } = dryRunOf(
      { chain, transaction, trustSignatures: false, later: [] },
      {},
      { onContextRead },
    );
    chain = shown.next.fork();
    chain.finish();
    return { ...shown, run, before, otherwise, dependencies: [...dependencies.values()] };
  });
}

/** The least balance with which the signer's account covers its storage after every change that the runs make to it. */
function balanceNeeded(signerId: string, runs: readonly Ran[], params: Params): bigint | undefined {
  const start = runs[0]?.before.account(signerId);
  const spares = runs.flatMap(({ blocks }, index) => {
    // The runs are at the lower end of each fee.
    const moreFees = sumOf(runs.slice(0, index), ({ run: { fee } }) => fee.max - fee.min);
    const versions = blocks.flatMap(({ commits }) =>
      commits.flatMap(({ changes }) => changes.accounts.get(signerId)?.account ?? []),
    );
    return versions.map((account) => account.amount - balanceForStorage(account, params) - moreFees);
  });
  return start && spares.length > 0 ? max(0n, start.amount - spares.reduce(min)) : undefined;
}

/** So that a shortfall hides neither the balance nor the gas that is needed. */
function withAmpleBalance(signerId: string, chain: Chain): Chain {
  const [funded, account] = [chain.fork(), chain.state.account(signerId)];
  if (account) funded.patch((state) => state.setAccount(signerId, { ...account, amount: U128_MAX / 2n }));
  return funded;
}

const lacksBalance = ({ run }: Ran): boolean =>
  [run, ...run.failures].some(
    ({ error }) => error !== undefined && /Balance|TriesToStake/.test(innermostError(error).name),
  );

function previewed(
  { run, outcome: { transaction }, before }: Ran,
  funded: Ran,
  viewer: Viewer,
): PreviewedTransaction {
  const { signerId, receiverId, status, error, failures, fee, gasAttached, gasBurnt } = run;
  const [inner] = failures;
  const gas =
    run.methods.length === 0 ? { least: 0n, suggested: 0n } : (run.gasToAttach ?? funded.run.gasToAttach);
  return {
    signerId,
    receiverId,
    actions: transaction.actions.map(describeAction),
    status,
    reason:
      run.reason ??
      (inner && `it is reported as a success, but a receipt on ${inner.accountId} fails: ${inner.reason}`),
    error,
    failures,
    fee,
    gasAttached,
    gasBurnt,
    gasNeeded: gas?.least,
    gasSuggested: gas?.suggested,
    proposals: proposalsIn(transaction, before, viewer),
  };
}

function outcomeWarnings(ran: Ran, index: number, runs: readonly Ran[]): PreviewWarning[] {
  const { run, outcome } = ran;
  const [accountId, number] = [run.receiverId, index + 1];
  const done = runs
    .slice(0, index)
    .flatMap(({ run: earlier }, at) => (earlier.status === "succeeded" ? [at + 1] : []));
  const hasKeptSome =
    run.status === "failed" &&
    outcome.receipts.some(({ receipt, failure }) => !failure && !isRefund(receipt));
  const warnings: (Omit<PreviewWarning, "transaction"> | false)[] = [
    ...(run.status === "succeeded" ? run.failures : []).map(
      ({ accountId, reason }) =>
        ({
          code: "INNER_FAILURE",
          accountId,
          message: `Transaction ${number} is reported as a success, but a receipt on ${accountId} fails: ${reason}.`,
        }) as const,
    ),
    run.status !== "succeeded" &&
      done.length > 0 && {
        code: "PARTLY_DONE",
        accountId,
        message: `Transaction ${number} ${run.status === "failed" ? "fails" : "is refused"}, and nothing is undone: ${done.length === 1 ? `transaction ${done} stays` : `transactions ${done.join(", ")} stay`} done.`,
      },
    hasKeptSome && {
      code: "PARTLY_DONE",
      accountId,
      message: `Transaction ${number} fails part of the way, and what its other receipts did stays done.`,
    },
    ...actionWarnings(outcome, ran.before),
    ...burnWarnings(outcome),
    run.signerId !== runs[0]?.run.signerId && {
      code: "OTHER_SIGNER",
      accountId: run.signerId,
      message: `Transaction ${number} is signed by ${run.signerId}. The change in NEAR that is shown is not that account's.`,
    },
    run.status === "refused" &&
      run.methods.length > 0 && {
        code: "TOKENS_UNKNOWN",
        accountId,
        message: `Transaction ${number} is refused as it stands, so its calls were not run. With another key or balance they may move tokens.`,
      },
    ...ran.dependencies,
    run.timedOut && {
      code: "DEPENDS_ON_RESUME",
      accountId,
      message: `Transaction ${number} waits for another transaction to resume it. Shown is what happens if none does.`,
    },
    ran.otherwise !== undefined && {
      code: "DEPENDS_ON_TRIE",
      accountId,
      message: `Transaction ${number} may run out of gas: that depends on a part of the chain's trie that is not known.`,
    },
  ];
  return warnings.flatMap((warning) => (warning ? [{ ...warning, transaction: index }] : []));
}

/** How far the signer's balance may be from the one that is shown: by a higher fee, or by ending otherwise. */
function balanceSpread(signerId: string, { run, outcome, state, otherwise }: Ran): Range {
  const paysFee = run.signerId === signerId && outcome.transaction.nonceIndex === undefined;
  const shifts = (otherwise ? [outcome, otherwise.outcome] : [outcome]).map(({ fee }, index) => {
    const [shown, there] = [state, index === 0 ? state : otherwise?.state].map(
      (of) => of?.account(signerId)?.amount ?? 0n,
    ) as [bigint, bigint];
    return there - shown + (paysFee ? fee : 0n);
  });
  const fee = paysFee ? run.fee : exactly(0n);
  return { min: shifts.reduce(min) - fee.max, max: shifts.reduce(max) - fee.min };
}

const DOUBTS: readonly PreviewWarning["code"][] = [
  "TOKENS_UNKNOWN",
  "DEPENDS_ON_RANDOMNESS",
  "DEPENDS_ON_RESUME",
  "DEPENDS_ON_TRIE",
];
const MISHAPS: readonly PreviewWarning["code"][] = ["BALANCE_BURNT", "DEPENDS_ON_TRIE", "MAY_LACK_BALANCE"];

/** In a list, each note says which transactions it is about. */
function notesOf(runs: readonly Ran[], { warnings }: Schedule): string[] {
  const notes = new Set(runs.flatMap(({ run }) => run.notes).filter((note) => !warnings.includes(note)));
  return Array.from(notes, (note) => {
    const numbers = runs.flatMap(({ run }, index) => (run.notes.includes(note) ? [index + 1] : []));
    return runs.length === 1
      ? note
      : `Transaction${numbers.length > 1 ? "s" : ""} ${numbers.join(", ")}: ${note}`;
  });
}

/** A node gives the epoch's height only with a large answer, so it is asked for once a contract has read it. */
export const readsEpoch = ({ warnings }: Preview): boolean =>
  warnings.some(({ code }) => code === "DEPENDS_ON_EPOCH");

/** The preview of transactions from `asSent`. It is pure, so it can be run again once a node has given more. */
export function previewOn(
  transactions: readonly Transaction[],
  { state, blockHeight, blockTimestamp, epochHeight, randomSeed, ...setup }: PreviewSetup,
): Preview {
  const prices = pricesOf(setup);
  const { schedule, gasPrice } = prices;
  const chain = new Chain(state, {
    ...prices,
    blockHeight,
    blockTimestamp,
    epochHeight,
    randomSeed,
    execute: shallowestExecutor(state),
  });
  const signerIds = [...new Set(transactions.flatMap(namedReceipts).map(({ senderId }) => senderId))];
  const signerId = signerIds[0] as string;
  const runs = runAll(transactions, chain);
  const funded = runs.some(lacksBalance) ? runAll(transactions, withAmpleBalance(signerId, chain)) : runs;

  const [before, after] = [chain.state, (runs.at(-1) as Ran).state];
  const update = changesOf(
    runs.flatMap(({ blocks }) => blocks),
    before,
  );
  const viewer = new Viewer(chain.nextBlock);
  const receipts = runs.flatMap(({ outcome }) => outcome.receipts);
  const tokens = tokenChanges({ before, after, signerIds, receipts, changes: update.changes }, viewer);
  const changes = accountChanges(before, update, schedule.params);
  const own = changes.find(({ accountId }) => accountId === signerId);
  const spreads = runs.map((ran) => balanceSpread(signerId, ran));
  const [needed, balance] = [
    balanceNeeded(signerId, funded, schedule.params),
    before.account(signerId)?.amount ?? 0n,
  ];
  const mayLack: PreviewWarning | false = funded === runs &&
    needed !== undefined &&
    needed > balance && {
      code: "MAY_LACK_BALANCE",
      accountId: signerId,
      message: `At the top of the fee's range, ${signerId} lacks ${formatNear(needed - balance)} to get through the list.`,
    };
  const lowBalance = runs.some(({ outcome }) => outcome.paid) && lowBalanceWarning(signerId, after, prices);
  const warnings = [...runs.flatMap(outcomeWarnings), ...tokens.warnings, mayLack, lowBalance].flatMap(
    (warning) => warning || [],
  );
  const warnsOf = (codes: readonly PreviewWarning["code"][]): boolean =>
    warnings.some(({ code }) => codes.includes(code));
  return {
    signerId,
    protocolVersion: schedule.version,
    network: schedule.network,
    scheduleSource: schedule.source,
    gasPrice,
    blockHeight,
    succeeds:
      runs.every(({ run }) => run.status === "succeeded" && run.failures.length === 0) && !warnsOf(MISHAPS),
    transactions: runs.map((ran, index) => previewed(ran, funded[index] as Ran, viewer)),
    fee: rangeOf((end) => sumOf(runs, ({ run }) => run.fee[end])),
    balanceNeeded: needed,
    nearChange: rangeOf((end) => (own?.balance ?? 0n) + sumOf(spreads, (spread) => spread[end])),
    storageStakeChange: own?.stake ?? 0n,
    tokenChanges: tokens.rows,
    tokenChangesKnown: !warnsOf(DOUBTS),
    changes,
    warnings,
    notes: [
      ...(runs.length > 1
        ? ["These are separate transactions. If one fails, those before it stay done."]
        : []),
      "The state and the gas price can change before this is sent.",
      ...(transactions.some(({ signature }) => signature)
        ? ["A signature, and whether its block hash has expired, are not checked."]
        : []),
      ...schedule.warnings,
      ...notesOf(runs, schedule),
    ],
  };
}
