// The editor of one file: CodeMirror, with the engine's diagnostics and each line's shade.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Compartment, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";

import type { Diagnostic, Position } from "../engine/engine";
import type { Shades } from "../frame/messages";
import { colouring, keywordsFor, type Syntax } from "./colouring";

const setShades = StateEffect.define<DecorationSet>();

const shadeField = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (shades, transaction) =>
    transaction.effects.find((effect) => effect.is(setShades))?.value ??
    shades.map(transaction.changes),
  provide: (field) => EditorView.decorations.from(field),
});

export interface EditorEvents {
  onEdit(text: string): void;
  onLine(line: number): void;
}

export class Editor {
  private readonly view: EditorView;
  private readonly colours = new Compartment();
  private keywords?: string;
  private height = 0;

  constructor(
    parent: HTMLElement,
    text: string,
    private readonly syntax: Syntax,
    events: EditorEvents,
  ) {
    const watcher = EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
      if (docChanged) {
        events.onEdit(state.doc.toString());
      }
      if (selectionSet) {
        events.onLine(state.doc.lineAt(state.selection.main.head).number);
      }
    });

    // Tab is not bound, so that it always leads out of the editor.
    this.view = new EditorView({
      parent,
      doc: text,
      extensions: [
        [lintGutter(), lineNumbers(), highlightActiveLineGutter()],
        [history(), bracketMatching(), highlightSpecialChars()],
        keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
        EditorView.contentAttributes.of({ "aria-label": "The text of the file" }),
        syntax === "definition" ? [] : EditorView.lineWrapping,
        [this.colours.of([]), shadeField, watcher],
      ],
    });
  }

  destroy(): void {
    this.view.destroy();
  }

  /** `definition` matters only to a program in a language of one's own. */
  colour(definition: string): void {
    const keywords = keywordsFor(this.syntax, definition);
    if (keywords !== this.keywords) {
      this.keywords = keywords;
      this.view.dispatch({ effects: this.colours.reconfigure(colouring(this.syntax, keywords)) });
    }
  }

  mark(diagnostics: Diagnostic[]): void {
    const marks = diagnostics.flatMap(({ severity, message, notes, place: { from, to } }) =>
      from && to
        ? {
            from: this.offsetOf(from),
            to: this.offsetOf(to),
            severity: severity === "note" ? ("info" as const) : severity,
            message: [message, ...notes.map((note) => note.message)].join("\n"),
          }
        : [],
    );

    // The list of messages takes its room from the editor, and must not cover the cursor.
    const height = this.view.dom.clientHeight;
    const scrollIntoView = this.view.hasFocus && height < this.height;
    this.height = height;

    this.view.dispatch(setDiagnostics(this.view.state, marks), { scrollIntoView });
  }

  shade(shades: Shades): void {
    const { doc } = this.view.state;
    const lines = shades
      .filter(({ line }) => line >= 1 && line <= doc.lines)
      .map(({ line, shade }) => Decoration.line({ class: shade }).range(doc.line(line).from));
    this.view.dispatch({ effects: setShades.of(Decoration.set(lines, true)) });
  }

  goTo(position: Position): void {
    this.view.dispatch({ selection: { anchor: this.offsetOf(position) }, scrollIntoView: true });
    this.view.focus();
  }

  /** sdtc's columns count characters, and JavaScript's strings count halves of some. */
  private offsetOf({ line, column }: Position): number {
    const { doc } = this.view.state;
    if (line > doc.lines) {
      return doc.length;
    }
    const { from, text } = doc.line(line);
    return from + [...text].slice(0, column - 1).join("").length;
  }
}
