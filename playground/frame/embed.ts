// Runs in a page of `sdtc report`, after the page's own script, when the playground shows it.
// It shows one section at a time, and ties the page to the editor.

import type { News, Scrolls, Shades, Showing, Start } from "./messages";

const root = document.documentElement;
const start: Start = JSON.parse(document.getElementById("embedding")?.textContent ?? "");
const scrolls: Scrolls = start.scrolls;
let showing: Showing | undefined;

function tell(news: News): void {
  parent.postMessage(news, "*");
}

/** What can be scrolled in the section that is shown, each with its key in `scrolls`. */
function scrollers(): [string, Element][] {
  const panels = document.querySelectorAll(".shown :is(.listing, .table, .canvas, pre)");
  return [root, ...panels].map((panel, number) => [`${showing?.section} ${number}`, panel]);
}

function show(next: Showing): void {
  const before = showing;
  showing = next;
  root.dataset.theme = next.theme;

  if (next.section !== before?.section) {
    for (const section of document.querySelectorAll("section")) {
      section.classList.toggle("shown", section.id === next.section);
    }
    root.scrollTo(0, 0);
    for (const [key, panel] of scrollers().filter(([key]) => key in scrolls)) {
      panel.scrollTo(...scrolls[key]);
    }
  }
  if (next.line !== before?.line) {
    document.dispatchEvent(new CustomEvent("showline", { detail: next.line }));
  }
}

function shades(): Shades {
  return Array.from(document.querySelectorAll<HTMLElement>("#source [data-line]")).flatMap(
    (row) => {
      const shade = row.className.match(/shade-\d/)?.[0];
      return shade ? { line: Number(row.dataset.line), shade } : [];
    },
  );
}

/** In a frame without an address of its own, the browser would take "#name" to the playground. */
function followLink(event: Event, link: Element): void {
  event.preventDefault();
  const target = document.getElementById(link.getAttribute("href")?.slice(1) ?? "");
  const section = target?.closest("section");

  if (target && section && showing) {
    show({ ...showing, section: section.id });
    target.scrollIntoView();
    tell({ section: section.id });
  }
}

addEventListener("message", (event: MessageEvent<Showing>) => {
  if (event.source === parent) {
    show(event.data);
  }
});

addEventListener("click", (event) => {
  const target = event.target as Element;
  const link = target.closest("a[href^='#']");
  const row = target.closest<HTMLElement>("#bytecode [data-line]");

  if (link) {
    followLink(event, link);
  } else if (row) {
    tell({ line: Number(row.dataset.line) });
  }
});

addEventListener(
  "scroll",
  () => {
    for (const [key, panel] of scrollers()) {
      scrolls[key] = [panel.scrollLeft, panel.scrollTop];
    }
    tell({ scrolls });
  },
  { capture: true, passive: true },
);

// The page has its own key for the theme.
new MutationObserver(() => {
  if (root.dataset.theme !== showing?.theme) {
    tell({ theme: root.dataset.theme ?? "light" });
  }
}).observe(root, { attributeFilter: ["data-theme"] });

show(start);
tell({ shades: shades() });
