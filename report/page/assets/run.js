// The stepper for a run: the place in the program, the calls, the arrays and the output.
/* global element, reveal, markOnly, Stepper, sourceListing, bytecodeListing, replay */
/* exported showRun */

const maxFramesShown = 100;
const maxArraysShown = 20;
const maxElementsShown = 500;

/**
 * @param {RunValue} value
 * @returns {string}
 */
function valueText(value) {
  return Array.isArray(value) ? `array ${value[0] + 1}` : String(value);
}

/**
 * @param {Program} program
 * @param {CallFrame} frame
 * @returns {[string, Stored][]} Those that have been set. One with no name goes by its slot.
 */
function variablesOf({ methods }, { method, locals }) {
  return [...locals]
    .sort(([left], [right]) => left - right)
    .map(([slot, stored]) => [methods[method].locals[slot] || `#${slot}`, stored]);
}

/**
 * @param {Program} program
 * @param {Stored[]} values
 * @returns {[string, Stored][]}
 */
function namedFields({ fields }, values) {
  return fields.map(({ name }, i) => [name, values[i]]);
}

/**
 * @param {string} title
 * @param {string} remark
 * @returns {HTMLElement}
 */
function caption(title, remark) {
  return element("div", "caption", element("span", "", title), element("span", "", remark));
}

/**
 * @param {[string, Stored][]} variables
 * @param {number} since What has been set after this step is marked.
 * @returns {HTMLElement}
 */
function variableList(variables, since) {
  const list = element("div", "variables");
  for (const [name, { value, setAt }] of variables) {
    const className = setAt > since ? "variable changed" : "variable";
    list.append(element("span", className, `${name} = ${valueText(value)}`));
  }
  return list;
}

/**
 * @param {Program} program
 * @param {RunState} state
 * @param {number} since
 * @returns {HTMLElement[]}
 */
function frameBoxes(program, { frames }, since) {
  const boxes = frames
    .slice(-maxFramesShown)
    .reverse()
    .map((frame) =>
      element(
        "div",
        "frame",
        caption(program.methods[frame.method].title, frame.line > 0 ? `line ${frame.line}` : ""),
        variableList(variablesOf(program, frame), since),
      ),
    );

  if (frames.length > maxFramesShown) {
    const note = `These are the innermost ${maxFramesShown} of ${frames.length} calls.`;
    return [element("p", "note", note), ...boxes];
  }
  return boxes;
}

/**
 * @param {RunArray} array
 * @param {number} since
 * @returns {HTMLElement[]}
 */
function arrayCells({ length, elements, zero }, since) {
  const indices = Array.from({ length: Math.min(length, maxElementsShown) }, (_, index) => index);
  for (const [index, { setAt }] of elements) {
    if (index >= maxElementsShown && setAt > since) {
      indices.push(index);
    }
  }

  const cells = element("div", "cells");
  for (const index of indices) {
    const { value, setAt } = elements.get(index) ?? { value: zero, setAt: -1 };
    const cell = element("span", setAt > since ? "cell changed" : "cell", valueText(value));
    cell.dataset.index = String(index);
    cells.append(cell);
  }

  if (length > maxElementsShown) {
    const note = `These are the first ${maxElementsShown} of ${length} elements, and any just set.`;
    return [element("p", "note", note), cells];
  }
  return [cells];
}

/**
 * The arrays that a field, a variable or an operand refers to, each with the names it goes by.
 * @param {Program} program
 * @param {RunState} state
 * @param {number} since
 * @returns {HTMLElement[]}
 */
function arrayBoxes(program, { frames, stack, fields, arrays }, since) {
  /** @type {Map<number, Set<string>>} */
  const names = new Map();

  const variables = frames.flatMap((frame) => variablesOf(program, frame));
  for (const [name, { value }] of [...namedFields(program, fields), ...variables]) {
    if (Array.isArray(value)) {
      names.set(value[0], (names.get(value[0]) ?? new Set()).add(name));
    }
  }
  for (const value of stack) {
    if (Array.isArray(value) && !names.has(value[0])) {
      names.set(value[0], new Set());
    }
  }

  const boxes = [...names]
    .slice(-maxArraysShown)
    .map(([number, ofArray]) =>
      element(
        "div",
        "array",
        caption(valueText([number]), [...ofArray].join(", ")),
        ...arrayCells(arrays[number], since),
      ),
    );

  if (names.size > maxArraysShown) {
    const note = `These are the last ${maxArraysShown} of ${names.size} arrays.`;
    return [element("p", "note", note), ...boxes];
  }
  return boxes;
}

/**
 * @param {Program} program
 * @param {RunState} state
 * @param {number} since
 * @returns {HTMLElement[]}
 */
function stateParts(program, state, since) {
  /** @type {(title: string, className: string, content: HTMLElement[]) => HTMLElement} */
  const part = (title, className, content) =>
    element("div", "", element("h3", "", title), element("div", className, ...content));

  const operands = state.stack.map((value) => element("span", "cell", valueText(value)));
  const parts = [part("Operand stack, top last", "cells stack", operands)];

  const arrays = arrayBoxes(program, state, since);
  if (arrays.length > 0) {
    parts.push(part("Arrays", "arrays", arrays));
  }
  if (program.fields.length > 0) {
    const fields = variableList(namedFields(program, state.fields), since);
    parts.push(part("Static fields", "frame fields", [fields]));
  }

  // The calls come last, since their number changes and would push the rest about.
  return [...parts, part("Calls, innermost first", "frames", frameBoxes(program, state, since))];
}

/**
 * Buttons for the unit in which a stepper moves. The first is chosen at the start.
 * @param {[string, number[]][]} units Each has a name, and the steps at which it stops.
 * @param {(stops: number[]) => void} choose
 * @returns {HTMLElement}
 */
function unitButtons(units, choose) {
  const buttons = units.map(([name, stops], chosen) =>
    Stepper.button(name, `Step by ${name.toLowerCase()}`, () => {
      buttons.forEach((button, i) => (button.ariaPressed = String(i === chosen)));
      choose(stops);
    }),
  );
  buttons.forEach((button, i) => (button.ariaPressed = String(i === 0)));
  return element("div", "units", ...buttons);
}

/**
 * @param {HTMLElement} place
 * @param {Program} program
 * @param {Run} run
 */
function showRun(place, program, run) {
  const source = sourceListing(program);
  const code = bytecodeListing(program);
  const output = element("div", "listing output text");
  const statePane = element("div", "run-state");
  const ending = element("p", "ending");

  const outputPane = element("div", "run-output", element("h3", "", "Output"), output);
  place.append(ending, element("div", "run-panes", source, code.listing, outputPane, statePane));

  let stops = run.lineStops;

  const stepper = new Stepper(place, stops.length - 1, (position) => {
    const step = stops[position];
    const state = replay(program, run, step);
    const { method, line } = state.frames[state.frames.length - 1];
    const outcome = position === stops.length - 1 ? run.outcome : "";

    const rows = [code.lines[method][run.steps[step][0]], source.children[line - 1]];
    markOnly(place, "current", outcome === "ended" ? [] : rows);
    markOnly(place, "failed", outcome === "failed" ? rows : []);
    rows.forEach(reveal);

    statePane.replaceChildren(...stateParts(program, state, stops[position - 1] ?? 0));
    output.textContent = state.output;
    output.scrollTop = output.scrollHeight;

    const unit = stops === run.lineStops ? "line" : "instruction";
    ending.className = `ending ${outcome}`;
    ending.textContent = outcome ? run.ending : `The marked ${unit} runs next.`;
  });

  /** @param {number[]} chosen */
  const changeUnit = (chosen) => {
    const step = stops[stepper.step];
    stops = chosen;
    stepper.last = stops.length - 1;
    stepper.jumpTo(stops.filter((stop) => stop <= step).length - 1);
  };
  stepper.playButton.after(
    unitButtons(
      [
        ["Line", run.lineStops],
        ["Instruction", [...run.steps.keys()]],
      ],
      changeUnit,
    ),
  );
}
