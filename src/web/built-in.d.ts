// What scripts/build-page.mjs puts into the page's script.

/** src/web/worker.ts, bundled. */
declare const WORKER_SCRIPT: string;

declare const EXAMPLES: readonly {
  readonly title: string;
  readonly question: string;
  /** Text to paste, or a file. */
  readonly input: string | { readonly name: string; readonly bytes: readonly number[] };
  /** The text of a state file. */
  readonly state?: string;
  readonly call?: Pick<import("./messages.ts").Call, "method" | "args">;
}[];
