// Times the playground from a key to the new view, beside the native `sdtc report` with Graphviz.
// Build both, and then run in the project's root:
//
//     node bench/playground.mjs

import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";

import { launchChromium } from "../tests/support/chromium.mjs";

/** @typedef {import("playwright-core").Page} Page */

const keyCount = 9;

/**
 * A line is added to the sample. Each key then puts one more digit at its '#', so that the view
 * and its pictures really change.
 * @type {[tab: string, example: string, line: string, views: string[], report: string][]}
 */
const rows = [
  [
    "Program",
    "The sieve of Eratosthenes",
    "print(1#);",
    ["code", "schemes", "tree", "flow", "run"],
    "samples/primes.imp",
  ],
  ["Program", "Eight queens", "print(1#);", ["code", "tree", "run"], "samples/queens.imp"],
  [
    "Grammar",
    "Expressions: SLR(1), not LL(1)",
    "F -> n#",
    ["lr", "automaton"],
    "samples/grammars/expressions.txt",
  ],
  [
    "Definition",
    "A desk calculator",
    "F -> n { F.val = 1# }",
    ["evaluation"],
    "samples/definitions/calculator.sdd --input 2*(3+4)",
  ],
  [
    "Language",
    "Imp with repeat … until",
    "print(1#);",
    ["code"],
    "samples/languages/repeat.imp --definition samples/languages/repeat.sdd",
  ],
  [
    "Automaton",
    "An NFA: the second letter from the end",
    "r a -> s#",
    ["dfa"],
    "samples/automata/second_last.txt --as automaton",
  ],
];

/** @param {() => Promise<number> | number} measure */
async function median(measure) {
  const times = [];
  for (let i = 0; i < keyCount; i++) {
    times.push(await measure());
  }
  return times.sort((left, right) => left - right)[keyCount >> 1];
}

/** @param {string} words */
function timeReport(words) {
  const start = performance.now();
  execFileSync("build/bin/sdtc", ["report", ...words.split(" ")], { maxBuffer: 1 << 28 });
  return performance.now() - start;
}

/**
 * The frame answers once it has the new page.
 * @param {Page} page
 * @returns {Promise<number>}
 */
async function timeKey(page) {
  await page.waitForTimeout(400);
  const timer = await page.evaluateHandle(() => ({
    time: new Promise((resolve) => {
      onkeydown = ({ timeStamp }) => {
        onmessage = ({ data }) => data.shades && resolve(performance.now() - timeStamp);
      };
    }),
  }));

  await page.keyboard.press("0");
  return timer.evaluate(({ time }) => time);
}

const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
await page.goto(pathToFileURL("build/playground.html").href);

console.log("| Sample | View | From a key to the view | Speed against `sdtc report` |");
console.log("| --- | --- | --- | --- |");

for (const [tab, example, line, views, report] of rows) {
  const native = await median(() => timeReport(report));
  await page.getByRole("radio", { name: tab, exact: true }).first().check();

  for (const view of views) {
    await page.selectOption("#menu", { label: example });
    await page.check(`#view-tabs input[value=${view}]`);
    await page.locator(".cm-content").last().press("ControlOrMeta+End");
    await page.keyboard.insertText(line.replace("#", ""));
    for (let rest = line.length - 1; line[rest] !== "#"; rest--) {
      await page.keyboard.press("ArrowLeft");
    }

    const time = await median(() => timeKey(page));
    const name = report.split(" ")[0].replace(/.*\//, "");
    console.log(`| ${name} | ${view} | ${time.toFixed(0)} ms | ${(native / time).toFixed(2)}× |`);
  }
}
await browser.close();
