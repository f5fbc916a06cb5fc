// An automaton's page: its run on a word, marked in a copy of its picture.
/* global pageData, element, byId, reveal, markOnly, picture, copyPicture, Stepper */

/**
 * Graphviz gives the edges in an order of its own, but keeps that of those between the same nodes.
 * @param {AutomatonRun["edges"]} edges
 * @param {ReturnType<typeof picture>["edges"]} drawn
 * @returns {(Element | undefined)[]} The group that draws each of `edges`.
 */
function edgeGroups(edges, drawn) {
  const left = [...drawn];

  return edges.map(({ from, to }) => {
    const index = left.findIndex((edge) => edge.from === from && edge.to === to);
    return index < 0 ? undefined : left.splice(index, 1)[0].group;
  });
}

/**
 * Graphviz nests a state's loops, so that each runs through the labels of the others. Textbooks draw
 * one loop under all the labels. Each edge keeps a copy of it, so that it can still be marked.
 * @param {ReturnType<typeof picture>["edges"]} edges
 */
function joinLoops(edges) {
  const loops = edges.filter(({ from, to }) => from === to);

  for (const { from, group } of loops) {
    const first = loops.find((loop) => loop.from === from)?.group;
    if (first && first !== group) {
      group.querySelectorAll("path, polygon").forEach((part) => part.remove());
      first.querySelectorAll("path, polygon").forEach((part) => group.append(part.cloneNode()));
      group.classList.add("repeated");
    }
  }
}

/**
 * @param {string[]} texts
 * @returns {HTMLElement[]}
 */
function cellsOf(texts) {
  return texts.map((text) => element("span", "cell", text));
}

/**
 * @param {HTMLElement} place
 * @param {AutomatonRun} run
 */
function showAutomatonRun(place, run) {
  const letters = cellsOf(run.word);
  const states = element("div", "cells states");
  const stack = element("div", "cells stack");
  const ending = element("p", "ending");

  const word = element("div", "cells word", ...letters);
  const rows = element("div", "description", element("h3", "", "Word"), word);
  if (run.steps[0].stack) {
    rows.append(element("h3", "", "State"), states, element("h3", "", "Stack, top first"), stack);
  } else {
    rows.append(element("h3", "", "States"), states);
  }
  place.append(ending, rows);

  copyPicture("automaton", "run", place);
  const { svg, nodes, edges } = picture("run");
  const groups = edgeGroups(run.edges, edges);

  new Stepper(place, run.steps.length - 1, (number) => {
    const step = run.steps[number];
    const hasMovedOn = number > 0 && step.read > run.steps[number - 1].read;

    letters.forEach((letter, i) => letter.classList.toggle("read", i < step.read));
    markOnly(word, "changed", hasMovedOn ? [letters[step.read - 1]] : []);
    states.replaceChildren(...cellsOf(step.states));
    stack.replaceChildren(...cellsOf(step.stack ?? []));

    const current = step.nodes.map((node) => nodes[node]);
    markOnly(svg, "current", current);
    markOnly(
      svg,
      "taken",
      step.edges.map((edge) => groups[edge]),
    );
    reveal(current[0]);

    const hasEnded = number === run.steps.length - 1;
    ending.className = hasEnded ? `ending ${run.outcome}` : "ending";
    ending.textContent = hasEnded
      ? run.ending
      : svg
        ? "The marked edges have just been taken."
        : "";
  });
}

{
  for (const figure of document.querySelectorAll("figure")) {
    joinLoops(picture(figure.dataset.picture ?? "").edges);
  }

  const { run } = /** @type {AutomatonData} */ (pageData());
  if (run) {
    showAutomatonRun(byId("run-stepper"), run);
  }
}
