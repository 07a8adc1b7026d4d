import { planDeploy } from "../plan/deploy/plan.ts";
import { sizeIn } from "../plan/deploy/request.ts";
import { deployReport } from "../report/views/deploy.ts";
import { CHAIN } from "./chain.ts";
import { codeIn } from "./kinds.ts";
import { defineRequest, named, objectOf, optional, reported, required, type Type } from "./request.ts";
import { between } from "./transaction.ts";
import { ACCOUNT, ARGS_TEXT, BYTE_COUNT, GAS, METHOD, NEAR, SWITCH, WASM } from "./types.ts";

const SIZE: Type<number> = { ...BYTE_COUNT, read: sizeIn };

const SIZE_OR_FILE: Type<number> = {
  ...SIZE,
  placeholder: "<bytes|file>",
  readFlag: (flag, readFile) =>
    /^[\d_]+$/.test(flag.string()) ? sizeIn(flag) : readFile(flag.string(), codeIn).length,
};

const INIT = objectOf({
  method: required(METHOD, "the method to call", { flag: "--init" }),
  args: optional(ARGS_TEXT, "its arguments (default: {}, but none in batch)"),
  gas: required(GAS, "its gas"),
  deposit: optional(NEAR, "its deposit"),
  storage_bytes: optional(BYTE_COUNT, "the storage usage that it adds", { flag: "--stores" }),
});

const DEPLOYER = objectOf({
  gas: optional(GAS, "the gas attached for it (default: the most allowed)", { flag: "--attached" }),
  size: optional(SIZE_OR_FILE, "the size of the deploying contract", { flag: "--deployer-size" }),
  burns: optional(GAS, "what its instructions and checks burn", { flag: "--deployer-burns" }),
  migration_burns: optional(GAS, "what the call after the deploy burns"),
  through_memory: optional(SWITCH, "it copies the code into memory, as SDKs do"),
});

export const request = defineRequest({
  fields: {
    // `code` is the state's, so the code to deploy goes by another name.
    wasm: optional(WASM, "the contract's code", { flag: "[file]", conflicts: ["size"] }),
    size: optional(SIZE, "plan for code of this size, in place of the wasm"),
    account_id: optional(ACCOUNT, "where it goes (default: contract.near)", { flag: "--account" }),
    replaced_size: optional(SIZE_OR_FILE, "the size of the code that is there now", { flag: "--replaces" }),
    creator_id: optional(ACCOUNT, "create the account, with this signer", { flag: "--creator" }),
    funding: optional(NEAR, "send it this (default: its stake)", { flag: "--fund", needs: ["creator_id"] }),
    across_versions: optional(SWITCH, "also price it under every protocol version", { flag: "--versions" }),
    init: optional(INIT, "an init call", { heading: "An init call in the same transaction" }),
    deployer: optional(DEPLOYER, "the contract that deploys it", { heading: "A self-upgrade or a factory" }),
    ...CHAIN,
  },
  examples: [
    "app.wasm --account app.near --replaces old.wasm",
    'app.wasm --creator me.near --init new --gas "30 Tgas"',
    "--size 416000 --versions",
  ],
  answer(given, context) {
    const { wasm, size, accountId, replacedSize, creatorId, funding, acrossVersions, init, deployer } = given;
    const code = wasm ?? { size: size ?? named("size").expected("a size, since no wasm was given") };
    const deploy = { code, accountId, replacedSize, creatorId, funding, acrossVersions, init, deployer };
    const transaction = between(creatorId ?? accountId, accountId ?? creatorId);
    return context.withChain(given, { transaction, pricesOnly: !transaction }, (chain) => {
      const plan = planDeploy(deploy, chain);
      return reported(plan, deployReport, !plan.works);
    });
  },
});
