// Compiled, never run. Each call must type-check, apart from those that are marked as errors.
import type { JsonRpcProvider } from "near-api-js";
import type { FinalExecutionOutcome, Near } from "near-kit";
import {
  checkGasSnapshot,
  gasSnapshot,
  type Json,
  type JsonObject,
  type NamedOutcomes,
  profileOutcome,
  profileOutcomes,
  repriceOutcome,
  repriceOutcomes,
  type Schedule,
  type Transaction,
} from "../../src/index.ts";
import type { DryRun } from "../../src/vm.ts";

declare function some<T>(): T;
type FromApiJs = Awaited<ReturnType<JsonRpcProvider["viewTransactionStatusWithReceipts"]>>;
type FromKit = Awaited<ReturnType<Near["getTransactionStatus"]>> | FinalExecutionOutcome;
interface CamelCased {
  transactionOutcome: object;
  receiptsOutcome: object[];
}
interface IndexerBlock {
  block: object;
  shards: object[];
}
const target = some<Schedule>();
const json = some<Json>();
const pending = some<Promise<Json>>();

profileOutcome(some<string | Uint8Array>());
profileOutcome(json);
profileOutcome(some<JsonObject>());
profileOutcome(some<unknown>());
profileOutcome(some<object>());
profileOutcome(JSON.parse(""));
profileOutcome(some<FromApiJs>());
profileOutcome(some<FromKit>());
profileOutcome(some<DryRun>());
profileOutcome(some<DryRun>().result);
profileOutcome(some<CamelCased | IndexerBlock>());
profileOutcome({ name: "mint", result: json });
pending.then(profileOutcome);
some<Promise<FromApiJs>>().then(profileOutcome);
export const wrapped = <T extends FromKit>(outcome: T) => profileOutcome(outcome);

profileOutcomes(some<Json[]>());
profileOutcomes(some<unknown[]>());
profileOutcomes([json, some<FromKit>(), some<DryRun>()]);
repriceOutcome(json, target);
repriceOutcomes(some<FromApiJs[]>(), target);

gasSnapshot({ json, run: some<DryRun>(), kit: some<FromKit>(), text: "" });
gasSnapshot({ fetched: some<unknown>(), run: some<DryRun>() });
gasSnapshot(some<Map<string, Json>>());
gasSnapshot(some<Record<string, unknown>>());
gasSnapshot(some<NamedOutcomes>());
checkGasSnapshot(json, { json });
checkGasSnapshot(some<unknown>(), { json });
checkGasSnapshot({ version: 1, outcomes: {} }, { json });

// @ts-expect-error: a number
profileOutcome(42);
// @ts-expect-error: nothing
profileOutcome(undefined);
// @ts-expect-error: not awaited
profileOutcome(pending);
// @ts-expect-error: not awaited
repriceOutcome(some<Promise<FromApiJs>>(), target);
// @ts-expect-error: a response whose body was not read
profileOutcome(some<Response>());
// @ts-expect-error: a transaction, not its outcome
profileOutcome(some<Transaction>());
// @ts-expect-error: a list that needs Promise.all
profileOutcomes([pending]);
// @ts-expect-error: the arguments are swapped
repriceOutcomes(target, target);
// @ts-expect-error: not awaited
gasSnapshot({ mint: pending });
// @ts-expect-error: the file was read without await
checkGasSnapshot(some<Promise<string>>(), { json });
