// Just enough of a host to run a contract's code alone, in Node or in a browser.
import { fromByteString, toByteString } from "../../../src/input/bytes.ts";
import { scheduleFor } from "../../../src/schedule/built-in.ts";
import { linkError } from "../../../src/vm/host/functions.ts";
import { loadContract } from "../../../src/vm/wasm/contract.ts";

let loaded = 0;
export const load = (code, schedule = scheduleFor(88)) =>
  loadContract(`test ${loaded++}`, () => code, schedule);

class OutOfGas extends Error {}

/** nearcore's gas counter, for a prepaid amount below the burn limit. */
class Meter {
  burnt = 0n;
  reserved = 0n;

  constructor(prepaid) {
    this.prepaid = prepaid;
  }

  get remaining() {
    return this.prepaid - this.burnt - this.reserved;
  }

  /** A charge that can't be paid eats into the gas set aside, so its size shows in what is burnt. */
  burn(gas, reserve = 0n) {
    const affordable = gas + reserve <= this.remaining;
    this.burnt += gas;
    if (this.burnt > this.prepaid) this.burnt = this.prepaid;
    if (!affordable) throw new OutOfGas();
    this.reserved += reserve;
  }
}

const SIGNATURES = new Map([
  ["value_return", { params: ["i64", "i64"], results: [] }],
  ["promise_batch_create", { params: ["i64", "i64"], results: ["i64"] }],
]);

/** Two host functions: one to show memory, and one to set gas aside. */
function smallHost(params, gas, memory, seen) {
  const read = (length, start) => {
    gas.burn(params.wasm_base.gas);
    gas.burn(params.wasm_read_memory_base.gas);
    gas.burn(params.wasm_read_memory_byte.gas * length);
    return memory.view(Number(start), Number(length));
  };
  const functions = {
    value_return(length, start) {
      seen.returned = btoa(toByteString(read(length, start)));
    },
    promise_batch_create(length, start) {
      read(length, start);
      gas.burn(params.wasm_utf8_decoding_base.gas);
      gas.burn(params.wasm_utf8_decoding_byte.gas * length);
      const fee = params.action_receipt_creation;
      gas.burn(fee.send_not_sir.gas, fee.execution.gas);
      return 0n;
    },
  };
  return (name) => functions[name];
}

/** Calls a method, and charges nothing for loading. `error` is a fault, a halt, "OutOfGas" or a load, link or method error. */
export function call(
  contract,
  { method = "main", prepaid = 300n * 10n ** 12n, schedule = scheduleFor(88), stacks } = {},
) {
  const gas = new Meter(prepaid);
  const seen = {};
  const connect = (memory) => smallHost(schedule.params, gas, memory, seen);
  try {
    seen.error =
      contract.fault?.error ??
      contract.loadError ??
      linkError(contract.imports, (name) => SIGNATURES.get(name)) ??
      contract.methodError(method) ??
      contract.run(method, { gas, connect, stacks });
  } catch (error) {
    if (!(error instanceof OutOfGas)) throw error;
    seen.error = "OutOfGas";
  }
  return { error: seen.error, gas: gas.burnt, returned: seen.error ? undefined : seen.returned };
}

/** What we make of a vector, in the vector's own form. */
export function answer({ name, code, protocol_version: version, prepaid }, stacks) {
  const schedule = scheduleFor(version);
  const contract = load(fromByteString(atob(code)), schedule);
  const result = call(contract, { prepaid: BigInt(prepaid), schedule, stacks });
  return { ...result, name, gas: String(result.gas) };
}
