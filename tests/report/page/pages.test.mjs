// The pages of programs, grammars and definitions, apart from the run of a program.

import assert from "node:assert/strict";
import { describe, test } from "node:test";

import { count, folder, open, page, press, texts, useBrowser, write } from "./browser.mjs";

describe("pages", () => {
  useBrowser();

  test("a program in a user's language has its two schemes", async () => {
    await open(["samples/languages/gcd.lab", "--definition", "samples/languages/lab.sdd"]);
    assert.deepEqual(await texts("[data-scheme] h3"), ["attribute", "on-the-fly"]);
    assert.ok((await texts("#source .keyword")).includes("assign"));

    await press("schemes", "End");
    const lines = await count('[data-scheme="attribute"] .line');
    assert.ok(lines > 0);
    assert.equal(await count('[data-scheme="on-the-fly"] .line'), lines);
  });

  test("source and bytecode are linked both ways", async () => {
    await open(["samples/countdown.imp"]);

    await page.hover("#code .source [data-line='1']");
    assert.deepEqual(await texts("#code .bytecode .linked"), ["iconst_3", "istore_1n"]);
    await page.hover("#code .bytecode .line:has-text('isub')");
    assert.deepEqual(await texts("#code .source .linked"), ["2while (n > 0) n = n - 1;"]);

    assert.ok((await texts("[data-picture=tree] text")).includes("false = L1"));
    assert.ok((await texts("[data-picture=flow] text")).includes("if_icmpgt L2"));
  });

  test("tokens have colours, and a line shares its shade with its instructions", async () => {
    await open([write("a.imp", '/* if\n 1 */ iffy = 2;\n\nif (iffy > 1) print("// é");')]);

    assert.deepEqual(await texts("#source .comment"), ["/* if", " 1 */"]);
    assert.deepEqual(await texts("#source .keyword"), ["if", "print"]);
    assert.deepEqual(await texts("#source .number"), ["2", "1"]);
    assert.deepEqual(await texts("#source .string"), ['"// é"']);
    assert.deepEqual(await texts("#source .operator"), ["=", ">"]);
    assert.deepEqual(await texts("#bytecode .shade-2 .keyword"), ["iconst_2", "istore_1"]);
    assert.ok((await texts("#bytecode .label")).includes("L1"));

    const classes = await page.$$eval("#source .line", (rows) => rows.map((row) => row.className));
    assert.deepEqual(classes, ["line", "line shade-2", "line", "line shade-4"]);
  });

  test("the three schemes are stepped through together", async () => {
    await open(["samples/countdown.imp"]);
    const backpatch = "[data-scheme=backpatch]";

    while ((await count(`${backpatch} .open`)) < 2) {
      await page.click("#scheme-stepper [title='Next step']");
    }
    assert.deepEqual(await texts(`${backpatch} .open`), ["104: if_icmpgt _", "105: goto _"]);
    assert.ok((await count("[data-scheme=attribute] .value")) > 1);

    await press("schemes", "End");
    assert.equal(await count(`${backpatch} .open`), 0);
    assert.ok((await texts(`${backpatch} .line`)).includes("105: goto 111"));
    assert.deepEqual(await texts("[data-scheme=attribute] .name"), ["P.code"]);
    assert.match((await texts("[data-scheme=attribute] .line")).join("\n"), /isub/);
    assert.deepEqual(
      await texts("[data-scheme=attribute] .line"),
      await texts("[data-scheme=on-the-fly] .line"),
    );

    await press("schemes", "Home");
    assert.equal(await count("[data-scheme] .line"), 0);
  });

  test("playing steps by itself, and the theme switches", async () => {
    await open([write("endless.imp", "while (true) ;")]);
    await press("run", "p");
    await page.waitForSelector("#run output:text-matches('^2 / ')");

    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const light = await background();
    await page.keyboard.press("t");
    assert.notEqual(await background(), light);
    await page.emulateMedia({ media: "print" });
    assert.equal(await background(), light);
  });

  test("an LR parse lights up its cell and state as the tree grows", async () => {
    await open([write("g.txt", "S -> C C\nC -> c C | d"), "--input", "cdd"]);
    assert.deepEqual(await texts(".badge"), [
      "✓ LL(1)",
      "✓ LR(0)",
      "✓ SLR(1)",
      "✓ LALR(1)",
      "✓ LR(1)",
    ]);
    assert.deepEqual(await texts("#lr-table td.current"), ["s3"]);

    await press("lr", "ArrowRight", 2);
    assert.deepEqual(await texts("#lr-table td.current"), ["r3"]);
    assert.equal((await texts("[data-picture=automaton] .current text"))[0], "State 4");
    assert.deepEqual((await texts("#parse-tree .node:not(.later) text")).sort(), ["C", "c", "d"]);

    await press("lr", "End");
    assert.deepEqual(await texts("#lr-table td.current"), ["acc"]);
    assert.equal(await count("#parse-tree .later"), 0);
  });

  test("a predictive parse grows its tree from the root", async () => {
    await open([write("g.txt", "S -> a S b | ε"), "--input", "ab", "--method", "ll1"]);
    assert.deepEqual(await texts("#ll1-table td.current"), ["S → a S b"]);
    assert.deepEqual((await texts("#parse-tree .node:not(.later) text")).sort(), [
      "S",
      "S",
      "a",
      "b",
    ]);
  });

  test("a conflict is marked and leads to its explanation", async () => {
    const warnings = await open([write("g.txt", "E -> E + E | n"), "--input", "n + + n"]);
    assert.match(warnings, /warning: unexpected '\+'/);

    await page.click("#lr-table .conflict a");
    assert.match((await texts(".card:target"))[0], /ambiguous/);
    assert.equal(await count(".card:target svg"), 1);
  });

  test("a definition is evaluated step by step", async () => {
    await open(["samples/definitions/type_on_the_right.sdd", "--input", "x, y : real"]);
    assert.deepEqual(await texts("svg text.unknown:has-text('type')"), Array(3).fill("type = ?"));

    await press("evaluation", "ArrowRight", 2);
    assert.deepEqual(await texts("svg text.current"), ["type = float"]);
    assert.equal(await count(".dependency:not(.later)"), 1);

    await press("evaluation", "End");
    assert.equal(await count(".dependency:not(.later)"), 6);
    assert.deepEqual(await texts("#evaluation-output pre"), ["x:float\ny:float\n"]);
  });

  const markup = "</script><b id=planted>&amp;{{data}}<!--";

  for (const [name, text, input] of [
    ["<i id=planted>.imp", `print("${markup}");`, ""],
    ["g.txt", `S -> "${markup}" S | ε`, markup],
    ["d.sdd", `S -> "${markup}" { S.v = "${markup}"; print(S.v) }`, markup],
  ]) {
    test(`users' text stays text in ${name}`, async () => {
      await open([write(name, text), "--input", input]);
      await page.keyboard.press("End");

      assert.equal(await count("#planted"), 0);
      assert.ok((await texts("h1"))[0].endsWith(name));
      assert.ok((await texts("main"))[0].includes(markup));
      assert.ok(
        (await texts("svg text")).some((label) => label.includes("</script><b id=planted>&amp;")),
      );
    });
  }

  test("without Graphviz the page says so and shows the rest", async () => {
    const warnings = await open([write("g.txt", "S -> a S | b"), "--input", "ab"], {
      PATH: folder,
    });
    assert.match(warnings, /Graphviz/);
    assert.match((await texts("#automaton .note"))[0], /install the package graphviz/);

    await press("lr", "End");
    assert.deepEqual(await texts("#lr-table td.current"), ["acc"]);
  });

  test("a big grammar gets a stated cut", async () => {
    const rules = Array.from({ length: 400 }, (_, i) => `n${i} -> t${i} n${i + 1} | u${i}`);
    await open([write("big.txt", [...rules, "n400 -> end"].join("\n"))]);

    assert.match((await texts("#sets .note"))[0], /first 250 of 801 rows/);
    assert.match((await texts("#automaton .note"))[0], /16 states nearest to state 0/);
  });
});
