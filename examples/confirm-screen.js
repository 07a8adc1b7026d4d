// Usage: node confirm-screen.js NODE_URL SIGNER REQUEST
import { JsonRpcProvider } from "near-api-js";
import { formatAmount, formatNear } from "near-cost";
import { preview } from "near-cost/preview";

const [url, signerId, request] = process.argv.slice(2);
const seen = await preview(request, { rpc: new JsonRpcProvider({ url }), signerId });

for (const { receiverId, status, reason } of seen.transactions) console.log(receiverId, reason ?? status);
for (const { accountId, change, decimals, tokenId, symbol, contractId } of seen.tokenChanges)
  console.log(accountId, formatAmount(change, { decimals }), tokenId ?? symbol ?? "", `(${contractId})`);
if (!seen.tokenChangesKnown) console.log("Other tokens may move too.");
for (const { message } of seen.warnings) console.log("Warning:", message);
console.log("Fee, at most:", formatNear(seen.fee.max, { digits: 5 }));
console.log("Balance, with the fee:", formatNear(seen.nearChange.min, { digits: 5 }));
