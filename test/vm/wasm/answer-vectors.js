// What browser.test.js runs in a worker.
import { fromByteString } from "../../../src/input/bytes.ts";
import { scheduleFor } from "../../../src/schedule/built-in.ts";
import { call, load } from "./small-host.js";

export function answer({ name, code, protocol_version: version, prepaid }) {
  const schedule = scheduleFor(version);
  const result = call(load(fromByteString(atob(code)), schedule), { prepaid: BigInt(prepaid), schedule });
  return { ...result, name, gas: String(result.gas) };
}
