// What a wallet shows before a token transfer to someone who does not hold the token yet.
import { actions } from "near-api-js";
import { estimate, formatNear, parseGas, parseNear, readTransaction } from "near-cost";

// NEP-145: a new holder's storage is paid for first. The token's storage_balance_bounds gives the amount.
const storageDeposit = parseNear("0.00125 NEAR");
const transaction = readTransaction({
  signerId: "alice.near",
  receiverId: "token.near",
  actions: [
    actions.functionCall("storage_deposit", { account_id: "bob.near" }, parseGas("10 Tgas"), storageDeposit),
    actions.functionCall("ft_transfer", { receiver_id: "bob.near", amount: "5" }, parseGas("10 Tgas"), 1n),
  ],
});

const preview = estimate(transaction, { signerHasContract: false });
if (!preview.accepted) throw new Error(preview.reason);
if (!preview.feeOnSuccess) throw new Error("It would fail, and still pay its fee");

console.log("Registering bob.near:", formatNear(storageDeposit));
console.log("Network fee, up to:", formatNear(preview.feeOnSuccess.max));
console.log("If the token misbehaves:", formatNear(preview.fee.max));
console.log("Balance needed now:", formatNear(preview.hold));
