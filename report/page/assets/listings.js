// The listings of a program's source and of its bytecode.
/* global element */
/* exported coloured, sourceListing, bytecodeListing */

const shadeCount = 6;

/**
 * @param {StyledText[]} highlights
 * @returns {DocumentFragment}
 */
function coloured(highlights) {
  const fragment = new DocumentFragment();
  for (const [style, text] of highlights) {
    fragment.append(style ? element("span", style, text) : text);
  }
  return fragment;
}

/**
 * @param {string} margin
 * @param {StyledText[]} text
 * @param {number} sourceLine
 * @param {boolean} isShaded
 * @returns {HTMLElement}
 */
function listedLine(margin, text, sourceLine, isShaded) {
  const line = element("div", "line", element("span", "margin", margin), coloured(text));
  line.classList.toggle(`shade-${sourceLine % shadeCount}`, isShaded);
  line.dataset.line = String(sourceLine);
  return line;
}

/**
 * A comment may go on over several lines.
 * @param {StyledText[]} highlights
 * @returns {StyledText[][]}
 */
function splitIntoLines(highlights) {
  /** @type {StyledText[][]} */
  const lines = [[]];

  for (const [style, text] of highlights) {
    text.split("\n").forEach((part, i) => {
      if (i > 0) {
        lines.push([]);
      }
      if (part) {
        lines[lines.length - 1].push([style, part]);
      }
    });
  }
  return lines.at(-1)?.length === 0 ? lines.slice(0, -1) : lines;
}

/**
 * @param {Program} program
 * @returns {HTMLElement}
 */
function sourceListing({ source, methods }) {
  const linesWithCode = new Set(methods.flatMap(({ code }) => code.map(({ line }) => line)));

  const listing = element("div", "listing source");
  splitIntoLines(source).forEach((text, i) =>
    listing.append(listedLine(String(i + 1), text, i + 1, linesWithCode.has(i + 1))),
  );
  return listing;
}

/**
 * @param {Program} program
 * @returns {{listing: HTMLElement, lines: HTMLElement[][]}} The lines are by method and instruction.
 */
function bytecodeListing({ methods }) {
  const listing = element("div", "listing bytecode");

  const lines = methods.map(({ title, code }) => {
    const ofMethod = code.map(({ label, text, variable, line }) => {
      const listed = listedLine(label && `${label}:`, text, line, line > 0);
      listed.append(element("span", "remark", variable));
      return listed;
    });
    if (code.length > 0) {
      listing.append(element("div", "title", title), ...ofMethod);
    }
    return ofMethod;
  });
  return { listing, lines };
}
