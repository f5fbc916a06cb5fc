// Holds the WebAssembly build to the native one: the same status, output, messages and files.
// SDTC names the native program, and SDTC_WASM the folder of the other build.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { test } from "node:test";

import { importTypeScript } from "./modules.mjs";

const { commandOf, Engine, jobFor, readWork, subjectOf } = await importTypeScript(
  "engine/engine.ts",
  "page/subjects.ts",
  "page/work.ts",
);

const folder = resolve(process.env.SDTC_WASM, "bin");
const engine = new Engine(
  createRequire(import.meta.url)(join(folder, "sdtc.cjs")),
  new WebAssembly.Module(readFileSync(join(folder, "sdtc.wasm"))),
);

const examples = JSON.parse(readFileSync("playground/examples.json", "utf8"));

// The two builds have different versions of Graphviz, so here both get one that echoes its input.
const echo = { script: "#!/bin/sh\nprintf '<svg>'; exec /bin/cat\n", start: Buffer.from("<svg>") };

function natively({ command, files, input }) {
  const cwd = mkdtempSync(join(tmpdir(), "sdtc-engine-"));
  const given = { ...files, dot: echo.script };
  for (const [name, text] of Object.entries(given)) {
    writeFileSync(join(cwd, name), text, { mode: 0o755 });
  }

  const settings = { cwd, input, env: { PATH: cwd }, maxBuffer: 1 << 28 };
  const { status, stdout, stderr } = spawnSync(resolve(process.env.SDTC), command, settings);
  const written = readdirSync(cwd)
    .filter((name) => !(name in given))
    .map((name) => [name, readFileSync(join(cwd, name), "hex")]);

  rmSync(cwd, { recursive: true });
  return { status, output: String(stdout), errors: String(stderr), written };
}

async function inWebAssembly(job) {
  const streams = { 1: [], 2: [] };
  const { status, written, diagnostics } = await engine.run(job, {
    writeStream: (stream, bytes) => streams[stream].push(bytes),
    runFilter: (command, input) => Buffer.concat([echo.start, input]),
  });

  const result = {
    status,
    output: String(Buffer.concat(streams[1])),
    errors: String(Buffer.concat(streams[2])),
    written: [...written].map(([name, bytes]) => [name, Buffer.from(bytes).toString("hex")]),
  };
  return { result, diagnostics };
}

/** A comparison of schemes has measured their times, and sizes that depend on those of pointers. */
function withoutMeasures(result) {
  const measures = /(?:<td[^>]*>|^)(?:time|peak\\? bytes\\? held)(?:<\/td>| &).*/gm;
  return { ...result, output: result.output.replace(measures, "") };
}

async function sameInBoth(job) {
  const { result } = await inWebAssembly(job);
  assert.deepEqual(
    withoutMeasures(result),
    withoutMeasures(natively(job)),
    `sdtc ${job.command.join(" ")}`,
  );
  return result;
}

function filesUnder(root, ending) {
  return readdirSync(root, { recursive: true })
    .filter((path) => ending.test(path))
    .map((path) => join(root, path));
}

test("the language tests", async () => {
  const paths = filesUnder("tests/translator/imp/programs", /\.imp$/);
  assert.ok(paths.length > 100);

  for (const path of paths) {
    const name = basename(path);
    const text = readFileSync(path, "utf8");
    const input = Array.from(text.matchAll(/^\/\/ in: ?(.*)/gm), ([, line]) => `${line}\n`).join(
      "",
    );
    const job = { files: { [name]: text }, input };

    for (const scheme of ["attribute", "on-the-fly", "backpatch"]) {
      await sameInBoth({ ...job, command: ["run", name, "--vars", "--scheme", scheme] });
    }
    await sameInBoth({ ...job, command: ["compile", name, "-O", "1", "--emit", "class"] });
  }
});

test("each sample is an example", () => {
  const used = Object.values(examples).flatMap((rows) => rows.flatMap((row) => row.samples ?? []));
  // Only a language's definition may serve several examples.
  const definitions = new Set(examples.language.map((row) => row.samples[0]));
  const others = used.filter((path) => !definitions.has(path));
  assert.deepEqual(
    [...definitions, ...others].map((path) => `samples/${path}`).sort(),
    // That folder is a project for a C compiler.
    filesUnder("samples", /^(?!.*yacc\/).*\./).sort(),
  );
});

// These show an error, and that is their point.
const faulty = ["circular.sdd", "forgotten_store.j"];

for (const [id, rows] of Object.entries(examples)) {
  test(`all that the playground does with each example of ${id}`, async () => {
    for (const { samples = [], file, fields } of rows) {
      const texts = samples.map((path) => ({
        name: basename(path),
        text: readFileSync(`samples/${path}`, "utf8"),
      }));
      const work = readWork({ version: 1, subject: id, files: file ? [file] : texts, fields });
      const { page, output, views, products } = subjectOf(work);

      for (const command of [page(work), output(work)]) {
        const { status, errors } = await sameInBoth(jobFor(work, command));
        assert.ok(status === 0 || faulty.includes(work.files[0].name), `${command}: ${errors}`);
      }
      for (const row of [...views, ...products].filter((it) => it.applies?.(work) !== false)) {
        const { status, errors } = await sameInBoth(jobFor(work, commandOf(row, work)));
        assert.notEqual(status, 2, `${row.command(work)}: ${errors}`);
      }
    }
  });
}

test("each choice of each field is one that sdtc takes", async () => {
  for (const [id, [{ samples, fields }]] of Object.entries(examples)) {
    const files = samples.map((path) => ({ name: basename(path), text: "" }));
    const usual = readWork({ version: 1, subject: id, files, fields });
    const subject = subjectOf(usual);
    const commands = [subject.page, subject.output, ...subject.views.map((it) => it.command)];

    for (const { name, choices = [] } of subject.fields) {
      for (const [value] of choices) {
        const work = { ...usual, fields: { ...usual.fields, [name]: value } };
        for (const command of commands) {
          const { result } = await inWebAssembly(jobFor(work, command(work)));
          assert.notEqual(result.status, 2, `${command(work)}: ${result.errors}`);
        }
      }
    }
  }
});

test("a diagnostic has its place in characters", async () => {
  const files = { "p.imp": 'x = 1;\nprint("😀é", missing);\n' };
  const { diagnostics } = await inWebAssembly({ command: ["run", "p.imp"], files });

  assert.deepEqual(diagnostics.find(({ severity }) => severity === "error").place, {
    file: "p.imp",
    from: { line: 2, column: 13 },
    to: { line: 2, column: 20 },
  });
});

test("one command leaves nothing behind for the next", async () => {
  const files = { "g.txt": "S -> a S | e\n" };
  assert.equal((await sameInBoth({ command: ["table", "g.txt", "-w"], files })).errors, "");
  assert.match((await sameInBoth({ command: ["table", "g.txt"], files })).errors, /warning/);
});

test("deep nesting, up to the limits, fits the stack", async () => {
  const nested = (depth, inner) => `${"(".repeat(depth)}${inner}${")".repeat(depth)}`;

  for (const [command, name, text] of [
    ["run", "p.imp", `print(${nested(50_000, "1")});`],
    ["sdd", "d.sdd", `S -> a { S.v = ${nested(190, "1")} }`],
    ["sdd", "d.sdd", `S -> a { S.v = ${nested(5000, "1")} }`],
    ["grammar", "g.ebnf", `S ::= ${nested(5000, "'a'")}* ;`],
  ]) {
    await sameInBoth({ command: [command, name], files: { [name]: text } });
  }
  await sameInBoth({ command: ["automaton", "--regex", nested(5000, "a")], files: {} });
});

test("a missing file is an error that names it", async () => {
  const { result } = await inWebAssembly({ command: ["run", "none.imp"] });
  assert.equal(result.status, 2);
  assert.match(result.errors, /cannot read 'none.imp': No such file/);
});
