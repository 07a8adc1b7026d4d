// Checks params/ and compiles it to TypeScript, so that nothing parses YAML at import time.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { within } from "../src/input/error.ts";
import { Field } from "../src/input/field.ts";
import { parseYaml } from "../src/input/yaml.ts";
import {
  completeParams,
  type ParameterTable,
  readChanges,
  readValues,
} from "../src/schedule/parameter-table.ts";
import type { Cost, ParameterValue } from "../src/schedule/parameters.ts";

function read<T>(name: string | number, reader: (file: Field) => T): T {
  const path = `params/${name}.yaml`;
  return within(path, () =>
    reader(new Field(parseYaml(readFileSync(path, "utf8"), { allText: true }) || {})),
  );
}

function literal(value: ParameterValue | undefined): string {
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object") return JSON.stringify(value) ?? "undefined";
  if ("numerator" in value) return `{ numerator: ${value.numerator}n, denominator: ${value.denominator}n }`;
  if ("gas" in value)
    return `/* @__PURE__ */ cost(${value.gas}n${value.gas === value.compute ? "" : `, ${value.compute}n`})`;
  const parts: Cost[] = [value.send_sir, value.send_not_sir, value.execution];
  const literals = parts.map(literal);
  return `/* @__PURE__ */ fee(${new Set(literals).size === 1 ? literals[0] : literals.join(", ")})`;
}

const table = (values: ParameterTable): string =>
  `{\n${Object.entries(values)
    .map(([name, value]) => `  ${name}: ${literal(value)},\n`)
    .join("")}}`;

const [oldest, ...later] = readdirSync("params")
  .filter((name) => name !== "testnet.yaml")
  .map((name) => Number(/^(\d+)\.yaml$/.exec(name)?.[1] ?? Number.NaN))
  .sort((a, b) => a - b);
if ([oldest, ...later].some(Number.isNaN))
  throw new Error("params/ may hold only VERSION.yaml and testnet.yaml");

const base = read(oldest, (file) => completeParams(readValues(file)));
let current: ParameterTable = base;
const changes = later.map((version) =>
  read(version, (file) => {
    const values = readChanges(file, current);
    current = completeParams({ ...current, ...values });
    return `{ from: ${version}, values: ${table(values)} }`;
  }),
);
const testnet = read("testnet", (file) =>
  file.items().map((entry) => {
    const through = entry.only(["through", "values"]).get("through").optional?.count() ?? "Infinity";
    return `{ through: ${through}, values: ${table(readValues(entry.get("values")))} }`;
  }),
);

writeFileSync(
  "src/schedule/generated.ts",
  `// Generated from params/ by \`npm run generate\`.
import type { Cost, Fee, Params } from "./parameters.ts";

const cost = (gas: bigint, compute: bigint = gas): Cost => ({ gas, compute });
const fee = (send_sir: Cost, send_not_sir: Cost = send_sir, execution: Cost = send_sir): Fee =>
  ({ send_sir, send_not_sir, execution });

export const OLDEST: number = ${oldest};
export const NEWEST: number = ${later.at(-1)};
export const BASE: Params = ${table(base)};
export const CHANGES: readonly { from: number; values: Partial<Params> }[] = [${changes.join(", ")}];
export const TESTNET: readonly { through: number; values: Partial<Params> }[] = [${testnet.join(", ")}];
`,
);
