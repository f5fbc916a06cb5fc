// What all pages need. Text reaches the page only as text nodes, never as markup.
/* exported pageData, element, byId, reveal, markOnly, picture */
"use strict";

/** @returns {unknown} */
function pageData() {
  return JSON.parse(byId("data").textContent ?? "");
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function element(tag, className = "", ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
function byId(id) {
  const found = document.getElementById(id);
  if (!found) {
    throw new Error(`the page has no element '${id}'`);
  }
  return found;
}

/**
 * Scrolls the panel around an element until it shows, and leaves the page where it is.
 * @param {Element | null | undefined} target
 */
function reveal(target) {
  const panel = target?.closest(".listing, .table, .canvas");
  if (!target || !panel) {
    return;
  }

  const margin = 40;
  const inner = target.getBoundingClientRect();
  const outer = panel.getBoundingClientRect();
  if (inner.top < outer.top + margin || inner.bottom > outer.bottom - margin) {
    panel.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
  }
  if (inner.left < outer.left || inner.left > outer.right - margin) {
    panel.scrollLeft += inner.left - (outer.left + outer.right) / 2;
  }
}

/**
 * Gives a class to these elements, and takes it from all others inside `scope`.
 * @param {Element | null | undefined} scope
 * @param {string} className
 * @param {(Element | null | undefined)[]} targets
 */
function markOnly(scope, className, targets) {
  scope?.querySelectorAll(`.${className}`).forEach((marked) => marked.classList.remove(className));
  targets.forEach((target) => target?.classList.add(className));
}

/**
 * The parts of a picture, by their numbers in its graph. There are none without Graphviz.
 * @param {string} name
 * @returns {{svg: SVGSVGElement | null, nodes: Element[], edges: {from: number, to: number, group: Element}[]}}
 */
function picture(name) {
  const svg = document.querySelector(`[data-picture="${name}"]`)?.querySelector("svg") ?? null;
  const nodes = [];
  const edges = [];

  for (const group of svg?.querySelectorAll(".node, .edge") ?? []) {
    const [from, to] = (group.getAttribute("data-name")?.match(/\d+/g) ?? []).map(Number);
    if (to === undefined) {
      nodes[from] = group;
    } else {
      edges.push({ from, to, group });
    }
  }
  return { svg, nodes, edges };
}

/** @param {HTMLElement} figure */
function setUpFigure(figure) {
  // A browser would show Graphviz's own names for the parts as tooltips.
  for (const title of figure.querySelectorAll("title")) {
    title.parentElement?.setAttribute("data-name", title.textContent ?? "");
    title.remove();
  }

  const svg = figure.querySelector("svg");
  if (!svg) {
    return;
  }
  const { width, height } = svg.getBoundingClientRect();
  const excess = Math.max(width / figure.clientWidth, height / figure.clientHeight);
  if (excess <= 1) {
    return;
  }

  const button = element("button");
  const toggle = () => {
    button.textContent = figure.classList.toggle("fitted") ? "Full size" : "Fit";
    reveal(figure.querySelector(".node"));
  };
  button.addEventListener("click", toggle);
  figure.append(button);

  // A picture starts out whole, unless it could not be read at that size.
  figure.classList.toggle("fitted", excess > 2);
  toggle();
}

function switchTheme() {
  const { dataset } = document.documentElement;
  dataset.theme = dataset.theme === "dark" ? "light" : "dark";
}

document.documentElement.dataset.theme = matchMedia("(prefers-color-scheme: dark)").matches
  ? "dark"
  : "light";
byId("theme").addEventListener("click", switchTheme);
document.addEventListener("keydown", (event) => {
  if (event.key === "t" && !event.ctrlKey && !event.metaKey && !event.altKey) {
    switchTheme();
  }
});
document.querySelectorAll("figure").forEach(setUpFigure);
