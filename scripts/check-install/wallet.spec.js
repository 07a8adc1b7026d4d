// For Jest 29, in the folder where the package is installed.
const { exports: entries } = require("near-cost/package.json");

test.each(Object.keys(entries))("requires %s", (subpath) => {
  expect(Object.keys(require(`near-cost${subpath.slice(1)}`))).not.toEqual([]);
});

for (const [name, step] of Object.entries(require("./wallet.cjs"))) test(name, step);
