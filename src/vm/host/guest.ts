import { toByteString, utf8Text } from "../../input/bytes.ts";
import { U64_MAX } from "../../input/integers.ts";
import type { Params } from "../../schedule/parameters.ts";
import { isAccountId } from "../../transaction/account-id.ts";
import type { GuestMemory } from "../wasm/types.ts";
import { BAD_UTF8, fail, OUT_OF_BOUNDS } from "./errors.ts";
import type { GasCounter } from "./gas.ts";

/** A register's id counts towards the registers' memory limit. */
const REGISTER_ID_BYTES = 8;

export const dataView = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/**
 * The contract's memory and registers, with the price of each access. What a read returns may be a view of
 * the memory: copy it if it must outlast the host function.
 */
export class Guest {
  #memory!: GuestMemory;
  readonly #gas: GasCounter;
  readonly #params: Params;
  readonly #registers = new Map<bigint, Uint8Array>();
  #registerBytes = 0;

  constructor(gas: GasCounter, params: Params) {
    this.#gas = gas;
    this.#params = params;
  }

  /** The engine hands over the memory before any of the contract runs. */
  attach(memory: GuestMemory): void {
    this.#memory = memory;
  }

  /** Reads memory that is already paid for. */
  peek(length: number | bigint, at: bigint): Uint8Array {
    const [start, size] = [Number(at), Number(length)];
    if (start + size > this.#memory.size) fail(OUT_OF_BOUNDS);
    return this.#memory.view(start, size);
  }

  read(length: number | bigint, at: bigint): Uint8Array {
    this.#gas.pay("wasm_read_memory_base");
    this.#gas.pay("wasm_read_memory_byte", length);
    return this.peek(length, at);
  }

  write(at: bigint, bytes: Uint8Array): void {
    this.#gas.pay("wasm_write_memory_base");
    this.#gas.pay("wasm_write_memory_byte", bytes.length);
    if (Number(at) + bytes.length > this.#memory.size) fail(OUT_OF_BOUNDS);
    this.#memory.write(Number(at), bytes);
  }

  /** Reads an argument from memory or, if `length` is u64::MAX, from the register whose id is `at`. */
  bytes(length: bigint, at: bigint): Uint8Array {
    return length === U64_MAX ? this.register(at) : this.read(length, at);
  }

  /** As `bytes`, but a copy, which may outlast the host function. */
  copy(length: bigint, at: bigint): Uint8Array {
    return new Uint8Array(this.bytes(length, at));
  }

  amount(at: bigint): bigint {
    const view = dataView(this.read(16, at));
    return view.getBigUint64(0, true) | (view.getBigUint64(8, true) << 64n);
  }

  writeAmount(at: bigint, amount: bigint): void {
    const bytes = new Uint8Array(16);
    const view = dataView(bytes);
    view.setBigUint64(0, amount, true);
    view.setBigUint64(8, amount >> 64n, true);
    this.write(at, bytes);
  }

  accountId(length: bigint, at: bigint): string {
    const bytes = this.bytes(length, at);
    this.#gas.pay("wasm_utf8_decoding_base");
    this.#gas.pay("wasm_utf8_decoding_byte", bytes.length);
    const accountId = utf8Text(bytes) ?? fail(BAD_UTF8);
    return isAccountId(accountId) ? accountId : fail("VM Logic returned an invalid account id");
  }

  registerLength(id: bigint): number | undefined {
    return this.#registers.get(id)?.length;
  }

  register(id: bigint): Uint8Array {
    const bytes = this.#registers.get(id) ?? fail(`Accessed invalid register id: ${id}`);
    this.#gas.pay("wasm_read_register_base");
    this.#gas.pay("wasm_read_register_byte", bytes.length);
    return bytes;
  }

  /** Does not copy `bytes`. nearcore shares a call's input and promise results, and charges no bytes for them. */
  setRegister(id: bigint, bytes: Uint8Array, paidBytes = bytes.length): void {
    this.#gas.pay("wasm_write_register_base");
    this.#gas.pay("wasm_write_register_byte", paidBytes);
    const replaced = this.#registers.get(id);
    const total = this.#registerBytes + bytes.length + (replaced ? -replaced.length : REGISTER_ID_BYTES);
    const { max_register_size, max_number_registers, registers_memory_limit } = this.#params;
    // With every register in use, even writing over one is refused.
    const isFull = this.#registers.size >= max_number_registers || total > registers_memory_limit;
    if (isFull || bytes.length > max_register_size) fail(OUT_OF_BOUNDS);
    this.#registers.set(id, bytes);
    this.#registerBytes = total;
  }
}

/**
 * A method name. nearcore refuses one that is not UTF-8 only after charging for its action, so until then `text` is a
 * placeholder of the same length.
 */
export interface MethodName {
  readonly text: string;
  readonly isValid: boolean;
}

const EMPTY_NAME = "Tried to call an empty method name.";

function decode(bytes: Uint8Array): MethodName {
  const text = utf8Text(bytes);
  const standIn = () => toByteString(bytes.map((byte) => Math.min(byte, 0x7f)));
  return { text: text ?? standIn(), isValid: text !== undefined };
}

export const methodName = (bytes: Uint8Array): MethodName =>
  bytes.length > 0 ? decode(bytes) : fail(EMPTY_NAME);

/** The comma-separated method names of a function-call key. */
export function methodList(bytes: Uint8Array): MethodName & { readonly names: string[] } {
  const list = decode(bytes);
  const names = list.text === "" ? [] : list.text.split(",");
  return names.includes("") ? fail(EMPTY_NAME) : { ...list, names };
}

export function checkMethodName({ isValid }: MethodName): void {
  if (!isValid) fail("VM Logic returned an invalid method name");
}
