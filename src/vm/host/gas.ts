import { FEE_PROFILE_NAMES, hostProfileName, INSTRUCTIONS } from "../../fees/profile-names.ts";
import { NearCostError } from "../../input/error.ts";
import { max, min, U64_MAX } from "../../input/integers.ts";
import type { CallResult } from "../../runtime/call.ts";
import type { Cost, FeeName, HostCostName, Params } from "../../schedule/parameters.ts";
import { GAS_EXCEEDED, GAS_LIMIT_EXCEEDED } from "../../transaction/chain-error.ts";
import type { GasMeter } from "../wasm/types.ts";
import { fail, INTEGER_OVERFLOW } from "./errors.ts";

/** The fee of a new receipt or action: the send cost to burn now, and the exec gas to set aside. */
export interface ActionCharge {
  readonly burn: Cost;
  readonly setAside: bigint;
}

/**
 * nearcore's `GasCounter`. Its totals never exceed the prepaid gas, which is a safe integer, so doubles hold them
 * exactly. A charge too large for a double is also too large to pay, and is recomputed in `bigint`.
 */
export class GasCounter implements GasMeter {
  readonly #params: Params;
  readonly #prepaid: number;
  readonly #maxBurnt: number;
  #burnt = 0;
  #setAside = 0;
  /** The most that may be burnt, given what is set aside. */
  #limit: number;
  readonly #hostCosts = new Map<HostCostName, { readonly price: number; gas: number }>();
  readonly #actionCosts = new Map<FeeName, number>();
  #actionCompute = 0n;

  constructor(params: Params, prepaid: bigint, maxBurnt: bigint) {
    if (prepaid > Number.MAX_SAFE_INTEGER) {
      throw new NearCostError("LIMIT_EXCEEDED", `can't run a call with ${prepaid} gas`, {
        hint: `Attach at most ${Number.MAX_SAFE_INTEGER}`,
      });
    }
    this.#params = params;
    this.#prepaid = Number(prepaid);
    this.#maxBurnt = Number(maxBurnt);
    this.#limit = Math.min(this.#prepaid, this.#maxBurnt);
  }

  get burnt(): bigint {
    return BigInt(this.#burnt);
  }

  get used(): bigint {
    return BigInt(this.#burnt + this.#setAside);
  }

  get remaining(): bigint {
    return BigInt(this.#prepaid - this.#burnt - this.#setAside);
  }

  /** Burns gas for instructions. */
  burn(gas: bigint): void {
    const burnt = this.#burnt + Number(gas);
    if (burnt > this.#limit) fail(this.#overburn(gas));
    this.#burnt = burnt;
  }

  /** Burns a host cost `count` times. If the gas runs out, what was left goes to this cost in the profile. */
  pay(name: HostCostName, count: number | bigint = 1): void {
    let entry = this.#hostCosts.get(name);
    if (!entry) {
      entry = { price: Number(this.#params[name].gas), gas: 0 };
      this.#hostCosts.set(name, entry);
    }
    const before = this.#burnt;
    const burnt = before + entry.price * Number(count);
    let failure: string | undefined;
    if (burnt <= this.#limit) this.#burnt = burnt;
    else failure = this.#overburn(this.#params[name].gas * BigInt(count));
    entry.gas += this.#burnt - before;
    if (failure) fail(failure);
  }

  /** Pays for a receipt or an action, which the profile shows under `name`. */
  payAction(name: FeeName, { burn, setAside }: ActionCharge): void {
    const before = this.#burnt;
    const failure = this.#spend(burn.gas, setAside);
    const gas = this.#burnt - before;
    this.#actionCosts.set(name, (this.#actionCosts.get(name) ?? 0) + gas);
    this.#actionCompute += failure ? BigInt(gas) : burn.compute;
    if (failure) fail(failure);
  }

  /** Sets gas aside for a promise to use. */
  attach(gas: bigint): void {
    const failure = this.#spend(0n, gas);
    if (failure) fail(failure);
  }

  totals(): Pick<CallResult, "gasBurnt" | "gasUsed" | "compute" | "profile"> {
    const profile = new Map<string, bigint>();
    let instructions = this.#burnt;
    let compute = this.#actionCompute;
    for (const [name, gas] of this.#actionCosts) {
      if (gas > 0) profile.set(FEE_PROFILE_NAMES[name], BigInt(gas));
      instructions -= gas;
    }
    for (const [name, { gas }] of this.#hostCosts) {
      if (gas === 0) continue;
      const cost = this.#params[name];
      profile.set(hostProfileName(name), BigInt(gas));
      compute += (BigInt(gas) * cost.compute) / cost.gas;
      instructions -= gas;
    }
    if (instructions > 0) profile.set(INSTRUCTIONS, BigInt(instructions));
    return { gasBurnt: this.burnt, gasUsed: this.used, compute: compute + BigInt(instructions), profile };
  }

  /** Returns the error message if there is not enough gas. */
  #spend(burn: bigint, setAside: bigint): string | undefined {
    const burnt = this.burnt + burn;
    const used = this.used + burn + setAside;
    if (used > U64_MAX) return INTEGER_OVERFLOW;
    if (burnt > this.#maxBurnt || used > this.#prepaid) return this.#exhaust(burnt, used);
    this.#burnt = Number(burnt);
    this.#setAside = Number(used - burnt);
    this.#limit = Math.min(this.#maxBurnt, this.#prepaid - this.#setAside);
    return undefined;
  }

  #overburn(gas: bigint): string {
    const burnt = this.burnt + gas;
    return burnt > U64_MAX ? INTEGER_OVERFLOW : this.#exhaust(burnt, BigInt.asUintN(64, this.used + gas));
  }

  /** A charge that can't be paid burns up to the whole prepaid gas, even gas that was set aside for promises. */
  #exhaust(burnt: bigint, used: bigint): string {
    this.#burnt = Math.min(Number(burnt), this.#prepaid, this.#maxBurnt);
    this.#setAside = Number(max(0n, min(used, BigInt(this.#prepaid)) - this.burnt));
    return burnt > this.#maxBurnt ? GAS_LIMIT_EXCEEDED : GAS_EXCEEDED;
  }
}
