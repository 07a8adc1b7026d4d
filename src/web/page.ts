// Wires the page's controls to the worker, and its answers to the result.
import { NEWEST_VERSION, OLDEST_VERSION } from "../index.ts";
import { escapeControls } from "../report/index.ts";
import { Calculator } from "./calculator.ts";
import { byId, element, onFileGiven, valuesOf } from "./dom.ts";
import type { Answer, Call, Kind, Settings } from "./messages.ts";
import { revealResult, showBusy, showResult } from "./result.ts";

const TYPING_PAUSE_MS = 200;
const SEEN: Record<Kind, string> = {
  transaction: "A transaction: its estimate",
  delegate: "A signed delegate action: its relay quote",
  outcome: "An outcome: its profile",
  wasm: "A contract: its deploy plan",
};

const text = byId<HTMLTextAreaElement>("text");
const filePicker = byId<HTMLInputElement>("file");
const settingsForm = byId<HTMLFormElement>("settings");
const callForm = byId<HTMLFormElement>("call");
const calculator = new Calculator(WORKER_SCRIPT, showAnswer);

/** The file that stands in place of the text. */
let file: File | undefined;
/** The call last run, for as long as its result is shown in place of the deploy plan. */
let call: Call | undefined;
/** Whether the next answer was asked for by a button, and so should come into view. */
let revealing = false;
let typing: number | undefined;

function showFieldsFor(kind: Kind | "none"): void {
  for (const field of document.querySelectorAll<HTMLElement>("[data-kinds]")) {
    field.hidden = !field.dataset.kinds?.includes(kind);
  }
}

const callField = <Field = HTMLSelectElement>(name: keyof Call) => callForm.elements.namedItem(name) as Field;

/** Each list keeps its choice if the contract still has that method. */
function offerMethods(methods: readonly string[]): void {
  const offer = (select: HTMLSelectElement, first: HTMLOptionElement[]) => {
    const chosen = select.value;
    select.replaceChildren(...first);
    for (const name of methods) select.add(new Option(escapeControls(name), name, false, name === chosen));
  };
  offer(callField("method"), []);
  offer(callField("init"), [new Option("Nothing", "")]);
}

function showAnswer({ kind, methods, report, problem }: Answer): void {
  showFieldsFor(kind ?? "none");
  if (methods) offerMethods(methods);
  byId("plan").hidden = !call;
  showResult(call ? "A contract: its dry run" : kind ? SEEN[kind] : "", report, problem);
  if (revealing) revealResult();
  revealing = false;
}

function update(): void {
  clearTimeout(typing);
  if (!file && text.value.trim() === "") {
    calculator.cancel();
    showFieldsFor("none");
    showResult("Paste or drop something, or try an example.");
    return;
  }
  showBusy(call ? "Running…" : "Working…");
  calculator.ask({ input: file ?? text.value, settings: valuesOf<Settings>(settingsForm), call });
}

function updateAfterTyping(): void {
  clearTimeout(typing);
  calculator.cancel();
  showBusy("Working…");
  typing = window.setTimeout(update, TYPING_PAUSE_MS);
}

function setInput(input: string | File, example?: HTMLElement): void {
  file = typeof input === "string" ? undefined : input;
  call = undefined;
  if (input !== text.value) text.value = typeof input === "string" ? input : "";
  text.hidden = file !== undefined;
  byId("loaded").hidden = file === undefined;
  if (file)
    byId("file-name").textContent =
      `${escapeControls(file.name)} · ${file.size.toLocaleString("en")}\u00a0bytes`;
  for (const button of byId("examples").children) button.ariaPressed = `${button === example}`;
}

function openFile(chosen: File): void {
  // A new build of the same contract keeps its call.
  if (chosen.name !== file?.name) callForm.reset();
  setInput(chosen);
  update();
}

function openExample({ input, call: exampleCall }: (typeof EXAMPLES)[number], button: HTMLElement): void {
  setInput(typeof input === "string" ? input : new File([Uint8Array.from(input.bytes)], input.name), button);
  callForm.reset();
  if (exampleCall) {
    offerMethods([exampleCall.method]);
    callField<HTMLTextAreaElement>("args").value = exampleCall.args;
    call = valuesOf<Call>(callForm);
  }
  update();
}

for (const select of settingsForm.querySelectorAll("[name=protocol], [name=reprice]")) {
  for (let version = NEWEST_VERSION; version >= OLDEST_VERSION; version--)
    select.append(new Option(`${version}`));
}
for (const [i, example] of EXAMPLES.entries()) {
  const button = element("button", { type: "button" }, example.title, element("small", {}, example.question));
  button.onclick = () => {
    openExample(example, button);
    revealing = true;
  };
  byId("examples").append(button);
  if (i === 0) queueMicrotask(() => openExample(example, button));
}

text.oninput = () => {
  setInput(text.value);
  updateAfterTyping();
};
onFileGiven(openFile);
byId("choose").onclick = () => filePicker.click();
filePicker.onchange = () => {
  if (filePicker.files?.[0]) openFile(filePicker.files[0]);
  // Cleared, so that choosing the same file again after a rebuild counts as a change.
  filePicker.value = "";
};
byId("unload").onclick = () => {
  setInput("");
  text.focus();
  update();
};
settingsForm.oninput = updateAfterTyping;
settingsForm.onsubmit = (event) => event.preventDefault();
callForm.onsubmit = (event) => {
  event.preventDefault();
  call = valuesOf<Call>(callForm);
  update();
  revealing = true;
};
byId("plan").onclick = () => {
  call = undefined;
  callForm.querySelector("button")?.focus();
  update();
};
