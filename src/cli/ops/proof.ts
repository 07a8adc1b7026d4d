import { toJson } from "../../input/json.ts";
import { PROOF_REQUEST_KEYS, planProof } from "../../plan/proof/request.ts";
import { COMMON_FIELDS, type Op } from "../session.ts";

const FIELDS = [...COMMON_FIELDS, ...PROOF_REQUEST_KEYS];

export const answer: Op = (request, session) =>
  toJson(planProof(request.only(FIELDS), session.schedule(request)));
