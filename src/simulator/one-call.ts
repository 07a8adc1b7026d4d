// Dry runs that need no simulator of the caller's own.

import { NearCostError, within } from "../input/error.ts";
import { Field } from "../input/field.ts";
import { NEEDS_CODE } from "../input/hints.ts";
import { accountIdIn } from "../transaction/account-id.ts";
import type { Transaction } from "../transaction/model.ts";
import { needsState } from "./executors.ts";
import { readRunOptions } from "./options.ts";
import { ARGS_KEYS, CALL_KEYS } from "./requests.ts";
import { Simulator } from "./simulator.ts";
import type { CallRequest, CallTerms, ChainSetup, DryRun, RunOptions, ViewRun } from "./types.ts";

const CONTRACT = "contract.near";
const SIGNER = "alice.near";
/** So that no deposit is refused. */
const SIGNER_BALANCE = "1_000_000_000 NEAR";

export interface ViewOf extends Pick<CallRequest, "method" | "args"> {
  /** The contract's wasm. With `state`, it takes the place of the account's own code, and the data stays. */
  readonly code?: Uint8Array | undefined;
  /** The contract's account. Default without `state`: contract.near. */
  readonly to?: string | undefined;
  /** A call that the contract's account makes to itself first, and which must succeed. */
  readonly init?: (CallTerms & { readonly method: string }) | undefined;
}

export interface CallOf extends ViewOf, CallTerms, Pick<CallRequest, "relayer"> {
  /** Default without `state`: alice.near. */
  readonly from?: string | undefined;
}

export interface DryRunOptions extends ChainSetup, RunOptions {}

/** Its keys are checked first, so that a misspelt `code` is not reported as missing. */
function checkedRequest<Request extends ViewOf>(request: Request, keys: readonly string[]): Request {
  new Field(request)
    .only(["code", "init", "to", "method", ...keys])
    .get("init")
    .optional?.object();
  return request;
}

/** With a state, whose account it is matters, and we won't guess. */
function named(accountId: string | undefined, path: string, usual: string, { state }: ChainSetup): string {
  if (accountId !== undefined || !state) return accountIdIn(new Field(accountId ?? usual, path));
  throw new NearCostError("INVALID_FIELD", "name the account, since state was given", { path });
}

/** Without a state, the contract and `payers` are created. */
function prepared(
  { code, init }: ViewOf,
  to: string,
  payers: readonly string[],
  options: DryRunOptions,
): Simulator {
  if (!code && !options.state) {
    throw new NearCostError("MISSING_STATE", `the code of ${to} was not given`, {
      hint: NEEDS_CODE,
    });
  }
  const chain = new Simulator(options);
  if (code) chain.setAccount(to, { code });
  if (!options.state) for (const payer of payers) chain.setAccount(payer, { balance: SIGNER_BALANCE });
  if (!init) return chain;
  const quiet = { search: false, stacks: false };
  const { reason, notes } = within("init", () => chain.call({ ...init, from: to, to }, quiet));
  if (reason === undefined) return chain;
  throw new NearCostError("INVALID_FIELD", `the call failed: ${reason}`, { path: "init", hint: notes[0] });
}

/**
 * Runs one call with nearcore's gas, and finds the least gas to attach. The code is all that it needs.
 *
 * @example
 * const { json, gasToAttach } = dryRunCall({ code, method: "add", args: { by: 2 }, init: { method: "new" } });
 */
export function dryRunCall(request: CallOf, given: DryRunOptions = {}): DryRun {
  const options = readRunOptions(given);
  const { code, init, ...call } = checkedRequest(request, ["from", "relayer", ...CALL_KEYS]);
  const [from, to] = [named(call.from, "from", SIGNER, options), named(call.to, "to", CONTRACT, options)];
  const payer = named(call.relayer ?? from, "relayer", from, options);
  return prepared(request, to, [from, payer], options).call({ ...call, from, to });
}

/** As `dryRunCall`, for a view. */
export function dryRunView(request: ViewOf, given: DryRunOptions = {}): ViewRun {
  const options = readRunOptions(given);
  const { code, init, ...view } = checkedRequest(request, ARGS_KEYS);
  const to = named(view.to, "to", CONTRACT, options);
  return prepared(request, to, [], options).view({ ...view, to });
}

/** Runs any transaction, signed or not, against `options.state`. */
export function dryRun(transaction: Transaction, options: DryRunOptions): DryRun {
  if (!readRunOptions(options).state) throw needsState();
  return new Simulator(options).submit(transaction);
}
