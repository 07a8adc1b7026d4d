import { quote } from "../../input/error.ts";
import type { Field } from "../../input/field.ts";
import { toJson } from "../../input/json.ts";
import { type DryRunOptions, dryRun, dryRunCall, dryRunView } from "../../simulator/one-call.ts";
import { runScenario } from "../../simulator/scenario/run.ts";
import type { Args } from "../../simulator/types.ts";
import {
  COMMON_FIELDS,
  type Op,
  requestedTransaction,
  STATE_FIELDS,
  TRANSACTION_FIELDS,
} from "../session.ts";

const SHARED = [...COMMON_FIELDS, ...STATE_FIELDS, "search", "stacks"];
const ARGS = ["method", "args", "args_base64"];
const VIEW = [...ARGS, "wasm", "to", "init", "view"];
const CALL = [...VIEW, "from", "relayer", "gas", "deposit"];

function methodIn(field: Field): { method: string; args: Args | undefined } {
  const [args, encoded] = [field.get("args"), field.get("args_base64")];
  if (args.present && encoded.present) encoded.fail("give args or args_base64, not both");
  return { method: field.get("method").string(), args: encoded.optional?.base64() ?? (args.value as Args) };
}

function callAnswer(request: Field, options: DryRunOptions): unknown {
  const isView = request.get("view").optional?.boolean();
  const init = request.only([...SHARED, ...(isView ? VIEW : CALL)]).get("init").optional;
  const text = (name: string): string | undefined => request.get(name).optional?.string();
  const view = {
    ...methodIn(request),
    code: request.get("wasm").optional?.base64(),
    to: text("to"),
    init: init && methodIn(init.only(ARGS)),
  };
  if (isView) return dryRunView(view, options);
  const [gas, deposit] = [request.get("gas").optional?.u64(), request.get("deposit").optional?.u128()];
  return dryRunCall({ ...view, from: text("from"), relayer: text("relayer"), gas, deposit }, options);
}

function scenarioAnswer(request: Field, options: DryRunOptions): unknown {
  const [scenario, given] = [
    request.only([...SHARED, "scenario", "files"]).get("scenario"),
    request.get("files"),
  ];
  const files = new Map(given.optional?.entries().map(([name, file]) => [name, file.base64()]));
  const readCode = (name: string): Uint8Array =>
    files.get(name) ?? given.fail(`there is no ${quote(name)}`, "Give its wasm in base64");
  return scenario.read(() => runScenario(scenario.value, { ...options, readCode }));
}

export const answer: Op = (request, session) => {
  const [search, stacks] = ["search", "stacks"].map((name) => request.get(name).optional?.boolean());
  const options = { ...session.chain(request), search, stacks };
  if (request.get("scenario").present) return toJson(scenarioAnswer(request, options));
  if (!TRANSACTION_FIELDS.some((name) => request.get(name).present))
    return toJson(callAnswer(request, options));
  const { transaction } = requestedTransaction(request.only([...SHARED, ...TRANSACTION_FIELDS]));
  return toJson(dryRun(transaction, options));
};
