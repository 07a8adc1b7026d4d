// Sees what the input is, and gives the report that the matching command would.

import {
  checkCode,
  estimate,
  formatNear,
  INPUT_LIMITS,
  type InputKind,
  identifyInput,
  NearCostError,
  type Network,
  ProfileTally,
  parseGasPrice,
  planDeploy,
  profileOutcomes,
  type Quote,
  RepricingTally,
  readCode,
  readDelegate,
  readState,
  readTransactions,
  relayQuote,
  repriceOutcomes,
  type Schedule,
  type State,
  scheduleFor,
  sumEstimates,
} from "../index.ts";
import { messageOn } from "../input/hints.ts";
import {
  deployReport,
  dryRunReport,
  estimateListReport,
  estimateReport,
  profileReport,
  profileSummaryReport,
  type Report,
  relayReport,
  repricingReport,
  repricingSummaryReport,
} from "../report/index.ts";
import { dryRunCall, dryRunView } from "../vm.ts";
import { confirmScreen, confirmScreenFrom } from "./confirm.ts";
import type { Answer, Call, Question, Settings } from "./messages.ts";

type Input = string | Uint8Array;

/** Text that was left empty takes its default. */
const given = (text: string): string | undefined => text.trim() || undefined;

const scheduleOf = (version: string, { network }: Settings): Schedule =>
  scheduleFor(version ? Number(version) : undefined, network as Network);

function pricesOf(settings: Settings): { schedule: Schedule; gasPrice: bigint | undefined } {
  const gasPrice = given(settings.gasPrice);
  return {
    schedule: scheduleOf(settings.protocol, settings),
    gasPrice: gasPrice === undefined ? undefined : parseGasPrice(gasPrice),
  };
}

/** Puts a bar of what becomes of the hold under an estimate's first figures. */
function withHoldBar(report: Report, { hold, fee, refund, cost }: Quote): Report {
  const part = (label: string, amount: bigint) => ({ label, amount, value: formatNear(amount) });
  const parts = [part("fee", fee.min), part("refund", refund.min), part("deposit", cost.depositCost)];
  if (fee.max > fee.min) parts.push(part("fee or refund", fee.max - fee.min));
  if (parts.reduce((sum, { amount }) => sum + amount, 0n) !== hold) return report;
  return {
    ...report,
    blocks: report.blocks.toSpliced(1, 0, { kind: "split", title: "What becomes of the hold", parts }),
  };
}

function transactionsReport(input: Input, signerId: string | undefined, settings: Settings): Report {
  const prices = pricesOf(settings);
  const results = readTransactions(input, { signerId }).map((transaction) => estimate(transaction, prices));
  const [result, second] = results;
  if (!result || second) return estimateListReport(sumEstimates(results));
  return result.accepted ? withHoldBar(estimateReport(result), result) : estimateReport(result);
}

function summed<Result, Summary>(
  results: Result[],
  tally: { add(result: Result): void; summary(): Summary },
): Summary {
  for (const result of results) tally.add(result);
  return tally.summary();
}

/** If no version is chosen, the outcome's own figures tell which one it ran under. */
function outcomeReport(input: Input, settings: Settings): Report {
  const schedule = settings.protocol ? scheduleOf(settings.protocol, settings) : undefined;
  const options = { schedule, network: settings.network as Network };
  if (settings.reprice) {
    const target = scheduleOf(settings.reprice, settings);
    const repricings = repriceOutcomes(input, target, options);
    if (repricings[0] && repricings.length === 1) return repricingReport(repricings[0]);
    return repricingSummaryReport(summed(repricings, new RepricingTally()), target);
  }
  const profiles = profileOutcomes(input, options);
  if (profiles[0] && profiles.length === 1) return profileReport(profiles[0]);
  return profileSummaryReport(summed(profiles, new ProfileTally()));
}

function callReport(code: Uint8Array, call: Call, settings: Settings): Report {
  const init = call.init ? { method: call.init, args: given(call.initArgs) } : undefined;
  const request = { code, init, to: given(call.to), method: call.method, args: given(call.args) };
  const options = { ...pricesOf(settings), stacks: true };
  if (call.view) return dryRunReport(dryRunView(request, options));
  return dryRunReport(
    dryRunCall({ ...request, from: given(call.from), deposit: given(call.deposit) }, options),
  );
}

async function contentOf(input: string | File): Promise<Input> {
  if (typeof input === "string") return input;
  if (input.size > INPUT_LIMITS.documentBytes)
    throw new NearCostError(
      "LIMIT_EXCEEDED",
      `The file is over the limit of ${INPUT_LIMITS.documentBytes} bytes.`,
    );
  const bytes = await input.arrayBuffer().catch(() => undefined);
  if (bytes) return new Uint8Array(bytes);
  throw new NearCostError("MALFORMED", "The file can't be read. If it has changed or moved, open it again.");
}

async function stateIn(file: File): Promise<State> {
  try {
    return readState(await contentOf(file));
  } catch (error) {
    if (!(error instanceof NearCostError)) throw error;
    throw new NearCostError(error.code, messageOn("page", error), { path: file.name });
  }
}

/** A state with a fault inside is a state too, so that the fault gets named. */
function isState(input: Input): boolean {
  try {
    readState(input);
    return true;
  } catch (error) {
    return error instanceof NearCostError && /^(accounts|code|global_contracts)[.[]/.test(error.path ?? "");
  }
}

function kindOf(input: Input): InputKind | "state" {
  try {
    return identifyInput(input);
  } catch (error) {
    if (isState(input)) return "state";
    throw error;
  }
}

/** With a node or a state it is the confirm screen, and else the estimate. */
async function requestAnswer(
  input: Input,
  { settings, signer, state, node }: Question,
  sent: string[],
): Promise<Answer> {
  const signerId = given(signer);
  const { schedule, gasPrice } = pricesOf(settings);
  if (node !== undefined) {
    const options = { signerId, gasPrice, schedule: settings.protocol ? schedule : undefined };
    return { isPreview: true, report: await confirmScreenFrom(node, input, options, sent) };
  }
  if (state === undefined) return { report: transactionsReport(input, signerId, settings) };
  const options = { signerId, gasPrice, schedule, state: await stateIn(state) };
  return { isPreview: true, report: await confirmScreen(input, options) };
}

/** Yields each finding at once, so that the page still shows the input's fields if a setting is faulty. */
async function* findings(question: Question, sent: string[]): AsyncIterable<Answer> {
  const { settings, call } = question;
  const input = await contentOf(question.input);
  const kind = kindOf(input);
  if (kind === "schedule") {
    yield {
      problem:
        "This is a protocol config, which the page does not take. Give it to near-cost params --schedule.",
    };
    return;
  }
  yield { kind };
  switch (kind) {
    case "transaction":
      yield await requestAnswer(input, question, sent);
      break;
    case "delegate": {
      const relayerId = given(settings.relayer) ?? "relayer.near";
      yield { report: relayReport(relayQuote(readDelegate(input), { ...pricesOf(settings), relayerId })) };
      break;
    }
    case "outcome":
      yield { report: outcomeReport(input, settings) };
      break;
    case "wasm": {
      const code = readCode(input);
      yield { methods: checkCode(code, scheduleOf(settings.protocol, settings)).methods };
      yield {
        report: call
          ? callReport(code, call, settings)
          : deployReport(planDeploy({ code }, pricesOf(settings))),
      };
    }
  }
}

/** Input that can't be used gives an answer with a `problem`. */
export async function answer(question: Question): Promise<Answer> {
  const found: Answer = {};
  const sent: string[] = [];
  try {
    for await (const finding of findings(question, sent)) Object.assign(found, finding);
  } catch (error) {
    if (!(error instanceof NearCostError)) throw error;
    Object.assign(found, { problem: messageOn("page", error) });
  }
  return question.node === undefined ? found : { ...found, sent };
}
