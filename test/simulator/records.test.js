// Dry runs of what nearcore recorded, on the whole state and on a node that shows only a part of it.
import { expect, it } from "vitest";
import { estimate, readState, readTransaction, scheduleFor, stringifyJson } from "../../src/index.ts";
import { RpcClient } from "../../src/rpc/index.ts";
import { dryRun, executorsFor } from "../../src/vm.ts";
import { startNodeFor } from "../support/node-server.js";
import { describeShared, projectPath, readJson, readLines, sharedPath } from "../support/records.js";

const SAMPLES = Number(process.env.RUN_SAMPLES ?? 16);

const sum = (amounts) => amounts.reduce((total, amount) => total + BigInt(amount), 0n);
const outcomesOf = ({ result }) =>
  [result.transaction_outcome, ...result.receipts_outcome].map(({ outcome }) => outcome);
const paidGas = (recorded) =>
  sum(outcomesOf(recorded).map(({ gas_burnt, tokens_burnt }) => (tokens_burnt === "0" ? 0 : gas_burnt)));
const includes = ({ min, max }, value) => min <= value && value <= max;

function recordedCases(path) {
  const codes = Object.entries(readJson(`${path}.code.json.gz`));
  const cases = readLines(`${path}.ndjson.gz`).filter(
    ({ protocol_version, later_gas_price, result, name }) =>
      protocol_version >= 84 && !later_gas_price && result && !/^(?:mass_removal|traps|curves)/.test(name),
  );
  return cases
    .filter((_, index) => index % Math.ceil(cases.length / SAMPLES) === 0)
    .map((recorded) => {
      const inUse = stringifyJson(recorded.state);
      return [recorded.name, recorded, Object.fromEntries(codes.filter(([hash]) => inUse.includes(hash)))];
    });
}

function checkAgainst(path) {
  it.each(recordedCases(path))("%s", async (_, recorded, code) => {
    const transaction = readTransaction(recorded.signed_tx);
    const chain = {
      schedule: scheduleFor(recorded.protocol_version),
      gasPrice: BigInt(recorded.gas_price),
      blockHeight: recorded.block_height,
      blockTimestamp: BigInt(recorded.block_timestamp),
    };
    const whole = dryRun(transaction, { ...chain, state: readState({ ...recorded.state, code }) });
    const gas = paidGas(recorded);
    expect(whole.gasBurnt).toEqual({ min: gas, max: gas });
    expect(whole.logs).toEqual(outcomesOf(recorded).flatMap(({ logs }) => logs));

    // A call that succeeds and makes no promise needs just what its profile shows.
    const [, first, ...rest] = outcomesOf(recorded);
    const isLone =
      transaction.actions.length === 1 && whole.methods.length === 1 && whole.status === "succeeded";
    if (isLone && rest.every(({ tokens_burnt }) => tokens_burnt === "0") && whole.notes.length === 0) {
      expect(whole.gasToAttach.least).toBe(sum(first.metadata.gas_profile.map(({ gas_used }) => gas_used)));
    }

    const snapshot = await new RpcClient({ url: (await startNodeFor(recorded, code)).url }).snapshot();
    const [live, quote] = await snapshot.resolve(
      (state) => [
        dryRun(transaction, { ...chain, state }),
        estimate(transaction, { ...chain, state, execute: executorsFor(state) }),
      ],
      { transaction },
    );
    expect([includes(live.gasBurnt, gas), includes(live.fee, whole.fee.max)]).toEqual([true, true]);
    expect(includes(quote.expectedFee ?? quote.fee, whole.fee.max)).toBe(true);
    if (live.gasToAttach) expect(live.gasToAttach.least).toBeGreaterThanOrEqual(whole.gasToAttach.least);
  });
}

checkAgainst(projectPath("vectors", "calls"));
describeShared("near-sdk contracts", () => checkAgainst(sharedPath("reference", "sdk")));
