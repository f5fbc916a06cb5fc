// Stands in for Graphviz's program `dot`, with Graphviz itself as WebAssembly.

import { instance, type RenderOptions, type Viz } from "@viz-js/viz";

const maxKeptPictures = 100;

/** `-Gname=value` sets an attribute of the graph; -N and -E, those of the nodes and edges. */
function optionsOf(command: string[]): RenderOptions {
  const attributes = (flag: string) =>
    Object.fromEntries(
      command.filter((word) => word.startsWith(flag)).map((word) => word.slice(2).split("=")),
    );

  return {
    format: "svg",
    graphAttributes: attributes("-G"),
    nodeAttributes: attributes("-N"),
    edgeAttributes: attributes("-E"),
  };
}

/** Without the system's fonts Graphviz knows no widths for `monospace`, but Courier's are the same. */
function render(viz: Viz, command: string[], graph: string): string | undefined {
  const inCourier = command.map((word) => word.replace(/fontname=monospace$/, "fontname=Courier"));
  const svg = viz.render(graph, optionsOf(inCourier)).output;
  return svg?.replace(/(<text[^>]* font-family=)"Courier,monospace"/g, '$1"monospace"');
}

/** Most edits leave most pictures as they were, so it keeps the latest ones. */
export class Graphviz {
  private readonly pictures = new Map<string, string | undefined>();

  private constructor(private readonly viz: Viz) {}

  static async load(): Promise<Graphviz> {
    return new Graphviz(await instance());
  }

  hasDrawn(command: string[], graph: string): boolean {
    return this.pictures.has(command.join(" ") + graph);
  }

  /** Gives the SVG, or nothing if Graphviz fails. */
  draw(command: string[], graph: string): string | undefined {
    const key = command.join(" ") + graph;
    const svg = this.pictures.has(key) ? this.pictures.get(key) : render(this.viz, command, graph);

    // A Map keeps its keys in the order of their insertion, so the first is the stalest.
    this.pictures.delete(key);
    this.pictures.set(key, svg);
    if (this.pictures.size > maxKeptPictures) {
      this.pictures.delete(this.pictures.keys().next().value ?? key);
    }
    return svg;
  }
}
