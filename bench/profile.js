import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { profileOutcome } from "../dist/lib/index.js";
import { skipped, timesAsLong } from "./rows.js";
import { timeCalls } from "./timing.js";
import { sharedFile } from "./workload.js";

export default function* () {
  const path = sharedFile("chain/blocks/mainnet-2025-06-pv77-151768255.json.gz");
  if (!path) return yield skipped("`profile` on a real block");
  const text = gunzipSync(readFileSync(path)).toString();
  const parsed = JSON.parse(text);
  const [fromText, fromValue, parsing] = timeCalls(
    { run: () => profileOutcome(text) },
    { run: () => profileOutcome(parsed) },
    { run: () => JSON.parse(text) },
  );
  yield timesAsLong("`profile` on a real block's text, against `JSON.parse`", [fromText, parsing], 5);
  yield timesAsLong("the same on the parsed block", [fromValue, parsing]);
}
