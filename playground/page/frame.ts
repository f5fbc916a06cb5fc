// The sandboxed frame in which the pages are shown. frame/embed.ts is the other side.

import type { News, Order, Shades } from "../frame/messages";
import { byId, element } from "./dom";

/** frame/embed.css and frame/embed.ts, as the bundler has made them. */
export interface Embedding {
  style: string;
  script: string;
}

export interface FrameEvents {
  onShades(shades: Shades): void;
  onSection(id: string): void;
  onTheme(theme: string): void;
  onLine(line: number): void;
}

export class Frame {
  private readonly frame = element("iframe", { title: "The results" });
  private readonly loaded: Promise<unknown>;
  private html = "";
  private section = "";
  private isUnrelated = true;

  /** The page is of an earlier text, so its lines are not those of the editor. */
  private isOutdated = false;

  /** How many pages the frame has been given and has not yet shown. */
  private pending = 0;

  constructor(
    { style, script }: Embedding,
    private readonly events: FrameEvents,
  ) {
    this.loaded = new Promise((resolve) => (this.frame.onload = resolve));
    this.frame.sandbox.add("allow-scripts");
    this.frame.srcdoc = `<!doctype html><style>${style}</style><script>${script}</script>`;
    byId("frame").append(this.frame);

    addEventListener("message", ({ source, data }: MessageEvent<News>) => {
      if (source === this.frame.contentWindow) {
        this.hear(data);
      }
    });
  }

  /** The same page is kept, and so are the places of its steppers. */
  show(html: string, section: string, { isOutdated = false } = {}): void {
    const { isUnrelated } = this;
    this.order({ html: html === this.html ? undefined : html, isUnrelated, section });
    this.html = html;
    this.section = section;
    this.isOutdated = isOutdated;
    this.isUnrelated = false;
    this.count(+1);
  }

  isShowing(section: string): boolean {
    return section === this.section && !this.isUnrelated;
  }

  clear(): void {
    this.show("<!doctype html><html><head></head>", "");
  }

  /** The next page will be about something else. */
  forget(): void {
    this.isUnrelated = true;
    this.order({ line: 0 });
  }

  async order(order: Order): Promise<void> {
    await this.loaded;
    this.frame.contentWindow?.postMessage(order, "*");
  }

  private count(change: number): void {
    this.pending += change;
    this.frame.ariaBusy = String(this.pending > 0);
  }

  private hear(news: News): void {
    if ("shades" in news) {
      this.count(-1);
      if (this.pending === 0 && !this.isUnrelated && !this.isOutdated) {
        this.events.onShades(news.shades);
      }
    } else if ("section" in news) {
      this.events.onSection(news.section);
    } else if ("theme" in news) {
      this.events.onTheme(news.theme);
    } else {
      this.events.onLine(news.line);
    }
  }
}
