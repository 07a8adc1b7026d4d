import type { Answer, Question } from "./messages.ts";

/** Answers questions in a worker, so that no input and no contract can freeze the page. */
export class Calculator {
  readonly #url: string;
  readonly #onAnswer: (answer: Answer) => void;
  #worker: Worker | undefined;
  #busy = false;

  /** The worker starts from a blob, since a page opened from a file may load no script by address. */
  constructor(script: string, onAnswer: (answer: Answer) => void) {
    this.#url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
    this.#onAnswer = onAnswer;
  }

  /** Any earlier question is dropped unanswered. */
  ask(question: Question): void {
    this.cancel();
    this.#worker ??= this.#start();
    this.#busy = true;
    this.#worker.postMessage(question);
  }

  cancel(): void {
    if (!this.#busy) return;
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#busy = false;
  }

  #start(): Worker {
    const worker = new Worker(this.#url);
    worker.onmessage = ({ data }: MessageEvent<Answer>) => {
      this.#busy = false;
      this.#onAnswer(data);
    };
    worker.onerror = ({ message }) => {
      this.cancel();
      this.#onAnswer({
        problem: `The calculation stopped: ${message ?? "this browser could not start a worker"}`,
      });
    };
    return worker;
  }
}
