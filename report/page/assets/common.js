// What all pages need. Text reaches the page only as text nodes, never as markup.
/* exported pageData, element, byId, reveal, markOnly, onResize */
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
 * Nothing can be measured while its section is hidden, and a page may be in a frame of any size. So
 * whatever measures is done again when its element appears, or changes its width.
 * @param {Element} target
 * @param {() => void} action
 */
function onResize(target, action) {
  let width = target.clientWidth;

  new ResizeObserver(() => {
    if (target.clientWidth !== width && target.clientWidth > 0) {
      // The action may change sizes in turn, which an observer must not do itself.
      requestAnimationFrame(action);
    }
    width = target.clientWidth;
  }).observe(target);
}

/**
 * In a frame that is given its text by `srcdoc`, a link to "#id" would load the page around it.
 * That page may also have hidden the target's section, so it is told which one is wanted.
 * @param {MouseEvent} event
 */
function followLinkInFrame(event) {
  const link = event.target instanceof Element ? event.target.closest("a[href^='#']") : null;
  if (!link || location.protocol !== "about:") {
    return;
  }
  event.preventDefault();

  const target = byId(link.getAttribute("href")?.slice(1) ?? "");
  document.dispatchEvent(new CustomEvent("showsection", { detail: target.closest("section")?.id }));
  markOnly(document.body, "target", [target]);
  target.scrollIntoView();
}

function switchTheme() {
  const { dataset } = document.documentElement;
  dataset.theme = dataset.theme === "dark" ? "light" : "dark";
}

document.documentElement.dataset.theme ??= matchMedia("(prefers-color-scheme: dark)").matches
  ? "dark"
  : "light";
byId("theme").addEventListener("click", switchTheme);
document.addEventListener("keydown", (event) => {
  if (event.key === "t" && !event.ctrlKey && !event.metaKey && !event.altKey) {
    switchTheme();
  }
});
document.addEventListener("click", followLinkInFrame);
