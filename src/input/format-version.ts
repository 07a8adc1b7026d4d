import type { Field } from "./field.ts";

/** Of every file that people write for us, and that we write. */
export const FORMAT_VERSION = 1;

/** Refuses a file whose optional `version` is that of a format we don't know. */
export function checkFormatVersion(file: Field): void {
  const version = file.get("version");
  if (!version.present || version.count() === FORMAT_VERSION) return;
  version.fail(
    `this near-cost reads version ${FORMAT_VERSION} of this format, not ${version.count()}`,
    "For a newer format, upgrade near-cost; a protocol version is chosen with --protocol",
  );
}
