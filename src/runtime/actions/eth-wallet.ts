// A 0x account made before the wallet contract became global stores a marker as its code: "near" and
// the hash of a wallet contract. The marker takes storage, but is never run.
import { utf8Bytes } from "../../input/bytes.ts";
import type { Params } from "../../schedule/parameters.ts";
import { accountKind } from "../../transaction/account-id.ts";
import { codeHash } from "../../transaction/hashes.ts";

/** Mainnet's, testnet's two, and a local network's. Every network honours all four. */
const WALLET_HASHES = [
  "5j8XPMMKMn5cojVs4qQ65dViGtgMHgrfNtJgrC18X8Qw",
  "BL1PtbXR6CeP39LXZTVfTNap2dxruEdaWZVxptW6NufU",
  "3Za8tfLX6nKa2k4u2Aq5CRrM7EmTVSL9EERxymfnSFKd",
  "FAq9tQRbwJPTV3PQLn2F7AUD3FW2Fw1V8ZeZuazfeu1v",
];

interface Marker {
  readonly size: number;
  readonly walletHash: string;
}

let markers: ReadonlyMap<string, Marker> | undefined;

/** The marker that has this code hash, if one does. */
export function walletMarker(hash: string): Marker | undefined {
  markers ??= new Map(
    WALLET_HASHES.map((walletHash) => {
      const code = utf8Bytes(`near${walletHash}`);
      return [codeHash(code), { size: code.length, walletHash }];
    }),
  );
  return markers.get(hash);
}

/** The hash of the code that runs on an account whose own code has `hash`. */
export function localCodeHash(accountId: string, hash: string, params: Params): string {
  const marker =
    params.eth_implicit_accounts && accountKind(accountId) === "eth-implicit" && walletMarker(hash);
  if (!marker) return hash;
  return params.eth_wallet_is_global ? params.eth_wallet_code_hash : marker.walletHash;
}
