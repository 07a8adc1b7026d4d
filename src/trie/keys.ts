// Where things are in the state trie. Keys are byte strings, which an account id already is.

/** The first byte of a key says what kind of record it names. These are the kinds that we model. */
const COLUMNS = { account: 0, contractData: 9, bandwidthScheduler: 15 } as const;

/** A key in a column: `trieKey("account", accountId)`. */
export const trieKey = (column: keyof typeof COLUMNS, rest = ""): string =>
  String.fromCharCode(COLUMNS[column]) + rest;

/** The key of a contract's storage key. With none, the prefix of all the contract's data. */
export const contractDataKey = (accountId: string, key = ""): string =>
  trieKey("contractData", `${accountId},${key}`);
