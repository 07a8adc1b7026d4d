// Reads a client's options. No error here quotes a value, since any of them may hold a key.
import { functionIn, optionsReader, type Readers } from "../input/arguments.ts";
import { Field } from "../input/field.ts";
import { networkIn } from "../schedule/options.ts";
import type { Provider } from "./provider.ts";
import type { RpcOptions } from "./transport.ts";

/** Timers overflow beyond this. */
const MAX_SETTING = 2 ** 31 - 1;

const settingIn = (field: Field): number => field.count(MAX_SETTING);

function headersIn(field: Field): Record<string, string> {
  const headers = field.value;
  if (typeof headers !== "object" || headers === null)
    return field.fail("expected an object of names and values");
  if (!(Symbol.iterator in headers)) return headers as Record<string, string>;
  // `fetch` also takes a `Headers`, a `Map` or a list of pairs.
  const pairs = [...(headers as Iterable<[string, string]>)];
  return pairs.every(Array.isArray)
    ? Object.fromEntries(pairs)
    : field.fail("expected an object of names and values");
}

const READERS: Readers<RpcOptions> = {
  url: ({ value }) => String(value),
  provider: ({ value }) => value as Provider,
  network: networkIn,
  apiKey: (field) => (typeof field.value === "string" ? field.value : field.fail("expected text")),
  headers: headersIn,
  fetch: functionIn,
  timeoutMs: settingIn,
  retries: settingIn,
  backoffMs: settingIn,
  maxAnswerBytes: settingIn,
  signal: (field) =>
    typeof (field.value as AbortSignal).addEventListener === "function"
      ? (field.value as AbortSignal)
      : field.fail("expected an AbortSignal"),
};

const read = /* @__PURE__ */ optionsReader<RpcOptions>(READERS, {
  misplaced: {
    rpc: 'Did you mean "url"?',
    rpcHeader: 'Did you mean "headers"?',
    rpcTimeout: 'Did you mean "timeoutMs"?',
    block: "Give it to snapshot()",
  },
});

/** What other clients call a node's address. */
const ADDRESS = /^(?:(?:json_?)?rpc|node|base|provider|server)?_?(?:ur[li]s?|endpoints?|host)$/i;

/** What a provider does for itself. */
const NOT_WITH_PROVIDER = ["url", "apiKey", "headers", "fetch", "maxAnswerBytes"] as const;

/** Without a `url` or a `provider` the client turns to a public node, which must never be by mistake. */
export function readRpcOptions(given: RpcOptions | undefined): RpcOptions {
  if (given instanceof URL)
    new Field(given, "options").fail("expected an object, found a URL", "Pass { url }");
  const options = read(given);
  const clash = options.provider !== undefined && NOT_WITH_PROVIDER.find((key) => options[key] !== undefined);
  if (clash) new Field(undefined, clash).fail("not an option together with provider", "Give one of the two");
  if (options.url !== undefined || options.provider !== undefined) return options;
  if (given && "provider" in given)
    new Field(undefined, "provider").expected("a provider, since no url was given");
  const isDoubtful = (key: string): boolean =>
    options.network === undefined || ADDRESS.test(key) || /provider$/i.test(key);
  const key = Object.keys(given ?? {}).find((name) => !Object.hasOwn(READERS, name) && isDoubtful(name));
  if (key === undefined) return options;
  return new Field(undefined, key).fail(
    "unknown option, and no url was given",
    ADDRESS.test(key)
      ? 'Did you mean "url"?'
      : "Give the node as url or provider, or network for a public one",
  );
}
