import { postQuantumSignatures } from "../../fees/cost.ts";
import { firstReceiptOf, itemize } from "../../fees/itemize.ts";
import type { Params } from "../../schedule/parameters.ts";
import type { Action, Transaction } from "../../transaction/model.ts";

/** One parameter's part in an item, in gas. */
export interface GasTerm {
  readonly parameter: string;
  readonly sendCount: number;
  readonly execCount: number;
  readonly sendGas: bigint;
  readonly execGas: bigint;
}

/** The gas of one action, of a receipt itself, or of verifying ML-DSA signatures. */
export interface GasItem {
  readonly type: Action["type"] | "Receipt" | "Signatures";
  readonly methodName?: string | undefined;
  /** Whether it is inside a delegate action. */
  readonly delegated: boolean;
  /** Burnt when the transaction is accepted. */
  readonly sendGas: bigint;
  /** Prepaid. For a delegated action it includes sending it a second time. */
  readonly execGas: bigint;
  readonly attachedGas: bigint;
  readonly terms: readonly GasTerm[];
}

/** `sendGas` sums to the cost's `gasBurnt`, and the other two to its `gasRemaining`. */
export function gasItems(transaction: Transaction, params: Params): GasItem[] {
  const items = itemize(firstReceiptOf(transaction), params).map(
    ({ action, delegate, send, forward, exec, terms }): GasItem => ({
      type: action?.type ?? "Receipt",
      methodName: action?.type === "FunctionCall" ? action.methodName : undefined,
      delegated: delegate !== undefined,
      sendGas: send.gas,
      execGas: forward.gas + exec.gas,
      attachedGas: action?.type === "FunctionCall" ? action.gas : 0n,
      terms: terms.map(({ parameter, sendCount, execCount, ...steps }) => ({
        parameter,
        sendCount,
        execCount,
        sendGas: steps.send.gas,
        execGas: steps.forward.gas + steps.exec.gas,
      })),
    }),
  );
  const sendCount = postQuantumSignatures(transaction);
  if (sendCount === 0) return items;
  const gas = { sendGas: BigInt(sendCount) * params.ml_dsa_65_verification_cost.gas, execGas: 0n };
  const terms = [{ parameter: "ml_dsa_65_verification_cost", sendCount, execCount: 0, ...gas }];
  return [...items, { type: "Signatures", delegated: false, ...gas, attachedGas: 0n, terms }];
}
