// Opens the playground in headless Chromium. SDTC_PLAYGROUND names the file.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, afterEach, before } from "node:test";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";

import { launchChromium } from "../support/chromium.mjs";

export const laptop = { viewport: { width: 1366, height: 768 } };
export const phone = { viewport: { width: 375, height: 740 }, isMobile: true, hasTouch: true };

export const address = pathToFileURL(process.env.SDTC_PLAYGROUND).href;

/** The latest tab. */
export let page;

let browser;
let context;
let complaints;

/** For a suite. A test fails if a page has an error, writes to the console or uses the network. */
export function useBrowser() {
  before(async () => (browser = await launchChromium()));
  after(() => browser.close());

  afterEach(async () => {
    await context.close();
    context = undefined;
    assert.deepEqual(complaints, []);
  });
}

/** Opens a tab, which shares its storage with the others of the same test. */
export async function open(url = address, device = laptop, prepare = () => {}) {
  if (!context) {
    complaints = [];
    context = await browser.newContext(device);
    context.on("console", (message) => complaints.push(message.text()));
    context.on("weberror", (error) => complaints.push(error.error().message));
    context.on("request", (request) => {
      if (!request.isNavigationRequest() && !request.url().startsWith("blob:")) {
        complaints.push(request.url());
      }
    });
  }

  page = await context.newPage();
  await page.addInitScript(prepare);
  await page.goto(url);
  await settled();
  return page;
}

/** Results come when they are ready, so this tries an assertion until it holds. */
export async function eventually(check) {
  for (const deadline = Date.now() + 30_000; ; await setTimeout(25)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
    }
  }
}

export async function settled() {
  await page.waitForSelector("#views[aria-busy=false]:not(:has([aria-busy=true]))");
}

/** The page of results that is in view. */
export const results = () => page.frameLocator("iframe");

export function shows(locator, pattern) {
  return eventually(async () => assert.match(await locator.innerText({ timeout: 500 }), pattern));
}

export const outputIs = (pattern) => shows(page.locator("#output pre"), pattern);
export const viewShows = (pattern) => shows(results().locator("section.shown"), pattern);
export const editor = (index = -1) => page.locator(".cm-content").nth(index);

export async function write(text, index = -1) {
  await editor(index).click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

export async function chooseTab(title) {
  await page.getByRole("radio", { name: title, exact: true }).first().check();
  await settled();
}

export async function chooseView(id) {
  await page.check(`#view-tabs input[value="${id}"]`);
  await settled();
}

export async function chooseExample(label) {
  await page.selectOption("#menu", { label });
  await settled();
}

/** Gives the name and the bytes of the file that pressing a button saves. */
export async function saved(button) {
  const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}
