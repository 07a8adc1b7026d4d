// What a request knows of the chain: the schedule and gas price, and perhaps a block and its state.
import type { Field } from "../input/field.ts";
import type { Prices } from "../quote/arguments.ts";
import type { EstimateOptions } from "../quote/estimate/types.ts";
import { scheduleFor } from "../schedule/built-in.ts";
import type { Params } from "../schedule/parameters.ts";
import { type ReadScheduleOptions, readSchedule } from "../schedule/read.ts";
import type { Schedule } from "../schedule/schedule.ts";
import type { ChainSetup } from "../simulator/types.ts";
import { readState, stateIn } from "../state/json.ts";
import type { StateSource } from "../state/source.ts";
import type { State } from "../state/state.ts";
import type { Transaction } from "../transaction/model.ts";
import { expecting } from "./kinds.ts";
import { named, optional, section, type Type, type Values } from "./request.ts";
import { COUNT, fromFile, GAS, GAS_PRICE, oneOf, SWITCH, U64 } from "./types.ts";

/** A built-in version or a schedule document. It makes a schedule once it is told what lies under it. */
export type Layer = (under: ReadScheduleOptions) => Schedule;

export const layerOf =
  (bytes: Uint8Array, source: string): Layer =>
  (under) =>
    expecting(() => readSchedule(bytes, { ...under, source }), "schedule")(bytes);

export const layerInFile = fromFile(layerOf);

const isVersion = ({ value }: Field): boolean => typeof value === "number" || /^\d+$/.test(String(value));

function layerIn(field: Field): Layer {
  if (!isVersion(field)) return (under) => field.read(() => readSchedule(field.value, under));
  const version = field.count();
  return ({ base, network = base?.network }) => field.read(() => scheduleFor(version, network));
}

export const LAYER = {
  name: "a version or a schedule",
  placeholder: "<version|file>",
  read: layerIn,
  readFlag: (flag, readFile) => (isVersion(flag) ? layerIn(flag) : layerInFile(flag, readFile)),
} satisfies Type<Layer>;

/** Lays each layer over the one before. The first lies on `base`, or else on the built-in schedule of `choice`. */
export const stacked = (layers: readonly Layer[], base: Schedule | undefined, choice: ReadScheduleOptions) =>
  layers.reduce((under, layer) => layer(under ? { base: under } : choice), base) ??
  scheduleFor(choice.version, choice.network);

/** In batch, a state's code is a field beside it. */
const WHOLE_STATE: Type<(code: Field | undefined, params: Params) => State> = {
  name: "a whole state",
  placeholder: "<file>",
  read: (state) => (code, params) => stateIn(state, code ?? state.get("code"), params),
  readFlag(flag, readFile) {
    const state = readFile(flag.string(), expecting(readState, "state"));
    return () => state;
  },
};

export const SCHEDULE = section("Schedule", {
  protocol_version: optional(COUNT, "the protocol version (default: the newest)", {
    flag: "--protocol <version>",
  }),
  network: optional(oneOf("<name>", ["mainnet", "testnet"]), "mainnet (default) or testnet"),
});

export const PRICES = {
  ...SCHEDULE,
  gas_price: optional(GAS_PRICE, 'yoctoNEAR per gas, or "0.0001 NEAR/Tgas" (default: the minimum)'),
};

export const STATE = section("State", {
  state: optional(WHOLE_STATE, "accounts with their keys and data, in JSON"),
  code: optional({ name: "base64 by hash", read: (field) => field }, "the wasm of the state's contracts"),
  block_height: optional(COUNT, "the height at which nonces and expiry are judged"),
  block_timestamp: optional(
    { ...U64, unit: "nanoseconds", placeholder: "<ns>" },
    "the time that contracts see, since 1970",
  ),
});

export const CHAIN = { ...PRICES, ...STATE };

/** For a request that otherwise only bounds what a contract does. */
export const CALLS = {
  gas_burnt: optional(GAS, "assume that each call burns this much"),
  dry_run: optional(SWITCH, "run the contracts, for an expected fee; needs state"),
};

/** Fits the options of `estimate`, `dryRun` and their like. */
type ChainFacts = Prices & ChainSetup;

/** What an answer is known to need, so that a source can fetch it ahead. */
export interface Needs {
  readonly transaction?: Transaction | undefined;
  /** Transactions whose calls are sure to run, so their code and data are wanted too. */
  readonly calls?: readonly Transaction[] | undefined;
  /** Contracts run, and may read the epoch's height. */
  readonly runsContracts?: boolean | undefined;
  /** A node is asked for its schedule and gas price alone. */
  readonly pricesOnly?: boolean | undefined;
}

/** What a source knows of the chain. `resolve` runs `work` again whenever it has learnt more state. */
export interface SourceFacts extends Omit<ChainSetup, "state"> {
  resolve<T>(work: (state: StateSource | undefined) => T): T | Promise<T>;
}

/** Where state comes from if the request brings none: a node, or its saved answers. */
export interface Source {
  open(needs: Needs): Promise<SourceFacts>;
}

/** The command line's choices. A request's own fields go before them. */
type Defaults = Values<typeof PRICES> & { readonly schedule?: readonly Layer[] | undefined };

/** All that an answer is handed besides its request. */
export class Context {
  readonly #defaults: Defaults;
  readonly #source: Source | undefined;
  readonly #schedules = new Map<string, Schedule>();
  #usual: Schedule | undefined;

  constructor(defaults: Defaults = {}, source?: Source) {
    this.#defaults = defaults;
    this.#source = source;
  }

  /** A node's schedule takes the built-in one's place, unless a version is named. */
  #layered(request: Values<typeof SCHEDULE>, live?: Schedule): Schedule {
    const version = request.protocolVersion ?? this.#defaults.protocolVersion;
    const network = request.network ?? this.#defaults.network ?? live?.network;
    return stacked(this.#defaults.schedule ?? [], version === undefined ? live : undefined, {
      version,
      network,
    });
  }

  schedule(request: Values<typeof SCHEDULE>): Schedule {
    this.#usual ??= this.#layered({});
    const { protocolVersion = this.#usual.version, network = this.#usual.network } = request;
    if (protocolVersion === this.#usual.version && network === this.#usual.network) return this.#usual;
    const key = `${request.network} ${request.protocolVersion}`;
    const schedule = this.#schedules.get(key) ?? named("protocol_version").read(() => this.#layered(request));
    this.#schedules.set(key, schedule);
    return schedule;
  }

  /** The schedule only if one was asked for. A profile can find its own. */
  chosenSchedule(request: Values<typeof SCHEDULE>): Schedule | undefined {
    const choice = request.protocolVersion ?? this.#defaults.protocolVersion ?? this.#defaults.schedule;
    return choice === undefined ? undefined : this.schedule(request);
  }

  prices(request: Values<typeof PRICES>, known?: SourceFacts): Prices {
    const schedule = known?.schedule ? this.#layered(request, known.schedule) : this.schedule(request);
    const gasPrice = request.gasPrice ?? this.#defaults.gasPrice ?? known?.gasPrice;
    return { schedule, gasPrice: gasPrice ?? schedule.params.min_gas_price };
  }

  #facts(request: Values<typeof CHAIN>, known?: SourceFacts): ChainFacts {
    const { schedule, gasPrice } = this.prices(request, known);
    return {
      schedule,
      gasPrice,
      blockHeight: request.blockHeight ?? known?.blockHeight,
      blockTimestamp: request.blockTimestamp ?? known?.blockTimestamp,
      epochHeight: known?.epochHeight,
      state: request.state?.(request.code, schedule.params),
    };
  }

  /** Does `work` on the request's state, or else on the source's. `work` must be pure: it may be run again. */
  withChain<T>(request: Values<typeof CHAIN>, needs: Needs, work: (chain: ChainFacts) => T): T | Promise<T> {
    if (request.state || !this.#source) return work(this.#facts(request));
    return this.#source.open(needs).then((known) => {
      const facts = this.#facts(request, known);
      return known.resolve((state) => work({ ...facts, state }));
    });
  }

  /** As `withChain`, with what `CALLS` say of the contracts. The VM is loaded only for a dry run. */
  withCalls<T>(
    request: Values<typeof CHAIN & typeof CALLS>,
    transaction: Transaction,
    work: (options: ChainFacts & Pick<EstimateOptions, "gasBurnt" | "execute">) => T,
  ): T | Promise<T> {
    const { gasBurnt, dryRun } = request;
    if (!dryRun) return this.withChain(request, { transaction }, (chain) => work({ ...chain, gasBurnt }));
    return import("../simulator/executors.ts").then(({ executorsFor }) =>
      this.withChain(request, { transaction, runsContracts: true }, (chain) =>
        work({ ...chain, gasBurnt, execute: executorsFor(chain.state) }),
      ),
    );
  }
}
