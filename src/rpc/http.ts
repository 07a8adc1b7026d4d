// One POST, bounded in time and size.
import { hasTextDecoder } from "../input/bytes.ts";
import { limitExceeded } from "../input/limits.ts";
import type { Endpoint } from "./endpoint.ts";

/** The part of the standard `fetch` that the client uses. */
export type Fetch = (
  url: string,
  init: {
    method: "POST";
    headers: Record<string, string>;
    body: string;
    redirect: "manual";
    signal: AbortSignal;
  },
) => Promise<Response>;

export interface HttpSettings {
  readonly fetch: Fetch;
  readonly timeoutMs: number;
  readonly maxAnswerBytes: number;
  readonly signal: AbortSignal | undefined;
}

export interface HttpAnswer {
  readonly status: number;
  readonly text: string;
  /** What `Retry-After` asks for. */
  readonly waitMs: number;
}

async function readBody(response: Response, limit: number): Promise<string> {
  const tooLarge = () => limitExceeded("the answer", limit, "bytes");
  if (Number(response.headers.get("content-length")) > limit) throw tooLarge();
  // React Native's fetch has no stream.
  const reader = hasTextDecoder() ? response.body?.getReader?.() : undefined;
  if (reader === undefined) {
    const text = await response.text();
    if (text.length > limit) throw tooLarge();
    return text;
  }
  const decoder = new TextDecoder();
  let [text, size] = ["", 0];
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    size += part.value.length;
    if (size > limit) throw tooLarge();
    text += decoder.decode(part.value, { stream: true });
  }
  return text + decoder.decode();
}

/** `Retry-After` is a number of seconds or a date. */
function waitAskedFor(header: string | null): number {
  if (header === null) return 0;
  const wait = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Number.isNaN(wait) ? 0 : wait;
}

/** React Native's signals have neither a `reason` nor `throwIfAborted`. */
const reasonOf = (signal: AbortSignal | undefined): unknown =>
  signal?.reason ?? Object.assign(new Error("The request was aborted"), { name: "AbortError" });

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw reasonOf(signal);
}

/** Resolves after `ms`, or rejects as soon as `signal` aborts. */
export function sleep(ms: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve, reject) => {
    throwIfAborted(signal);
    const abort = (): void => {
      clearTimeout(timer);
      reject(reasonOf(signal));
    };
    const timer = setTimeout(() => {
      signal?.removeEventListener("abort", abort);
      resolve();
    }, ms);
    signal?.addEventListener("abort", abort, { once: true });
  });
}

/** Returns undefined if `work` does not finish within the timeout. */
export async function inTime<T>(
  work: (signal: AbortSignal) => Promise<T>,
  { timeoutMs, signal: callerSignal }: HttpSettings,
): Promise<T | undefined> {
  const controller = new AbortController();
  const { signal } = controller;
  const cancel = (): void => controller.abort(callerSignal?.reason);
  throwIfAborted(callerSignal);
  callerSignal?.addEventListener("abort", cancel);
  try {
    // A race, because neither a provider nor an injected fetch need heed the signal.
    return await Promise.race([sleep(timeoutMs, signal).then(() => undefined), work(signal)]);
  } finally {
    callerSignal?.removeEventListener("abort", cancel);
    controller.abort();
  }
}

export async function post(
  { url, headers }: Endpoint,
  body: string,
  { fetch, maxAnswerBytes }: HttpSettings,
  signal: AbortSignal,
): Promise<HttpAnswer> {
  // A redirect would carry the key to whichever host it names.
  const response = await fetch(url, { method: "POST", headers, body, redirect: "manual", signal });
  const text = await readBody(response, maxAnswerBytes);
  return { status: response.status, text, waitMs: waitAskedFor(response.headers.get("retry-after")) };
}
