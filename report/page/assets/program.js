// A program's page: its source beside its bytecode, and its run.
/* global pageData, element, byId, reveal, markOnly, Stepper, showSchemes */

/**
 * @param {string} margin
 * @param {string} text
 * @param {string} remark
 * @param {number} sourceLine
 * @returns {HTMLElement}
 */
function listedLine(margin, text, remark, sourceLine) {
  const line = element(
    "div",
    "line",
    element("span", "margin", margin),
    text,
    element("span", "remark", remark),
  );
  line.dataset.line = String(sourceLine);
  return line;
}

/**
 * @param {string} source
 * @returns {HTMLElement}
 */
function sourceListing(source) {
  const listing = element("div", "listing source");
  source
    .replace(/\n$/, "")
    .split("\n")
    .forEach((text, i) => listing.append(listedLine(String(i + 1), text, "", i + 1)));
  return listing;
}

/**
 * @param {ProgramData["methods"]} methods
 * @returns {{listing: HTMLElement, lines: HTMLElement[][]}}
 */
function bytecodeListing(methods) {
  const listing = element("div", "listing bytecode");

  const lines = methods.map(({ title, code }) => {
    const ofMethod = code.map(({ label, text, variable, line }) =>
      listedLine(label && `${label}:`, text, variable, line),
    );
    if (code.length > 0) {
      listing.append(element("div", "line title", title), ...ofMethod);
    }
    return ofMethod;
  });
  return { listing, lines };
}

/**
 * @param {HTMLElement} place
 * @param {ProgramData} program
 */
function showCode(place, { source, methods }) {
  const panes = [sourceListing(source), bytecodeListing(methods).listing];
  place.append(...panes);

  panes.forEach((pane, side) => {
    pane.addEventListener("pointerover", ({ target }) => {
      const line = target instanceof Element ? target.closest("[data-line]") : null;
      const selector = `[data-line="${line?.getAttribute("data-line") ?? ""}"]`;

      markOnly(place, "linked", [...place.querySelectorAll(selector)]);
      reveal(panes[1 - side].querySelector(selector));
    });
  });
}

/**
 * @param {string} title
 * @param {string} kind
 * @returns {[HTMLElement, HTMLElement]}
 */
function titledListing(title, kind) {
  return [element("h3", "", title), element("div", `listing short ${kind}`)];
}

/**
 * @param {HTMLElement} place
 * @param {ProgramData} program
 */
function showRun(place, { source, methods, run }) {
  const text = sourceListing(source);
  const code = bytecodeListing(methods);
  const [stackTitle, stack] = titledListing("Stack, top first", "stack");
  const [variablesTitle, variables] = titledListing("Variables", "variables");
  const [outputTitle, output] = titledListing("Output", "output text");
  const ending = element("p", "ending");

  const state = element(
    "div",
    "",
    stackTitle,
    stack,
    variablesTitle,
    variables,
    outputTitle,
    output,
  );
  place.append(element("div", "panes", text, code.listing, state), ending);

  new Stepper(place, run.steps.length, (number) => {
    const hasEnded = number === run.steps.length;
    const step = run.steps[hasEnded ? number - 1 : number];

    const instruction = hasEnded ? undefined : code.lines[step.method][step.index];
    const current = [
      instruction,
      text.querySelector(`[data-line="${instruction?.dataset.line ?? ""}"]`),
    ];
    markOnly(place, "current", current);
    current.forEach(reveal);

    stack.replaceChildren(
      ...[...step.stack].reverse().map((value) => element("div", "line", value)),
    );
    variables.replaceChildren(
      ...step.variables.map(([name, value]) => element("div", "line", `${name} = ${value}`)),
    );
    variablesTitle.textContent = `Variables of ${methods[step.method].title}${step.depth > 1 ? `, at depth ${step.depth}` : ""}`;

    output.textContent = run.steps
      .slice(0, number)
      .map(({ writes }) => writes)
      .join("");
    output.scrollTop = output.scrollHeight;
    ending.textContent = hasEnded ? run.ending : "The marked instruction runs next.";
  });
}

{
  const program = /** @type {ProgramData} */ (pageData());

  showCode(byId("code-panes"), program);
  if (program.schemes.length > 0) {
    showSchemes(byId("scheme-stepper"), program);
  }
  showRun(byId("run-stepper"), program);
}
