// Tells a file of the wrong kind from a faulty one of the right kind, and says where it belongs.
import { readYamlOrJson } from "../input/document.ts";
import { outOfEnvelope } from "../input/envelope.ts";
import { type ErrorCode, NearCostError } from "../input/error.ts";
import { type FileKind, fileKindsOf, isWasm, wrongInput } from "../input/kinds.ts";
import type { UnzipLimit } from "../input/limits.ts";
import { isGzip, textOf, unzipped } from "../input/text.ts";
import { identifyInput, readCode } from "../transaction/read.ts";

type Expected = readonly [FileKind, ...FileKind[]];

const SYMPTOMS: readonly ErrorCode[] = ["MALFORMED", "INVALID_FIELD", "WRONG_INPUT", "INVALID_SCHEDULE"];

/** A node's error answer is no kind of input, and is thrown as that error. */
export function guess(kinds: () => FileKind[]): FileKind[] {
  try {
    return kinds();
  } catch (error) {
    if (error instanceof NearCostError && error.code !== "RPC_ERROR") return [];
    throw error;
  }
}

const UNZIP_LIMITS: Partial<Record<FileKind, UnzipLimit>> = {
  transaction: "transactionBytes",
  delegate: "transactionBytes",
  wasm: "codeBytes",
  policy: "settingsBytes",
  plan: "settingsBytes",
  schedule: "settingsBytes",
};

/** A guess unzips no more than the reader of the `expected` kind would, and only once. */
export function kindsOf(input: unknown, expected?: FileKind): FileKind[] {
  if (input instanceof Uint8Array && isGzip(input)) {
    return guess(() => {
      const bytes = unzipped(input, expected && UNZIP_LIMITS[expected]);
      return isGzip(bytes) ? [] : kindsOf(bytes);
    });
  }
  const written = guess(() => fileKindsOf(outOfEnvelope(readYamlOrJson(input))));
  return written.length > 0 ? written : guess(() => [identifyInput(input)]);
}

/** The input itself, unless it is plainly of another kind. For input that is read only later. */
export function ofKind<T>(input: T, ...expected: Expected): T {
  const found = kindsOf(input, expected[0]);
  if (found[0] === undefined || found.some((kind) => expected.includes(kind))) return input;
  throw wrongInput(found[0], expected[0]);
}

/** The reader, with a better error for input of another kind. Good input costs no more to read. */
export const expecting =
  <Input, T>(read: (input: Input) => T, ...expected: Expected) =>
  (input: Input): T => {
    try {
      return read(input);
    } catch (error) {
      if (error instanceof NearCostError && SYMPTOMS.includes(error.code)) ofKind(input, ...expected);
      throw error;
    }
  };

/** The code in a file. The chain deploys any bytes, so those of no known kind pass as they are. */
export function codeIn(file: Uint8Array): Uint8Array {
  const bytes = unzipped(file, "codeBytes");
  if (isWasm(bytes)) return bytes;
  ofKind(bytes, "wasm");
  // This is how wasm starts in base64. If such text has a fault, it must not be priced as the code.
  const isWritten = /AGFzbQ/.test(textOf(bytes) ?? "") || kindsOf(bytes, "wasm").includes("wasm");
  return isWritten ? readCode(bytes) : bytes;
}
