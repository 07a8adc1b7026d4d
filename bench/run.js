// usage: node bench/run.js [fee-path] [commands] [profile] [contracts] [growth] [large-state] [sandbox]
import { cpus } from "node:os";
import { table } from "./rows.js";

const GROUPS = ["fee-path", "commands", "profile", "contracts", "growth", "large-state", "sandbox"];

const rows = [];
for (const group of process.argv.length > 2 ? process.argv.slice(2) : GROUPS) {
  console.error(`measuring ${group}`);
  const { default: measure } = await import(`./${group}.js`);
  for await (const row of measure()) {
    console.error(`  ${row[0]}: ${row[3] || row[1]}`);
    rows.push(row);
  }
}
console.log(`\nNode ${process.version}, ${cpus().length} cores of ${cpus()[0].model}\n\n${table(rows)}`);
