// Where things are in the state trie. Keys are byte strings, which an account id already is.

/** The first byte of a key says what kind of record it names. */
const COLUMNS = {
  account: 0,
  contractCode: 1,
  accessKey: 2,
  receivedData: 3,
  postponedReceiptId: 4,
  pendingDataCount: 5,
  postponedReceipt: 6,
  delayedReceipt: 7,
  contractData: 9,
  yieldIndices: 10,
  yieldTimeout: 11,
  yieldReceipt: 12,
  bufferedReceiptIndices: 13,
  bufferedReceipt: 14,
  bandwidthScheduler: 15,
  bufferedGroups: 16,
  bufferedGroup: 17,
  globalContractCode: 18,
  globalContractNonce: 19,
  yieldStatus: 20,
  yieldIdToDataId: 22,
  dataIdToYieldId: 23,
} as const;

/** A key in a column: `trieKey("account", accountId)`. */
export const trieKey = (column: keyof typeof COLUMNS, rest = ""): string =>
  String.fromCharCode(COLUMNS[column]) + rest;

/** The key of a contract's storage key. With none, the prefix of all the contract's data. */
export const contractDataKey = (accountId: string, key = ""): string =>
  trieKey("contractData", `${accountId},${key}`);
