// Method names from a contract's memory. One that is not UTF-8 is refused only once its action is paid for.
import { toByteString, utf8Text } from "../../input/bytes.ts";
import { fail } from "./errors.ts";

/** If the bytes are not UTF-8, `text` is a stand-in that costs the same. */
export interface Decoded {
  readonly text: string;
  readonly isValid: boolean;
}

const EMPTY_NAME = "Tried to call an empty method name.";

function decode(bytes: Uint8Array): Decoded {
  const text = utf8Text(bytes);
  const standIn = () => toByteString(bytes.map((byte) => Math.min(byte, 0x7f)));
  return { text: text ?? standIn(), isValid: text !== undefined };
}

export const methodName = (bytes: Uint8Array): Decoded =>
  bytes.length > 0 ? decode(bytes) : fail(EMPTY_NAME);

/** Names with commas between them. */
export function methodList(bytes: Uint8Array): Decoded & { readonly names: string[] } {
  const list = decode(bytes);
  const names = list.text === "" ? [] : list.text.split(",");
  return names.includes("") ? fail(EMPTY_NAME) : { ...list, names };
}

export function checkDecoded({ isValid }: Decoded): void {
  if (!isValid) fail("VM Logic returned an invalid method name");
}
