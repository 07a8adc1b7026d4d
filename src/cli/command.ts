// Makes a command of a request: it adds the flags for files, output and the node, and names flags in errors.
import { Context, LAYER, layerInFile, STATE } from "../api/chain.ts";
import { type Answer, type Fields, optional, type Request, section, type Values } from "../api/request.ts";
import { listOf } from "../api/types.ts";
import { NearCostError } from "../input/error.ts";
import { camelCase } from "../input/field.ts";
import { flagsOf, PATHS, type Places } from "./flags.ts";
import { NODE_AT_BLOCK, Node } from "./node.ts";
import { OUTPUT, type Printed, print, warn } from "./output.ts";
import { savedAnswers } from "./saved-answers.ts";

export interface Command<F extends Fields = Fields> {
  readonly fields: F;
  readonly examples?: readonly string[] | undefined;
  /** Follows the flags in help. */
  readonly note?: string | undefined;
  run(given: Values<F>, files: Places): Promise<void>;
}

export const SCHEDULE_FILES = section("Schedule", {
  schedule: optional(
    listOf({ ...LAYER, placeholder: "<file>", readFlag: layerInFile }),
    "your own parameters, config or diff; may be repeated",
  ),
});

const SOURCES = {
  answer: optional(PATHS, "a node's saved answer about an account; may be repeated", {
    flag: "--answer <account=file>",
    heading: "State",
    conflicts: ["rpc", "state"],
  }),
  ...NODE_AT_BLOCK,
  rpc: { ...NODE_AT_BLOCK.rpc, conflicts: ["state"] },
};

type Common = Values<typeof OUTPUT & typeof SCHEDULE_FILES & typeof SOURCES> & { readonly gasPrice?: bigint };

/** What a command's own code is handed: it answers the request, with errors that name flags and files. */
export class Door<F extends Fields, Result = unknown> {
  readonly node: Node | undefined;
  readonly context: Context;
  /** The flag that errors name for a field. A command adds to this and to `files` for the fields that it fills in. */
  readonly flags: Places;
  /** The file that errors name for a field and all inside it. The empty path stands for any other field. */
  readonly files: Places;
  readonly #request: Request<F, Result>;

  constructor(request: Request<F, Result>, given: Common, files: Places) {
    this.#request = request;
    this.node = given.rpc && new Node(given);
    this.context = new Context(given, given.answer ? savedAnswers(given.answer) : this.node);
    this.flags = new Map(flagsOf(request.fields).map(({ path, name }) => [path, name]));
    this.files = new Map([...files].filter(([path]) => this.flags.has(path)));
    if (this.node || (given.schedule ?? given.gasPrice) === undefined) return;
    // This also reports a faulty schedule file, before its name could be taken for a field's path.
    const { schedule, gasPrice } = this.context.prices({});
    const least = schedule.params.min_gas_price;
    if (gasPrice < least)
      warn(`--gas-price ${gasPrice} is below the chain's minimum of ${least} yoctoNEAR per gas`);
  }

  /** Answers the request as batch would. Values that are not its fields are left out. */
  async answer(values: Values<F>): Promise<Answer<Result>> {
    const names = Object.keys(this.#request.fields).map(camelCase);
    const declared = Object.entries(values).filter(([name]) => names.includes(name));
    try {
      return await this.#request.answer(Object.fromEntries(declared) as Values<F>, this.context);
    } catch (error) {
      if (!(error instanceof NearCostError) || error.path === undefined) throw error;
      const { code, problem, hint, cause, path } = error;
      throw new NearCostError(code, problem, { path: this.#placeOf(path), hint, cause });
    }
  }

  #placeOf(path: string): string {
    const holds = (field: string): boolean =>
      path.startsWith(field) && /^(?:$|[.[])/.test(path.slice(field.length));
    const field = [...this.files.keys()].find(holds) ?? "";
    const inFile = [this.files.get(field), path.slice(field.length).replace(/^\./, "")];
    return (field ? undefined : this.flags.get(path)) ?? inFile.filter(Boolean).join(": ");
  }
}

/** What a command adds to its request. One of its own fields takes the place of the request's of that name. */
interface Additions<F extends Fields, R, Own extends Fields> {
  readonly fields?: Own;
  readonly note?: string;
  run?(given: Values<Omit<F, keyof Own> & Own> & Common, door: Door<F, R>): Promise<Printed | undefined>;
}

export function commandFor<F extends Fields, R, Own extends Fields = Record<never, never>>(
  request: Request<F, R>,
  { fields: own, note, run }: Additions<F, R, Own> = {},
): Command {
  const schedules = request.fields.protocol_version && SCHEDULE_FILES;
  const sources = request.fields.state === STATE.state && SOURCES;
  return {
    // `own` is spread twice, so that its arguments come first and its declarations win.
    fields: { ...own, ...request.fields, ...schedules, ...sources, ...OUTPUT, ...own },
    examples: request.examples,
    note,
    async run(given, files) {
      const door = new Door(request, given, files);
      const answer = await (run ? run(given as never, door) : door.answer(given as Values<F>));
      if (answer) await print(answer, given);
    },
  };
}
