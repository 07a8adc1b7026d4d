import { loadingGas } from "../../fees/function-call.ts";
import { firstReceiptOf, receiptFees } from "../../fees/itemize.ts";
import { basicAccountUsage, stakeFor } from "../../fees/storage.ts";
import { NEWEST_VERSION, OLDEST_VERSION, scheduleFor } from "../../schedule/built-in.ts";
import type { Network, Schedule } from "../../schedule/schedule.ts";
import { checkCode, maxCodeSize } from "./code.ts";
import { transactionOf } from "./cost.ts";
import type { Deployment } from "./request.ts";

interface Figures {
  /** All that the transaction burns. */
  readonly gas: bigint;
  /** In yoctoNEAR, for the code on an account with one key. */
  readonly stake: bigint;
  readonly loadingGas: bigint;
  readonly fits: boolean;
  /** Absent if only the size is known. */
  readonly runs?: boolean | undefined;
}

/** A range of protocol versions, both ends included, in which a plain deploy of the code has the same figures. */
export interface DeployEra extends Figures {
  readonly from: number;
  readonly to: number;
}

function figuresAt({ code, size, accountId }: Deployment, schedule: Schedule): Figures {
  const { params } = schedule;
  const onItself = { signerId: accountId, accountId };
  const { send, exec } = receiptFees(firstReceiptOf(transactionOf(onItself, size)), params);
  return {
    gas: send.gas + exec.gas,
    stake: stakeFor(basicAccountUsage(params) + size, params),
    loadingGas: loadingGas(size, params),
    fits: size <= maxCodeSize(transactionOf(onItself, 0), schedule).bytes,
    runs: code instanceof Uint8Array ? checkCode(code, schedule).runs : undefined,
  };
}

const agree = (era: Figures, figures: Figures): boolean =>
  Object.entries(figures).every(([key, value]) => era[key as keyof Figures] === value);

export function deployEras(deployment: Deployment, network: Network): DeployEra[] {
  const eras: DeployEra[] = [];
  for (let version = OLDEST_VERSION; version <= NEWEST_VERSION; version++) {
    const figures = figuresAt(deployment, scheduleFor(version, network));
    const last = eras.at(-1);
    if (last && agree(last, figures)) eras[eras.length - 1] = { ...last, to: version };
    else eras.push({ from: version, to: version, ...figures });
  }
  return eras;
}
