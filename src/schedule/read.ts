import { countIn, optionsReader, textIn } from "../input/arguments.ts";
import { outOfEnvelope } from "../input/envelope.ts";
import { NearCostError, within } from "../input/error.ts";
import { Field } from "../input/field.ts";
import { isObject, readJson } from "../input/json.ts";
import { isWasm, kindOfJson, wrongInput } from "../input/kinds.ts";
import { decodeText } from "../input/text.ts";
import { parseYaml } from "../input/yaml.ts";
import { NEWEST_VERSION, OLDEST_VERSION, scheduleFor } from "./built-in.ts";
import { absentLimits, type ScheduleDocument } from "./document.ts";
import { networkIn, scheduleIn } from "./options.ts";
import { parameterFile, parseTextFormat } from "./parameter-file.ts";
import { completeParams, differingNames } from "./parameter-table.ts";
import { PARAMETER_KINDS, type Params } from "./parameters.ts";
import { chainConfig, isChainConfig, isRuntimeView, runtimeView } from "./protocol-config.ts";
import { deepFreeze, type Network, type Schedule } from "./schedule.ts";
import { isParameter } from "./values.ts";

export interface ReadScheduleOptions {
  /** The schedule that the input changes. Pass one result as the next one's base to stack several. */
  readonly base?: Schedule | undefined;
  /** The protocol version that the result stands for, if the input does not say. */
  readonly version?: number | undefined;
  /** The network, if the input does not say. */
  readonly network?: Network | undefined;
  /** The file or node that the input came from. As in nearcore, a diff named `89.yaml` turns 88 into 89. */
  readonly source?: string | undefined;
}

const readOptions = /* @__PURE__ */ optionsReader<ReadScheduleOptions>(
  { base: scheduleIn, version: countIn, network: networkIn, source: textIn },
  { misplaced: { "protocol protocolVersion": 'Did you mean "version"?' } },
);

function parse(input: unknown): unknown {
  if (typeof input !== "string" && !(input instanceof Uint8Array)) return input;
  if (input instanceof Uint8Array && isWasm(input)) throw wrongInput("wasm", "schedule");
  const text = decodeText(input, "settingsBytes");
  if (/^\s*(?:\[|\{\s*"|(?:\{\s*)?\/[/*])/.test(text)) return readJson(text);
  // Every value is read as text, since YAML 1.2 has no `1_000` and would round `1e30`.
  return parseTextFormat(text) ?? (parseYaml(text, { allText: true }) || {});
}

function recognise(parsed: unknown, source: string | undefined): ScheduleDocument {
  const value = outOfEnvelope(parsed);
  if (!isObject(value)) {
    throw new NearCostError("WRONG_INPUT", "this is not a schedule", {
      hint: "Give a file of `parameter: value` lines, or a node's EXPERIMENTAL_protocol_config answer",
    });
  }
  // nearcore has an empty diff, named for its version, where only rules change. Any other empty input is a mistake.
  if (Object.keys(value).length === 0 && versionInFileName(source) === undefined) {
    throw new NearCostError("MALFORMED", "the input is empty: it has no parameters");
  }
  // A relayer's body has `delegate_actions` too, so our own parameters are no sign of another kind.
  const kind = kindOfJson(Object.fromEntries(Object.entries(value).filter(([key]) => !isParameter(key))));
  if (kind !== undefined && kind !== "schedule") throw wrongInput(kind, "schedule");
  const file = new Field(value);
  if (isChainConfig(file)) return chainConfig(file);
  return isRuntimeView(file) ? runtimeView(file) : parameterFile(file);
}

const builtIn = (version: number, network: Network): Params =>
  scheduleFor(Math.min(version, NEWEST_VERSION), network).params;

/** The built-in parameters of `version`, plus the changes that `base` makes to its own version's. */
function rebased(base: Schedule | undefined, version: number, network: Network): Params {
  const params = builtIn(version, network);
  if (base === undefined) return params;
  const changed = differingNames(base.params, builtIn(base.version, base.network));
  return { ...params, ...Object.fromEntries(changed.map((name) => [name, base.params[name]])) };
}

/** The built-in version whose figures differ least from the input's. Of several, the newest. */
function closestVersion(document: ScheduleDocument, network: Network): number {
  // A limit that the input lacks is a sign that it is older than the limit.
  const lacking = absentLimits();
  let closest = { version: NEWEST_VERSION, distance: Number.POSITIVE_INFINITY };
  for (let version = NEWEST_VERSION; version >= OLDEST_VERSION && closest.distance > 0; version--) {
    const params = builtIn(version, network);
    const { values } = document.overrides(params, true);
    const distance = differingNames(params, { ...params, ...lacking, ...values }).length;
    if (distance < closest.distance) closest = { version, distance };
  }
  return closest.version;
}

function versionInFileName(source: string | undefined): number | undefined {
  const [, digits] = /(?:^|[\\/])(\d{2,3})\.(?:ya?ml|txt|json)(?:\.gz)?$/i.exec(source ?? "") ?? [];
  return Number(digits) > OLDEST_VERSION ? Number(digits) : undefined;
}

/** `from`: the version that the input is applied to. `to`: the version of the result. */
function chooseVersions(document: ScheduleDocument, options: ReadScheduleOptions, network: Network) {
  const { base, source } = options;
  const stated = document.version ?? options.version;
  const named = versionInFileName(source);
  if (document.whole || document.version !== undefined) {
    const known = stated ?? named ?? base?.version;
    const version = known ?? closestVersion(document, network);
    return { from: version, to: version, guessed: known === undefined };
  }
  const isDiffToNamed = named !== undefined && (stated ?? named) === named;
  const from = base?.version ?? (isDiffToNamed ? named - 1 : (stated ?? NEWEST_VERSION));
  return { from, to: Math.max(stated ?? from, named ?? 0), guessed: false };
}

function choiceWarnings(document: ScheduleDocument, { version, network }: ReadScheduleOptions): string[] {
  const overruled = (what: string, own: unknown, asked: unknown): string[] =>
    own === undefined || asked === undefined || own === asked
      ? []
      : [`The schedule says that it is for ${what}${own}, so ${what}${asked} is not used.`];
  return [...overruled("protocol ", document.version, version), ...overruled("", document.network, network)];
}

/** Refuses a zero that a formula would divide by. */
function checkDivisors(params: Params): void {
  const zero = [...PARAMETER_KINDS.keys()].find((name) => {
    const value = params[name];
    if (typeof value === "object") return "denominator" in value && value.denominator === 0n;
    return name === "pessimistic_gas_per_hop" && value === 0n;
  });
  if (zero) throw new NearCostError("INVALID_SCHEDULE", "would divide by zero", { path: zero });
}

function applyDocument(document: ScheduleDocument, options: ReadScheduleOptions): Schedule {
  const { base } = options;
  const network = document.network ?? options.network ?? base?.network ?? "mainnet";
  const { from, to: version, guessed } = chooseVersions(document, options, network);
  const isNewer = version > NEWEST_VERSION;
  const overrides = document.overrides(rebased(base, from, network), isNewer);
  const params = completeParams({ ...rebased(base, version, network), ...overrides.values });
  checkDivisors(params);
  const warnings = [...(base?.warnings ?? []), ...choiceWarnings(document, options), ...overrides.warnings];
  if (guessed) {
    warnings.push(
      `The schedule does not say its protocol version. Its figures are closest to those of ${version}, whose rules are used.`,
    );
  }
  if (isNewer) {
    warnings.push(
      `Protocol ${version} is newer than this near-cost knows. It is priced with its own figures, and with the rules and other figures of ${NEWEST_VERSION}.`,
    );
  }
  const source = [base?.source, options.source ?? "custom figures"].filter(Boolean).join(" + ");
  return deepFreeze({ version, network, source, warnings: [...new Set(warnings)], params });
}

/** As `readSchedule`, for a node's answer. A wallet that calls only this carries no YAML parser. */
export const scheduleOfParsed = (parsed: unknown, options: ReadScheduleOptions): Schedule =>
  within(options.source ?? "", () => applyDocument(recognise(parsed, options.source), options));

/**
 * A schedule from text, a file's bytes or a parsed value: a parameter file or diff of nearcore's in
 * either format, a schedule file of ours, a node's protocol config or genesis, or a `runtime_config`.
 * What the input leaves out comes from `base`, or from the built-in schedule of its version.
 *
 * @example
 * readSchedule("storage_amount_per_byte: 0.000001 N").params.storage_amount_per_byte; // 10n ** 18n
 */
export function readSchedule(input: unknown, given: ReadScheduleOptions = {}): Schedule {
  const options = readOptions(given);
  return scheduleOfParsed(
    within(options.source ?? "", () => parse(input)),
    options,
  );
}
