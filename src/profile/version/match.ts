// An outcome does not say which protocol version priced it, so each era is tried against its figures.
import { abs, max, sumOf } from "../../input/integers.ts";
import { scheduleFor } from "../../schedule/built-in.ts";
import type { Params, SwitchName } from "../../schedule/parameters.ts";
import type { Network } from "../../schedule/schedule.ts";
import { attachedGas, isDelegate } from "../../transaction/actions.ts";
import type { Action } from "../../transaction/model.ts";
import { type Reconciliation, tryReconcile } from "../reconcile/reconcile.ts";
import type { ChainRecord } from "../record/model.ts";
import { type Era, erasOf } from "./eras.ts";

/** The first version of an outcome's metadata that lists the receipt's contracts. */
const METADATA_WITH_CONTRACTS = 4;

/** The protocol feature that an action or a gas profile entry needs. */
const FEATURES: ReadonlyMap<string, SwitchName> = /* @__PURE__ */ new Map<string, SwitchName>([
  ["Delegate", "delegate_actions"],
  ["DelegateV2", "delegate_v2"],
  ["DeployGlobalContract", "global_contracts"],
  ["UseGlobalContract", "global_contracts"],
  ["DeterministicStateInit", "deterministic_account_ids"],
  ["TransferToGasKey", "gas_keys"],
  ["WithdrawFromGasKey", "gas_keys"],
  ["UniversalStateInit", "universal_accounts"],
  ["READ_CACHED_TRIE_NODE", "trie_node_cache"],
]);

/** The protocol features that the record used. */
export function featuresUsed({ executions }: ChainRecord): SwitchName[] {
  const needed = new Set<SwitchName | undefined>();
  const add = (action: Action): void => {
    needed.add(action.type === "AddKey" && action.accessKey.gasKey ? "gas_keys" : FEATURES.get(action.type));
    if (isDelegate(action)) action.actions.forEach(add);
  };
  for (const { receipt, outcome } of executions) {
    if (outcome.gasBurnt > 0n) receipt?.actions.forEach(add);
    for (const { name } of outcome.gasProfile ?? []) needed.add(FEATURES.get(name));
  }
  return [...needed].filter((name) => name !== undefined);
}

/** Whether a version's rules, apart from its prices, could have produced the record. */
type RulesTest = (params: Params) => boolean;

function rulesTest(record: ChainRecord): RulesTest {
  const needed = featuresUsed(record);
  let [metadata, attached] = [0, 0n];
  for (const { kind, outcome, receipt } of record.executions) {
    if (kind !== "conversion") metadata = Math.max(metadata, outcome.metadataVersion ?? 0);
    else if (receipt && outcome.failure === undefined) attached = max(attached, attachedGas(receipt.actions));
  }
  return (params) =>
    needed.every((name) => params[name]) &&
    attached <= params.max_total_prepaid_gas &&
    (metadata === 0 || params.outcomes_list_contracts === metadata >= METADATA_WITH_CONTRACTS);
}

/** An era that matches a record: its first version, and the reconciliation with its last. */
export interface VersionMatch {
  readonly first: number;
  readonly reconciliation: Reconciliation;
}

/** How badly an era matches. The figures are compared in order, and lower is better. */
function mismatch({ outcomes }: Reconciliation, followsRules: boolean): bigint[] {
  let [inGas, inTokens, gaps, size] = [0n, 0n, 0n, 0n];
  for (const { gas, differences, strayRefund } of outcomes.values()) {
    if (differences.length > 0 || strayRefund) inTokens++;
    if (gas.gap === "actions not in the record") gaps++;
    if (gas.disagreements.length === 0) continue;
    inGas++;
    size += sumOf(gas.disagreements, (entry) => abs(entry.gas));
  }
  return [inGas, inTokens, gaps, followsRules ? 0n : 1n, size];
}

function compare(a: readonly bigint[], b: readonly bigint[]): number {
  const index = a.findIndex((figure, i) => figure !== b[i]);
  return index < 0 ? 0 : Number((a[index] as bigint) - (b[index] as bigint));
}

function erasUpTo(newest: number | undefined, network: Network): readonly Era[] {
  const eras = erasOf(network);
  const early = eras.filter(({ first }) => newest === undefined || first <= newest);
  if (newest === undefined || early.length === 0) return eras;
  return early.map((era) =>
    era.schedule.version > newest ? { ...era, schedule: scheduleFor(newest, network) } : era,
  );
}

/** The best of the eras in which at most `tolerated` outcomes disagree in gas. The limit saves time. */
function bestAmong(
  eras: readonly Era[],
  record: ChainRecord,
  followsRules: RulesTest,
  tolerated: number,
): VersionMatch[] {
  const matches = eras.flatMap(({ first, schedule }) => {
    const reconciliation = tryReconcile(record, schedule, tolerated);
    return reconciliation
      ? [{ first, reconciliation, mismatch: mismatch(reconciliation, followsRules(schedule.params)) }]
      : [];
  });
  const [least = []] = matches.map((match) => match.mismatch).sort(compare);
  return matches.filter((match) => compare(match.mismatch, least) === 0);
}

/** The versions whose rules and prices agree with all the record's gas, newest first. */
export function exactMatches(record: ChainRecord, network: Network): VersionMatch[] {
  const followsRules = rulesTest(record);
  const eras = erasUpTo(record.newestVersion, network).filter(({ schedule }) =>
    followsRules(schedule.params),
  );
  return bestAmong(eras, record, followsRules, 0);
}

/** The eras that match exactly, or else those that come closest. Never empty. */
export function closestMatches(record: ChainRecord, network: Network): VersionMatch[] {
  let matches = exactMatches(record, network);
  for (let tolerated = 1; matches.length === 0; tolerated *= 8) {
    matches = bestAmong(erasUpTo(record.newestVersion, network), record, rulesTest(record), tolerated);
  }
  return matches;
}
