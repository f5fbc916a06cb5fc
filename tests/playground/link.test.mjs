// The readers of links and of command lines, on their own.

import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateSync } from "node:zlib";

import { importTypeScript } from "./modules.mjs";

const { emptyWork, fragmentFor, lineOf, readLink, storedForm, subjects, Unreadable, wordsOf } =
  await importTypeScript(
    "page/link.ts",
    "page/work.ts",
    "page/subjects.ts",
    "page/command_line.ts",
  );

const linkTo = (json) => `#work=${deflateSync(json).toString("base64url")}`;
const linkWith = (changes) =>
  linkTo(JSON.stringify({ ...storedForm(emptyWork("grammar")), ...changes }));

/** Park and Miller's generator. */
function randomBelow(seed) {
  return (limit) => (seed = (seed * 48271) % 2147483647) % limit;
}

test("any work comes back from its link", async () => {
  for (const id of Object.keys(subjects)) {
    const work = emptyWork(id);
    work.files.forEach((file) => (file.text = "ε → 😀\r\n\0</script>\ud800"));
    work.fields.input = "--input 'x'";
    assert.deepEqual(await readLink(await fragmentFor(work)), work);
  }
});

test("every setting of version 1 still opens", async () => {
  const shared = { input: ["x"], command: ["--help"] };
  const running = { variables: ["", "vars"], optimisation: ["0", "1"] };
  const division = ["", "real", "integer"];
  const version1 = {
    program: { ...running, scheme: ["", "attribute", "on-the-fly"] },
    grammar: {
      method: ["", "ll1", "lr0", "slr", "lr1"],
      construction: ["", "merge", "incremental", "propagate", "symbolic"],
      notation: ["", "ebnf", "no-arrow"],
      start: ["S"],
      epsilon: ["e"],
    },
    definition: { strategy: ["", "graph", "walk", "ll", "lr"], division },
    language: { ...running, division },
    automaton: { form: ["", "regex", "plus-is-union"] },
    jasmin: { optimisation: ["0", "1"] },
  };

  for (const [subject, fields] of Object.entries(version1)) {
    const files = Array(subject === "language" ? 2 : 1).fill({ name: "a", text: "b" });
    for (const [name, values] of Object.entries({ ...shared, ...fields })) {
      for (const value of values) {
        const stored = { version: 1, subject, files, fields: { [name]: value } };
        assert.equal((await readLink(linkTo(JSON.stringify(stored)))).fields[name], value);
      }
    }
  }
});

test("a link that cannot be opened says why", async () => {
  for (const [link, reason] of [
    [linkWith({}).slice(0, -3), /damaged/],
    ["#work=%%%", /damaged/],
    [linkTo("null"), /damaged/],
    [linkWith({ version: 2 }), /later version/],
    [linkWith({ subject: "constructor" }), /subject/],
    [linkWith({ files: [] }), /number of files/],
    [linkWith({ files: [{ name: "a", text: 1 }] }), /not a text/],
    [linkWith({ fields: { method: "--help" } }), /method/],
    [linkTo(" ".repeat(5 << 20)), /more than 4 MiB/],
  ]) {
    await assert.rejects(
      readLink(link),
      (it) => it instanceof Unreadable && reason.test(it.message),
    );
  }
});

test("work that no link could hold gets none", async () => {
  const work = emptyWork("program");
  work.files[0].text = "é".repeat(3 << 20);
  assert.equal(await fragmentFor(work), undefined);
});

test("a file's name is never an option or a path", async () => {
  for (const [name, usable] of [
    ["--help", "help"],
    ["../a/b.txt", "_a_b.txt"],
    ["<command>", "_command_"],
    ["", "grammar.txt"],
    ["größe.y", "größe.y"],
  ]) {
    assert.equal((await readLink(linkWith({ files: [{ name, text: "" }] }))).files[0].name, usable);
  }
});

test("fuzzing: a changed link is refused, or opens as work that is stored unchanged", async () => {
  const random = randomBelow(Number(process.env.SDTC_SEED ?? 1));
  const pieces = ["null", "[]", "{}", '""', "1", '"', ",", '"__proto__"', "-", ".j", "\\u0000"];
  const originals = Object.keys(subjects).map((id) => JSON.stringify(storedForm(emptyWork(id))));
  const counts = { opened: 0, refused: 0 };

  for (let round = 0; round < Number(process.env.SDTC_ROUNDS ?? 1500); round++) {
    const parts = originals[random(originals.length)].match(/"[^"]*"|./g);
    const at = random(parts.length);
    const piece = pieces[random(pieces.length)];
    parts[at] = random(2) ? piece : parts[at].replace(/^"/, `"${piece}`);

    const work = await readLink(linkTo(parts.join(""))).catch((error) => {
      assert.ok(error instanceof Unreadable, `${error} for ${parts.join("")}`);
    });
    counts[work ? "opened" : "refused"]++;
    if (work) {
      assert.deepEqual(await readLink(await fragmentFor(work)), work);
    }
  }
  assert.ok(counts.opened > 20 && counts.refused > 20, JSON.stringify(counts));
});

test("words come back from their command line", () => {
  const words = ["parse", "g.txt", "--input", `E' "a"  b`, "", "ε"];
  assert.deepEqual(wordsOf(`sdtc ${lineOf(words)}`), words);
  assert.equal(wordsOf("run 'a"), undefined);
});
