// The least that a program can do with the input of batch: parse each line and write it back.
let rest = "";
process.stdin.setEncoding("utf8").on("data", (text) => {
  const lines = (rest + text).split("\n");
  rest = lines.pop();
  process.stdout.write(lines.map((line) => `${JSON.stringify(JSON.parse(line))}\n`).join(""));
});
