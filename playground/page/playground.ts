// Ties the parts together: each change of the work is kept, and then shown.

import type { Diagnostic } from "../engine/engine";
import { Runner, type WorkerParts } from "../engine/runner";
import { lineOf } from "./command_line";
import { announce, byId, showTabs } from "./dom";
import { deleteDraft, type Desk, lastDesk, rememberDesk, saveDraft } from "./drafts";
import { type Embedding, Frame } from "./frame";
import { Inputs } from "./inputs";
import { isLink, ownAddress, readLink } from "./link";
import { type Examples, Menu } from "./menu";
import { listMessages, withoutRepeats } from "./messages";
import { readFiles } from "./opening";
import { openLinkDialog, openSaveDialog } from "./saving";
import { mainName, type SubjectId, subjectOf, subjects } from "./subjects";
import { Terminal } from "./terminal";
import { Views } from "./views";
import { emptyWork, jobFor, Unreadable, type Work } from "./work";

export interface Contents {
  embedding: Embedding;
  examples: Examples;

  /** The text of each file in samples/, by its path. */
  samples: Record<string, string>;
}

/** A program that has run for so many milliseconds may well never end. */
const programGrace = 250;

export class Playground {
  private desk: Desk = { work: emptyWork("program") };

  /** What each subject's tab had open last. */
  private readonly desks = new Map<SubjectId, Desk>();

  private inputs?: Inputs;
  private diagnostics = { views: [] as Diagnostic[], output: [] as Diagnostic[] };

  private readonly frame: Frame;
  private readonly views: Views;
  private readonly menu: Menu;

  // Each has a worker of its own, so that an endless program holds up nothing else.
  private readonly output: Terminal;
  private readonly errands: Runner;

  constructor(parts: WorkerParts, { embedding, examples, samples }: Contents) {
    this.frame = new Frame(embedding, {
      onShades: (shades) => this.inputs?.shade(shades),
      onSection: (view) => this.chooseView(view),
      onTheme: (theme) => this.setTheme(theme),
      onLine: (line) => this.inputs?.goTo({ file: mainName(this.work), from: { line, column: 1 } }),
    });
    this.views = new Views(parts, samples, this.frame, {
      onChoice: (view) => this.chooseView(view),
      onDiagnostics: (views) => this.report({ views }),
    });
    this.menu = new Menu(examples, samples, (desk) => this.open(desk));
    this.output = new Terminal(byId("output"), new Runner(parts, programGrace), true);
    this.errands = new Runner(parts);
  }

  get work(): Work {
    return this.desk.work;
  }

  async start(): Promise<void> {
    if (!(await this.followLink())) {
      this.open(lastDesk() ?? this.menu.firstOf("program"));
    }
  }

  /** Opens the link in the address, if there is one. */
  async followLink(): Promise<boolean> {
    if (!isLink(location.hash)) {
      return false;
    }
    return this.tryToOpen("The link", async () => {
      this.put({ work: await readLink(location.hash) });
      announce("");
    });
  }

  async openFiles(files: File[]): Promise<void> {
    await this.tryToOpen(files.map(({ name }) => name).join(" and "), async () => {
      const { work, warnings } = await readFiles(files, this.work, this.errands);
      this.open({ work });
      announce(warnings.map(({ message }) => message).join("; "));
    });
  }

  setTheme(theme: string): void {
    document.documentElement.dataset.theme = theme;
    this.frame.order({ theme });
  }

  setCommand(command: string): void {
    this.keep({ ...this.work, fields: { ...this.work.fields, command } }, false);
    this.views.show(this.work);
  }

  save(): void {
    openSaveDialog(this.work, this.errands);
  }

  share(): void {
    openLinkDialog(this.work);
  }

  discard(): void {
    if (this.desk.shelf && confirm(`Delete this draft of ${mainName(this.work)}?`)) {
      deleteDraft(this.desk.shelf);
      this.open(this.menu.firstOf(this.work.subject));
    }
  }

  private async tryToOpen(what: string, open: () => Promise<void>): Promise<boolean> {
    try {
      await open();
      return true;
    } catch (error) {
      const reason = error instanceof Unreadable ? error.message : String(error);
      announce(`${what} cannot be opened: ${reason}.`);
      return false;
    }
  }

  private open(desk: Desk): void {
    this.leaveLink();
    this.put(desk);
  }

  /** With the link in the address, a reload would bring that back. */
  private leaveLink(): void {
    if (isLink(location.hash)) {
      history.replaceState(null, "", ownAddress());
    }
  }

  private put(desk: Desk): void {
    this.remember(desk);
    this.menu.show(desk);

    const tabs = Object.entries(subjects).map(([id, { title }]) => ({ id, title }));
    showTabs(byId("subject-tabs"), tabs, this.work.subject, (id) => {
      this.open(this.desks.get(id as SubjectId) ?? this.menu.firstOf(id as SubjectId));
    });

    this.inputs?.destroy();
    this.inputs = new Inputs(() => this.work, {
      onChange: (work, isWriting) => {
        this.keep(work, isWriting);
        this.refresh();
      },
      onLine: (line) => this.frame.order({ line }),
    });
    byId<HTMLInputElement>("command").value = this.work.fields.command;

    this.views.forget();
    this.output.show("");
    this.report({ views: [], output: [] });
    this.refresh();
  }

  private remember(desk: Desk): void {
    this.desk = desk;
    this.desks.set(desk.work.subject, desk);
    rememberDesk(desk);
  }

  /** Writing in an example, a link or a file starts a new draft, so none is ever overwritten. */
  private keep(work: Work, isWriting: boolean): void {
    const old = this.desk.shelf;
    if (!old && !isWriting) {
      this.remember({ work });
      return;
    }

    const shelf = saveDraft({ work, shelf: old });
    if (!shelf) {
      announce("The browser has no room for this draft, or forbids drafts. Use Save to keep it.");
    }
    this.remember({ work, shelf: shelf ?? old });
    this.leaveLink();

    if (shelf?.id !== old?.id) {
      this.menu.show(this.desk);
    }
  }

  private chooseView(view: string): void {
    this.keep({ ...this.work, view }, false);
    this.views.show(this.work);
  }

  private async refresh(): Promise<void> {
    const { work } = this;
    const command = subjectOf(work).output(work);
    byId("output-command").textContent = `sdtc ${lineOf(command)}`.slice(0, 1000);

    // What the last run said is about another text, and this run may never end.
    this.diagnostics.output = [];
    this.views.show(work);

    const result = await this.output.run({ ...jobFor(work, command), section: null });
    if (result) {
      this.report({ output: result.diagnostics });
    }
  }

  private report(change: Partial<typeof this.diagnostics>): void {
    const { views, output } = Object.assign(this.diagnostics, change);
    const all = withoutRepeats([...views, ...output]);

    listMessages(all, (place) => this.inputs?.goTo(place));
    this.inputs?.mark(all);
  }
}
