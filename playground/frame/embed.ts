// Runs in the playground's sandboxed frame. It shows pages of `sdtc report`, one section at a time,
// and ties them to the editor.
//
// Loading a frame would take longer than making the page, and would flash. So each page is written
// into the same document, within one turn of the event loop.

import type { News, Order, Shades } from "./messages";

const style = document.head.querySelector("style")?.outerHTML ?? "";
const showing = { section: "", theme: "light", line: 0 };

/** How far each section and its panels were scrolled. */
const scrolls = new Map<string, [left: number, top: number][]>();

function tell(news: News): void {
  parent.postMessage(news, "*");
}

function scrollers(): Element[] {
  const panels = document.querySelectorAll(".shown :is(.listing, .table, .canvas, pre)");
  return [document.documentElement, ...panels];
}

function shades(): Shades {
  const rows = [...document.querySelectorAll<HTMLElement>("#source [data-line]")];
  return rows.flatMap(({ className, dataset }) => {
    const shade = className.match(/shade-\d/)?.[0];
    return shade ? { line: Number(dataset.line), shade } : [];
  });
}

function write(html: string): void {
  // The frame has the playground's policy already, and each further one would be added to it.
  const page = html
    .replace(/<meta http-equiv="Content-Security-Policy"[^>]*>/, "")
    .replace("<html", `<html data-theme="${showing.theme}"`)
    .replace("</head>", () => `${style}</head>`)
    .replace(`<section id="${showing.section}"`, '$& class="shown"');

  document.open();
  document.write(page);
  document.close();
  listen();
}

/** One who types wants to see the result, so a stepper starts at its end, unless it is a run's. */
function finishStepper(): void {
  const slider = document.querySelector<HTMLInputElement>(".shown:not(#run) [type=range]");
  if (slider && !slider.dataset.wasShown) {
    slider.dataset.wasShown = "true";
    slider.value = slider.max;
    slider.dispatchEvent(new Event("input"));
  }
}

function obey({ html, isUnrelated, ...change }: Order): void {
  const before = { ...showing };
  Object.assign(showing, change);
  const movesOn = html !== undefined || showing.section !== before.section;

  if (isUnrelated) {
    scrolls.clear();
  } else if (movesOn) {
    scrolls.set(
      before.section,
      scrollers().map((panel) => [panel.scrollLeft, panel.scrollTop]),
    );
  }

  if (html !== undefined) {
    write(html);
  }
  document.documentElement.dataset.theme = showing.theme;

  if (movesOn) {
    for (const section of document.querySelectorAll("section")) {
      section.classList.toggle("shown", section.id === showing.section);
    }
    finishStepper();

    const places = scrolls.get(showing.section) ?? [[0, 0]];
    scrollers().forEach((panel, i) => i < places.length && panel.scrollTo(...places[i]));
  }
  if (html !== undefined || showing.line !== before.line) {
    document.dispatchEvent(new CustomEvent("showline", { detail: showing.line }));
  }
}

/** Opening the document removes all listeners, the old page's and these. */
function listen(): void {
  addEventListener("message", ({ source, data }: MessageEvent<Order>) => {
    if (source === parent) {
      obey(data);
      if (data.section !== undefined) {
        tell({ shades: shades() });
      }
    }
  });

  // The page sends this before it follows a link to another of its sections.
  document.addEventListener("showsection", (event) => {
    obey({ section: (event as CustomEvent).detail });
    tell({ section: showing.section });
  });

  addEventListener("click", ({ target }) => {
    const row = (target as Element).closest<HTMLElement>("#bytecode [data-line]");
    if (row) {
      tell({ line: Number(row.dataset.line) });
    }
  });

  // The page has its own key for the theme.
  addEventListener("keyup", () => {
    const { theme = showing.theme } = document.documentElement.dataset;
    if (theme !== showing.theme) {
      tell({ theme });
    }
  });
}

listen();
