// The notices of all that the playground carries, read from the very files that it is made of.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

import { graphvizVersion } from "@viz-js/viz";

/** @typedef {{title: string, text: string}} Notice */

/**
 * The C and C++ libraries: each one's folder of sources, and the file that has its notice.
 * @type {[title: string, folder: string, file: string][]}
 */
const libraries = [
  ["CLI11", "cli11", "LICENSE"],
  ["{fmt}", "fmtlib", "LICENSE.rst"],
  ["JSON for Modern C++", "nlohmann-json3", "LICENSE.MIT"],
  ["MiniZip", "minizip", "MiniZip64_info.txt"],
  ["pugixml", "pugixml", "LICENSE.md"],
  ["utf8proc", "utf8proc", "LICENSE.md"],
  ["zlib", "zlib", "LICENSE"],
];

/** @type {[title: string, file: string][]} */
const emscriptenParts = [
  ["Emscripten", "LICENSE"],
  ["musl", "system/lib/libc/musl/COPYRIGHT"],
  ["libc++, libc++abi and compiler-rt", "system/lib/libcxx/LICENSE.TXT"],
];

/** @param {string[]} parts */
function read(...parts) {
  return readFileSync(join(...parts), "utf8");
}

/**
 * Viz.js has no licence file, and its code has Graphviz and Expat inside it.
 * @param {string} mitLicence
 * @returns {Notice[]}
 */
function vizNotices(mitLicence) {
  const banner = read("node_modules/@viz-js/viz/dist/viz.js").match(/^\/\*!(.*?)\*\//s)?.[1];
  const terms = mitLicence.slice(mitLicence.indexOf("Permission is hereby granted"));
  if (!banner) {
    throw new Error("Viz.js no longer starts with its notice");
  }

  return [
    { title: "Viz.js", text: `${banner.trim()}\n\n${terms}` },
    {
      title: "Graphviz",
      text:
        `Graphviz ${graphvizVersion}, copyright AT&T and the Graphviz authors, is here unchanged ` +
        "and without warranty, under the Eclipse Public License: https://graphviz.org/license/\n" +
        "Its source code is at https://gitlab.com/graphviz/graphviz",
    },
    {
      title: "Expat",
      text:
        "Copyright (c) Thai Open Source Software Center Ltd, Clark Cooper and the Expat " +
        `maintainers\n\n${terms}`,
    },
  ];
}

/**
 * @param {string} name
 * @returns {Notice}
 */
function packageNotice(name) {
  const folder = join("node_modules", name);
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) {
    throw new Error(`the package ${name} has no licence file`);
  }
  return { title: name, text: read(folder, file) };
}

/**
 * The folder in the build's cache that a variable names.
 * @param {string} build
 * @param {string} variable
 */
function cached(build, variable) {
  const value = read(build, "CMakeCache.txt").match(new RegExp(`^${variable}:\\w+=(.*)$`, "m"));
  if (!value || !existsSync(value[1])) {
    throw new Error(`the build in ${build} has no ${variable}`);
  }
  return value[1];
}

/**
 * @param {string} build the folder of the WebAssembly build
 * @param {string[]} inputs the paths of the files that the bundler has read
 * @returns {Notice[]}
 */
export function notices(build, inputs) {
  const sources = cached(build, "SDTC_LIBRARY_SOURCES");
  const emscripten = cached(build, "SDTC_EMSCRIPTEN");
  const licence = read("LICENSE");

  const packages = new Set(
    inputs.flatMap((path) => path.match(/node_modules\/((?:@[^/]+\/)?[^/]+)/)?.[1] ?? []),
  );
  packages.delete("@viz-js/viz");

  return [
    { title: "sdtc", text: licence },
    ...[...packages].sort().map(packageNotice),
    ...vizNotices(licence.slice(0, licence.indexOf("SOFTWARE.", licence.indexOf("DEALINGS")) + 9)),
    ...libraries.map(([title, folder, file]) => ({ title, text: read(sources, folder, file) })),
    ...emscriptenParts.map(([title, file]) => ({ title, text: read(emscripten, file) })),
  ];
}
