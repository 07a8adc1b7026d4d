// Every command. One that has no module here is made from its request alone.
import { REQUESTS } from "../../api/index.ts";
import { type Command, commandFor } from "../command.ts";

type Load = () => Promise<{ command: Command }>;

const MODULES: Readonly<Record<string, Load>> = {
  estimate: () => import("./estimate.ts"),
  preview: () => import("./preview.ts"),
  profile: () => import("./profile.ts"),
  run: () => import("./run.ts"),
  deploy: () => import("./deploy.ts"),
  proof: () => import("./proof.ts"),
  capacity: () => import("./capacity.ts"),
  params: () => import("./params.ts"),
};

export const COMMANDS: readonly { name: string; summary: string; load: Load }[] = [
  ...Object.entries(REQUESTS)
    .filter(([, { isCommand }]) => isCommand)
    .map(([name, { summary, load }]) => {
      const derived: Load = async () => ({ command: commandFor((await load()).request) });
      return { name, summary, load: MODULES[name] ?? derived };
    }),
  {
    name: "test",
    summary: "run a contract's tests with no node, and report their gas",
    load: () => import("./test.ts"),
  },
  {
    name: "sandbox",
    summary: "start a local chain that answers as a node does",
    load: () => import("./sandbox.ts"),
  },
  { name: "batch", summary: "answer JSON requests, one a line", load: () => import("./batch.ts") },
];
