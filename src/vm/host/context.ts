// Registers, and what a contract can ask about its call, its account and the chain.

import { fromBase58 } from "../../input/base58.ts";
import { utf8Bytes } from "../../input/bytes.ts";
import { sumOf, U64_MAX } from "../../input/integers.ts";
import type { Call } from "../../runtime/call.ts";
import { encodeKey } from "../../transaction/encode.ts";
import { fail } from "./errors.ts";
import type { HostFunctionName } from "./functions.ts";
import type { ContextRead, Host, HostFunctions } from "./host.ts";

/** A host function that writes its result to a register. Passing `name` prohibits it in view calls. */
const inRegister =
  (read: (host: Host) => Uint8Array, name?: HostFunctionName) => (host: Host, id: bigint) => {
    host.enter();
    if (name) host.forbidInView(name);
    host.guest.setRegister(id, read(host));
  };

/** Likewise, but it returns a u64. */
const asResult = (read: (host: Host) => number | bigint, name?: HostFunctionName) => (host: Host) => {
  host.enter();
  if (name) host.forbidInView(name);
  return BigInt(read(host));
};

/** A host function that writes a u128 amount to memory. */
const inMemory = (read: (host: Host) => bigint) => (host: Host, at: bigint) => {
  host.enter();
  host.guest.writeAmount(at, read(host));
};

/** The call, for a host function whose answer differs from block to block. */
function noted({ call, options }: Host, read: ContextRead): Call {
  options.onContextRead?.(read, call);
  return call;
}

const CODE_KINDS = { none: 0n, local: 1n, globalByHash: 2n, globalByAccount: 3n };
const PROMISE_RESULTS = { succeeded: 1n, failed: 2n };

export const CONTEXT = {
  current_account_id: /* @__PURE__ */ inRegister(({ call }) => utf8Bytes(call.accountId)),
  chain_id: /* @__PURE__ */ inRegister(({ call, options }) =>
    utf8Bytes(options.chainId ?? call.schedule.network),
  ),
  random_seed: /* @__PURE__ */ inRegister((host) => noted(host, "randomness").randomSeed()),
  signer_account_id: /* @__PURE__ */ inRegister(({ call }) => utf8Bytes(call.signerId), "signer_account_id"),
  signer_account_pk: /* @__PURE__ */ inRegister(
    ({ call }) => encodeKey(call.signerPublicKey),
    "signer_account_pk",
  ),
  predecessor_account_id: /* @__PURE__ */ inRegister(
    ({ call }) => utf8Bytes(call.predecessorId),
    "predecessor_account_id",
  ),
  refund_to_account_id: /* @__PURE__ */ inRegister(
    ({ call }) => utf8Bytes(call.refundTo),
    "refund_to_account_id",
  ),

  block_index: /* @__PURE__ */ asResult((host) => noted(host, "time").block.height),
  block_timestamp: /* @__PURE__ */ asResult((host) => noted(host, "time").block.timestamp),
  epoch_height: /* @__PURE__ */ asResult((host) => noted(host, "epoch").block.epochHeight),
  storage_usage: /* @__PURE__ */ asResult(({ storageUsage }) => storageUsage),
  prepaid_gas: /* @__PURE__ */ asResult(({ call }) => call.action.gas, "prepaid_gas"),
  used_gas: /* @__PURE__ */ asResult(({ gas }) => gas.used, "used_gas"),
  promise_results_count: /* @__PURE__ */ asResult(
    ({ call }) => call.promiseResults.length,
    "promise_results_count",
  ),

  account_balance: /* @__PURE__ */ inMemory(({ receipts }) => receipts.balance),
  account_locked_balance: /* @__PURE__ */ inMemory(({ call }) => call.account.locked),
  attached_deposit: /* @__PURE__ */ inMemory(({ call }) => call.action.deposit),

  input(host, register) {
    host.enter();
    const { args } = host.call.action;
    host.guest.setRegister(register, args, host.params.input_copied ? args.length : 0);
  },

  promise_result(host, index, register) {
    host.enterOutsideView("promise_result");
    const { promiseResults } = host.call;
    if (index >= promiseResults.length) fail(`Accessed invalid promise result index: ${index}`);
    const result = promiseResults[Number(index)];
    if (!result) return PROMISE_RESULTS.failed;
    host.guest.setRegister(register, result, 0);
    return PROMISE_RESULTS.succeeded;
  },

  current_contract_code(host, register) {
    host.enter();
    const { contract } = host.call.account;
    if (!contract) return CODE_KINDS.none;
    const id = contract.kind === "local" ? contract : contract.id;
    host.guest.setRegister(register, "hash" in id ? fromBase58(id.hash) : utf8Bytes(id.accountId));
    if (contract.kind === "local") return CODE_KINDS.local;
    return "hash" in id ? CODE_KINDS.globalByHash : CODE_KINDS.globalByAccount;
  },

  validator_stake(host, idLength, idAt, stakeAt) {
    host.enter();
    const accountId = host.guest.accountId(idLength, idAt);
    host.gas.pay("wasm_validator_stake_base");
    noted(host, "epoch");
    host.guest.writeAmount(stakeAt, host.options.validators?.get(accountId) ?? 0n);
  },

  validator_total_stake(host, stakeAt) {
    host.enter();
    host.gas.pay("wasm_validator_total_stake_base");
    noted(host, "epoch");
    const total = sumOf(host.options.validators ?? [], ([, stake]) => stake);
    host.guest.writeAmount(stakeAt, total);
  },

  read_register(host, register, at) {
    host.enter();
    host.guest.write(at, host.guest.register(register));
  },

  register_len(host, register) {
    host.enter();
    return BigInt(host.guest.registerLength(register) ?? U64_MAX);
  },

  write_register(host, register, length, at) {
    host.enter();
    host.guest.setRegister(register, host.guest.read(length, at).slice());
  },

  /** The import of nearcore's old gas instrumentation. A contract can still call it. */
  gas({ gas, params }, instructions) {
    gas.burn(instructions * params.wasm_regular_op_cost);
  },
} satisfies HostFunctions;
