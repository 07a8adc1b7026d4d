// Serves the built page on loopback. PORT chooses the port, and PORT=0 any free one.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";

const file = join(process.argv[2] ?? "site", "index.html");
const port = Number(process.env.PORT ?? 4173);

const server = createServer(({ url }, response) => {
  if (!/^\/(index\.html)?(\?|$)/.test(url)) return response.writeHead(404).end();
  return response.writeHead(200, { "content-type": "text/html; charset=utf-8" }).end(readFileSync(file));
});
server.on("error", (error) => {
  console.error(error.code === "EADDRINUSE" ? `Port ${port} is taken. Set PORT to another.` : error.message);
  process.exitCode = 1;
});
server.listen(port, "127.0.0.1", () =>
  console.log(`The page is at http://127.0.0.1:${server.address().port}/`),
);
