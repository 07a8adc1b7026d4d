import { toJson } from "../../input/json.ts";
import { planDeploy } from "../../plan/deploy/plan.ts";
import { SETTING_KEYS, settingsIn, sizeIn } from "../../plan/deploy/request.ts";
import { COMMON_FIELDS, type Op, STATE_FIELDS } from "../session.ts";

// `code` is the state's, so the code to deploy goes by another name.
const FIELDS = [...COMMON_FIELDS, ...STATE_FIELDS, ...SETTING_KEYS, "wasm", "size"];

export const answer: Op = (request, session) => {
  const [wasm, size] = [request.only(FIELDS).get("wasm"), request.get("size")];
  if (wasm.present === size.present) request.fail("give the code as either wasm, in base64, or size");
  const code = wasm.present ? wasm.base64() : { size: sizeIn(size) };
  return toJson(planDeploy({ code, ...settingsIn(request) }, session.chain(request)));
};
