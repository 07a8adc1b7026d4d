// Runs every example in the README and the docs. UPDATE_DOCS=1 writes the real output into them.
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, delimiter, dirname, join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { BIN, runProgram } from "./support/cli.js";
import { projectPath } from "./support/records.js";

const PAGES = ["README.md", ...readdirSync(projectPath("docs")).map((name) => `docs/${name}`)].filter(
  (name) => name.endsWith(".md"),
);

/** A user's folder: the examples, with the package and its command installed. */
function userFolder() {
  const folder = mkdtempSync(join(tmpdir(), "near-cost-docs-"));
  cpSync(projectPath("examples"), join(folder, "examples"), {
    recursive: true,
    filter: (path) => !["node_modules", "target"].includes(basename(path)),
  });
  mkdirSync(join(folder, "node_modules", ".bin"), { recursive: true });
  writeFileSync(join(folder, "package.json"), '{"type": "module"}');
  symlinkSync(projectPath(), join(folder, "node_modules", "near-cost"));
  for (const name of ["near-api-js", "vitest"])
    symlinkSync(projectPath("node_modules", name), join(folder, "node_modules", name));
  symlinkSync(BIN, join(folder, "node_modules", ".bin", "near-cost"));
  return folder;
}

async function run(command, args, cwd) {
  const PATH = [join(cwd, "node_modules", ".bin"), dirname(process.execPath), process.env.PATH].join(
    delimiter,
  );
  const { stdout, stderr } = await runProgram(command, args, {
    cwd,
    env: { ...process.env, PATH, NO_COLOR: "1", FORCE_COLOR: "0" },
  });
  return (stdout + stderr).trimEnd();
}

/** A line of `...` stands for any lines. */
function matches(shown, real) {
  const lines = shown
    .split("\n")
    .map((line) =>
      line.trim() === "..." ? "(?:.*\\n)*?" : `${line.replace(/[.*+?^${}()|[\]\\]/g, "\\$&")}\\n`,
    );
  return new RegExp(`^${lines.join("")}$`).test(`${real}\n`);
}

function check(page, before, shown, real) {
  if (matches(shown, real)) return;
  if (!process.env.UPDATE_DOCS || shown.includes("...\n")) return expect(real).toBe(shown);
  const text = readFileSync(projectPath(page), "utf8");
  writeFileSync(
    projectPath(page),
    text.replace(before + shown, () => before + real),
  );
}

/** The pages run side by side. The examples of one page take turns, since one may read what another wrote. */
const inTurn = (name, test) => it(name, { concurrent: false }, test);

describe.concurrent.each(PAGES)("%s", (page) => {
  const text = readFileSync(projectPath(page), "utf8");
  const blocks = [...text.matchAll(/^```(\w*) ?(.*)\n([\s\S]*?)^```$/gm)].map(([, language, file, body]) => ({
    language,
    file,
    body,
  }));
  const folder = userFolder();
  afterAll(() => rmSync(folder, { recursive: true }));

  it("links only to files that exist", () => {
    const links = [...text.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, link]) => link);
    expect(links.filter((link) => !existsSync(join(dirname(projectPath(page)), link)))).toEqual([]);
  });

  for (const [index, { language, file, body }] of blocks.entries()) {
    if (file) it(`shows ${file} as it is`, () => expect(body).toBe(readFileSync(projectPath(file), "utf8")));
    if (language === "console") {
      for (const step of body.split(/^\$ /m).slice(1)) {
        const [, command, shown] = /^((?:.*\\\n)*.*\n)([\s\S]*)$/.exec(step);
        inTurn(`$ ${command.trim()}`, async () =>
          check(page, command, shown.trimEnd(), await run("sh", ["-c", command], folder)),
        );
      }
    }
    if (language === "js" && !file) {
      const shown = blocks[index + 1]?.language === "text" ? blocks[index + 1].body.trimEnd() : "";
      inTurn(`runs block ${index + 1}`, async () =>
        check(
          page,
          "```text\n",
          shown,
          await run(process.execPath, ["--input-type=module", "-e", body], folder),
        ),
      );
    }
  }
});
