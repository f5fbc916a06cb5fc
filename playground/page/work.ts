// All that a user has on the desk, and the form in which links and drafts store it.

import type { Job } from "../engine/engine";
import { type Field, type Subject, type SubjectId, subjects } from "./subjects";

export interface TextFile {
  name: string;
  text: string;
}

export interface Work {
  subject: SubjectId;
  files: TextFile[];

  /** A value for each of the subject's fields, and for `command`. */
  fields: Record<string, string>;

  /** The id of a view; any other text means the first. */
  view: string;
}

/** Every later release must open this version: raise it only with a migration in `readWork`. */
export const formatVersion = 1;

/** For a link, once it is expanded, and for a file that is opened. */
export const maxWorkBytes = 4 << 20;

const maxNameLength = 100;

/** Its message continues "it cannot be opened: ". */
export class Unreadable extends Error {}

/** Every subject has this field too, for the view Command. */
const commandField: Field = { name: "command", label: "Command" };

/** A name that sdtc takes for a plain file of this subject, and not for an option or a path. */
export function usableName(name: string, work: Work, index: number): string {
  const fallback = subjects[work.subject].files[index].name;
  const cleaned = name.replace(/[\p{Cc}/\\<>]/gu, "_").replace(/^[-.\s]+/, "");
  const usable = cleaned.slice(-maxNameLength).replace(/^-/, "_").trim() || fallback;

  // sdtc knows Jasmin text by its name alone.
  if ((work.subject === "jasmin") !== /\.j$/i.test(usable)) {
    return usable + fallback.slice(fallback.lastIndexOf("."));
  }
  return work.files.some((file, i) => i !== index && file.name === usable) ? `_${usable}` : usable;
}

export function emptyWork(id: SubjectId): Work {
  const subject: Subject = subjects[id];
  const fields = [...subject.fields, commandField];

  return {
    subject: id,
    files: subject.files.map(({ name }) => ({ name, text: "" })),
    fields: Object.fromEntries(fields.map(({ name, choices }) => [name, choices?.[0][0] ?? ""])),
    view: subject.firstView ?? "",
  };
}

/** A command on the work's files, with its field `input` as standard input. */
export function jobFor(work: Work, command: string[]): Job {
  const files = Object.fromEntries(work.files.map(({ name, text }) => [name, text]));
  return { command, files, input: work.fields.input };
}

/** What is stored. `readWork` is its inverse. */
export function storedForm(work: Work): object {
  return { version: formatVersion, ...work };
}

function objectOf(value: unknown, what: string): Record<string, unknown> {
  if (typeof value !== "object" || value === null) {
    throw new Unreadable(`${what} is damaged`);
  }
  return value as Record<string, unknown>;
}

function textOf(value: unknown, what: string): string {
  if (typeof value !== "string") {
    throw new Unreadable(`${what} is not a text`);
  }
  return value;
}

/** Anyone can write a link, so nothing in it is trusted. */
export function readWork(stored: unknown): Work {
  const { version, subject, files, fields = {}, view } = objectOf(stored, "it");

  if (version !== formatVersion) {
    const isLater = typeof version === "number" && version > formatVersion;
    throw new Unreadable(isLater ? "it was made by a later version of sdtc" : "it has no version");
  }
  if (typeof subject !== "string" || !Object.hasOwn(subjects, subject)) {
    throw new Unreadable("its subject is unknown");
  }

  const work = emptyWork(subject as SubjectId);
  if (!Array.isArray(files) || files.length !== work.files.length) {
    throw new Unreadable("it has the wrong number of files");
  }
  work.files = files.map((file) => ({
    name: textOf(objectOf(file, "a file").name, "a file's name"),
    text: textOf(file.text, "a file"),
  }));
  work.files.forEach((file, index) => (file.name = usableName(file.name, work, index)));

  const known: Field[] = [...subjects[work.subject].fields, commandField];
  for (const [name, value] of Object.entries(objectOf(fields, "its list of fields"))) {
    const field = known.find((candidate) => candidate.name === name);
    if (!field || field.choices?.every(([choice]) => choice !== value)) {
      throw new Unreadable(`this version of sdtc does not know its setting of "${name}"`);
    }
    work.fields[name] = textOf(value, `the field "${name}"`);
  }

  return { ...work, view: textOf(view ?? work.view, "its view") };
}
