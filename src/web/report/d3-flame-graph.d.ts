// The library ships no types. These cover what we call.
declare module "d3-flame-graph" {
  import type { Selection } from "d3-selection";

  export interface FlameNode<Data> {
    readonly data: Data;
    readonly parent: FlameNode<Data> | null;
    readonly children?: readonly FlameNode<Data>[];
  }

  interface FlameGraph<Data> {
    (selection: Selection<HTMLElement, Data, null, undefined>): void;
    width(pixels: number): this;
    cellHeight(pixels: number): this;
    minFrameSize(pixels: number): this;
    inverted(rootOnTop: boolean): this;
    resetHeightOnZoom(reset: boolean): this;
    transitionDuration(milliseconds: number): this;
    label(text: (node: FlameNode<Data>) => string): this;
    color(fill: (node: FlameNode<Data>) => string): this;
    onHover(handler: (node: FlameNode<Data>) => void): this;
    onClick(handler: (node: FlameNode<Data>) => void): this;
    findById(id: number): FlameNode<Data>;
    zoomTo(node: FlameNode<Data>): void;
    update(): this;
  }

  export default function flamegraph<Data>(): FlameGraph<Data>;
}
