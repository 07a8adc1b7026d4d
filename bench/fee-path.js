import { createRequire } from "node:module";
import { decodeSignedTransaction } from "near-api-js";
import {
  decodeTransaction,
  encodeTransaction,
  transactionCost,
  validateTransaction,
} from "../dist/lib/index.js";
import { BUNDLES, bundleBytes } from "../scripts/bundle-size.mjs";
import { SignedTransactionSchema } from "./node_modules/near-kit/dist/core/schema.js";
import { alone, bounded, timesAsFast, timesAsLong } from "./rows.js";
import { timeCalls } from "./timing.js";
import { GAS_PRICE, MIX_BYTES, MIX_DECODED, SCHEDULE } from "./workload.js";

const price = (transaction) => transactionCost(transaction, SCHEDULE, GAS_PRICE);
const priceBytes = (bytes) => price(decodeTransaction(bytes));

/** Ledger's formula, with its costs prepared once as its own preload does. */
function ledger() {
  const require = createRequire(import.meta.url);
  const { computeFees } = require("@ledgerhq/coin-near/logic/fees");
  const { BigNumber } = createRequire(require.resolve("@ledgerhq/coin-near/logic/fees"))("bignumber.js");
  const { params } = SCHEDULE;
  const fees = {
    transferCost: params.action_transfer,
    receiptCreation: params.action_receipt_creation,
    createAccountCost: params.action_create_account,
    addKeyCost: params.action_add_full_access_key,
  };
  const costs = { minGasPurchasePrice: new BigNumber(`${params.min_gas_purchase_price}`) };
  for (const [name, fee] of Object.entries(fees)) {
    costs[`${name}Send`] = new BigNumber(`${fee.send_not_sir.gas}`);
    costs[`${name}Execution`] = new BigNumber(`${fee.execution.gas}`);
  }
  const gasPrice = new BigNumber(`${GAS_PRICE}`);
  return ({ receiverId }) => computeFees({ mode: "send", recipient: receiverId, gasPrice, costs });
}

const deployOf = (size) => ({
  items: Array(100).fill(
    encodeTransaction({
      ...MIX_DECODED[0],
      actions: [{ type: "DeployContract", code: new Uint8Array(size) }],
    }),
  ),
  run: priceBytes,
});

function priceChecked(bytes) {
  const transaction = decodeTransaction(bytes);
  return validateTransaction(transaction, SCHEDULE) ?? price(transaction);
}

export default async function* () {
  const items = MIX_DECODED.filter(({ actions }) => actions.every(({ type }) => type === "Transfer"));
  yield timesAsFast(
    "`transactionCost` on transfers, against Ledger",
    timeCalls({ items, run: price }, { items, run: ledger() }),
    2,
  );
  yield alone("`transactionCost` on the mix", timeCalls({ items: MIX_DECODED, run: price }));

  const decoders = [
    priceBytes,
    priceChecked,
    decodeSignedTransaction,
    (bytes) => SignedTransactionSchema.deserialize(bytes),
  ];
  const [ours, checked, nearApi, nearKit] = timeCalls(...decoders.map((run) => ({ items: MIX_BYTES, run })));
  yield timesAsFast("bytes to price on the mix, against near-api-js's decoding", [ours, nearApi], 25);
  yield timesAsFast("the same, against near-kit's decoding", [ours, nearKit]);
  yield timesAsFast("the same with validation, against near-api-js's", [checked, nearApi]);
  yield timesAsLong(
    "a 1 MB deploy from bytes, against a 1 KB one",
    timeCalls(deployOf(1e6), deployOf(1e3)),
    2,
  );

  const bytes = await bundleBytes(BUNDLES.pricing);
  yield bounded(
    "the three pricing functions, minified and gzipped",
    `${(bytes / 1000).toFixed(1)} KB`,
    "",
    "",
    `within ${BUNDLES.pricing.budget / 1000} KB`,
    bytes <= BUNDLES.pricing.budget,
  );
}
