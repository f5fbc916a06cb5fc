// A definition's page: the dependency graph over the tree, in the order of evaluation.
/* global pageData, element, byId, reveal, markOnly, picture, Stepper */

/**
 * @param {string} tag
 * @param {Record<string, string>} attributes
 * @returns {Element}
 */
function svgElement(tag, attributes) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  return made;
}

/** @returns {Element} */
function arrowHead() {
  const marker = svgElement("marker", {
    id: "arrow-head",
    viewBox: "0 0 8 8",
    refX: "7",
    refY: "4",
    markerWidth: "7",
    markerHeight: "7",
    markerUnits: "userSpaceOnUse",
    orient: "auto",
  });
  marker.append(svgElement("path", { d: "M0 0 L8 4 L0 8 z" }));
  return marker;
}

/**
 * Between neighbours an arrow goes straight across. Otherwise it comes in by the side: on the left
 * on its way down, and on the right on its way up, as textbooks draw it.
 * @param {DOMRect} start
 * @param {DOMRect} end
 * @returns {string}
 */
function arrowPath(start, end) {
  const gap = 8;
  const isRightwards = start.x + start.width + gap < end.x;
  const isLeftwards = end.x + end.width + gap < start.x;
  const isLevel = Math.abs(start.y - end.y) < 2 * start.height;

  const sides = start.y < end.y ? [-1, -1] : [1, 1];
  if (isRightwards || isLeftwards) {
    sides[0] = isRightwards ? 1 : -1;
    sides[1] = isLevel ? -sides[0] : sides[1];
  }

  const [[x1, y1], [x2, y2]] = [start, end].map((box, i) => [
    box.x + box.width / 2 + sides[i] * (box.width / 2 + 2),
    box.y + box.height / 2,
  ]);
  const pull = 18;
  return `M${x1} ${y1} C${x1 + sides[0] * pull} ${y1} ${x2 + sides[1] * pull} ${y2} ${x2} ${y2}`;
}

/**
 * @param {SVGTextElement} from
 * @param {SVGTextElement} to
 */
function dependency(from, to) {
  const arrow = svgElement("path", { class: "dependency", "marker-end": "url(#arrow-head)" });
  return { from, to, arrow };
}

/**
 * A text grows when its value becomes known. All are measured first, so they are laid out once.
 * @param {ReturnType<typeof dependency>[]} dependencies
 */
function placeArrows(dependencies) {
  const paths = dependencies.map(({ from, to }) => arrowPath(from.getBBox(), to.getBBox()));
  dependencies.forEach(({ arrow }, i) => arrow.setAttribute("d", paths[i]));
}

/**
 * @param {HTMLElement} place
 * @param {DefinitionData["steps"]} steps
 */
function showEvaluation(place, steps) {
  const { svg, nodes } = picture("tree");
  const textsAt = (/** @type {Spot[]} */ spots) =>
    spots.flatMap(({ node, line }) => nodes[node]?.querySelectorAll("text")[line] ?? []);

  const drawn = steps.map(({ gives, needs }) => ({
    results: textsAt(gives).map((text) => ({ text, value: text.textContent ?? "" })),
    edges: textsAt(gives).flatMap((to) => textsAt(needs).map((from) => dependency(from, to))),
  }));
  const dependencies = drawn.flatMap(({ edges }) => edges);
  svg?.querySelector(".graph")?.append(arrowHead(), ...dependencies.map(({ arrow }) => arrow));

  const status = element("div", "status");
  const output = element("pre");
  place.append(status);
  if (steps.some(({ writes }) => writes)) {
    byId("evaluation-output").append(element("h3", "", "Output"), output);
  }

  new Stepper(place, steps.length, (taken) => {
    // Backwards, so that the first rule that sets a value decides whether it is known.
    for (const [i, { results, edges }] of [...drawn.entries()].reverse()) {
      for (const { text, value } of results) {
        text.textContent = i < taken ? value : value.replace(/ = .*/, " = ?");
        text.classList.toggle("unknown", i >= taken);
      }
      edges.forEach(({ arrow }) => arrow.classList.toggle("later", i >= taken));
    }
    placeArrows(dependencies);

    const fresh = drawn[taken - 1] ?? { results: [], edges: [] };
    markOnly(svg, "current", [
      ...fresh.results.map(({ text }) => text),
      ...fresh.edges.map(({ arrow }) => arrow),
    ]);
    reveal(fresh.results[0]?.text);

    const { production, rule, result } = steps[taken - 1] ?? {
      production: "No rule has run yet.",
      rule: "",
      result: "",
    };
    status.replaceChildren(...[production, rule, result].map((text) => element("div", "", text)));
    output.textContent = steps
      .slice(0, taken)
      .map(({ writes }) => writes)
      .join("");
  });
}

{
  const { steps } = /** @type {DefinitionData} */ (pageData());
  if (steps.length > 0) {
    showEvaluation(byId("evaluation-stepper"), steps);
  }
}
