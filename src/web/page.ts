// Wires the page's controls to the worker, and its answers to the result.
import { NEWEST_VERSION, OLDEST_VERSION } from "../index.ts";
import { escapeControls } from "../report/index.ts";
import { Calculator } from "./calculator.ts";
import { byId, element, onFileGiven, onFilePicked, valuesOf } from "./dom.ts";
import type { Answer, Call, Kind, Settings } from "./messages.ts";
import { hostOf, noteAsking, showOffer, showSent } from "./privacy.ts";
import { revealResult, showBusy, showResult } from "./result.ts";

const TYPING_PAUSE_MS = 200;
const SEEN: Record<Exclude<Kind, "state">, string> = {
  transaction: "A transaction: its estimate",
  delegate: "A signed delegate action: its relay quote",
  outcome: "An outcome: its profile",
  wasm: "A contract: its deploy plan",
};

const text = byId<HTMLTextAreaElement>("text");
const settingsForm = byId<HTMLFormElement>("settings");
const callForm = byId<HTMLFormElement>("call");
const signer = byId<HTMLInputElement>("signer");
const nodeUrl = byId<HTMLInputElement>("node");
const calculator = new Calculator(WORKER_SCRIPT, showAnswer);

/** The file that stands in place of the text. */
let file: File | undefined;
/** What the last file took the place of. It comes back if that file turns out to be a state. */
let displaced: string | File = "";
let state: File | undefined;
/** An example's state goes with the example: a real request must not be judged on it. */
let isExampleState = false;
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

function showAnswer({ kind, methods, report, isPreview, sent, problem }: Answer): void {
  showSent(sent);
  if (kind === "state") {
    setState(file ?? new File([text.value], "Pasted state"));
    setInput(file ? displaced : "");
    displaced = "";
    update();
    return;
  }
  showFieldsFor(kind ?? "none");
  if (methods) offerMethods(methods);
  byId("plan").hidden = !call;
  const seen = isPreview ? "A request: its confirm screen" : kind ? SEEN[kind] : "";
  showResult(call ? "A contract: its dry run" : seen, report, problem);
  if (revealing) revealResult();
  revealing = false;
}

/** Only the button that names a node passes one, so no change of input sends anything. */
function update(node?: string): void {
  clearTimeout(typing);
  showSent();
  if (!file && text.value.trim() === "") {
    calculator.cancel();
    showFieldsFor("none");
    showResult(state || node ? "Paste a request to preview." : "Paste or drop something, or try an example.");
    return;
  }
  const host = node && hostOf(node);
  if (host) noteAsking(host);
  showBusy(host ? `Asking ${host}…` : call ? "Running…" : "Working…");
  const settings = valuesOf<Settings>(settingsForm);
  calculator.ask({ input: file ?? text.value, settings, signer: signer.value, state, node, call });
}

function updateAfterTyping(): void {
  clearTimeout(typing);
  calculator.cancel();
  showBusy("Working…");
  typing = window.setTimeout(() => update(), TYPING_PAUSE_MS);
}

const describeFile = ({ name, size }: File): string =>
  `${escapeControls(name)} · ${size.toLocaleString("en")}\u00a0bytes`;

function setState(chosen: File | undefined, ofExample = false): void {
  [state, isExampleState] = [chosen, ofExample];
  byId("state-loaded").hidden = chosen === undefined;
  if (chosen) byId("state-name").textContent = describeFile(chosen);
}

function setInput(input: string | File, example?: HTMLElement): void {
  file = typeof input === "string" ? undefined : input;
  call = undefined;
  if (isExampleState) setState(undefined);
  if (input !== text.value) text.value = typeof input === "string" ? input : "";
  text.hidden = file !== undefined;
  byId("loaded").hidden = file === undefined;
  if (file) byId("file-name").textContent = describeFile(file);
  for (const button of byId("examples").children) button.ariaPressed = `${button === example}`;
}

function openFile(chosen: File): void {
  // A new build of the same contract keeps its call.
  if (chosen.name !== file?.name) callForm.reset();
  displaced = file ?? text.value;
  setInput(chosen);
  update();
}

function openExample(
  { input, state: exampleState, call: exampleCall }: (typeof EXAMPLES)[number],
  button: HTMLElement,
): void {
  setInput(typeof input === "string" ? input : new File([Uint8Array.from(input.bytes)], input.name), button);
  setState(exampleState === undefined ? undefined : new File([exampleState], "Example state"), true);
  signer.value = "";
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
onFilePicked(byId("choose"), byId("file"), openFile);
onFilePicked(byId("choose-state"), byId("state-file"), (chosen) => {
  setState(chosen);
  update();
});
byId("unload-state").onclick = () => {
  setState(undefined);
  byId("choose-state").focus();
  update();
};
signer.oninput = updateAfterTyping;
nodeUrl.oninput = () => showOffer(nodeUrl.value.trim());
showOffer(nodeUrl.value.trim());
byId("node-form").onsubmit = (event) => {
  event.preventDefault();
  const node = nodeUrl.value.trim();
  if (hostOf(node) === undefined) return;
  update(node);
  revealing = true;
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
