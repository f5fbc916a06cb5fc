// The pages of automata and of regular expressions.

import assert from "node:assert/strict";
import { describe, test } from "node:test";

import { count, open, page, press, texts, useBrowser, write } from "./browser.mjs";

const palindromes = ["samples/automata/palindromes.txt", "--as", "automaton"];

const markedStates = async () => (await texts("[data-picture=run] .current text")).sort();
const takenLabels = async () => (await texts("[data-picture=run] .taken text")).sort();

describe("automata", () => {
  useBrowser();

  test("an expression has its conversions, and a run that is marked in the picture", async () => {
    await open(["--regex", "(a|b)*abb", "--input", "abb"]);
    assert.equal(await count("[data-picture=dfa] ellipse"), 5 + 1);
    assert.equal(await count("#minimal-view tbody tr"), 4);
    assert.deepEqual(await markedStates(), ["0", "1", "2", "4", "7"]);

    await press("run", "ArrowRight");
    assert.deepEqual(await markedStates(), ["1", "2", "3", "4", "6", "7", "8"]);
    assert.deepEqual(await takenLabels(), ["a", "a", "ε", "ε", "ε", "ε", "ε"]);
    assert.equal(await count("[data-picture=automaton] .current"), 0);

    await press("run", "End");
    assert.match((await texts("#run .ending"))[0], /^Accepted/);
  });

  test("of two edges between the same states, the right one is marked", async () => {
    const file = write("a.txt", "start p\naccept q\np a -> q\np ε -> q\nq b -> p");
    await open([file, "--as", "automaton", "--input", "acb"]);
    assert.deepEqual(await takenLabels(), ["ε"]);

    await press("run", "ArrowRight");
    assert.deepEqual(await takenLabels(), ["a"]);

    await press("run", "End");
    assert.deepEqual(await markedStates(), []);
    assert.deepEqual(await texts("#run .ending"), ["Rejected: there is no move on c."]);
  });

  test("a pushdown automaton shows its stack, and the move just made", async () => {
    await open([...palindromes, "--input", "abba"]);

    await press("run", "ArrowRight", 2);
    assert.deepEqual(await texts("#run .stack .cell"), ["B", "A", "Z"]);
    assert.deepEqual(await takenLabels(), ["b, ε / B"]);

    await press("run", "ArrowRight", 3);
    assert.deepEqual(await takenLabels(), ["a, A / ε"]);

    await press("run", "End");
    assert.deepEqual(await markedStates(), ["done"]);
    assert.deepEqual(await texts("#run .ending"), ["Accepted, by this run."]);
  });

  test("of a rejected word, the run that reads furthest is shown", async () => {
    await open([...palindromes, "--input", "abc"]);
    await press("run", "End");
    assert.deepEqual(await texts("#run .word .read"), ["a", "b"]);
    assert.match((await texts("#run .ending"))[0], /^Rejected/);
  });

  test("users' text stays text, and the run needs no Graphviz", async () => {
    const name = "</script><b/id=planted>";
    const file = write("a.txt", `start ${name}\naccept ${name}\n${name} < -> ${name}`);
    await open([file, "--as", "automaton", "--input", "<"], { PATH: "/nowhere" });
    await page.keyboard.press("End");

    assert.equal(await count("#planted"), 0);
    assert.deepEqual(await texts("#run .states .cell"), [name]);
  });
});
