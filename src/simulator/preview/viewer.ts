// Asks contracts about themselves, before and after the transactions.

import { NearCostError } from "../../input/error.ts";
import type { Json, JsonObject } from "../../input/json.ts";
import { resolveCodeHash } from "../../runtime/actions/function-call.ts";
import type { ApplyState } from "../../runtime/apply-state.ts";
import { callView } from "../../runtime/view-call.ts";
import type { StateSource } from "../../state/source.ts";
import { wasmExecutor } from "../../vm/executor.ts";
import { loadContract } from "../../vm/wasm/contract.ts";
import { encodeArgs } from "../requests.ts";
import { jsonOf } from "../results.ts";

/** A hostile contract could make each of hundreds of views burn a view's whole limit. */
const VIEW_LIMITS_FOR_EACH_CONTRACT = 2n;

export class Viewer {
  readonly #applyState: ApplyState;
  readonly #burnt = new Map<string, bigint>();

  /** Every view sees the same time, so what a token accrues by itself is not put down to the transactions. */
  constructor(applyState: ApplyState) {
    this.#applyState = { ...applyState, execute: wasmExecutor({ view: true }) };
  }

  /** Whether the account's code exports the method. */
  has(state: StateSource, accountId: string, method: string): boolean {
    const contract = state.account(accountId)?.contract;
    if (!contract) return false;
    const hash = resolveCodeHash(state, accountId, contract, this.#applyState.schedule.params);
    const { exports } = loadContract(hash, () => state.code(hash, accountId), this.#applyState.schedule);
    return exports.some(({ name }) => name === method);
  }

  /** The view's result, or undefined if it fails or is not JSON. */
  ask(state: StateSource, accountId: string, method: string, args: JsonObject = {}): Json | undefined {
    const burnt = this.#burnt.get(accountId) ?? 0n;
    if (burnt >= VIEW_LIMITS_FOR_EACH_CONTRACT * this.#applyState.schedule.params.max_gas_burnt_view)
      return undefined;
    try {
      const ran = callView({ accountId, method, args: encodeArgs(args) }, state, this.#applyState);
      this.#burnt.set(accountId, burnt + ran.gasBurnt);
      return "effects" in ran ? jsonOf(ran.effects.returned as Uint8Array | undefined) : undefined;
    } catch (error) {
      // Going on lets one round trip fetch what all the views lack. With saved answers it stays unknown.
      if (error instanceof NearCostError && error.code === "MISSING_STATE") return undefined;
      throw error;
    }
  }
}
