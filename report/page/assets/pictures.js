// The pictures that Graphviz has laid out: their parts, and whether they are shrunk to fit.
/* global element, reveal, onResize */
/* exported picture, copyPicture */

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

/**
 * A picture that is too big for its frame gets a button, to choose between fitted and full size.
 * @param {HTMLElement} figure
 */
function setUpFitting(figure) {
  const svg = figure.querySelector("svg");
  const canvas = svg?.parentElement;
  if (!svg || !canvas) {
    return;
  }

  const button = element("button");
  figure.append(button);

  /** @type {boolean | undefined} */
  let choice;

  const fit = () => {
    const { paddingTop, maxHeight } = getComputedStyle(canvas);
    const padding = 2 * parseFloat(paddingTop);
    const scale = Math.min(
      (canvas.clientWidth - padding) / svg.width.baseVal.value,
      (parseFloat(maxHeight) - padding) / svg.height.baseVal.value,
    );

    // A picture starts out whole, unless it could not be read at that size. Of an automaton, the
    // shape is worth seeing even then.
    const isFitted = choice ?? (scale >= 0.5 || figure.dataset.picture === "automaton");
    figure.classList.toggle("fitted", isFitted);
    button.textContent = isFitted ? "Full size" : "Fit";
    button.hidden = scale >= 1;
  };
  const fitAndReveal = () => {
    fit();
    reveal(figure.querySelector(".current") ?? figure.querySelector(".node"));
  };

  button.addEventListener("click", () => {
    choice = !figure.classList.contains("fitted");
    fitAndReveal();
  });
  onResize(figure.closest("section") ?? figure, fitAndReveal);

  // A phone changes the window's height as one scrolls, which must not move the picture.
  addEventListener("resize", fit);
  fitAndReveal();
}

/**
 * Shows a picture a second time, under a new name, which spares Graphviz a layout.
 * @param {string} name
 * @param {string} newName
 * @param {HTMLElement} place
 */
function copyPicture(name, newName, place) {
  const canvas = picture(name).svg?.parentElement;
  if (canvas) {
    const figure = element("figure", "", canvas.cloneNode(true));
    figure.dataset.picture = newName;
    place.append(figure);
    setUpFitting(figure);
  }
}

// A browser would show Graphviz's own names for the parts as tooltips.
for (const title of document.querySelectorAll("figure title")) {
  title.parentElement?.setAttribute("data-name", title.textContent ?? "");
  title.remove();
}
document.querySelectorAll("figure").forEach(setUpFitting);
