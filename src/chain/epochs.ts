// Epochs, and the stakes that come free as they pass. There are no rewards, and no seats to win.
import { max } from "../input/integers.ts";
import type { ReceiptOutcome } from "../runtime/execute.ts";
import type { StateUpdate } from "../state/update.ts";
import type { Stake } from "../transaction/model.ts";

/** By account id. */
type Stakes = ReadonlyMap<string, bigint>;

export interface EpochConfig {
  /** In heights. The first epoch starts after the chain's first block. */
  readonly length: number;
  readonly genesisStakes: Stakes;
}

export interface Epoch {
  /** How many epochs came before it on this chain. */
  readonly index: number;
  /** What is at stake in it and in the next. A proposal takes effect two epochs after its own. */
  readonly stakes: Stakes;
  readonly nextStakes: Stakes;
  /** Each account's last proposal in this epoch. */
  readonly proposals: ReadonlyMap<string, Stake>;
}

export const firstEpoch = (stakes: Stakes = new Map()): Epoch => ({
  index: 0,
  stakes,
  nextStakes: stakes,
  proposals: new Map(),
});

export function withProposals(epoch: Epoch, outcomes: readonly ReceiptOutcome[]): Epoch {
  const made = outcomes.flatMap(({ receipt, failure }) =>
    receipt.actions.flatMap((action) =>
      action.type === "Stake" && !failure ? [[receipt.receiverId, action] as const] : [],
    ),
  );
  return made.length === 0 ? epoch : { ...epoch, proposals: new Map([...epoch.proposals, ...made]) };
}

/** An account keeps locked the most that it has at stake in the epoch that ends and the two after it. */
function endEpoch({ index, stakes, nextStakes, proposals }: Epoch, state: StateUpdate): Epoch {
  const later = new Map([...nextStakes, ...Array.from(proposals, ([id, { stake }]) => [id, stake] as const)]);
  for (const id of new Set([...stakes.keys(), ...later.keys()])) {
    const kept = [stakes, nextStakes, later].map((of) => of.get(id) ?? 0n).reduce(max);
    const account = state.account(id);
    if (account && account.locked > kept)
      state.setAccount(id, { ...account, locked: kept, amount: account.amount + account.locked - kept });
    if (kept === 0n) later.delete(id);
  }
  return { index: index + 1, stakes: nextStakes, nextStakes: later, proposals: new Map() };
}

/** With no new proposal, nothing changes after this many epochs. */
const EPOCHS_TO_SETTLE = 3;

/** Ends each epoch before the one at `index`, and frees in `state` what is no longer at stake. */
export function advanceEpoch(from: Epoch, index: number, state: StateUpdate): Epoch {
  let epoch = from;
  while (epoch.index < Math.min(index, from.index + EPOCHS_TO_SETTLE)) epoch = endEpoch(epoch, state);
  return epoch.index === index ? epoch : { ...epoch, index };
}
