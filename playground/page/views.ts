// The tabs of results: the sections of the subject's page, its further views, and Command.

import type { Diagnostic } from "../engine/engine";
import { brokenOff, Runner, type WorkerParts } from "../engine/runner";
import { type Section, sectionsOf } from "../engine/sections";
import type { Result } from "../engine/worker";
import { lineOf, wordsOf } from "./command_line";
import { byId, download, element, showTabs, type Tab, textOfHtml } from "./dom";
import type { Frame } from "./frame";
import { commandOf, subjectOf, type View } from "./subjects";
import { Terminal } from "./terminal";
import { jobFor, type Work } from "./work";

const commandTab: Tab = { id: "command", title: "Command" };

export interface ViewEvents {
  onChoice(id: string): void;
  onDiagnostics(diagnostics: Diagnostic[]): void;
}

export class Views {
  /** Those of the latest page that could be made. */
  private sections: Section[] = [];

  /** While a text has errors, its last good page stays in view. */
  private lastGood?: Work;

  private readonly runner: Runner;
  private readonly terminal: Terminal;

  constructor(
    parts: WorkerParts,
    private readonly samples: Record<string, string>,
    private readonly frame: Frame,
    private readonly events: ViewEvents,
  ) {
    this.runner = new Runner(parts);
    this.terminal = new Terminal(byId("text-view"), this.runner);
  }

  /** For work on something else. */
  forget(): void {
    this.lastGood = undefined;
    this.sections = [];
    this.frame.forget();
  }

  /** A later call stops this one, at whichever step it has reached. */
  async show(work: Work): Promise<void> {
    const extra = subjectOf(work).views.filter((view) => view.applies?.(work) !== false);
    const view = extra.find(({ id }) => id === work.view);
    const showsSection = !view && work.view !== commandTab.id;

    byId("views").ariaBusy = "true";
    const page = await this.makePage(work, showsSection);
    if (!page) {
      return;
    }
    if (page.output) {
      this.lastGood = work;
      this.sections = sectionsOf(page.output);
    }
    this.events.onDiagnostics(page.diagnostics);

    const own = this.sections.map(({ id, title }) => ({ id, title: textOfHtml(title) }));
    const tabs = [...(own.length > 0 ? own : [{ id: "", title: "Results" }]), ...extra, commandTab];
    const chosen = tabs.find(({ id }) => id === work.view) ?? tabs[0];
    showTabs(byId("view-tabs"), tabs, chosen.id, (id) => this.events.onChoice(id));

    if (view) {
      await this.showView(work, view, page.diagnostics);
    } else if (showsSection) {
      await this.showSection(work, page, chosen.id);
    } else {
      await this.showCommand(work, page.diagnostics);
    }
  }

  private makePage(work: Work, drawsPictures: boolean): Promise<Result | undefined> {
    const { page, longSections = [] } = subjectOf(work);
    const unseen = longSections.filter((id) => id !== work.view);
    const command = [...page(work), ...unseen.flatMap((id) => ["--leave-out", id])];

    return this.runner.run({
      ...jobFor(work, command),
      section: drawsPictures ? work.view : null,
    });
  }

  private reveal(pane: "frame" | "text" | "command", excuse = ""): void {
    byId("views").ariaBusy = "false";
    byId("views").dataset.pane = pane;
    byId("excuse").textContent = excuse;
    byId("written").replaceChildren();
  }

  private async showSection(work: Work, page: Result, id: string): Promise<void> {
    if (page.output) {
      this.frame.show(page.output, id);
      this.reveal("frame");
      return;
    }

    if (!this.lastGood) {
      this.frame.clear();
      this.reveal("frame", "There are no results yet: see the messages under the text.");
      return;
    }

    if (!this.frame.isShowing(id)) {
      const old = await this.makePage({ ...this.lastGood, view: work.view }, true);
      if (!old) {
        return;
      }
      this.frame.show(old.output, id, { isOutdated: true });
    }
    this.reveal("frame", "This is from before the error. See the messages under the text.");
  }

  private async showView(work: Work, view: View, known: Diagnostic[]): Promise<void> {
    const result = await this.runner.run(jobFor(work, commandOf(view, work)));
    if (!result) {
      return;
    }
    this.events.onDiagnostics([...known, ...result.diagnostics]);

    if (view.isPage && result.output) {
      this.frame.show(result.output, sectionsOf(result.output)[0].id);
      this.reveal("frame");
    } else {
      this.terminal.show(result.output);
      this.reveal("text", result.output ? "" : "There is no result: see the messages.");
    }
  }

  /** Any command of sdtc, on the open files and on the samples. */
  private async showCommand(work: Work, known: Diagnostic[]): Promise<void> {
    const usual = lineOf(subjectOf(work).output(work));
    const command = wordsOf(work.fields.command || usual);

    this.reveal("command");
    byId<HTMLInputElement>("command").placeholder = usual;

    if (!command) {
      this.terminal.show("A quote in the command is not closed.");
      return;
    }

    const task = jobFor(work, command);
    const files = { ...this.samples, ...task.files };
    const result = await this.terminal.run({ ...task, files, showsErrors: true });
    if (result?.status === brokenOff) {
      this.events.onDiagnostics([...known, ...result.diagnostics]);
    }

    for (const [name, bytes] of result?.written ?? []) {
      const onclick = () => download(name, bytes);
      byId("written").append(element("button", { onclick }, `Save ${name}`));
    }
  }
}
