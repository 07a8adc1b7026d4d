import { vectors } from "../support/records.js";

export const TGAS = 10n ** 12n;
export const PRICE = 100_000_000n;

/** Transactions as nearcore's runtime settled them, with its `cost` and `compute`. */
export const RECORDED = vectors("outcomes");

export function recorded(name) {
  const found = RECORDED.find((entry) => entry.name === name);
  if (found === undefined) throw new Error(`no vector is named ${name}`);
  return structuredClone(found);
}

export const entriesOf = (result) => [result.transaction_outcome, ...result.receipts_outcome];
export const outcomesOf = (result) => entriesOf(result).map(({ outcome }) => outcome);
export const sum = (amounts) => amounts.reduce((total, amount) => total + BigInt(amount), 0n);

/** The answer of `tx`, which has no receipts. */
export function withoutReceipts({ receipts: _, ...rest }) {
  return rest;
}

/** A copy in which one outcome burnt, and paid for, more gas. */
export function forged(result, index, gas) {
  const copy = structuredClone(result);
  const outcome = outcomesOf(copy)[index];
  const burnt = BigInt(outcome.gas_burnt);
  outcome.tokens_burnt = `${(BigInt(outcome.tokens_burnt) * (burnt + gas)) / burnt}`;
  outcome.gas_burnt = Number(burnt + gas);
  return copy;
}

/** The error that `run` throws. */
export function errorOf(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

/** An outcome whose gas is its static fees and its profile. */
export function entry(
  id,
  executorId,
  staticGas,
  { profile = {}, children = [], price = PRICE, metadata = 1 } = {},
) {
  const gas = staticGas + sum(Object.values(profile));
  const gas_profile = Object.entries(profile).map(([cost, used]) => ({ cost, gas_used: `${used}` }));
  return {
    id,
    outcome: {
      executor_id: executorId,
      gas_burnt: Number(gas),
      tokens_burnt: `${gas * price}`,
      receipt_ids: children,
      status: { SuccessValue: "" },
      metadata: { version: metadata, gas_profile },
    },
  };
}

const RECEIPT = 108_059_500_000n;
const CALL = 2_319_861_500_000n + 7n * 2_235_934n;
export const CODE_BYTES = 416_000n;
/** Sending it and executing it cost the same under protocol 52. */
export const DEPLOY = 184_765_750_000n + CODE_BYTES * 6_812_999n;
export const UPGRADE_BURN = RECEIPT + DEPLOY + 1000n * 822_756n;

/** Under protocol 52, a contract deploys 416 KB to itself from a call with this much gas. */
export function selfUpgrade(attached) {
  const call = { FunctionCall: { method_name: "upgrade", args: "", gas: Number(attached), deposit: "0" } };
  const deploy = { DeployContract: { code: Buffer.alloc(32, 7).toString("base64") } };
  const profile = { NEW_RECEIPT: RECEIPT, DEPLOY_CONTRACT: DEPLOY, WASM_INSTRUCTION: 1000n * 822_756n };
  const refund = (id) => entry(id, "owner.near", 223_182_562_500n, { price: 0n });
  const action = { signer_id: "owner.near", actions: [deploy] };
  return {
    status: { SuccessValue: "" },
    transaction: { signer_id: "owner.near", receiver_id: "dao.near", actions: [call] },
    transaction_outcome: entry("tx", "owner.near", RECEIPT + CALL, { children: ["call"] }),
    receipts_outcome: [
      entry("call", "dao.near", RECEIPT + CALL, { profile, children: ["deploy", "refund-2"] }),
      entry("deploy", "dao.near", RECEIPT + DEPLOY, { children: ["refund-1"] }),
      refund("refund-1"),
      refund("refund-2"),
    ],
    receipts: [
      {
        receipt_id: "deploy",
        predecessor_id: "dao.near",
        receiver_id: "dao.near",
        receipt: { Action: action },
      },
    ],
  };
}
