// The rows of the one table.

export function duration(nanoseconds) {
  const [scale, unit] = [
    [1e9, "s"],
    [1e6, "ms"],
    [1e3, "µs"],
  ].find(([size]) => nanoseconds >= size) ?? [1, "ns"];
  return `${Number((nanoseconds / scale).toPrecision(3))} ${unit}`;
}

const verdict = (target, met) => `${target}: ${met ? "met" : "MISSED"}`;
const figure = (ratio) => Number(ratio.toPrecision(3));

export const timesAsFast = (measure, [ours, theirs], target) => [
  measure,
  duration(ours),
  duration(theirs),
  `${figure(theirs / ours)}× as fast`,
  target ? verdict(`${target}× or more`, theirs / ours >= target) : "",
];

export const timesAsLong = (measure, [ours, theirs], target) => [
  measure,
  duration(ours),
  duration(theirs),
  `${figure(ours / theirs)}× as long`,
  target ? verdict(`within ${target}×`, ours / theirs <= target) : "",
];

export const alone = (measure, [ours]) => [measure, duration(ours), "", "", ""];
export const bounded = (measure, ours, against, ratio, target, met) => [
  measure,
  ours,
  against,
  ratio,
  verdict(target, met),
];
export const skipped = (measure) => [measure, "skipped: no ../shared", "", "", ""];

/** In Markdown, with columns that line up. */
export function table(rows) {
  const all = [["Measure", "near-cost", "Against", "Ratio", "Target"], ...rows];
  const widths = all[0].map((_, column) => Math.max(...all.map((row) => row[column].length)));
  const line = (cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  return [line(all[0]), line(widths.map((width) => "-".repeat(width))), ...rows.map(line)].join("\n");
}
