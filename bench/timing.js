import { spawnSync } from "node:child_process";
import { closeSync, openSync } from "node:fs";

const WARM_UP_MS = 1000;
const ROUND_MS = 60;
const ROUNDS = 15;

/** Every result is kept here until the next, so that the engine can't skip making it. */
const results = new Array(16);

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function nanosecondsEach({ items = [undefined], run }, milliseconds) {
  const start = performance.now();
  let [count, elapsed] = [0, 0];
  do {
    for (const item of items) results[count++ & 15] = run(item);
    elapsed = performance.now() - start;
  } while (elapsed < milliseconds);
  if (results[(count - 1) & 15] === undefined) throw new Error("a subject gave no result");
  return (elapsed * 1e6) / count;
}

/** The subjects take turns, so that a change in the machine's speed meets them alike. */
function medians(subjects, rounds, measure) {
  const samples = subjects.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, subject] of subjects.entries()) samples[index].push(measure(subject));
  }
  return samples.map(median);
}

/** The median nanoseconds that each subject, `{ items, run }`, takes for one item once it is warm. */
export function timeCalls(...subjects) {
  for (const subject of subjects) nanosecondsEach(subject, subject.warmUp ?? WARM_UP_MS);
  return medians(subjects, ROUNDS, (subject) => nanosecondsEach(subject, ROUND_MS));
}

// Extra certificates or options slow every Node process alike, which would flatter a ratio.
const { NODE_EXTRA_CA_CERTS, NODE_OPTIONS, ...environment } = process.env;

export { environment };

function processNanoseconds({ args, input }) {
  const stdin = input ? openSync(input, "r") : "ignore";
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, {
    env: environment,
    stdio: [stdin, "pipe", "pipe"],
    maxBuffer: 2 ** 30,
  });
  const elapsed = performance.now() - start;
  if (input) closeSync(stdin);
  if (status !== 0) throw new Error(`node ${args.join(" ")} failed: ${stderr}`);
  return elapsed * 1e6;
}

/** The median wall time of each Node process, `{ args, input }`, in nanoseconds. */
export function timeProcesses(rounds, ...subjects) {
  for (const subject of subjects) processNanoseconds(subject);
  return medians(subjects, rounds, processNanoseconds);
}
