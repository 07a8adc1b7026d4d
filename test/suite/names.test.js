import { expect, it } from "vitest";
import { nameContracts } from "../../src/profile/suite/names.ts";

const HASHES = ["AAAAAAAAAAAA", "BBBBBBBBBBBB"];
function names(...codes) {
  const named = nameContracts(codes.map((clues, index) => ({ hash: HASHES[index], ...clues })));
  return codes.map((_, index) => named.get(HASHES[index]).name);
}

const link = "https://example.com/someone/market/tree/0123abc";

it.each([
  ["the flag", { chosen: "mine", file: "out/main.wasm" }, "mine"],
  ["its file", { file: "target/near/token.wasm", metadata: { link } }, "token"],
  [
    "the file that its metadata names",
    { metadata: { link, build_info: { output_wasm_path: "/code/ft.wasm" } } },
    "ft",
  ],
  ["its crate's folder", { metadata: { link, build_info: { contract_path: "contracts/vault/" } } }, "vault"],
  ["its repository, not the commit", { metadata: { link, build_info: { contract_path: "" } } }, "market"],
  [
    "its account on a fork",
    { metadata: { link: null, version: "1.0" }, liveAccount: "wrap.near" },
    "wrap.near",
  ],
  ["its hash at last", { metadata: { link: 7, build_info: "x" } }, "code-AAAAAAAA"],
])("names a contract after %s", (_, clues, name) => {
  expect(names(clues)).toEqual([name]);
});

it("never gives two contracts one name", () => {
  expect(names({ file: "res/v1/app.wasm" }, { file: "out/app.wasm" })).toEqual(["res/v1/app", "out/app"]);
  expect(names({ file: "old/app.wasm" }, { chosen: "app" })).toEqual(["old/app", "app"]);
  expect(names({ metadata: { link } }, { metadata: { link }, liveAccount: "b.near" })).toEqual([
    "code-AAAAAAAA",
    "b.near",
  ]);
});
