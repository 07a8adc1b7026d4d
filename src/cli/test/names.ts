// Gathers what may name each contract: `--name`, the project's wasm files and the code's own metadata.

import { readFileSync } from "node:fs";
import { scalar } from "../../api/types.ts";
import { Chain } from "../../chain/chain.ts";
import { type ContractName, nameContracts } from "../../profile/suite/names.ts";
import type { CodeTally } from "../../profile/suite/tally.ts";
import { scheduleFor } from "../../schedule/built-in.ts";
import { viewRunOf } from "../../simulator/view-call.ts";
import { State } from "../../state/state.ts";
import { codeIn } from "../sandbox/link.ts";
import { findWasmFiles, hashOfFile } from "./project.ts";

interface Choice {
  readonly name: string;
  /** A wasm file, an account in which `*` stands for any text, or the start of a code hash. */
  readonly target: string;
}

const SHORTEST_HASH = 8;

export const NAME = scalar("<name=contract>", (field): Choice => {
  const [, name, target] = /^([^=]+)=(.+)$/s.exec(field.string()) ?? [];
  return name && target
    ? { name, target }
    : field.expected("a name and a contract", "As in token=out/main.wasm");
});

function matcher(target: string): (code: CodeTally) => boolean {
  const inFile = hashOfFile(target);
  const parts = target.split("*").map((part) => part.replace(/\W/g, "\\$&"));
  const account = new RegExp(`^${parts.join(".*")}$`);
  return ({ hash, accounts }) =>
    hash === inFile ||
    (target.length >= SHORTEST_HASH && hash.startsWith(target)) ||
    [...accounts].some((accountId) => account.test(accountId));
}

/** What the code answers to NEP-330's view, in an account with no data. */
function metadataOf({ hash, size }: CodeTally, folder: string): unknown {
  const [schedule, accountId] = [scheduleFor(), "contract.near"];
  const chain = new Chain(new State(), { schedule, gasPrice: schedule.params.min_gas_price });
  chain.patch((state) => {
    state.addCode(hash, readFileSync(codeIn(folder, hash)));
    state.setAccount(accountId, {
      amount: 0n,
      locked: 0n,
      storageUsage: size,
      contract: { kind: "local", hash, size },
    });
  });
  try {
    return viewRunOf({ accountId, method: "contract_source_metadata", args: new Uint8Array() }, chain, {})
      .json;
  } catch {
    // Code that can't be run has no metadata, and the report must still be made.
    return undefined;
  }
}

/** `folder` has each code. The notes tell of each choice that named nothing. */
export function namesOf(
  codes: readonly CodeTally[],
  choices: readonly Choice[],
  folder: string,
): { names: Map<string, ContractName>; notes: string[] } {
  const [chosen, notes]: [Map<string, string>, string[]] = [new Map(), []];
  for (const { name, target } of choices) {
    const [only, ...others] = codes.filter(matcher(target));
    if (only && others.length === 0) chosen.set(only.hash, name);
    else
      notes.push(
        `--name ${name}=${target} fits ${only ? `${others.length + 1} contracts` : "no contract"}, and was not used.`,
      );
  }
  const files = findWasmFiles(codes);
  const clues = codes.map((code) => {
    const { hash, liveAccounts } = code;
    const file = files.get(hash);
    const metadata = file === undefined ? metadataOf(code, folder) : undefined;
    return { hash, chosen: chosen.get(hash), file, metadata, liveAccount: [...liveAccounts].sort()[0] };
  });
  return { names: nameContracts(clues), notes };
}
