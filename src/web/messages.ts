// What passes between the page and its worker.
import type { Report } from "../report/index.ts";

export type Kind = "transaction" | "delegate" | "outcome" | "wasm" | "state";

/** The fields of the page as they were typed. An empty one takes its default. */
export interface Settings {
  readonly protocol: string;
  readonly network: string;
  readonly gasPrice: string;
  readonly relayer: string;
  readonly reprice: string;
}

export interface Call {
  readonly method: string;
  readonly args: string;
  readonly deposit: string;
  /** Present if it is a view call. */
  readonly view?: string;
  readonly from: string;
  readonly to: string;
  /** A method to call first. */
  readonly init: string;
  readonly initArgs: string;
}

export interface Question {
  readonly input: string | File;
  readonly settings: Settings;
  /** As typed. It signs each transaction that names no signer. */
  readonly signer: string;
  /** For a transaction: the state to preview it on. */
  readonly state?: File | undefined;
  /** A node's URL, in place of `state`. Only the question that its button asks has one. */
  readonly node?: string | undefined;
  /** For a contract: the method to dry-run, in place of the deploy plan. */
  readonly call?: Call | undefined;
}

export interface Answer {
  /** Absent if the input could not be read at all. */
  readonly kind?: Kind | undefined;
  /** Of a contract. */
  readonly methods?: readonly string[] | undefined;
  readonly report?: Report | undefined;
  readonly isPreview?: boolean | undefined;
  /** The requests that went to the question's node, if it had one. */
  readonly sent?: readonly string[] | undefined;
  /** Why there is no report. */
  readonly problem?: string | undefined;
}
