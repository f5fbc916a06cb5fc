// The list of diagnostics under the editor.

import type { Diagnostic, Place } from "../engine/engine";
import { byId, element } from "./dom";

/** Several commands read the same text, and so say the same things about it. */
export function withoutRepeats(diagnostics: Diagnostic[]): Diagnostic[] {
  const keyOf = ({ message, place }: Diagnostic) => JSON.stringify([message, place.from]);
  const seen = new Set<string>();
  return diagnostics.filter((it) => !seen.has(keyOf(it)) && seen.add(keyOf(it)));
}

function placeButton(place: Place, goTo: (place: Place) => void): HTMLElement[] {
  if (!place.file) {
    return [];
  }
  const { file, from } = place;
  const name = file === "<input>" ? "input" : file;
  const label = from ? `${name}:${from.line}:${from.column}` : name;
  return [element("button", { className: "place", onclick: () => goTo(place) }, label)];
}

export function listMessages(diagnostics: Diagnostic[], goTo: (place: Place) => void): void {
  const items = diagnostics.map(({ severity, message, place, notes }) =>
    element(
      "li",
      { className: severity },
      element("strong", {}, severity),
      ...placeButton(place, goTo),
      element("span", {}, message),
      ...notes.map((note) => element("p", {}, ...placeButton(note.place, goTo), note.message)),
    ),
  );
  byId("messages").replaceChildren(...items);
}
