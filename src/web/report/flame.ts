import flamegraph, { type FlameNode } from "d3-flame-graph";
import { select } from "d3-selection";
import type { FlatFrame } from "../../report/html/fragment.ts";
import { element } from "../dom.ts";

interface Frame {
  readonly name: string;
  readonly value: number;
  readonly figures: string;
  readonly children: Frame[];
}
type Node = FlameNode<Frame>;

const ROW_PIXELS = 26;
/** The library adds two empty rows for a title. */
const SPARE_ROWS = 2;
const HELP = "Click a frame to zoom. Or use the arrow keys, Enter and Escape.";

function treeOf(frames: readonly FlatFrame[]): Frame {
  const path: Frame[] = [];
  for (const [depth, name, value, figures] of frames) {
    const frame = { name, value, figures, children: [] };
    path[depth - 1]?.children.push(frame);
    path[depth] = frame;
  }
  return path[0] as Frame;
}

/** A name has the same warm colour wherever it appears. */
function colorOf({ data }: Node): string {
  const hash = [...data.name].reduce((sum, character) => (sum * 31 + character.charCodeAt(0)) % 9973, 0);
  return `hsl(${8 + (hash % 44)} ${78 + (hash % 13)}% ${68 + (hash % 9)}%)`;
}

function sibling(node: Node, step: number): Node | undefined {
  const siblings = node.parent?.children ?? [];
  return siblings[siblings.indexOf(node) + step];
}

const MOVES = new Map<string, (node: Node) => Node | null | undefined>([
  ["ArrowUp", (node) => node.parent],
  ["ArrowDown", (node) => node.children?.[0]],
  ["ArrowLeft", (node) => sibling(node, -1)],
  ["ArrowRight", (node) => sibling(node, 1)],
]);

function drawFlame(figure: HTMLElement): void {
  const canvas = element("div", {
    className: "canvas",
    tabIndex: 0,
    role: "application",
    ariaLabel: `Flame graph. ${HELP}`,
  });
  const details = element("span", { ariaLive: "polite" }, HELP);
  const reset = element("button", { type: "button", disabled: true }, "Reset zoom");
  figure.replaceChildren(canvas, element("figcaption", {}, details, reset));

  const chart = flamegraph<Frame>()
    .width(canvas.clientWidth)
    .cellHeight(ROW_PIXELS)
    .minFrameSize(2)
    .inverted(true)
    .resetHeightOnZoom(true)
    .transitionDuration(0)
    .label(({ data }) => `${data.name}: ${data.figures}`)
    .color(colorOf);
  select<HTMLElement, Frame>(canvas)
    .datum(treeOf(JSON.parse(figure.dataset.frames ?? "")))
    .call(chart);
  // Or the first frames would grow into place, whatever the duration.
  chart.update();
  select(canvas)
    .select("svg")
    .style("margin-bottom", `${-SPARE_ROWS * ROW_PIXELS}px`);

  const root = chart.findById(0);
  let current = root;
  let zoomed = root;
  const point = (node: Node) => {
    current = node;
    details.replaceChildren(element("b", {}, node.data.name), ` ${node.data.figures}`);
    select(canvas)
      .selectAll<SVGGElement, Node>("g")
      .classed("current", (other) => other === node);
  };
  chart.onHover(point).onClick((node) => {
    zoomed = node;
    reset.disabled = node === root;
    point(node);
  });
  reset.onclick = () => {
    chart.zoomTo(root);
    canvas.focus();
  };
  canvas.onkeydown = (event) => {
    const move = MOVES.get(event.key);
    const next = move?.(current);
    // Only what lies under the zoomed frame is in view, so a step from that frame takes the zoom along.
    if (next && current === zoomed && next.parent !== current) chart.zoomTo(next);
    else if (next) point(next);
    else if (event.key === "Enter") chart.zoomTo(current);
    else if (event.key === "Escape") chart.zoomTo(root);
    if (move) event.preventDefault();
  };
  let width = canvas.clientWidth;
  new ResizeObserver(() => {
    if (canvas.clientWidth === width || canvas.clientWidth === 0) return;
    width = canvas.clientWidth;
    chart.width(width).update();
  }).observe(canvas);
}

/** Draws every flame graph in a rendered report. */
export function drawFlames(container: ParentNode): void {
  container.querySelectorAll<HTMLElement>("figure.flame").forEach(drawFlame);
}
