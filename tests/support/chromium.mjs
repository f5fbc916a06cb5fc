// The system's Chromium, for the tests of the pages and of the playground.

import { execFileSync } from "node:child_process";

import { chromium } from "playwright-core";

export function launchChromium() {
  const path = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" });
  return chromium.launch({ executablePath: path.trim() });
}
