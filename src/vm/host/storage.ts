// Contract storage. Besides its bytes, a change pays for each trie node on the way to its key.
import { recordUsage } from "../../fees/storage.ts";
import { toByteString } from "../../input/bytes.ts";
import { hashOf } from "../../trie/hash.ts";
import { contractDataKey } from "../../trie/keys.ts";
import { lookUp } from "../../trie/lookup.ts";
import { type TrieItem, trieValue } from "../../trie/node.ts";
import { checkLimit, fail } from "./errors.ts";
import type { HostFunctionName } from "./functions.ts";
import type { Host, HostFunctions } from "./host.ts";

/** One search for a key. It keeps count of what it fetches, to pay for at the moment when nearcore does. */
class Search {
  /** What the key holds. */
  readonly value: Uint8Array | undefined;
  readonly #host: Host;
  /** Absent too if the block has changed the key, which is then found without the trie. */
  readonly #stored: TrieItem | undefined;
  #fresh = 0;
  #cached = 0;

  /** Flat storage finds a key at no cost in nodes, though they still go into the proof. */
  constructor(host: Host, key: string, isFlat: boolean) {
    const { call, trie } = host;
    this.#host = host;
    this.value = call.storage.get(key);
    if (call.storage.changedInBlock(key)) return;
    const { nodes, value } = lookUp(trie.root, contractDataKey(call.accountId, key));
    for (const node of nodes) {
      if (isFlat) trie.proof.record(node);
      else this.#fetch(node);
    }
    if (!isFlat && !trie.isProven) this.#fresh += host.options.unseenNodes?.(call.accountId, key) ?? 0;
    // A state that is fetched piecemeal may know the value and not its place in the trie.
    this.#stored = this.value && (value ?? trieValue(this.value));
  }

  fetchValue(): void {
    if (this.#stored) this.#fetch(this.#stored);
  }

  payForNodes(): void {
    this.#host.gas.pay("wasm_touching_trie_node", this.#fresh);
    this.#host.gas.pay("wasm_read_cached_trie_node", this.#cached);
  }

  #fetch(item: TrieItem): void {
    const { cached, proof } = this.#host.trie;
    const hash = hashOf(item);
    if (cached.has(hash)) this.#cached++;
    else this.#fresh++;
    cached.add(hash);
    proof.record(item);
  }
}

/** A size as nearcore prints it: the unit is chosen by powers of 1,024 and applied by powers of 1,000. */
function formatSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  const power = Math.max(1, Math.floor(Math.log2(bytes) / 10));
  return `${(bytes / 1000 ** power).toFixed(1)} ${" KMGTPE"[power]}B`;
}

function checkProof({ trie, params }: Host): void {
  const limit = Number(params.per_receipt_storage_proof_size_limit);
  if (trie.proofUsed <= limit) return;
  fail(`Size of the recorded trie storage proof has exceeded the allowed limit (${formatSize(limit)})`);
}

function readKey({ guest, params }: Host, length: bigint, at: bigint): string {
  const key = guest.bytes(length, at);
  checkLimit("length of a storage key", key.length, params.max_length_storage_key);
  return toByteString(key);
}

/** Puts what the key held, if anything, in the register, and says whether there was something. */
function answer({ guest }: Host, register: bigint, value: Uint8Array | undefined): bigint {
  if (value) guest.setRegister(register, value);
  return value ? 1n : 0n;
}

const usage = ({ params }: Host, key: string, value: Uint8Array | undefined): number =>
  value ? recordUsage(key.length, value.length, params) : 0;

const deprecated = (name: HostFunctionName) => () =>
  fail(`Attempted to call deprecated host function ${name}`);

export const STORAGE = {
  storage_write(host, keyLength, keyAt, valueLength, valueAt, register) {
    const { gas } = host;
    host.enterOutsideView("storage_write");
    gas.pay("wasm_storage_write_base");
    const key = readKey(host, keyLength, keyAt);
    const value = host.guest.copy(valueLength, valueAt);
    checkLimit("length of a storage value", value.length, host.params.max_length_storage_value);
    gas.pay("wasm_storage_write_key_byte", key.length);
    gas.pay("wasm_storage_write_value_byte", value.length);
    const search = new Search(host, key, false);
    gas.pay("wasm_storage_write_evicted_byte", search.value?.length ?? 0);
    search.fetchValue();
    search.payForNodes();
    host.call.storage.set(key, value);
    checkProof(host);
    host.storageUsage += usage(host, key, value) - usage(host, key, search.value);
    return answer(host, register, search.value);
  },

  storage_remove(host, keyLength, keyAt, register) {
    const { gas } = host;
    host.enterOutsideView("storage_remove");
    gas.pay("wasm_storage_remove_base");
    const key = readKey(host, keyLength, keyAt);
    gas.pay("wasm_storage_remove_key_byte", key.length);
    const search = new Search(host, key, false);
    gas.pay("wasm_storage_remove_ret_value_byte", search.value?.length ?? 0);
    search.fetchValue();
    search.payForNodes();
    host.call.storage.set(key, undefined);
    host.trie.proof.surcharge(Number(host.params.storage_proof_bytes_per_removal));
    checkProof(host);
    host.storageUsage -= usage(host, key, search.value);
    return answer(host, register, search.value);
  },

  storage_read(host, keyLength, keyAt, register) {
    const { gas, params } = host;
    host.enter();
    gas.pay("wasm_storage_read_base");
    const key = readKey(host, keyLength, keyAt);
    gas.pay("wasm_storage_read_key_byte", key.length);
    const search = new Search(host, key, params.flat_storage_reads);
    search.payForNodes();
    const size = search.value?.length ?? 0;
    gas.pay("wasm_storage_read_value_byte", size);
    if (size > params.storage_large_read_threshold) {
      gas.pay("wasm_storage_large_read_overhead_base");
      gas.pay("wasm_storage_large_read_overhead_byte", size);
    }
    // Free, but it makes the value cheaper for a later write to evict.
    search.fetchValue();
    checkProof(host);
    return answer(host, register, search.value);
  },

  storage_has_key(host, keyLength, keyAt) {
    host.enter();
    host.gas.pay("wasm_storage_has_key_base");
    const key = readKey(host, keyLength, keyAt);
    host.gas.pay("wasm_storage_has_key_byte", key.length);
    const search = new Search(host, key, host.params.flat_storage_reads);
    search.payForNodes();
    checkProof(host);
    return search.value ? 1n : 0n;
  },

  storage_iter_prefix: /* @__PURE__ */ deprecated("storage_iter_prefix"),
  storage_iter_range: /* @__PURE__ */ deprecated("storage_iter_range"),
  storage_iter_next: /* @__PURE__ */ deprecated("storage_iter_next"),
} satisfies HostFunctions;
