// A program's page, and the links between its source and its bytecode.
/* global pageData, byId, reveal, markOnly, onResize */
/* global sourceListing, bytecodeListing, showSchemes, showRun */

/**
 * @param {HTMLElement} place
 * @param {Program} program
 */
function showCode(place, program) {
  const source = Object.assign(sourceListing(program), { id: "source" });
  const bytecode = Object.assign(bytecodeListing(program).listing, { id: "bytecode" });
  place.append(source, bytecode);

  /**
   * @param {number} line 0 for none.
   * @param {HTMLElement[]} panes Those to scroll to it.
   */
  const link = (line, panes) => {
    const rows = line > 0 ? [...place.querySelectorAll(`[data-line="${line}"]`)] : [];
    markOnly(place, "linked", rows);
    panes.forEach((pane) => reveal(pane.querySelector(".linked")));
  };

  for (const [pane, other] of [
    [source, bytecode],
    [bytecode, source],
  ]) {
    pane.addEventListener("pointerover", ({ target }) => {
      const row = target instanceof Element ? target.closest("[data-line]") : null;
      link(Number(row?.getAttribute("data-line")), [other]);
    });
  }

  // An editor beside the page says which line its cursor is on.
  document.addEventListener("showline", (event) =>
    link(Number(/** @type {CustomEvent} */ (event).detail), [source, bytecode]),
  );
  onResize(place, () => reveal(bytecode.querySelector(".linked")));
}

{
  const { program, run } = /** @type {ProgramData} */ (pageData());

  showCode(byId("code-panes"), program);
  if (program.schemes.length > 0) {
    showSchemes(byId("scheme-stepper"), program);
  }
  if (run) {
    showRun(byId("run-stepper"), program, run);
  }
}
