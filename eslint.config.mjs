import javascript from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

export default [
  javascript.configs.recommended,
  {
    // A page's files are joined into one classic script, so they share their top-level names.
    files: ["report/page/assets/*.js"],
    languageOptions: { sourceType: "script", globals: globals.browser },
  },
  ...typescript.configs.recommended.map((part) => ({ ...part, files: ["**/*.ts"] })),
  {
    files: ["{bench,playground}/*.mjs", "system/browser/*.js", "tests/**/*.mjs"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
];
