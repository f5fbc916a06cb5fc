// The schemes, stepped through together.
/* global element, reveal, coloured, Stepper */
/* exported showSchemes */

/**
 * A moment says how far the source has been read, and how many steps each scheme has taken. A scheme
 * waits until the others have read as far as it has.
 * @param {Scheme[]} schemes
 * @returns {{reached: number, taken: number[]}[]}
 */
function momentsOf(schemes) {
  const moments = [{ reached: 0, taken: schemes.map(() => 0) }];

  for (;;) {
    const { taken } = moments[moments.length - 1];
    const next = schemes.map((scheme, i) => scheme.steps[taken[i]]?.reached ?? Infinity);
    const reached = Math.min(...next);
    if (reached === Infinity) {
      return moments;
    }
    moments.push({ reached, taken: taken.map((count, i) => count + Number(next[i] === reached)) });
  }
}

/**
 * The lines that some steps have made, by their numbers, with those of the `fresh` step marked.
 * @param {Scheme} scheme
 * @param {SchemeStep[]} steps
 * @param {SchemeStep | undefined} fresh
 * @returns {HTMLElement[]}
 */
function linesAfter(scheme, steps, fresh) {
  /** @type {HTMLElement[]} */
  const lines = [];

  for (const step of steps) {
    for (const number of step.made) {
      const { text, isLabel, isOpen } = scheme.lines[number];
      lines[number] = element("div", "line", isLabel || /^\d/.test(text) ? text : `    ${text}`);
      lines[number].classList.toggle("label", isLabel);
      lines[number].classList.toggle("open", isOpen);
      lines[number].classList.toggle("current", step === fresh);
    }

    for (const { line, target } of step.patches) {
      lines[line].textContent = scheme.lines[line].text.replace(/_$/, target);
      lines[line].className = step === fresh ? "line patched" : "line";
    }
  }
  return lines;
}

/**
 * A box for each `code` value that has not yet been joined into another.
 * @param {SchemeStep[]} steps
 * @param {HTMLElement[]} lines
 * @param {SchemeStep | undefined} fresh
 * @returns {HTMLElement[]}
 */
function codeValues(steps, lines, fresh) {
  /** @type {SchemeStep[]} */
  const values = [];
  for (const step of steps.filter(({ attribute }) => attribute)) {
    while (values.length > 0 && values[values.length - 1].first >= step.first) {
      values.pop();
    }
    values.push(step);
  }

  return values.map((step) => {
    const name = element("span", "name", step.attribute);
    return element(
      "div",
      step === fresh ? "value current" : "value",
      name,
      ...lines.slice(step.first, step.first + step.count).filter(Boolean),
    );
  });
}

/**
 * @param {Scheme} scheme
 * @returns {{pane: HTMLElement, show: (taken: number, hasMoved: boolean) => void}}
 */
function schemeColumn(scheme) {
  const status = element("div", "status");
  const listing = element("div", "listing");
  const pane = element("div", "", element("h3", "", scheme.name), status, listing);
  pane.dataset.scheme = scheme.name;

  return {
    pane,
    show(taken, hasMoved) {
      const steps = scheme.steps.slice(0, taken);
      const last = steps.at(-1);
      status.replaceChildren(element("div", "", last?.production ?? ""), last?.rule ?? "");
      status.classList.toggle("idle", !hasMoved);

      const fresh = hasMoved ? last : undefined;
      const lines = linesAfter(scheme, steps, fresh);
      listing.replaceChildren(
        ...(last?.attribute ? codeValues(steps, lines, fresh) : lines.filter(Boolean)),
      );
      reveal(lines[fresh?.patches[0]?.line ?? lines.length - 1]);
    },
  };
}

/**
 * The part of a text between two offsets.
 * @param {StyledText[]} highlights
 * @param {number} start
 * @param {number} end
 * @returns {StyledText[]}
 */
function sliceHighlights(highlights, start, end) {
  /** @type {StyledText[]} */
  const slice = [];
  let offset = 0;

  for (const [style, text] of highlights) {
    if (offset < end && offset + text.length > start) {
      slice.push([style, text.slice(Math.max(start - offset, 0), end - offset)]);
    }
    offset += text.length;
  }
  return slice;
}

/**
 * @param {HTMLElement} place
 * @param {Program} program
 */
function showSchemes(place, { source, schemes }) {
  const text = element("div", "listing short text");
  const columns = schemes.map(schemeColumn);
  place.append(text, element("p"), element("div", "panes", ...columns.map(({ pane }) => pane)));

  const moments = momentsOf(schemes);
  new Stepper(place, moments.length - 1, (step) => {
    const { reached, taken } = moments[step];
    const cursor = element("span", "cursor");
    text.replaceChildren(
      coloured(sliceHighlights(source, 0, reached)),
      cursor,
      element("span", "unread", coloured(sliceHighlights(source, reached, Infinity))),
    );
    reveal(cursor);

    columns.forEach((column, i) =>
      column.show(taken[i], step > 0 && taken[i] > moments[step - 1].taken[i]),
    );
  });
}
