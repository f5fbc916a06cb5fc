// The half of the playground in which one writes: the files' editors, and the fields.

import type { Diagnostic, Place } from "../engine/engine";
import type { Shades } from "../frame/messages";
import { byId, element } from "./dom";
import { Editor } from "./editor";
import { type Field, subjectOf } from "./subjects";
import { type TextFile, usableName, type Work } from "./work";

export interface InputEvents {
  /** `isWriting` if the user has written something, and not just picked a choice. */
  onChange(work: Work, isWriting: boolean): void;

  /** The cursor is on this line of the last file. */
  onLine(line: number): void;
}

export class Inputs {
  private readonly editors: Editor[];
  private readonly labels = new Map<Field, HTMLElement>();

  constructor(
    private readonly current: () => Work,
    private readonly events: InputEvents,
  ) {
    const work = current();
    byId("files").replaceChildren();
    this.editors = work.files.map((file, index) => this.addEditor(file, index));
    byId("fields").replaceChildren(...subjectOf(work).fields.map((it) => this.makeField(it)));
    this.follow(work);
  }

  destroy(): void {
    this.editors.forEach((editor) => editor.destroy());
  }

  mark(diagnostics: Diagnostic[]): void {
    this.current().files.forEach(({ name }, index) => {
      this.editors[index].mark(diagnostics.filter(({ place }) => place.file === name));
    });
  }

  shade(shades: Shades): void {
    this.editors.at(-1)?.shade(shades);
  }

  goTo({ file, from }: Place): void {
    const index = this.current().files.findIndex(({ name }) => name === file);
    if (from) {
      this.editors[index]?.goTo(from);
    }
  }

  private change(work: Work, isWriting: boolean): void {
    this.events.onChange(work, isWriting);

    // An editor cannot be changed while it reports a change.
    queueMicrotask(() => this.follow(work));
  }

  private follow(work: Work): void {
    this.editors.forEach((editor) => editor.colour(work.files[0].text));
    this.labels.forEach((label, field) => (label.hidden = field.applies?.(work) === false));
  }

  private addEditor(file: TextFile, index: number): Editor {
    const changeFile = (change: Partial<TextFile>) => {
      const work = this.current();
      const files = work.files.map((old, i) => (i === index ? { ...old, ...change } : old));
      this.change({ ...work, files }, true);
    };

    const name = element("input", { value: file.name, ariaLabel: "The name of the file" });
    name.spellcheck = false;
    name.onchange = () => {
      name.value = usableName(name.value, this.current(), index);
      changeFile({ name: name.value });
    };

    const holder = element("div", { className: "editor" });
    byId("files").append(element("div", { className: "file" }, name, holder));

    const { files } = subjectOf(this.current());
    return new Editor(holder, file.text, files[index].syntax, {
      onEdit: (text) => changeFile({ text }),
      onLine: (line) => index === files.length - 1 && this.events.onLine(line),
    });
  }

  private makeField(field: Field): HTMLElement {
    const { name, choices, isLong, hint = "" } = field;
    const typing = { placeholder: hint, spellcheck: false, autocapitalize: "off" };

    const control = choices
      ? element("select", {}, ...choices.map(([value, label]) => new Option(label, value)))
      : element(isLong ? "textarea" : "input", typing);
    control.name = name;
    control.value = this.current().fields[name];
    control.oninput = () => {
      const work = this.current();
      this.change({ ...work, fields: { ...work.fields, [name]: control.value } }, !choices);
    };

    const label = element("label", { className: isLong ? "long" : "" }, field.label, control);
    this.labels.set(field, label);
    return label;
  }
}
