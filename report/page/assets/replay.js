// The state of a run at any step, put together from the recorded changes.
/* exported replay */

/**
 * @typedef {{value: RunValue, setAt: number}} Stored A value, and the first step that saw it.
 * @typedef {{method: number, line: number, locals: Map<number, Stored>}} CallFrame
 * @typedef {{length: number, elements: Map<number, Stored>, zero: RunValue}} RunArray
 * An element that has not been set is `zero`.
 *
 * @typedef {object} RunState
 * @property {CallFrame[]} frames The innermost is the last.
 * @property {RunValue[]} stack The innermost frame's operands, from the bottom up.
 * @property {Stored[]} fields
 * @property {RunArray[]} arrays
 * @property {string} output
 */

/**
 * @param {RunState} state
 * @param {RunChange} change
 */
function applyChange(state, change) {
  const [setAt] = change;

  switch (change[1]) {
    case "call":
      state.frames.push({ method: change[2], line: 0, locals: new Map() });
      break;
    case "return":
      state.frames.pop();
      break;
    case "local":
      state.frames.at(-1)?.locals.set(change[2], { value: change[3], setAt });
      break;
    case "field":
      state.fields[change[2]] = { value: change[3], setAt };
      break;
    case "array":
      state.arrays.push({ length: change[2], elements: new Map(), zero: change[3] });
      break;
    case "element":
      state.arrays[change[2]].elements.set(change[3], { value: change[4], setAt });
      break;
    case "write":
      state.output += change[2];
      break;
  }
}

/**
 * It starts from the beginning each time. That is quick enough, and no change needs an undoing.
 * @param {Program} program
 * @param {Run} run
 * @param {number} target
 * @returns {RunState}
 */
function replay(program, { steps, changes }, target) {
  const fields = program.fields.map(({ value }) => ({ value, setAt: -1 }));

  /** @type {RunState} */
  const state = { frames: [], stack: [], fields, arrays: [], output: "" };

  for (let step = 0, next = 0; step <= target; step++) {
    while (changes[next]?.[0] === step) {
      applyChange(state, changes[next++]);
    }

    const [, line, kept, ...pushed] = steps[step];
    state.frames[state.frames.length - 1].line = line;
    state.stack.splice(kept, Infinity, ...pushed);
  }
  return state;
}
