// Turns a recorded call into a plan: its promises from running its wasm against stubs, and its own
// burn from nearcore's gas profile.
import initWabt from "wabt";

const wabt = await initWabt();

/** The modules keep their memory to themselves, so it is exported first. */
function compile(base64) {
  const text = wabt.readWasm(new Uint8Array(Buffer.from(base64, "base64")), {}).toText({});
  const opened = text.replace(/\)\s*$/, '(export "memory" (memory 0)))');
  return new WebAssembly.Module(wabt.parseWat("contract.wat", opened).toBinary({}).buffer);
}

/** The promises that a method makes, in a plan's form. Each has the `receipt` that it is in, counted from 0. */
export function tracePromises(base64, method) {
  const module = compile(base64);
  const [handles, promises, plan] = [[], [], {}];
  let receipts = 0;
  const bytes = (length, at) => Buffer.from(instance.exports.memory.buffer, Number(at), Number(length));
  const open = (length, at, awaited = []) => {
    const after = awaited.map(({ name }) => name);
    const batch = { account: bytes(length, at).toString(), after, receipt: receipts++ };
    return BigInt(handles.push([batch]) - 1);
  };
  const addCall = (handle, nameLength, nameAt, argsLength, _argsAt, _amountAt, gas, weight = 0n) => {
    const [batch] = handles[handle];
    const name = `p${promises.length}`;
    promises.push({
      ...(batch.name ? { with: batch.name } : { after: batch.after }),
      name,
      account: batch.account,
      receipt: batch.receipt,
      method: bytes(nameLength, nameAt).toString(),
      argsBytes: Number(argsLength),
      gas: BigInt.asUintN(64, gas),
      weight: BigInt.asUintN(64, weight),
    });
    batch.name ??= name;
    return handle;
  };
  const env = {
    promise_batch_create: open,
    promise_batch_then: (handle, length, at) => open(length, at, handles[handle]),
    promise_create: (length, at, ...call) => addCall(open(length, at), ...call),
    promise_then: (handle, length, at, ...call) => addCall(open(length, at, handles[handle]), ...call),
    promise_batch_action_function_call: addCall,
    promise_batch_action_function_call_weight: addCall,
    promise_and(at, count) {
      const joined = Array.from({ length: Number(count) }, (_, i) =>
        bytes(8n * count, at).readBigUInt64LE(8 * i),
      );
      return BigInt(handles.push(joined.flatMap((handle) => handles[handle])) - 1);
    },
    promise_return(handle) {
      plan.returns = handles[handle][0].name;
    },
    value_return(length) {
      plan.resultBytes = Number(length);
    },
  };
  for (const { name } of WebAssembly.Module.imports(module)) env[name] ??= () => 0n;
  const instance = new WebAssembly.Instance(module, { env });
  instance.exports[method]();
  return { ...plan, promises };
}

/** An outcome's gas in one category of its profile: `ACTION_COST` or `WASM_HOST_COST`. */
export const profiled = ({ metadata }, category) =>
  metadata.gas_profile
    .filter((entry) => entry.cost_category === category)
    .reduce((total, entry) => total + BigInt(entry.gas_used), 0n);
