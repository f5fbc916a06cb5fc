// A grammar's page: its classes, its conflicts, and a parse.
/* global pageData, element, byId, reveal, markOnly, picture, Stepper */

/**
 * There is none if the table has been cut or left out.
 * @param {string} table
 * @param {number | undefined} row
 * @returns {HTMLTableRowElement | undefined}
 */
function tableRow(table, row) {
  return byId(table).querySelector("tbody")?.rows[row ?? -1];
}

/** @param {GrammarData["conflicts"]} conflicts */
function linkConflicts(conflicts) {
  for (const { table, row, column, target } of conflicts) {
    const cell = tableRow(table, row)?.cells[column];
    const link = element("a", "", cell?.textContent ?? "");
    link.href = `#${target}`;
    link.title = "Why this is a conflict";

    cell?.classList.add("conflict");
    cell?.replaceChildren(link);
  }
}

/**
 * @param {ParseData} parse
 * @returns {(step: number) => void}
 */
function growingTree({ steps, isTopDown }) {
  const { svg, nodes, edges } = picture("tree");

  /** @type {number[]} */
  const madeAt = [];
  steps.forEach(({ node }, step) => {
    if (node !== undefined) {
      madeAt[node] = step;
    }
  });

  // Top-down, a node appears when its parent is expanded. An ε always comes with its parent.
  const shownAt = [...madeAt];
  for (const { from, to } of edges) {
    if (isTopDown || madeAt[to] === undefined) {
      shownAt[to] = madeAt[from];
    }
  }

  return (step) => {
    const isLater = (/** @type {number} */ node) => !(shownAt[node] <= step);
    nodes.forEach((group, node) => group.classList.toggle("later", isLater(node)));
    edges.forEach(({ from, to, group }) =>
      group.classList.toggle("later", isLater(from) || isLater(to)),
    );

    const current = nodes[steps[step].node ?? -1];
    markOnly(svg, "current", [current]);
    reveal(current);
  };
}

/**
 * @param {HTMLElement} place
 * @param {ParseData} parse
 * @param {boolean} lightsAutomaton
 */
function showParse(place, parse, lightsAutomaton) {
  const alignment = (/** @type {number} */ column) =>
    parse.titles[column] === "Input" ? "right" : "";
  const titles = element(
    "tr",
    "",
    ...parse.titles.map((title, i) => element("th", alignment(i), title)),
  );
  const rows = parse.steps.map(({ cells }) =>
    element("tr", "", ...cells.map((cell, i) => element("td", alignment(i), cell))),
  );

  const body = element("tbody", "", ...rows);
  place.append(element("div", "table", element("table", "", element("thead", "", titles), body)));

  const growTree = growingTree(parse);
  const automaton = picture("automaton");

  new Stepper(place, parse.steps.length - 1, (step) => {
    // The later rows keep their room, so that the columns stay where they are.
    rows.forEach((row, i) => (row.style.visibility = i > step ? "hidden" : ""));
    markOnly(body, "current", [rows[step]]);
    reveal(rows[step]);

    const { row, column } = parse.steps[step];
    const inTable = tableRow(parse.table, row);
    const cell = inTable?.cells[column ?? -1];
    markOnly(byId(parse.table), "current", [inTable, cell]);
    reveal(cell);

    if (lightsAutomaton) {
      markOnly(automaton.svg, "current", [automaton.nodes[row ?? -1]]);
      reveal(automaton.nodes[row ?? -1]);
    }
    growTree(step);
  });
}

{
  const grammar = /** @type {GrammarData} */ (pageData());

  for (const { name, holds } of grammar.classes) {
    byId("badges").append(
      element("span", holds ? "badge holds" : "badge", `${holds ? "✓" : "✗"} ${name}`),
    );
  }
  linkConflicts(grammar.conflicts);
  if (grammar.parse) {
    showParse(byId("parse-stepper"), grammar.parse, grammar.hasWholeAutomaton ?? false);
  }
}
