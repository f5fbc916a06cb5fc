// Shows pages in a sandboxed frame. Each new page loads out of sight and then takes the place of
// the old one, scrolled as that was, so that typing makes nothing flash or jump.

import type { News, Scrolls, Shades, Showing, Start } from "../frame/messages";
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
  private shown?: HTMLIFrameElement;
  private loading?: HTMLIFrameElement;
  private html = "";
  private shades: Shades = [];
  private scrolls: Scrolls = {};
  private showing: Showing = { section: "", theme: "light", line: 0 };

  constructor(
    private readonly embedding: Embedding,
    private readonly events: FrameEvents,
  ) {
    addEventListener("message", ({ source, data }: MessageEvent<News>) => {
      if (source && source === this.loading?.contentWindow && "shades" in data) {
        this.swap(data.shades);
      } else if (source && source === this.shown?.contentWindow) {
        this.hear(data);
      }
    });
  }

  show(html: string, section: string): void {
    // The same page is kept, and so are the places of its steppers.
    if (html === this.html) {
      this.change({ section });
      if (!this.loading) {
        this.events.onShades(this.shades);
      }
      return;
    }

    this.html = html;
    this.showing.section = section;
    this.loading?.remove();
    this.loading = element("iframe", { title: "The results", className: "loading" });
    this.loading.sandbox.add("allow-scripts");
    this.loading.srcdoc = this.embedded(html);
    byId("frames").append(this.loading);
  }

  clear(): void {
    byId("frames").replaceChildren();
    this.shown = this.loading = undefined;
    this.html = "";
    this.forget();
  }

  /** For a page about something else. */
  forget(): void {
    this.scrolls = {};
    this.showing.line = 0;
  }

  change(change: Partial<Showing>): void {
    this.showing = { ...this.showing, ...change };
    if (!this.loading) {
      this.shown?.contentWindow?.postMessage(this.showing, "*");
    }
  }

  private embedded(html: string): string {
    const start: Start = { ...this.showing, scrolls: this.scrolls };
    const data = JSON.stringify(start).replaceAll("<", "\\u003c");
    const head = html.indexOf("</head>");
    const end = html.lastIndexOf("</body>");

    return [
      html.slice(0, head),
      `<style>${this.embedding.style}</style>`,
      html.slice(head, end),
      `<script id="embedding" type="application/json">${data}</script>`,
      `<script>${this.embedding.script}</script>`,
      html.slice(end),
    ].join("");
  }

  private swap(shades: Shades): void {
    this.shown?.remove();
    this.shown = this.loading;
    this.shown?.classList.remove("loading");
    this.loading = undefined;

    this.change({});
    this.shades = shades;
    this.events.onShades(shades);
  }

  private hear(news: News): void {
    if ("scrolls" in news) {
      this.scrolls = news.scrolls;
    } else if ("section" in news) {
      this.events.onSection(news.section);
    } else if ("theme" in news) {
      this.events.onTheme(news.theme);
    } else if ("line" in news) {
      this.events.onLine(news.line);
    }
  }
}
