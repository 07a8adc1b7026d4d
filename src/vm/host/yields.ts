// Yield and resume (NEP-519): a callback that waits until the contract itself supplies its input.
import { utf8Length } from "../../input/bytes.ts";
import { U64_MAX } from "../../input/integers.ts";
import { HASH_BYTES } from "../../transaction/layout.ts";
import type { FunctionCall } from "../../transaction/model.ts";
import { payForAction, payForReceipt } from "./action-fees.ts";
import { fail } from "./errors.ts";
import { checkMethodName, type MethodName, methodName } from "./guest.ts";
import type { Host, HostFunctions } from "./host.ts";

const BAD_YIELD_ID = "yield id is malformed";

const checkedId = (id: Uint8Array, problem: string): Uint8Array =>
  id.length === HASH_BYTES ? id : fail(problem);

interface Callback extends Pick<FunctionCall, "args" | "gas" | "deposit"> {
  readonly name: MethodName;
  readonly weight: bigint;
}

const payForBytes = ({ gas }: Host, name: MethodName, args: Uint8Array): void =>
  gas.pay("wasm_yield_create_byte", utf8Length(name.text) + args.length);

function createYield(host: Host, { name, weight, ...rest }: Callback, yieldId?: Uint8Array) {
  const { call, receipts } = host;
  host.gas.attach(rest.gas);
  payForReceipt(host, call.accountId, [call.accountId]);
  const dataId = call.newDataId();
  call.yields.open(dataId, yieldId);
  const promise = receipts.openYield(dataId);
  const receipt = receipts.receipt(promise);
  const action: FunctionCall = { type: "FunctionCall", methodName: name.text, ...rest };
  payForAction(host, receipt, action);
  receipts.addCall(receipt, action, weight);
  checkMethodName(name);
  return { promise, dataId };
}

/** `findDataId` maps the contract's id for a yield to the data id that the yielded receipt waits for. */
const resumer =
  (findDataId: (host: Host, id: Uint8Array) => Uint8Array | undefined) =>
  (host: Host, idLength: bigint, idAt: bigint, payloadLength: bigint, payloadAt: bigint): number => {
    host.gas.pay("wasm_yield_resume_base");
    // nearcore counts from the length argument, so a payload in a register (length u64::MAX) overflows.
    host.gas.pay("wasm_yield_resume_byte", payloadLength);
    const id = host.guest.copy(idLength, idAt);
    const payload = host.guest.copy(payloadLength, payloadAt);
    const limit = host.params.max_yield_payload_size;
    if (payload.length > limit) {
      fail(`Yield resume payload is ${payload.length} bytes which exceeds the ${limit} byte limit`);
    }
    const dataId = findDataId(host, id);
    if (!dataId || !host.call.yields.resume(dataId)) return 0;
    host.receipts.resume(dataId, payload);
    return 1;
  };

export const YIELDS = {
  promise_yield_create(host, nameLength, nameAt, argsLength, argsAt, gas, weight, register) {
    host.gas.pay("wasm_yield_create_base");
    const name = methodName(host.guest.bytes(nameLength, nameAt));
    const args = host.guest.copy(argsLength, argsAt);
    payForBytes(host, name, args);
    const { promise, dataId } = createYield(host, { name, args, gas, weight, deposit: 0n });
    host.guest.setRegister(register, dataId);
    return promise;
  },

  promise_yield_create_with_id(
    host,
    nameLength,
    nameAt,
    argsLength,
    argsAt,
    depositAt,
    gas,
    weight,
    idLength,
    idAt,
  ) {
    const { guest } = host;
    host.gas.pay("wasm_yield_create_with_id_base");
    const deposit = guest.amount(depositAt);
    const name = methodName(guest.bytes(nameLength, nameAt));
    const args = guest.copy(argsLength, argsAt);
    const yieldId = checkedId(guest.copy(idLength, idAt), BAD_YIELD_ID);
    payForBytes(host, name, args);
    if (host.call.yields.find(yieldId)) return U64_MAX;
    return createYield(host, { name, args, gas, weight, deposit }, yieldId).promise;
  },

  promise_yield_resume: /* @__PURE__ */ resumer((_, id) =>
    checkedId(id, "yield resumption token is malformed"),
  ),

  promise_yield_resume_with_yield_id: /* @__PURE__ */ resumer(({ call }, id) =>
    call.yields.find(checkedId(id, BAD_YIELD_ID)),
  ),
} satisfies HostFunctions;
