// Small contracts made of host calls.
import loadWabt from "wabt";
import { scheduleFor } from "../../../src/schedule/built-in.ts";
import { findHostFunction } from "../../../src/vm/host/functions.ts";

const wabt = await loadWabt();

export const withParams = (params, schedule = scheduleFor(88)) => ({
  ...schedule,
  params: { ...schedule.params, ...params },
});

/**
 * Each method is a list of host calls: a name, then arguments. Text or bytes are put in memory and stand
 * for two arguments, a length and a pointer. Results are dropped.
 */
export function contractOf(methods) {
  const [imports, data] = [new Map(), []];
  let end = 0;

  function expand(argument) {
    if (typeof argument === "number" || typeof argument === "bigint") return [argument];
    const bytes = Buffer.from(argument);
    data.push(`(data (i32.const ${end}) "${bytes.toString("hex").replace(/../g, "\\$&")}")`);
    end += bytes.length;
    return [bytes.length, end - bytes.length];
  }

  function call([name, ...args]) {
    const { params, results } = findHostFunction(name);
    const type = `(param ${params.join(" ")}) (result ${results.join(" ")})`;
    imports.set(name, `(import "env" "${name}" (func $${name} ${type}))`);
    const operands = args.flatMap(expand).map((value, index) => `(${params[index]}.const ${value})`);
    return `(call $${name} ${operands.join(" ")}) ${results.length > 0 ? "drop" : ""}`;
  }

  const functions = Object.entries(methods).map(
    ([name, calls]) => `(func (export "${name}") ${calls.map(call).join(" ")})`,
  );
  const text = ["(module", ...imports.values(), "(memory 1)", ...data, ...functions, ")"].join("\n");
  return wabt.parseWat("test.wat", text).toBinary({}).buffer;
}
