// Writes down the calls of a node, for `near-cost test`. A block may be run several times before the node
// keeps it, so what the executor saw becomes a record only once its receipt is in a kept block.

import type { ChainBlock } from "../chain/history.ts";
import { receiptFees } from "../fees/itemize.ts";
import { actionTerms } from "../fees/terms.ts";
import { toByteString } from "../input/bytes.ts";
import { jsonInteger } from "../input/json.ts";
import { type CostLine, costLine, gasOf } from "../profile/cost-line.ts";
import { itemizeGasProfile } from "../profile/reconcile/gas-profile.ts";
import type { CodeCosts, RecordedCall, SuiteRecord } from "../profile/suite/records.ts";
import { costTotals, parameterKey } from "../profile/totals.ts";
import type { ParameterTotal } from "../profile/types.ts";
import type { Call, CallExecutor, CallResult } from "../runtime/call.ts";
import type { ReceiptOutcome } from "../runtime/execute.ts";
import { type ActionReceipt, isRefund } from "../runtime/receipt.ts";
import type { FeeName } from "../schedule/parameters.ts";
import type { Schedule } from "../schedule/schedule.ts";
import { codeHash } from "../transaction/hashes.ts";
import type { Action } from "../transaction/model.ts";
import type { ExecutorOptions } from "../vm/executor.ts";
import type { FoldedStacks } from "../vm/wasm/types.ts";
import type { Fork } from "./fork.ts";

/** Where a node's records go. Neither function may throw, or return before its write is done. */
export interface Journal {
  /** Whether to gather gas by wasm function, which is slower. */
  readonly wantsStacks: boolean;
  append(records: readonly SuiteRecord[]): void;
  keepCode(hash: string, code: Uint8Array): void;
  /** Told of a transaction that the sandbox could not run. */
  noteFault(error: unknown): void;
}

/** A call as the executor saw it. */
interface Ran {
  readonly call: Call;
  readonly result: CallResult;
  readonly size: number;
  readonly stacks: FoldedStacks | undefined;
}

export class Recorder {
  readonly #journal: Journal;
  readonly #schedule: Schedule;
  readonly #fork: Fork | undefined;
  /** By action. A later attempt at a block replaces what an earlier one left. */
  readonly #ran = new WeakMap<Action, Ran>();
  /** A result names its view, since views may be in progress side by side. */
  readonly #viewed = new WeakMap<CallResult, Ran>();
  /** By receipt id: the call that started each receipt that has yet to run. */
  readonly #starters = new Map<string, number>();
  readonly #sizes = new Map<string, number>();
  /** The pairs of code and account that have a record. */
  readonly #placed = new Set<string>();
  readonly #parameters = new Map<string, number>();
  /** The most gas of each method so far, while stacks are gathered. */
  readonly #dearest = new Map<string, bigint>();
  #calls = 0;
  #pending: SuiteRecord[] = [];

  constructor(journal: Journal, schedule: Schedule, fork: Fork | undefined) {
    [this.#journal, this.#schedule, this.#fork] = [journal, schedule, fork];
    const { version: protocolVersion, source: scheduleSource } = schedule;
    journal.append([{ kind: "node", protocolVersion, scheduleSource, forkedAt: fork?.snapshot.blockHeight }]);
  }

  /** The executor that `make` gives for these options, watched. */
  watch(make: (options: ExecutorOptions) => CallExecutor, options: ExecutorOptions): CallExecutor {
    let stacks: FoldedStacks | undefined;
    const onStacks = (gathered: FoldedStacks): void => {
      stacks = gathered;
    };
    const execute = make(this.#journal.wantsStacks ? { ...options, onStacks } : options);
    return (call) => {
      stacks = undefined;
      const result = execute(call);
      const ran = { call, result, stacks, size: this.#sizeOf(call.codeHash, () => call.code()) };
      if (options.view) this.#viewed.set(result, ran);
      else this.#ran.set(call.action, ran);
      return result;
    };
  }

  addBlocks(blocks: readonly ChainBlock[]): void {
    for (const { receipts } of blocks)
      for (const outcome of receipts) if (!isRefund(outcome.receipt)) this.#addReceipt(outcome);
    this.#flush();
  }

  addView(result: CallResult): void {
    const [ran, failed] = [this.#viewed.get(result), "error" in result];
    if (ran) this.#pending.push({ kind: "view", failed, call: this.#recordOf(ran, [], failed, "view") });
    this.#flush();
  }

  addFault(error: unknown): void {
    this.#journal.noteFault(error);
  }

  #flush(): void {
    if (this.#pending.length > 0) this.#journal.append(this.#pending);
    this.#pending = [];
  }

  #sizeOf(hash: string, code: () => Uint8Array): number {
    if (!this.#sizes.has(hash)) {
      this.#journal.keepCode(hash, code());
      this.#sizes.set(hash, code().length);
    }
    return this.#sizes.get(hash) as number;
  }

  #addReceipt({ receipt, failure, contracts, made, gasBurnt }: ReceiptOutcome): void {
    const [calls, failed]: [RecordedCall[], boolean] = [[], failure !== undefined];
    // In the order of the actions that made them.
    const started = made.filter((child) => child.kind === "action" && !isRefund(child));
    for (const [index, action] of receipt.actions.entries()) {
      if (action.type === "Delegate") started.shift();
      if (!failed) this.#addDeploy(action, receipt);
      const ran = this.#ran.get(action);
      this.#ran.delete(action);
      // An attempt that was thrown away may have got further. No action past a failure finds a contract.
      if (!ran || !contracts[index]) continue;
      const call = this.#recordOf(ran, this.#feesOf(ran.call, calls.length === 0), failed, "call");
      for (const { id } of started.splice(0, call.promises))
        this.#starters.set(toByteString(id), this.#calls);
      calls.push(call);
      this.#calls++;
    }
    const id = toByteString(receipt.id);
    const [startedBy, isCallback] = [this.#starters.get(id), receipt.inputDataIds.length > 0];
    if (this.#starters.delete(id) || calls.length > 0)
      this.#pending.push({
        kind: "receipt",
        startedBy,
        isCallback,
        gas: jsonInteger(gasBurnt),
        failed,
        calls,
      });
  }

  #addDeploy(action: Action, { predecessorId: senderId, receiverId }: ActionReceipt): void {
    if (action.type !== "DeployContract" && action.type !== "DeployGlobalContract") return;
    const [code, { params }] = [action.code as Uint8Array, this.#schedule];
    const hash = codeHash(code);
    const size = this.#sizeOf(hash, () => code);
    const { send, exec } = receiptFees({ senderId, receiverId, actions: [action] }, params);
    this.#addCode(hash, size, receiverId, {
      deployGas: jsonInteger(send.gas + exec.gas),
      ...(action.type === "DeployContract"
        ? { stake: this.#stakeFor(size) }
        : { burn: `${BigInt(size) * params.global_contract_storage_amount_per_byte}` }),
    });
  }

  #stakeFor(size: number): string {
    return `${BigInt(size) * this.#schedule.params.storage_amount_per_byte}`;
  }

  #addCode(hash: string, size: number, accountId: string, rest: CodeCosts & { isForked?: boolean }): void {
    this.#placed.add(`${hash} ${accountId}`);
    this.#pending.push({ kind: "code", hash, size, accountId, ...rest });
  }

  /** For code that no recorded deploy put there: it was patched in, forked, or is global. */
  #addFoundCode({ call: { codeHash: hash, accountId, account }, size }: Ran): void {
    if (this.#placed.has(`${hash} ${accountId}`)) return;
    const live = this.#fork?.snapshot.state.attempt((state) => state.account(accountId)?.contract);
    this.#addCode(hash, size, accountId, {
      stake: account.contract?.kind === "local" ? this.#stakeFor(size) : undefined,
      isForked: live !== undefined && "result" in live && live.result === account.contract,
    });
  }

  /** The static fees of a call. The first call of a receipt also bears the receipt's own. */
  #feesOf({ action, accountId }: Call, isFirst: boolean): CostLine[] {
    const [{ params }, lines]: [Schedule, CostLine[]] = [this.#schedule, []];
    const charge = (name: FeeName, _sent: number, count: number): void =>
      void lines.push(costLine(name, "execution", "actions", BigInt(count), params[name].execution));
    if (isFirst) charge("action_receipt_creation", 1, 1);
    actionTerms(action, accountId, params, { charge });
    return lines;
  }

  #recordOf(ran: Ran, fees: CostLine[], failed: boolean, kind: "call" | "view"): RecordedCall {
    this.#addFoundCode(ran);
    const { call, result, stacks } = ran;
    const entries = [...result.profile].map(([name, gas]) => ({ name, gas }));
    const { lines: work } = itemizeGasProfile(entries, "error" in result, this.#schedule.params);
    const unexplained = result.gasBurnt - gasOf(work);
    const { parameters } = costTotals([
      { kind: "receipt", fees, work, unexplained, gap: undefined, unitemized: 0n },
    ]);
    const [hash, method, gas] = [call.codeHash, call.action.methodName, gasOf(parameters)];
    const key = `${kind} ${failed} ${hash} ${method}`;
    const isDearest = stacks !== undefined && gas > (this.#dearest.get(key) ?? 0n);
    if (isDearest) this.#dearest.set(key, gas);
    return {
      hash,
      method,
      gas: jsonInteger(gas),
      costs: parameters.map((cost) => [
        this.#indexOf(cost),
        cost.count === undefined ? null : jsonInteger(cost.count),
        jsonInteger(cost.gas),
      ]),
      promises: !failed && "effects" in result ? result.effects.promises.length : 0,
      stacks: isDearest ? [...stacks].map(([stack, burnt]) => [stack, jsonInteger(burnt)]) : undefined,
    };
  }

  #indexOf({ category, parameter }: ParameterTotal): number {
    const key = parameterKey({ category, parameter });
    if (!this.#parameters.has(key)) {
      this.#parameters.set(key, this.#parameters.size);
      this.#pending.push({ kind: "parameter", category, parameter });
    }
    return this.#parameters.get(key) as number;
  }
}
