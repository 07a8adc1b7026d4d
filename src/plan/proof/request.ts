import type { Field } from "../../input/field.ts";
import { isObject } from "../../input/json.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { COUNT_KEYS, planFromCounts, proofFromSize } from "./counts.ts";
import type { ProofPlan } from "./limits.ts";
import { planFromViewState, type StateProof } from "./view-state.ts";
import { planFromTrie, type TrieProof } from "./whole-trie.ts";

function refuseAny(request: Field, names: readonly string[], problem: string): void {
  for (const name of names) request.get(name).optional?.fail(problem);
}

const isPair = (item: unknown): boolean => Array.isArray(item) && !isObject(item[0]);

/** Plans from what the request gives: a whole trie, `view_state` answers, a recorded size, or counts. */
export function planProof(request: Field, schedule: Schedule): ProofPlan | StateProof | TrieProof {
  const [state, recorded] = [request.get("state"), request.get("recorded")];
  if (state.present) {
    refuseAny(
      request,
      [...COUNT_KEYS, "recorded"],
      "with real state, the operations are listed, not counted",
    );
    const isWholeTrie = Array.isArray(state.value) && state.value.every(isPair);
    return isWholeTrie ? planFromTrie(request, schedule) : planFromViewState(request, schedule);
  }
  refuseAny(request, ["ops"], "a list of operations needs the state that they act on");
  if (!recorded.present) return planFromCounts(request, schedule);
  const unused = COUNT_KEYS.filter((name) => name !== "removals");
  refuseAny(request, unused, "only removals can be given beside a recorded size");
  return proofFromSize(recorded.u64(), request.get("removals").optional?.u64() ?? 0n, schedule);
}
