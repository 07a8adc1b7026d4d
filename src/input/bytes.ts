// React Native has no TextDecoder, and its polyfills lack `fatal`. Jest's jsdom has no TextEncoder either.
// There, a URI's escapes do the work: they are UTF-8, and are read as strictly.
const encoder = /* @__PURE__ */ (() => (typeof TextEncoder === "function" ? new TextEncoder() : undefined))();

const strictDecoder = /* @__PURE__ */ (() => {
  let decoder: TextDecoder | undefined;
  try {
    const made = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
    if (made.decode(Uint8Array.of(0xef, 0xbb, 0xbf)) === "\ufeff") decoder = made;
    made.decode(Uint8Array.of(0xff));
    return undefined;
  } catch {
    return decoder;
  }
})();

/** Whether the host's `TextDecoder` is the standard one. */
export const hasTextDecoder = (): boolean => strictDecoder !== undefined;

const LONE_SURROGATES = /[\ud800-\udfff]/gu;

export const utf8Bytes = (text: string): Uint8Array =>
  encoder?.encode(text) ??
  fromByteString(unescape(encodeURIComponent(text.replace(LONE_SURROGATES, "\ufffd"))));

/** The text, or undefined if the bytes are not UTF-8. */
export function utf8Text(bytes: Uint8Array): string | undefined {
  try {
    return strictDecoder?.decode(bytes) ?? decodeURIComponent(escape(toByteString(bytes)));
  } catch (error) {
    // By name, since under Jest the decoder's errors are of another realm.
    if (/^(?:Type|URI)Error$/.test((error as Error).name)) return undefined;
    throw error;
  }
}

/** The text, or undefined if the bytes are not UTF-16. */
export function utf16Text(bytes: Uint8Array, isLittleEndian: boolean): string | undefined {
  if (bytes.length % 2 !== 0) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = new Uint16Array(bytes.length / 2);
  for (let i = 0; i < units.length; i++) units[i] = view.getUint16(2 * i, isLittleEndian);
  const text = fromCodeUnits(units);
  return text.search(LONE_SURROGATES) < 0 ? text : undefined;
}

/** The length in UTF-8, with no copy where the text is ASCII. */
export function utf8Length(text: string): number {
  for (let i = 0; i < text.length; i++) {
    if (text.charCodeAt(i) > 0x7f) return utf8Bytes(text).length;
  }
  return text.length;
}

export function compareBytes(a: Uint8Array, b: Uint8Array): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    if (a[i] !== b[i]) return (a[i] as number) - (b[i] as number);
  }
  return a.length - b.length;
}

const MAX_ARGUMENTS = 8192;

function fromCodeUnits(units: Uint8Array | Uint16Array): string {
  let text = "";
  for (let start = 0; start < units.length; start += MAX_ARGUMENTS) {
    const part = units.length > MAX_ARGUMENTS ? units.subarray(start, start + MAX_ARGUMENTS) : units;
    text += Reflect.apply(String.fromCharCode, undefined, part);
  }
  return text;
}

/** A "byte string" has one character for each byte. It can be a map's key, and sorts as the bytes do. */
export const toByteString: (bytes: Uint8Array) => string = fromCodeUnits;

export function fromByteString(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** Compares map entries by key, the same in every locale. */
export const byKey = ([a]: readonly [string, unknown], [b]: readonly [string, unknown]): number =>
  a < b ? -1 : a > b ? 1 : 0;

/** The length of the longest common prefix. */
export function sharedLength(a: string, b: string): number {
  const limit = Math.min(a.length, b.length);
  let length = 0;
  while (length < limit && a.charCodeAt(length) === b.charCodeAt(length)) length++;
  return length;
}
