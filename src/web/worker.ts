import { INPUT_LIMITS } from "../index.ts";
import { answer } from "./answer.ts";
import type { Answer, Question } from "./messages.ts";

async function respond(question: Question): Promise<Answer> {
  const { input } = question;
  if (typeof input === "string") return answer(input, question);
  if (input.size > INPUT_LIMITS.documentBytes) {
    return { problem: `The file is over the limit of ${INPUT_LIMITS.documentBytes} bytes.` };
  }
  const bytes = await input.arrayBuffer().catch(() => undefined);
  if (bytes) return answer(new Uint8Array(bytes), question);
  return { problem: "The file can't be read. If it has changed or moved, open it again." };
}

self.onmessage = ({ data }: MessageEvent<Question>) => respond(data).then(postMessage, reportError);
