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
