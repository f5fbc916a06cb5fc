// The stepper for the run of a program.

import assert from "node:assert/strict";
import { describe, test } from "node:test";

import { count, open, page, press, texts, useBrowser, write } from "./browser.mjs";

/** Each call as its function, its line and its variables, the innermost first. */
const frames = () =>
  page.$$eval("#run .frames .frame", (boxes) =>
    boxes.map((box) => [...box.querySelectorAll("span")].map((part) => part.textContent)),
  );

const cells = async () => (await texts("#run .array .cell")).map(Number);
const goTo = (step) => page.locator("#run input").fill(String(step));

describe("a run", () => {
  useBrowser();

  test("a run shows its stack, variables, output and end", async () => {
    await open([write("run.imp", "x = read() + 2;\nprint(x);\nx = x / 0;"), "--input", "40"]);

    await page.click("[title='Step by instruction']");
    await press("run", "ArrowRight", 2);
    assert.deepEqual(await texts("#run .stack .cell"), ["40", "2"]);
    assert.deepEqual(await texts("#run .bytecode .current"), ["iadd"]);

    await press("run", "End");
    assert.deepEqual(await texts("#run .variable"), ["x = 42"]);
    assert.deepEqual(await texts("#run .output"), ["42"]);
    assert.match((await texts("#run .ending"))[0], /line 3: division by zero/);
  });

  test("quicksort is stepped by line, with its calls and its whole array", async () => {
    await open(["samples/quicksort.imp"]);
    assert.deepEqual(await texts("#run output"), ["0 / 218"]);

    await goTo(60);
    assert.deepEqual(await frames(), [
      ["swap()", "line 5", "a = array 1", "i = 4", "j = 3", "kept = 9"],
      ["sort()", "line 14", "a = array 1", "low = 0", "high = 9", "boundary = 3", "i = 4"],
      ["top-level code", "line 33", "numbers = array 1", "i = 10"],
    ]);
    assert.deepEqual(await cells(), [11, 35, 22, 48, 48, 46, 33, 20, 7, 44]);
    assert.equal(await page.getAttribute("#run .cell.changed", "data-index"), "4");

    // The moment stays the same when the unit changes.
    await page.click("[title='Step by instruction']");
    await press("run", "ArrowRight", 3);
    assert.deepEqual(await texts("#run .stack .cell"), ["array 1", "3", "9"]);
    await page.click("[title='Step by line']");
    assert.deepEqual(await texts("#run output"), ["60 / 218"]);

    await press("run", "End");
    assert.deepEqual(await cells(), [7, 9, 11, 20, 22, 33, 35, 44, 46, 48]);
    assert.equal((await frames()).length, 1);
    assert.deepEqual(await texts("#run .ending"), ["The program has ended."]);
  });

  test("floats, null and arrays of every kind of number are shown as they are", async () => {
    const code = [
      "ldc(2.5) || fstore(addr('f')) || aconst_null || astore(addr('none'))",
      "ldc(2) || newarray(float) || dup || astore(addr('floats')) || ldc(1) || fconst_2 || fastore",
      "ldc(1) || ldc(1) || multianewarray('[[B', 2) || ldc(0) || aaload",
      "dup || astore(addr('row')) || ldc(0) || ldc(200) || bastore",
      "ldc('hi') || invokevirtual('java/lang/String/toCharArray()[C') || astore(addr('chars'))",
      "ldc(1) || tableswitch || case(1, end) || default(end) || label(end)",
    ].join(" || ");
    const definition = write("typed.sdd", `P -> a { P.code = ${code} }`);

    await open([write("typed.txt", "a"), "--definition", definition]);
    await press("run", "End");
    assert.deepEqual(await texts("#run .variable"), [
      "f = 2.5",
      "none = null",
      "floats = array 1",
      "row = array 2",
      "chars = array 3",
    ]);
    assert.deepEqual(await texts("#run .array .cell"), ["0.0", "2.0", "-56", "104", "105"]);
  });

  test("a static field shows a value of its own type", async () => {
    const lines = [
      ".class public Fields",
      ".super java/lang/Object",
      ".field static ratio F = 1.5",
      ".field static numbers [I",
      ".method public static main([Ljava/lang/String;)V",
      ".limit stack 1",
      "iconst_1",
      "newarray int",
      "putstatic Fields/numbers [I",
      "return",
      ".end method",
    ];
    await open([write("Fields.j", lines.join("\n"))]);
    assert.deepEqual(await texts("#run .fields .variable"), ["ratio = 1.5", "numbers = null"]);

    await press("run", "End");
    assert.deepEqual(await texts("#run .fields .variable"), ["ratio = 1.5", "numbers = array 1"]);
    assert.deepEqual(await cells(), [0]);
  });

  test("a loop on one line takes a step for each round", async () => {
    await open([write("loop.imp", "n = 0;\nwhile (n < 3) n++;\nprint(n);")]);
    await press("run", "ArrowRight", 3);
    assert.deepEqual(await texts("#run .variable.changed"), ["n = 2"]);
    assert.equal(await page.getAttribute("#run .source .current", "data-line"), "2");
  });

  test("a new array is not taken for a freed one, and a huge one is cut", async () => {
    const loop = "for (int i = 1; i <= 9; i++) {\nint a[100000];\na[i] = i;\n}\n";
    await open([write("huge.imp", `${loop}int b[600];\nb[599] = 7;\nb[600] = 8;`)]);
    await press("run", "End");

    const set = (await cells()).filter((value) => value !== 0);
    assert.deepEqual(set, [9]);
    assert.match((await texts("#run .array .note"))[0], /first 500 of 100000 elements/);
    assert.equal(await page.getAttribute("#run .source .failed", "data-line"), "7");

    await press("run", "ArrowLeft");
    assert.deepEqual(await texts("#run .cell.changed[data-index='599']"), ["7"]);
  });

  test("endless recursion is cut, and the page says so", async () => {
    await open([write("deep.imp", "void f(int n) {\n  f(n + 1);\n}\nf(1);")]);
    await press("run", "End");

    assert.match((await texts("#run .ending"))[0], /goes on.*after 40000 instructions/);
    assert.deepEqual(await texts("#run .frames .note"), [
      "These are the innermost 100 of 10001 calls.",
    ]);
    assert.deepEqual((await frames())[0], ["f()", "line 2", "n = 10000"]);
  });

  test("Jasmin text has colours, fields, and locals without names", async () => {
    const text = `.class public A ; a class
      .super java/lang/Object
      .field static total I
      .method public static main([Ljava/lang/String;)V
        .limit stack 1
        .limit locals 2
        getstatic A/total I
        istore_1
      End: return
      .end method
      .method static <clinit>()V
        .limit stack 1
        bipush 42
        putstatic A/total I
        return
      .end method`;
    await open([write("a.j", text)]);

    assert.equal(await count("section"), 3);
    assert.deepEqual(await texts("#flow h3"), ["main()", "<clinit>()"]);
    assert.deepEqual(await texts("#source .comment"), ["; a class"]);
    assert.deepEqual(await texts("#source .label"), ["End", ":"]);
    assert.deepEqual(await frames(), [["<clinit>()", "line 13"]]);

    await press("run", "End");
    assert.deepEqual(await texts("#run .fields .variable"), ["total = 42"]);
    assert.deepEqual(await frames(), [["main()", "line 9", "#1 = 42"]]);
  });
});
