// A report says what to show and not how. The terminal, Markdown and HTML each render the same
// blocks, and each escapes every string in them, so views pass outside text as it is.

export type Tone = "good" | "bad" | "warning";

/** A labelled figure: `Fee  0.00004 NEAR  (a note)`. */
export interface Fact {
  readonly label: string;
  readonly value: string;
  readonly note?: string | undefined;
  readonly tone?: Tone | undefined;
}

export interface Column {
  readonly title: string;
  /** A column of numbers, which align right. */
  readonly numeric?: boolean | undefined;
}

export interface Row {
  readonly cells: readonly string[];
  /** From 0 to 1: drawn as a proportion bar. */
  readonly share?: number | undefined;
  /** Levels of indentation of the first cell, for a tree. */
  readonly depth?: number | undefined;
  readonly tone?: Tone | undefined;
}

/** One part of a whole, such as the fee within the hold. */
export interface Part {
  readonly label: string;
  readonly amount: bigint;
  /** The amount as text. */
  readonly value: string;
}

/** A frame of a flame graph. `gas` includes that of the children. */
export interface Frame {
  readonly name: string;
  readonly gas: bigint;
  readonly children: readonly Frame[];
}

export type Block =
  | { readonly kind: "heading"; readonly text: string }
  | { readonly kind: "text"; readonly text: string; readonly tone?: Tone | undefined }
  | { readonly kind: "list"; readonly items: readonly string[]; readonly tone?: Tone | undefined }
  | { readonly kind: "facts"; readonly facts: readonly Fact[] }
  | { readonly kind: "table"; readonly columns: readonly Column[]; readonly rows: readonly Row[] }
  | { readonly kind: "split"; readonly title: string; readonly parts: readonly Part[] }
  /** Only HTML draws this. */
  | { readonly kind: "flame"; readonly root: Frame };

/** A result laid out for people. Empty lists and tables are not shown. */
export interface Report {
  readonly title: string;
  readonly subtitle?: string | undefined;
  readonly blocks: readonly Block[];
}
