import loadWabt from "wabt";
import { scheduleFor } from "../../../src/schedule/built-in.ts";
import { call, load } from "./small-host.js";

const wabt = await loadWabt();

/** Assembles text without validating it. */
export function assemble(text, options = {}) {
  const features = {
    simd: true,
    threads: true,
    tail_call: true,
    multi_memory: true,
    memory64: true,
    exceptions: true,
  };
  const module = wabt.parseWat("test.wat", text, { ...features, extended_const: true });
  try {
    return module.toBinary(options).buffer;
  } finally {
    module.destroy();
  }
}

export const withParams = (params, schedule = scheduleFor(88)) => ({
  ...schedule,
  params: { ...schedule.params, ...params },
});

export const run = (text, options = {}) => call(load(assemble(text), options.schedule), options);
