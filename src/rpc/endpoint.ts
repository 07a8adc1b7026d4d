// A node's URL and headers, and how to name the node in a message without leaking an API key.
import { toBase64 } from "../input/base64.ts";
import { utf8Bytes } from "../input/bytes.ts";
import { NearCostError } from "../input/error.ts";
import type { Network } from "../schedule/schedule.ts";

/** Free public nodes. They are rate-limited and keep only the last few days. */
export const PUBLIC_RPC_URLS: Readonly<Record<Network, string>> = {
  mainnet: "https://free.rpc.fastnear.com",
  testnet: "https://rpc.testnet.fastnear.com",
};

export interface EndpointOptions {
  /** The node. Only its scheme, host and port are ever printed, since the rest may hold an API key. */
  readonly url?: string | undefined;
  /** Without `url`, chooses a public node. Mainnet by default. */
  readonly network?: Network | undefined;
  /** Sent as `x-api-key` and, unless there is another `Authorization`, as a bearer token. It is never printed. */
  readonly apiKey?: string | undefined;
  /** Further headers, such as `Authorization`. Their values are never printed. */
  readonly headers?: Readonly<Record<string, string>> | undefined;
}

export interface Endpoint {
  readonly url: string;
  readonly headers: Record<string, string>;
  /** The node as messages name it. */
  readonly name: string;
  /** Masks every secret in the text. A node or `fetch` may echo one in an error. */
  hide(text: string): string;
}

/** Shorter parts of a URL are words such as `v1` and `mainnet`, and are not masked. */
const SHORTEST_KEY_IN_URL = 8;

function parseUrl({ url, network = "mainnet" }: EndpointOptions): URL {
  const text = url ?? PUBLIC_RPC_URLS[network];
  try {
    if (/^https?:\/\//i.test(text)) return new URL(text);
  } catch {
    // React Native has no `URL.canParse`. The constructor's own error would quote the address.
  }
  throw new NearCostError("INVALID_FIELD", "the node's address is not an http or https URL", {
    path: "url",
    hint: "Write it like https://rpc.example.com or http://127.0.0.1:3030",
  });
}

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

function givenHeaders({ apiKey, headers = {} }: EndpointOptions, url: URL): [string, string][] {
  const given = Object.entries(headers).map(([name, value]) => [name.toLowerCase(), `${value}`.trim()]);
  if (url.username || url.password) {
    const login = `${decoded(url.username)}:${decoded(url.password)}`;
    given.unshift(["authorization", `Basic ${toBase64(utf8Bytes(login))}`]);
  }
  // FastNear documents a bearer token, and other providers `x-api-key`. A later header of the same name wins.
  const key = apiKey?.trim();
  if (key) given.unshift(["x-api-key", key], ["authorization", `Bearer ${key}`]);
  // `fetch` would refuse these too, but its error would quote the secret.
  if (
    given.some(([name = "", value = ""]) => !/^[\w!#$%&'*+.^`|~-]+$/.test(name) || /[^\t -~]/.test(value))
  ) {
    throw new NearCostError("INVALID_FIELD", "the API key or a header has a character that HTTP can't carry");
  }
  return given as [string, string][];
}

function secretsOf(url: URL, headers: readonly [string, string][]): string[] {
  const inUrl = `${url.username}/${url.pathname}/${url.search}`
    .split(/[/?&=]/)
    .filter((part) => part.length >= SHORTEST_KEY_IN_URL);
  const inHeaders = headers.map(([, value]) => value.replace(/^(?:basic|bearer)\s+/i, ""));
  const secrets = [...inUrl, url.password].flatMap((part) => [part, decoded(part)]).concat(inHeaders);
  return secrets.filter(Boolean).sort((a, b) => b.length - a.length);
}

export function endpointOf(options: EndpointOptions): Endpoint {
  const url = parseUrl(options);
  const headers = givenHeaders(options, url);
  const secrets = secretsOf(url, headers);
  const address = url.origin + url.pathname + url.search;
  return {
    url: address,
    headers: { "content-type": "application/json", ...Object.fromEntries(headers) },
    name: url.origin,
    hide: (text) =>
      secrets.reduce((rest, secret) => rest.replaceAll(secret, "***"), text.replaceAll(address, url.origin)),
  };
}
