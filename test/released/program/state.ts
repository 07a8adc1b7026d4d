import * as near from "near-cost";
import type * as rpc from "near-cost/rpc";
import * as vm from "near-cost/vm";
import { amount, bytes, count, flag, maybe, some, text, use } from "./support.ts";

const account: near.Account = { amount, locked: amount, storageUsage: count };
use<near.Account>({ ...account, contract: maybe<near.Contract>(), bootstrapNonce: maybe<bigint>() });
use<near.Contract>({ kind: "local", hash: text }, { kind: "local", hash: text, size: maybe<number>() });
use<near.Contract>({ kind: "global", id: some<near.GlobalContractId>() });
use<near.StoredKey>({ nonce: amount }, { nonce: amount, nonces: maybe<readonly bigint[]>() });

/** A user's own source, with just the members that the release asks for. */
export class OwnState implements near.StateSource {
  account = (_accountId: string) => maybe<near.Account>();
  key = (_accountId: string, _handle: string) => maybe<near.StoredKey>();
  keys = (_accountId: string) => some<ReadonlyMap<string, near.StoredKey>>();
  value = (_accountId: string, _key: string) => maybe<Uint8Array>();
  values = (_accountId: string) => some<ReadonlyMap<string, Uint8Array>>();
  accountIds = () => some<Iterable<string>>();
  globalCodeHash = (_id: { hash: string } | { accountId: string }) => maybe<string>();
  code = (_hash: string, _accountId: string) => bytes;
}

/** Each kind of state that a program can have in hand. */
export type AnyState = OwnState | near.StateSource | near.State | near.Settlement["state"] | rpc.KnownState;

const source = some<AnyState>();
use<near.Account | undefined>(source.account(text));
use<near.StoredKey | undefined>(source.key(text, text));
use<ReadonlyMap<string, near.StoredKey>>(source.keys(text));
use<Uint8Array | undefined>(source.value(text, text));
use<ReadonlyMap<string, Uint8Array>>(source.values(text));
use<Iterable<string>>(source.accountIds());
use<string | undefined>(source.globalCodeHash(some<near.GlobalContractId>()));
use<Uint8Array>(source.code(text, text));

const state: near.State = near.readState(some<unknown>());
use<near.JsonObject>(near.stateView(state));
use<ReadonlyMap<string, { account: near.Account }>>(state.accounts);
use<ReadonlyMap<string, { keys: ReadonlyMap<string, near.StoredKey> }>>(state.accounts);
use<ReadonlyMap<string, { values: ReadonlyMap<string, Uint8Array> }>>(state.accounts);
use<ReadonlyMap<string, { id: near.GlobalContractId; codeHash: string }>>(state.globalContracts);
use<ReadonlyMap<string, Uint8Array>>(state.codes);

/** A user's own executor. */
const ownExecutor: near.CallExecutor = (call: near.Call): near.CallResult => {
  use<Uint8Array>(call.code(), call.randomSeed(), call.newDataId());
  use<Uint8Array | undefined>(call.storage.get(text), call.yields.find(bytes));
  use<boolean>(call.storage.changedInBlock(text), call.yields.resume(bytes));
  call.storage.set(text, maybe<Uint8Array>());
  call.yields.open(bytes);
  call.yields.open(bytes, maybe<Uint8Array>());
  if (flag) return vm.wasmExecutor()({ ...call, block: { ...call.block, start: new OwnState() } });

  const spent = {
    gasBurnt: amount,
    gasUsed: amount,
    compute: amount,
    logs: some<readonly string[]>(),
    profile: some<ReadonlyMap<string, bigint>>(),
  };
  if (flag) return { ...spent, error: some<near.ChainError>() };
  const kept = { balance: amount, storageUsage: count, subsidy: amount };
  if (flag) return { ...spent, effects: { ...kept, promises: [], weights: [], resumes: [] } };
  const promise = { receiverId: text, actions: some<readonly near.Action[]>(), inputDataIds: [bytes] };
  return {
    ...spent,
    effects: {
      ...kept,
      returned: maybe<Uint8Array | number>(),
      promises: [
        { ...promise, dataReceivers: [{ dataId: bytes, receiverId: text }] },
        { ...promise, dataReceivers: [], refundTo: maybe<string>(), isYield: maybe<boolean>() },
      ],
      weights: [{ promise: count, action: count, weight: amount }],
      resumes: [{ dataId: bytes, payload: bytes }],
    },
  };
};

use<near.CallExecutor>(
  near.assumeGasBurnt(some<bigint | "all">()),
  near.assumeGasBurnt(amount, { fails: flag }),
);
use<near.CallExecutor>(vm.wasmExecutor({}), vm.wasmExecutor(some<vm.ExecutorOptions>()));
use<near.CallExecutor[]>(vm.executorsFor(maybe<AnyState>()));
vm.wasmExecutor({
  view: maybe<boolean>(),
  validators: maybe<ReadonlyMap<string, bigint>>(),
  chainId: maybe<string>(),
  unseenNodes: maybe<(accountId: string, key: string) => number>(),
  onStacks: maybe<(stacks: Map<string, bigint>, call: near.Call) => void>(),
});

const transaction = some<near.Transaction>();
const prices = { schedule: some<near.Schedule>(), gasPrice: amount };
use<near.ChainOptions>(prices, { schedule: prices.schedule, gasPrice: amount, execute: ownExecutor });
near.settle(transaction, source, some<near.ChainOptions>());
const settlement: near.Settlement = near.settle(transaction, source, {
  ...prices,
  laterGasPrice: maybe<bigint>(),
  blockHeight: maybe<number>(),
  blockTimestamp: maybe<bigint>(),
  epochHeight: maybe<number>(),
  randomSeed: maybe<Uint8Array>(),
  minimumStake: maybe<bigint>(),
  trustSignatures: maybe<boolean>(),
  execute: maybe<near.CallExecutor>(),
});
use<near.JsonObject>(near.outcomeView(settlement));

const after = settlement.state;
use<boolean>(after.wrote(text, text));
use<string[]>(after.editedAccounts(), after.editedKeys(text));
use<near.State>(after.toState(state));
after.setAccount(text, account);
after.clearAccount(text);
after.setKey(text, text, maybe<near.StoredKey>());
after.setValue(text, text, maybe<Uint8Array>());
after.addCode(text, bytes);
after.publish({ id: some<near.GlobalContractId>(), codeHash: text });
after.commitTo(some<near.Settlement>().state);
