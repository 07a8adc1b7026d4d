import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import initWabt from "wabt";
import { projectPath, readText } from "./support/records.js";

const wabt = await initWabt();
const sources = readdirSync(projectPath("examples", "tickets")).filter((name) => name.endsWith(".wat"));

it.each(sources)("has %s built as its source says", (name) => {
  const path = projectPath("examples", "tickets", name);
  const built = wabt.parseWat(name, readText(path)).toBinary({ write_debug_names: true }).buffer;
  expect(new Uint8Array(readFileSync(path.replace(/wat$/, "wasm")))).toEqual(new Uint8Array(built));
});
