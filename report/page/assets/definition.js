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
 * Between neighbours an arrow goes straight across. Otherwise it goes round by the side: on the left
 * on its way down, and on the right on its way up, as textbooks draw it.
 * @param {SVGTextElement} from
 * @param {SVGTextElement} to
 * @returns {Element}
 */
function dependencyArrow(from, to) {
  const [start, end] = [from.getBBox(), to.getBBox()];
  const gap = 8;

  let sides = start.y < end.y ? [-1, -1] : [1, 1];
  if (start.x + start.width + gap < end.x) {
    sides = [1, -1];
  } else if (end.x + end.width + gap < start.x) {
    sides = [-1, 1];
  }

  const [[x1, y1], [x2, y2]] = [start, end].map((box, i) => [
    box.x + box.width / 2 + sides[i] * (box.width / 2 + 2),
    box.y + box.height / 2,
  ]);
  const pull = 18;
  return svgElement("path", {
    class: "dependency",
    d: `M${x1} ${y1} C${x1 + sides[0] * pull} ${y1} ${x2 + sides[1] * pull} ${y2} ${x2} ${y2}`,
    "marker-end": "url(#arrow-head)",
  });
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
    arrows: textsAt(gives).flatMap((to) => textsAt(needs).map((from) => dependencyArrow(from, to))),
  }));
  svg?.querySelector(".graph")?.append(arrowHead(), ...drawn.flatMap(({ arrows }) => arrows));

  const status = element("div", "status");
  const output = element("pre");
  place.append(status);
  if (steps.some(({ writes }) => writes)) {
    byId("evaluation-output").append(element("h3", "", "Output"), output);
  }

  new Stepper(place, steps.length, (taken) => {
    // Backwards, so that the first rule that sets a value decides whether it is known.
    for (const [i, { results, arrows }] of [...drawn.entries()].reverse()) {
      for (const { text, value } of results) {
        text.textContent = i < taken ? value : value.replace(/ = .*/, " = ?");
        text.classList.toggle("unknown", i >= taken);
      }
      arrows.forEach((arrow) => arrow.classList.toggle("later", i >= taken));
    }

    const fresh = drawn[taken - 1] ?? { results: [], arrows: [] };
    markOnly(svg, "current", [...fresh.results.map(({ text }) => text), ...fresh.arrows]);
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
