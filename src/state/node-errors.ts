import { isObject } from "../input/json.ts";

/** Before errors had names, and for access keys to this day, a node says these in a sentence. */
const SENTENCES: readonly (readonly [RegExp, string])[] = [
  [/^access key .* does not exist/i, "UNKNOWN_ACCESS_KEY"],
  [/^account .* does not exist/i, "UNKNOWN_ACCOUNT"],
  [/^state of contract .* is too large/i, "TOO_LARGE_CONTRACT_STATE"],
  [/^transaction .* doesn't exist/i, "UNKNOWN_TRANSACTION"],
];

/** The error in a JSON-RPC answer: beside the result, or, for some queries, inside it. */
export const errorIn = (answer: Record<string, unknown>): unknown =>
  answer.error ?? (isObject(answer.result) ? answer.result.error : undefined) ?? undefined;

/** nearcore's name for a node's error, such as `UNKNOWN_ACCOUNT`, in whichever shape it comes. */
export function errorName(error: unknown): string | undefined {
  const { cause, data, name } = isObject(error) ? error : { cause: undefined, data: error, name: undefined };
  if (isObject(cause) && typeof cause.name === "string") return cause.name;
  const [, named] = SENTENCES.find(([sentence]) => typeof data === "string" && sentence.test(data)) ?? [];
  return named ?? (typeof name === "string" ? name : undefined);
}
