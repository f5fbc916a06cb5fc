// Drafts, links, and files that are opened and saved.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, test } from "node:test";
import { deflateSync } from "node:zlib";

import {
  address,
  chooseExample,
  chooseTab,
  chooseView,
  editor,
  eventually,
  laptop,
  open,
  outputIs,
  page,
  phone,
  results,
  saved,
  settled,
  shows,
  useBrowser,
  viewShows,
  write,
} from "./browser.mjs";

// Made by version 1. They must open in every later release.
const version1 = JSON.parse(readFileSync("tests/playground/version1.json", "utf8"));

const linkTo = (stored) =>
  `${address}#work=${deflateSync(JSON.stringify(stored)).toString("base64url")}`;
const drafts = () => page.locator('#menu [label="Your drafts"] option');
const announcement = () => page.locator("#announcement");
const product = (title) => page.locator("#products").getByRole("button", { name: title });

async function reload() {
  await page.reload();
  await settled();
}

function openFiles(files) {
  const payloads = Object.entries(files).map(([name, contents]) => ({
    name,
    mimeType: "application/octet-stream",
    buffer: Buffer.from(contents),
  }));
  return page.setInputFiles("#chooser", payloads);
}

describe("keeping", () => {
  useBrowser();

  test("a draft survives a reload, an example and a new tab", async () => {
    await open();
    await write("print(read() + 1);");
    await page.fill("[name=input]", "41");
    await chooseView("flow");
    await reload();
    await outputIs(/^42$/);
    assert.equal(await page.inputValue("#view-tabs input:checked"), "flow");

    await chooseExample("FizzBuzz");
    await write('print("second");');
    await outputIs(/^second$/);
    await open();
    await outputIs(/^second$/);
    await page.selectOption("#menu", await drafts().nth(1).getAttribute("value"));
    await outputIs(/^42$/);

    page.once("dialog", (dialog) => dialog.accept());
    await page.click("#discard");
    await outputIs(/^second$/);
    assert.equal(await drafts().count(), 1);
  });

  test("two tabs that edit one draft both keep their text", async () => {
    const first = await open();
    await write('print("one");');
    await outputIs(/^one$/);
    await open();
    await write('print("two");');
    await eventually(async () =>
      assert.match(await first.evaluate(() => JSON.stringify(localStorage)), /two/),
    );
    await first.locator(".cm-content").press("Space");
    await eventually(async () => assert.equal(await page.evaluate(() => localStorage.length), 2));

    await open();
    await outputIs(/^one$/);
    await page.selectOption("#menu", await drafts().nth(1).getAttribute("value"));
    await outputIs(/^two$/);
  });

  for (const [name, device] of Object.entries({ laptop, phone })) {
    test(`on a ${name}, a link carries the work and overwrites no draft`, async () => {
      await open(address, device);
      await chooseTab("Grammar");
      await write("S -> a S | ε");
      await page.fill("[name=input]", "a a");
      await page.selectOption("[name=method]", "ll1");
      await chooseView("sets");
      await page.click("#share");
      await page.waitForSelector("#link-dialog[open]");
      const link = await page.inputValue("#link");
      await page.keyboard.press("Escape");
      await write("Mine -> mine");
      await viewShows(/Mine/);

      await open(link);
      await shows(editor(), /^S -> a S \| ε$/);
      await viewShows(/FOLLOW/);
      assert.equal(await page.inputValue("[name=method]"), "ll1");

      await write("Answer -> a a");
      await viewShows(/Answer/);
      await page.waitForURL(address);
      await reload();
      await shows(editor(), /^Answer/);
      await page.selectOption("#menu", await drafts().nth(1).getAttribute("value"));
      await shows(editor(), /^Mine/);

      await page.goto(link);
      await shows(editor(), /^S ->/);
    });
  }

  test("what a link holds stays text", async () => {
    const markup = "</script></section><img src=x onerror=console.log(1)>{{data}}";
    const files = [{ name: `${markup}.imp`, text: `print("${markup}");` }];
    await open(linkTo({ version: 1, subject: "program", files, view: markup }));
    assert.equal(await page.locator("#output pre").innerText(), markup);

    for (const view of ["schemes", "tree", "flow", "run", "jasmin-text"]) {
      await chooseView(view);
      assert.equal(
        (await page.locator("img[src=x]").count()) + (await results().locator("img").count()),
        0,
      );
    }
  });

  test("a damaged link says so, and the draft opens", async () => {
    await open();
    await write('print("mine");');
    await outputIs(/^mine$/);
    await open(address + version1.link.slice(0, -9));
    await shows(announcement(), /The link cannot be opened: it is damaged/);
    await outputIs(/^mine$/);
  });

  test("a link and a draft of version 1 open", async () => {
    await open(address + version1.link);
    await outputIs(/^é 8\s+n = 8/);
    assert.equal(await page.inputValue("#view-tabs input:checked"), "run");

    await page.evaluate((items) => Object.assign(localStorage, items), version1.storage);
    await open();
    await shows(editor(), /S -> \( S \) S \| ε/);
    await outputIs(/Accepted/);
  });

  test("without storage it works, and says that drafts are not kept", async () => {
    await open(address, laptop, () => {
      for (const name of ["localStorage", "sessionStorage"]) {
        Object.defineProperty(window, name, {
          get() {
            throw new DOMException("forbidden", "SecurityError");
          },
        });
      }
    });
    await write("print(7);");
    await outputIs(/^7$/);
    await shows(announcement(), /Use Save/);
  });

  test("it works from a static host", async (context) => {
    const html = readFileSync(process.env.SDTC_PLAYGROUND);
    const server = createServer((request, response) => response.end(html)).listen(0, "127.0.0.1");
    context.after(() => server.close().closeAllConnections());
    await new Promise((resolve) => server.on("listening", resolve));

    await open(`http://127.0.0.1:${server.address().port}/course/sdtc.html${version1.link}`);
    await outputIs(/^é 8/);
  });

  test("files open as sdtc reads them", async () => {
    await open();
    await openFiles({ "größe.imp": Buffer.from('\ufeffprint("é");\r\n', "utf16le") });
    await outputIs(/^é$/);

    await openFiles({ "calculator.y": readFileSync("samples/grammars/calculator.y") });
    await viewShows(/LALR/);

    await openFiles({
      "gcd.lab": readFileSync("samples/languages/gcd.lab"),
      "lab.sdd": readFileSync("samples/languages/lab.sdd"),
    });
    await outputIs(/21/);

    await openFiles({ "picture.png": Buffer.from("89504e470d0a1a0a0000000d4948445200", "hex") });
    await shows(announcement(), /picture.png cannot be opened/);
    await openFiles({ "big.imp": Buffer.alloc(5 << 20, " ") });
    await shows(announcement(), /more than 4 MiB/);
    await outputIs(/21/);
  });

  test("results are saved, and a JVM runs the class and the jar", async (context) => {
    const cwd = mkdtempSync(join(tmpdir(), "sdtc-saved-"));
    context.after(() => rmSync(cwd, { recursive: true }));
    const java = (...words) => execFileSync("java", words, { cwd, encoding: "utf8" });

    await open();
    await page.keyboard.press("ControlOrMeta+s");
    await product("“tree”").waitFor();
    const names = [];
    for (const title of ["Class file", "Jar", "LaTeX", "“tree”", "A page", "Your text"]) {
      const { name, bytes } = await saved(product(title));
      writeFileSync(join(cwd, name), bytes);
      names.push(name);
    }

    const [classFile, jar, latex, svg, html, source] = names;
    const text = (name) => readFileSync(join(cwd, name), "utf8");
    assert.match(java("-cp", ".", classFile.replace(".class", "")), /^2 3 5 7 /);
    assert.match(java("-jar", jar), /^2 3 5 7 /);
    assert.match(text(latex), /\\end\{document\}/);
    assert.match(text(svg), /^<svg.*class="node"/s);
    assert.equal(text(source), readFileSync("samples/primes.imp", "utf8"));

    await page.keyboard.press("Escape");
    await write("print(");
    await page.click("#save");
    await product("Class file").click();
    await shows(page.locator("#save-status"), /cannot be made: missing '\)'/);

    await page.goto(`file://${join(cwd, html)}`);
    assert.ok((await page.locator("#flow svg .node").count()) > 3);
  });
});
