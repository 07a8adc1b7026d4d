import type { JsonRpcProvider } from "near-api-js";
import * as near from "near-cost";
import type * as vm from "near-cost/vm";
import { bytes, maybe, some, text, use } from "./support.ts";

type FromSdk = Awaited<ReturnType<JsonRpcProvider["viewTransactionStatus"]>>;
/** Each form of an outcome that the manual names. `near.Json` is what our own client gives. */
const outcome = some<string | Uint8Array | near.Json | FromSdk | vm.DryRun>();
const target = some<near.Schedule>();
const options: near.ProfileOptions = { schedule: maybe<near.Schedule>(), network: maybe<near.Network>() };

const profile: near.Profile = near.profileOutcome(outcome);
near.profileOutcome(JSON.parse(text), options);
near.profileOutcome({ jsonrpc: "2.0", id: 1, result: JSON.parse(text) }, {});
near.profileOutcome(bytes, { schedule: target, network: "testnet" });
use<near.Profile[]>(near.profileOutcomes(outcome), near.profileOutcomes([some<FromSdk>()], options));
near.profileOutcomes({ transactions: [JSON.parse(text)] });
use<near.ProfileDiff>(near.diffProfiles(profile, profile));

const repricing: near.Repricing = near.repriceOutcome(outcome, target);
near.repriceOutcome(JSON.parse(text), target, options);
use<near.Repricing[]>(near.repriceOutcomes(outcome, target));
near.repriceOutcomes([some<FromSdk>()], target, options);

const profiles = new near.ProfileTally();
profiles.add(profile);
use<near.ProfileSummary>(profiles.summary());
const repricings = new near.RepricingTally();
repricings.add(repricing);
use<near.RepricingSummary>(repricings.summary());

const named = some<near.NamedOutcomes>();
use<string>(near.gasSnapshot({ outcome }), near.gasSnapshot(new Map([[text, outcome]]), options));
near.gasSnapshot(named);
use<near.SnapshotCheck>(near.checkGasSnapshot(some<string | Uint8Array>(), { outcome }));
near.checkGasSnapshot(JSON.parse(text), new Map([[text, outcome]]), some<near.SnapshotCheckOptions>());
near.checkGasSnapshot(near.parseJson(text), named, {});
near.checkGasSnapshot(text, named, { schedule: target, network: "testnet", tolerance: maybe<string>() });
