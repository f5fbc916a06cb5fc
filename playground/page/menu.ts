// The menu of a subject's examples and of the user's drafts.

import { allDrafts, type Desk } from "./drafts";
import { byId, element } from "./dom";
import { mainName, type SubjectId } from "./subjects";
import { emptyWork, formatVersion, readWork, type Work } from "./work";

/** A row of examples.json. It has either the paths of samples, or a text of its own. */
export interface Example {
  title: string;
  samples?: string[];
  file?: { name: string; text: string };
  fields?: Record<string, string>;
}

export type Examples = Record<SubjectId, Example[]>;

export class Menu {
  private readonly select = byId<HTMLSelectElement>("menu");
  private entries: Desk[] = [];

  constructor(
    private readonly examples: Examples,
    private readonly samples: Record<string, string>,
    open: (desk: Desk) => void,
  ) {
    this.select.onchange = () => open(this.entries[Number(this.select.value)]);
  }

  /** What a subject's tab opens on: its latest draft, or else its first example. */
  firstOf(subject: SubjectId): Desk {
    const draft = allDrafts().find(({ work }) => work.subject === subject);
    return draft ?? { work: this.workOf(subject, this.examples[subject][0]) };
  }

  show({ work, shelf }: Desk): void {
    const { subject } = work;
    const drafts = allDrafts().filter((draft) => draft.work.subject === subject);
    const when = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

    this.entries = [];
    const option = (title: string, desk: Desk) => {
      const isOpen = desk.shelf
        ? desk.shelf.id === shelf?.id
        : !shelf && JSON.stringify(desk.work.files) === JSON.stringify(work.files);
      return new Option(title, String(this.entries.push(desk) - 1), isOpen, isOpen);
    };
    const group = (label: string, options: HTMLOptionElement[]) =>
      options.length > 0 ? [element("optgroup", { label }, ...options)] : [];

    // The first entry shows if no other is the open one: for a link or a file.
    this.select.replaceChildren(
      element("option", { hidden: true }, "Examples and drafts"),
      option("An empty file", { work: emptyWork(subject) }),
      ...group(
        "Your drafts",
        drafts.map((it) => option(`${mainName(it.work)}, ${when.format(it.shelf.saved)}`, it)),
      ),
      ...group(
        "Examples",
        this.examples[subject].map((it) => option(it.title, { work: this.workOf(subject, it) })),
      ),
    );
    byId("discard").hidden = !shelf;
  }

  private workOf(subject: SubjectId, { samples = [], file, fields }: Example): Work {
    const files = file
      ? [file]
      : samples.map((path) => ({
          name: path.replace(/.*\//, ""),
          text: this.samples[`samples/${path}`],
        }));
    return readWork({ version: formatVersion, subject, files, fields });
  }
}
