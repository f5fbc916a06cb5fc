// Turns files from the user's disk into work.

import type { Diagnostic } from "../engine/engine";
import type { Runner } from "../engine/runner";
import type { SubjectId } from "./subjects";
import { emptyWork, maxWorkBytes, type TextFile, Unreadable, usableName, type Work } from "./work";

const isDefinition = ({ name }: TextFile) => /\.sd[dt]$/i.test(name);

/** An ending that is not here leaves the choice to the tab that is open. */
const endings: [RegExp, SubjectId][] = [
  [/\.imp$/i, "program"],
  [/\.j$/i, "jasmin"],
  [/\.sd[dt]$/i, "definition"],
  [/\.(y|yy|ypp|e?bnf)$/i, "grammar"],
];

/** The engine decodes it, as it would for a command. */
async function readText(file: File, runner: Runner, warnings: Diagnostic[]): Promise<TextFile> {
  if (file.size > maxWorkBytes) {
    throw new Unreadable(`it has more than ${maxWorkBytes >> 20} MiB`);
  }

  const input = new Uint8Array(await file.arrayBuffer());
  const result = await runner.run({ command: "decode", input, section: null });
  if (result?.status !== 0) {
    throw new Unreadable(result?.diagnostics[0]?.message ?? "the reading was stopped");
  }
  warnings.push(...result.diagnostics);
  return { name: file.name, text: result.output };
}

function subjectFor({ name, text }: TextFile, open: SubjectId): SubjectId {
  if (/\.jff$/i.test(name)) {
    return /<type>\s*grammar/.test(text) ? "grammar" : "automaton";
  }

  const subject = endings.find(([ending]) => ending.test(name))?.[1];
  if (open === "language" && subject !== "jasmin" && subject !== "grammar") {
    return open;
  }
  return subject ?? (open === "jasmin" ? "grammar" : open);
}

/** One file, or a definition with a program. Under Language, one file replaces its like. */
export async function readFiles(chosen: File[], open: Work, runner: Runner) {
  const warnings: Diagnostic[] = [];
  const files: TextFile[] = [];
  for (const file of chosen.slice(0, 3)) {
    files.push(await readText(file, runner, warnings));
  }

  if (
    files.length > 2 ||
    (files.length === 2 && isDefinition(files[0]) === isDefinition(files[1]))
  ) {
    throw new Unreadable("open one file, or a definition together with a program");
  }

  const work = emptyWork(files.length === 2 ? "language" : subjectFor(files[0], open.subject));
  if (work.subject === "language" && open.subject === "language") {
    work.files = [...open.files];
  }
  for (const { name, text } of files) {
    const index = isDefinition({ name, text }) ? 0 : work.files.length - 1;
    work.files[index] = { name: usableName(name, work, index), text };
  }
  return { work, warnings };
}
