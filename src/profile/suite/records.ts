// What a sandbox writes down for `near-cost test`, one record a line. The same build writes and reads them,
// and they are deleted when the run ends.

import type { Heading } from "../types.ts";

/** A `number` wherever that is exact, since a suite may make very many records. */
export type Integer = number | bigint;

/** The first record of each node. */
export interface NodeRecord {
  readonly kind: "node";
  readonly protocolVersion: number;
  readonly scheduleSource?: string | undefined;
  /** The height of the live block that it lies on. */
  readonly forkedAt?: number | undefined;
}

/** Comes before the first call that pays it. Calls name it by its place among the node's parameter records. */
export interface ParameterRecord {
  readonly kind: "parameter";
  readonly category: Heading;
  readonly parameter: string;
}

/** What putting code on the chain costs. Tokens are in yoctoNEAR, as digits. */
export interface CodeCosts {
  /** All the gas of a receipt that holds only the deploy, sending included. Absent for code that came another way. */
  readonly deployGas?: Integer | undefined;
  readonly stake?: string | undefined;
  /** What publishing it as a global contract destroyed. */
  readonly burn?: string | undefined;
}

/** Code that was deployed to an account, or first called there. */
export interface CodeRecord extends CodeCosts {
  readonly kind: "code";
  readonly hash: string;
  readonly size: number;
  readonly accountId: string;
  /** Whether the account has this code on the forked node. */
  readonly isForked?: boolean | undefined;
}

export interface RecordedCall {
  readonly hash: string;
  readonly method: string;
  /** Its own. */
  readonly gas: Integer;
  /** Its gas by parameter. A count that the gas does not settle is null. */
  readonly costs: readonly (readonly [parameter: number, count: Integer | null, gas: Integer])[];
  /** How many receipts it started. */
  readonly promises: number;
  /** Gas by call stack, if that was asked for and no earlier call of the method cost as much. */
  readonly stacks?: readonly (readonly [stack: string, gas: Integer])[] | undefined;
}

/** A receipt that calls a contract, or that a contract started. Refunds are free, and left out. */
export interface ReceiptRecord {
  readonly kind: "receipt";
  /** The call that started it, by its place among all the calls of the node's receipt records. */
  readonly startedBy?: number | undefined;
  /** Whether it waited for a promise's result. */
  readonly isCallback: boolean;
  readonly gas: Integer;
  readonly failed: boolean;
  readonly calls: readonly RecordedCall[];
}

export interface ViewRecord {
  readonly kind: "view";
  readonly failed: boolean;
  readonly call: RecordedCall;
}

export type SuiteRecord = NodeRecord | ParameterRecord | CodeRecord | ReceiptRecord | ViewRecord;
