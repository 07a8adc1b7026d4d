// What every op of `batch` is given, and the fields that many ops share.

import { fromHexOrBase64 } from "../input/base64.ts";
import type { Field } from "../input/field.ts";
import type { Json } from "../input/json.ts";
import type { Schedule } from "../schedule/schedule.ts";
import { stateIn } from "../state/json.ts";
import { decodeTransaction } from "../transaction/decode.ts";
import type { Transaction } from "../transaction/model.ts";
import { transactionIn } from "../transaction/read-json.ts";
import { gasPriceIn } from "../units/parse.ts";
import type { ChainFacts } from "./chain-options.ts";
import { expecting } from "./file-kinds.ts";
import { chosenSchedule, networkIn, type ScheduleFlags } from "./schedule-options.ts";

/** Answers one request with a JSON object. */
export type Op = (request: Field, session: Session) => Json;

/** Fields that any request may have. */
export const COMMON_FIELDS = ["op", "id", "protocol_version", "network", "gas_price"] as const;
export const TRANSACTION_FIELDS = ["signed_tx", "transaction"] as const;
export const STATE_FIELDS = ["state", "code", "block_height", "block_timestamp"] as const;

/** The command line's choices, which a request's own fields go before. */
export class Session {
  readonly #flags: ScheduleFlags & { readonly gasPrice?: bigint };
  readonly #schedules = new Map<string, Schedule>();
  readonly #usual: Schedule;

  constructor(flags: ScheduleFlags & { readonly gasPrice?: bigint }) {
    this.#flags = flags;
    this.#usual = chosenSchedule(flags);
  }

  /** The schedule if the request or the command line chose one, for an op that can do without. */
  chosenSchedule(request: Field): Schedule | undefined {
    const isChosen =
      request.get("protocol_version").present ||
      this.#flags.protocol !== undefined ||
      this.#flags.schedule !== undefined;
    return isChosen ? this.schedule(request) : undefined;
  }

  schedule(request: Field): Schedule {
    const [version, name] = [request.get("protocol_version"), request.get("network")];
    const protocol = version.optional?.count() ?? this.#flags.protocol;
    const network = name.present ? networkIn(name) : this.#flags.network;
    if (
      (protocol ?? this.#usual.version) === this.#usual.version &&
      (network ?? this.#usual.network) === this.#usual.network
    ) {
      return this.#usual;
    }
    const key = `${network} ${protocol}`;
    const schedule =
      this.#schedules.get(key) ?? version.read(() => chosenSchedule({ ...this.#flags, protocol, network }));
    this.#schedules.set(key, schedule);
    return schedule;
  }

  gasPrice(request: Field, schedule: Schedule): bigint {
    const price = request.get("gas_price");
    if (!price.present) return this.#flags.gasPrice ?? schedule.params.min_gas_price;
    return typeof price.value === "string" && /[a-z]/i.test(price.value) ? gasPriceIn(price) : price.u128();
  }

  /** The schedule, the gas price and whatever of `STATE_FIELDS` the request has. */
  chain(request: Field): ChainFacts {
    const schedule = this.schedule(request);
    const state = request.get("state");
    return {
      schedule,
      gasPrice: this.gasPrice(request, schedule),
      blockHeight: request.get("block_height").optional?.count(),
      blockTimestamp: request.get("block_timestamp").optional?.u64(),
      state: state.present
        ? stateIn(state, request.get("code").optional ?? state.get("code"), schedule.params)
        : undefined,
    };
  }
}

const decodeSigned = expecting(decodeTransaction, "transaction");

/** The request's transaction, with its bytes if it came as `signed_tx`. */
export function requestedTransaction(request: Field): { transaction: Transaction; bytes?: Uint8Array } {
  const [signed, view] = [request.get("signed_tx"), request.get("transaction")];
  if (signed.present === view.present)
    request.fail("give the transaction as either signed_tx or transaction");
  if (view.present) return { transaction: expecting(() => transactionIn(view), "transaction")(view.value) };
  const text = signed.string();
  return signed.read(() => {
    const bytes = fromHexOrBase64(text);
    return { transaction: decodeSigned(bytes), bytes };
  });
}
