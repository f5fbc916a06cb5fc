// Types into the playground, and steps through what it shows.

import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { describe, test } from "node:test";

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
  settled,
  shows,
  useBrowser,
  viewShows,
  write,
} from "./browser.mjs";

const messages = () => page.locator("#messages");
const background = (locator) => locator.evaluate((it) => getComputedStyle(it).backgroundColor);
const isTooWide = (html) => html.evaluate((it) => it.scrollWidth > it.clientWidth);

describe("editing", () => {
  useBrowser();

  test("it opens on a program, with its bytecode and its output in view", async () => {
    assert.ok(statSync(process.env.SDTC_PLAYGROUND).size < 6e6);
    await open();
    await outputIs(/^2 3 5 7 11 /);
    await viewShows(/bipush 50/);

    const instruction = results().locator('#bytecode [data-line="2"]').first();
    const line = editor().locator(".cm-line", { hasText: "limit = 50" });
    await eventually(async () =>
      assert.equal(await background(line), await background(instruction)),
    );
    assert.notEqual(await background(line), "rgba(0, 0, 0, 0)");

    const colour = (text) =>
      editor()
        .getByText(text, { exact: true })
        .first()
        .evaluate((it) => getComputedStyle(it).color);
    assert.notEqual(await colour("for"), await colour("50"));

    await results().locator('#bytecode [data-line="3"]').first().click();
    await shows(page.locator(".cm-activeLineGutter").last(), /^3$/);
    await shows(results().locator("#bytecode .linked").first(), /iload_1/);

    await page.click("#about");
    const notices = await page.locator("#notices").textContent();
    for (const name of ["Marijn Haverbeke", "Graphviz", "Victor Zverovich", "musl", "Expat"]) {
      assert.ok(notices.includes(name), name);
    }
  });

  for (const [name, device] of Object.entries({ laptop, phone })) {
    test(`on a ${name}, results follow the keys, and a run can be stepped`, async () => {
      await open(address, device);
      await write("a = read();\nb = a * 7;\n");
      await page.keyboard.type("print(b);");
      await page.fill("[name=input]", "6");
      await outputIs(/^42$/);
      await viewShows(/bipush 7/);

      await chooseView("run");
      await results().locator("#run").getByRole("button", { name: /next/i }).first().click();
      await shows(results().locator("#run .source .current"), /b = a \* 7/);
      await page.keyboard.press("ArrowRight");
      await shows(results().locator("#run .source .current"), /print\(b\)/);
    });
  }

  test("on a phone, no view of any subject is wider than the screen", async () => {
    await open(address, phone);
    for (const subject of ["Program", "Grammar", "Definition", "Language", "Automaton", "Jasmin"]) {
      await chooseTab(subject);
      for (const button of await page.locator("#view-tabs input").all()) {
        const view = await button.inputValue();
        await chooseView(view);
        assert.equal(await isTooWide(page.locator("html")), false, `${subject} ${view}`);
        assert.equal(await isTooWide(results().locator("html")), false, `${subject} ${view}`);
      }
      assert.equal(await messages().locator(".error").count(), 0, subject);
    }
  });

  test("an error is marked in the text, and the last results stay", async () => {
    await open();
    await write('x = 1;\nprint("😀", x);');
    await outputIs(/😀1/);
    await settled();

    await page.keyboard.insertText(' print("😀", missing);');
    await shows(page.locator(".cm-lintRange-error"), /^missing$/);
    await shows(messages(), /error.*primes.imp:2:27.*missing/s);
    await shows(page.locator("#excuse"), /before the error/);
    await chooseView("tree");
    await viewShows(/print/);

    await messages().getByRole("button").first().click();
    await page.keyboard.type("x + 0 * ");
    await editor().press("ControlOrMeta+Home");
    await page.keyboard.type("missing = 2;");
    await outputIs(/😀1😀1/);
    await shows(messages(), /^$/);

    await write("x = 0;\nprint(1 / x);");
    await shows(page.locator(".cm-lintRange-error"), /print\(1 \/ x\)/);
  });

  test("an endless loop holds up nothing, and Stop or an edit ends it", async () => {
    await open();
    await write('println("start");\nwhile (true) x = 1;');
    await page.waitForSelector("#output.running");
    await outputIs(/^start/);
    await chooseView("flow");
    await viewShows(/goto/);

    await page.click("#output .stop");
    await page.waitForSelector("#output.stopped");

    await editor().press("Space");
    await page.waitForSelector("#output.running");
    await write('print("over");');
    await outputIs(/^over$/);
    await eventually(() => assert.equal(page.workers().length, 2));

    await write('while (true) println("again");');
    await shows(messages(), /stopped after 10000 lines/);
  });

  test("an edit ends a construction that blows up", async () => {
    await open();
    await chooseTab("Automaton");
    await chooseView("command");
    await page.fill("#command", `automaton --regex '(a|b)*a${"(a|b)".repeat(22)}' --to minimal`);
    await page.waitForSelector("#text-view.running");

    await page.fill("#command", "automaton --regex 'a*b' --equals '/b|aa*b/'");
    await shows(page.locator("#text-view pre"), /same|equal/i);
  });

  test("a grammar follows its method and its construction, and Graphviz draws it", async () => {
    await open();
    await chooseTab("Grammar");
    await chooseExample("States that merge");
    await chooseView("automaton");

    const states = results().locator("section.shown svg .node");
    await eventually(async () => assert.equal(await states.count(), 7));
    await page.selectOption("[name=method]", "lr1");
    await eventually(async () => assert.equal(await states.count(), 10));

    await page.selectOption("[name=method]", "");
    await page.selectOption("[name=construction]", "propagate");
    await chooseView("working");
    await viewShows(/propagat/i);

    await chooseExample("The dangling else");
    await chooseView("lr");
    await results().locator("#lr a[href^='#conflict']").first().click();
    await page.waitForSelector("#view-tabs input[value=conflicts]:checked");
    await eventually(async () => assert.ok((await states.count()) > 0));
  });

  test("Graphviz leaves room for each label", async () => {
    await open();
    await chooseView("flow");

    const margins = await results()
      .locator("#flow .node")
      .evaluateAll((nodes) =>
        nodes.map((node) => {
          const right = (part) => part.getBoundingClientRect().right;
          const labels = [...node.querySelectorAll("text")];
          return right(node.querySelector("polygon, path")) - Math.max(...labels.map(right));
        }),
      );
    assert.ok(margins.length > 5 && margins.every((margin) => margin > 0), String(margins));
  });

  test("a definition, a language, an automaton and Jasmin text all run", async () => {
    await open();
    await chooseTab("Definition");
    await page.fill("[name=input]", "6 * (3 + 4)");
    await outputIs(/E.val = 42/);
    await viewShows(/val = 42/);
    await results().locator("#evaluation").getByRole("button", { name: /first/i }).click();
    await viewShows(/No rule has run yet/);

    await chooseTab("Language");
    await outputIs(/64 done/);
    await write('%include "imp.sdd"\nS -> skip End { S.code = Nowhere.code }', 0);
    await shows(editor(0).locator(".cm-lintRange-error"), /Nowhere/);

    await chooseTab("Automaton");
    await chooseExample("A regular expression");
    await outputIs(/Accepted/);
    await page.fill("[name=input]", "ab");
    await outputIs(/rejected|not accepted/i);
    await write("\n  a*b\n\n");
    await outputIs(/Accepted/);

    await chooseTab("Jasmin");
    await outputIs(/^3\s+2\s+1/);
    await viewShows(/iload/);
  });

  test("all of it can be reached by keyboard", async () => {
    await open();
    await page.keyboard.press("Tab");
    await page.keyboard.press("ArrowRight");
    await outputIs(/Accepted/);
    await settled();

    const visited = [];
    for (let i = 0; i < 22; i++) {
      await page.keyboard.press("Tab");
      visited.push(
        await page.evaluate(() =>
          (({ id, name, className }) => id || name || className)(document.activeElement),
        ),
      );
    }
    for (const stop of ["open", "save", "share", "menu", "cm-content", "method", "view-tabs"]) {
      assert.ok(
        visited.some((it) => it.includes(stop)),
        `${stop} in ${visited}`,
      );
    }

    await page.focus("#view-tabs input:checked");
    await page.keyboard.press("ArrowRight");
    await viewShows(/FOLLOW/);
  });

  test("the results keep their place and their theme while one types", async () => {
    await open();
    await page.click("#theme");
    await results()
      .locator("#bytecode")
      .evaluate((pane) => pane.scrollTo(0, 300));
    await editor().press("ControlOrMeta+End");
    await page.keyboard.insertText("print(12345);");
    await viewShows(/12345/);
    assert.equal(await results().locator("html").getAttribute("data-theme"), "dark");

    await chooseTab("Grammar");
    await chooseView("automaton");
    await chooseView("working");
    await results()
      .locator("html")
      .evaluate((html) => html.scrollTo(0, 200));
    await page.waitForTimeout(200);
    await editor().press("ControlOrMeta+End");
    await page.keyboard.insertText("F -> number");
    await viewShows(/number/);
    assert.equal(
      await results()
        .locator("html")
        .evaluate((html) => html.scrollTop),
      200,
    );
  });
});
