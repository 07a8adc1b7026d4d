/** A new element. Strings among its children are text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** An element that index.html has. */
export const byId = <Type extends HTMLElement>(id: string): Type => document.getElementById(id) as Type;

/** What a form holds, by the names of its fields. */
export const valuesOf = <Values>(form: HTMLFormElement): Values =>
  Object.fromEntries(new FormData(form)) as Values;

/** Has `button` open the file picker. */
export function onFilePicked(
  button: HTMLElement,
  picker: HTMLInputElement,
  take: (file: File) => void,
): void {
  button.onclick = () => picker.click();
  picker.onchange = () => {
    if (picker.files?.[0]) take(picker.files[0]);
    // Cleared, so that choosing the same file again after a rebuild counts as a change.
    picker.value = "";
  };
}

/** Calls back with a file that is dropped or pasted anywhere on the page. */
export function onFileGiven(take: (file: File) => void): void {
  const mark = (dropping: boolean) => document.body.classList.toggle("dropping", dropping);
  const takeFrom = (event: Event, transfer: DataTransfer | null) => {
    const file = transfer?.files[0];
    if (!file) return;
    event.preventDefault();
    take(file);
  };
  document.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    mark(true);
  });
  document.addEventListener("dragleave", ({ relatedTarget }) => relatedTarget ?? mark(false));
  document.addEventListener("drop", (event) => {
    mark(false);
    takeFrom(event, event.dataTransfer);
  });
  document.addEventListener("paste", (event) => takeFrom(event, event.clipboardData));
}
