// What the page says of what leaves the tab.
import { escapeControls } from "../report/index.ts";
import { byId, element } from "./dom.ts";

/** The content security policy allows no others. */
const isAllowed = ({ protocol, hostname }: URL): boolean =>
  protocol === "https:" || (protocol === "http:" && ["127.0.0.1", "localhost"].includes(hostname));

/** The host of a node's URL, if the page may ask it. */
export function hostOf(text: string): string | undefined {
  const url = /^https?:\/\//i.test(text) && URL.canParse(text) ? new URL(text) : undefined;
  return url && isAllowed(url) ? url.host : undefined;
}

/** Says what the button would send, and to whom. */
export function showOffer(text: string): void {
  const host = hostOf(text);
  const button = byId<HTMLButtonElement>("ask");
  button.disabled = host === undefined;
  button.textContent = `Ask ${host ?? "the node"}`;
  if (host !== undefined) {
    byId("offer").textContent =
      `This tells ${host} your IP address, and the accounts, public keys and storage keys that the request touches. The request itself is not sent.`;
  } else {
    byId("offer").textContent = text
      ? "The URL must start with https://, http://127.0.0.1 or http://localhost."
      : "No node is asked until you press this.";
  }
}

/** A host for each question to a node. One that was cut short stays, since it may have sent something. */
const asked: string[] = [];

function showAsked(): void {
  byId("privacy").textContent =
    asked.length > 0
      ? `This tab has asked ${[...new Set(asked)].join(", ")} for state.`
      : "Nothing has left this tab.";
}

export function noteAsking(host: string): void {
  asked.push(host);
  showAsked();
}

/** Lists the requests behind an answer. `sent` is absent unless it answers the last `noteAsking`. */
export function showSent(sent?: readonly string[]): void {
  byId("sent").hidden = !sent?.length;
  if (!sent) return;
  const count = `${sent.length} request${sent.length === 1 ? "" : "s"}`;
  byId("sent").replaceChildren(
    element("summary", {}, `Sent to ${asked.at(-1)}: ${count}`),
    element("ol", {}, ...sent.map((request) => element("li", {}, escapeControls(request)))),
  );
  if (sent.length === 0) asked.pop();
  showAsked();
}
