import { basicAccountUsage } from "../../fees/storage.ts";
import { NearCostError } from "../../input/error.ts";
import { U128_MAX } from "../../input/integers.ts";
import type { Params } from "../../schedule/parameters.ts";
import type { Account, StateSource } from "../../state/source.ts";
import { State } from "../../state/state.ts";
import { StateUpdate } from "../../state/update.ts";
import { codeHash } from "../../transaction/hashes.ts";
import type { Deployment } from "./request.ts";

/** An account with one key and, if `codeSize` is given, code. */
export const bareAccount = (params: Params, codeSize?: number): Account => ({
  amount: 0n,
  locked: 0n,
  storageUsage: basicAccountUsage(params) + (codeSize ?? 0),
  contract:
    codeSize === undefined
      ? undefined
      : { kind: "local", hash: codeHash({ size: codeSize }), size: codeSize },
});

export function signerOf(
  { signerId, replacedSize }: Deployment,
  state: StateSource | undefined,
  params: Params,
): Account {
  if (!state) return bareAccount(params, replacedSize);
  if (replacedSize !== undefined) {
    throw new NearCostError("INVALID_FIELD", "the state tells what code is replaced", {
      path: "replaced_size",
      hint: "Give one or the other",
    });
  }
  const signer = state.account(signerId);
  if (signer) return signer;
  throw new NearCostError("MISSING_STATE", `the account ${signerId} does not exist`, {
    hint: "Check its name, or name a creator to plan a new account",
  });
}

/** The state with a signer who can pay for anything, so that a shortfall hides no other figure. */
export function withAmpleBalance(
  accountId: string,
  account: Account,
  state: StateSource = new State(),
): StateSource {
  const funded = new StateUpdate(state);
  funded.setAccount(accountId, { ...account, amount: U128_MAX / 2n });
  return funded;
}
