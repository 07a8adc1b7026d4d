import { answer } from "./answer.ts";
import type { Question } from "./messages.ts";

self.onmessage = ({ data }: MessageEvent<Question>) => answer(data).then(postMessage, reportError);
