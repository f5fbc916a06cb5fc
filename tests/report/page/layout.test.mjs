// Pages on a phone, and in a frame that shows one section at a time.

import assert from "node:assert/strict";
import { describe, test } from "node:test";

import { open, openInFrame, page, useBrowser, write } from "./browser.mjs";

const grammar = ["samples/grammars/expressions.txt", "--input", "id + id * id"];
const definition = ["samples/definitions/array_types.sdd", "--input", "int[2][3]"];

function show(frame, id) {
  return frame.$$eval(
    "section",
    (sections, id) => sections.forEach((one) => one.classList.toggle("shown", one.id === id)),
    id,
  );
}

const widths = (selector) =>
  page.$$eval(selector, (parts) => parts.map((part) => part.getBoundingClientRect().width));

describe("layout", () => {
  useBrowser();

  for (const words of [
    ["samples/gcd.imp", "--input", "12 18"],
    grammar,
    definition,
    ["--regex", "(a|b)*abb(a|b)(a|b)", "--input", "ab".repeat(20)],
  ]) {
    test(`${words[0]} does not scroll sideways, and has room for fingers`, async () => {
      await open(words);

      for (const width of [700, 360]) {
        await page.setViewportSize({ width, height: 740 });
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
      }
      assert.ok((await widths(".listing, .panes > *")).every((width) => width > 300));
      assert.ok((await widths(".controls button")).every((width) => width >= 44));
    });
  }

  test("the bytecode stands alone, and follows an editor's line", async () => {
    const frame = await openInFrame(["samples/quicksort.imp"]);
    const showLine = (detail) =>
      frame.evaluate(
        (detail) => document.dispatchEvent(new CustomEvent("showline", { detail })),
        detail,
      );

    await frame.addStyleTag({ content: "#source { display: none }" });
    await showLine(34);
    await show(frame, "code");
    await frame.waitForFunction(() => {
      const row = document.querySelector("#bytecode .linked").getBoundingClientRect();
      return row.top > 0 && row.bottom < innerHeight && row.width > 600;
    });
    assert.equal(await frame.getAttribute("#bytecode .linked", "data-line"), "34");

    await showLine(0);
    assert.equal(await frame.locator(".linked").count(), 0);
  });

  test("the keys go only to a stepper that is shown", async () => {
    const frame = await openInFrame(["samples/countdown.imp"]);

    for (const id of ["flow", "run"]) {
      await show(frame, id);
      await frame.click(`#${id} h2`);
      await page.keyboard.press("ArrowRight");
    }
    assert.match(await frame.textContent("#run output"), /^1 /);
    assert.match(await frame.textContent("#schemes output"), /^0 /);
  });

  test("an LR automaton fits when it is shown, and can be enlarged", async () => {
    const frame = await openInFrame(grammar);
    const overflows = () =>
      frame.$eval(
        "#automaton .canvas",
        (canvas) =>
          canvas.scrollWidth > canvas.clientWidth || canvas.scrollHeight > canvas.clientHeight,
      );

    await show(frame, "automaton");
    assert.equal(await overflows(), false);
    await frame.click("#automaton button:text-is('Full size')");
    assert.equal(await overflows(), true);
  });

  test("the dependency graph is placed when it is shown", async () => {
    const frame = await openInFrame(definition);
    await show(frame, "evaluation");

    await frame.waitForFunction(() => {
      const paths = [...document.querySelectorAll(".dependency")].map((arrow) =>
        arrow.getAttribute("d"),
      );
      return paths.length > 1 && new Set(paths).size === paths.length;
    });
  });

  test("a link in a frame asks for its section, and loads nothing", async () => {
    const frame = await openInFrame([write("g.txt", "E -> E + E | n")]);
    await frame.evaluate(() =>
      document.addEventListener("showsection", ({ detail }) =>
        document.getElementById(detail).classList.add("shown"),
      ),
    );

    await show(frame, "lr");
    await frame.click("#lr-table .conflict a");
    assert.ok(await frame.isVisible("#conflict-1.target"));
    assert.equal(await frame.evaluate(() => location.href), "about:srcdoc");
  });
});
