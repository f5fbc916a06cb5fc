// Lets Node import the playground's TypeScript.

import { buildSync } from "esbuild";

export async function importTypeScript(...paths) {
  const contents = paths.map((path) => `export * from "./playground/${path}";`).join("\n");
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: "." },
    bundle: true,
    format: "esm",
    write: false,
  });
  return import(`data:text/javascript;base64,${btoa(outputFiles[0].text)}`);
}
