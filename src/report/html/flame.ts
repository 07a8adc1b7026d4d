import { formatGas } from "../../units/format.ts";
import type { Frame } from "../blocks.ts";
import { escapeControls } from "../escape.ts";
import { formatShare } from "../layout.ts";
import { html, type Markup } from "./markup.ts";

/** A frame as the script reads it, in depth-first order. `size` only sets its width; `figures` is exact. */
export type FlatFrame = [depth: number, name: string, size: number, figures: string];

/** A contract can recurse for thousands of frames. A frame's gas includes what is not drawn under it. */
const DEEPEST_FRAME = 128;

function flatten(root: Frame): FlatFrame[] {
  const frames: FlatFrame[] = [];
  const pending = [{ frame: root, depth: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { name, gas, children } = next.frame;
    const cut = next.depth === DEEPEST_FRAME && children.length > 0;
    const figures = `${formatGas(gas)} · ${formatShare(gas, root.gas)}`;
    frames.push([next.depth, escapeControls(name) + (cut ? " and deeper calls" : ""), Number(gas), figures]);
    if (cut) continue;
    for (const frame of children.toReversed()) {
      if (frame.gas > 0n) pending.push({ frame, depth: next.depth + 1 });
    }
  }
  return frames;
}

export const flameMarkup = (root: Frame): Markup =>
  html`<figure class="flame" data-frames="${JSON.stringify(flatten(root))}"><noscript>The flame graph needs JavaScript.</noscript></figure>`;
