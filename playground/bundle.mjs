// Joins the engine, the scripts, the styles and the samples into one page. Run it in the project's
// root, as scripts/playground does:
//
//     node playground/bundle.mjs build/wasm build/playground.html

import { readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { deflateSync } from "node:zlib";

import { buildSync } from "esbuild";

import { notices } from "./notices.mjs";

const [build, output] = process.argv.slice(2);

/** @type {string[]} */
const inputs = [];

/** @param {string} entry */
function bundled(entry) {
  const { outputFiles, metafile } = buildSync({
    entryPoints: [join("playground", entry)],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    format: "iife",
    target: ["chrome111", "firefox115", "safari16.4"],
    charset: "utf8",
    legalComments: "none",
    alias: { "sdtc-loader": resolve(build, "bin/sdtc.cjs") },

    // Viz.js would look beside its own file for parts that it already has inside it.
    define: { "import.meta.url": '""' },
  });
  inputs.push(...Object.keys(metafile.inputs));
  return outputFiles[0].text;
}

/** @param {string | Buffer} contents */
function packed(contents) {
  return deflateSync(contents, { level: 9 }).toString("base64");
}

/** @param {string} text */
function escaped(text) {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}

const samples = readdirSync("samples", { recursive: true, encoding: "utf8" })
  .map((path) => `samples/${path}`)
  .filter((path) => statSync(path).isFile())
  .sort();

const cargo = {
  examples: JSON.parse(readFileSync("playground/examples.json", "utf8")),
  samples: Object.fromEntries(samples.map((path) => [path, readFileSync(path, "utf8")])),
  embedding: { style: bundled("frame/embed.css"), script: bundled("frame/embed.ts") },
  worker: packed(bundled("engine/worker.ts")),
  engine: packed(readFileSync(join(build, "bin/sdtc.wasm"))),
};

/** @type {Record<string, string>} */
const parts = {
  version: readFileSync("CMakeLists.txt", "utf8").match(/^\s+VERSION (\S+)/m)?.[1] ?? "",
  style: bundled("page/playground.css"),
  script: bundled("page/main.ts"),
  cargo: JSON.stringify(cargo).replaceAll("<", "\\u003c"),
  notices: notices(build, inputs)
    .map(({ title, text }) => `<details><summary>${title}</summary><pre>${escaped(text)}</pre>`)
    .join("</details>\n")
    .concat("</details>"),
};

const template = readFileSync("playground/page/playground.html", "utf8");
writeFileSync(
  `${output}.part`,
  template.replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]),
);
renameSync(`${output}.part`, output);
console.error(`Made ${output}: ${(statSync(output).size / 1e6).toFixed(1)} MB`);
