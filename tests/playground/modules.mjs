// Lets Node import the playground's TypeScript.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { buildSync } from "esbuild";

// Emscripten's loader expects to be in a worker.
globalThis.self ??= { location: { href: "" } };

export async function importTypeScript(...paths) {
  const contents = paths.map((path) => `export * from "./playground/${path}";`).join("\n");
  const folder = mkdtempSync(join(tmpdir(), "sdtc-modules-"));
  const outfile = join(folder, "all.mjs");

  try {
    buildSync({ stdin: { contents, resolveDir: "." }, bundle: true, format: "esm", outfile });
    return await import(outfile);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
