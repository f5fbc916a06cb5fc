// Opens the pages of `sdtc report` in headless Chromium. SDTC names the executable.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, afterEach, before } from "node:test";
import { pathToFileURL } from "node:url";

import { launchChromium } from "../../support/chromium.mjs";

export const folder = mkdtempSync(join(tmpdir(), "sdtc-pages-"));
export let page;

const file = join(folder, "page.html");
let browser;
const complaints = [];

/** For a suite. A test fails if its page has an error, writes to the console or makes a request. */
export function useBrowser() {
  before(async () => {
    browser = await launchChromium();

    // The tests share one tab, since a new one costs more than most tests.
    page = await browser.newPage();
    page.on("console", (message) => complaints.push(message.text()));
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on(
      "request",
      (request) => request.isNavigationRequest() || complaints.push(request.url()),
    );
  });

  afterEach(() => assert.deepEqual(complaints.splice(0), []));

  after(async () => {
    await browser.close();
    rmSync(folder, { recursive: true });
  });
}

export function write(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

async function makePage(words, environment) {
  const made = spawnSync(process.env.SDTC, ["report", ...words, "-o", file], {
    env: environment,
    encoding: "utf8",
  });
  assert.equal(made.status, 0, made.stderr);

  await page.goto("about:blank");
  await page.setViewportSize({ width: 1366, height: 768 });
  await page.emulateMedia({ media: "screen" });
  return made.stderr;
}

/** Makes a page and opens it. Gives what sdtc wrote to standard error. */
export async function open(words, environment = process.env) {
  const warnings = await makePage(words, environment);
  await page.goto(pathToFileURL(file).href);
  return warnings;
}

/** Opens a page in a sandboxed frame, with all its sections hidden. Gives the frame. */
export async function openInFrame(words) {
  await makePage(words, process.env);
  const hiding = "<style>header, footer, section:not(.shown) { display: none }</style>";

  await page.evaluate(
    (srcdoc) =>
      new Promise((onload) => {
        const frame = Object.assign(document.createElement("iframe"), { srcdoc, onload });
        frame.sandbox = "allow-scripts";
        frame.style = "width: 700px; height: 600px";
        document.body.append(frame);
      }),
    readFileSync(file, "utf8").replace("</head>", `${hiding}</head>`),
  );
  return page.frames()[1];
}

export const texts = (selector) => page.locator(selector).allTextContents();
export const count = (selector) => page.locator(selector).count();

export async function press(section, key, times = 1) {
  await page.click(`nav a[href="#${section}"]`);
  for (let i = 0; i < times; i++) {
    await page.keyboard.press(key);
  }
}
