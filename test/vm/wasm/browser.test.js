// A newer engine than Node's, which words its traps differently and gives a worker a smaller stack.
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { expect, it } from "vitest";
import { describeInChromium } from "../../support/browser.js";
import { projectPath, vectors } from "../../support/records.js";

async function inWorker([script, all]) {
  const source = `${script}; onmessage = ({ data }) => postMessage(data.map((vector) => metering.answer(vector)));`;
  const worker = new Worker(URL.createObjectURL(new Blob([source])));
  worker.postMessage(all);
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message));
  });
}

describeInChromium("metering in a browser", (open) => {
  it("gives near-vm-runner's figures in a worker", async () => {
    const entryPoints = [projectPath("test/vm/wasm/small-host.js")];
    const { outputFiles } = await build({ entryPoints, bundle: true, globalName: "metering", write: false });
    const all = vectors("metering");
    const page = await open(pathToFileURL(projectPath("package.json")).href);
    const answers = await page.evaluate(inWorker, [outputFiles[0].text, all]);
    expect(answers).toEqual(all.map(({ name, error, gas, returned }) => ({ name, error, gas, returned })));
  });
});
