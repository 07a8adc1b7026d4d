export const CATEGORIES = [
  "actions",
  "contract loading",
  "crypto",
  "host",
  "promises",
  "storage",
  "trie",
  "wasm",
] as const;

/** What gas is spent on. `host` is the rest of the host's work: memory, registers, logs and calls to it. */
export type Category = (typeof CATEGORIES)[number];

const PATTERNS: readonly (readonly [RegExp, Category])[] = [
  [/^wasm_regular_op/, "wasm"],
  [/^wasm_storage_/, "storage"],
  [/_trie_node$/, "trie"],
  [/^wasm_contract_/, "contract loading"],
  [/^(?:action_|data_receipt_|wasm_promise_|wasm_yield_)/, "promises"],
  [/^wasm_(?:alt_bn|bls|ecrecover|keccak|ripemd|sha\d|universal_state)|_verify_/, "crypto"],
];

/** The category of a parameter that a contract was charged. A receipt's own static fees are `actions`. */
export const categoryOf = (parameter: string): Category =>
  PATTERNS.find(([pattern]) => pattern.test(parameter))?.[1] ?? "host";
