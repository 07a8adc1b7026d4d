export type { Block, Column, Fact, Frame, Part, Report, Row, Tone } from "./blocks.ts";
export { escapeControls } from "./escape.ts";
export { renderHtmlFragment } from "./html/fragment.ts";
export { renderHtml } from "./html.ts";
export { renderMarkdown } from "./markdown.ts";
export { renderText, type TextOptions } from "./text.ts";
export type { FoldedStacks } from "./views/profile/flame.ts";
export { type ProfileViewOptions, profileView } from "./views/profile.ts";
