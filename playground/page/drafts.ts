// Drafts, in the browser's storage. Each has a key of its own, and only its own edits change it.

import { readWork, storedForm, type Work } from "./work";

/** Which draft a work is kept in, and when it was last saved there. */
export interface Shelf {
  id: string;
  saved: number;
}

/** Work has no shelf until it is edited: an example, a link or a file as it was opened. */
export interface Desk {
  work: Work;
  shelf?: Shelf;
}

const draftPrefix = "sdtc.draft.";

/** In the storage of one tab, so that a reload brings back what that tab had. */
const deskKey = "sdtc.desk";

/** Gives nothing if storage is forbidden. What cannot be read is left as it is. */
function read(storage: () => Storage, key: string): Desk | undefined {
  try {
    const stored = JSON.parse(storage().getItem(key) ?? "");
    const { id, saved } = stored.shelf ?? {};
    const isShelved = typeof id === "string" && typeof saved === "number";
    return { work: readWork(stored), shelf: isShelved ? { id, saved } : undefined };
  } catch {
    return undefined;
  }
}

function write(storage: () => Storage, key: string, { work, shelf }: Desk): boolean {
  try {
    storage().setItem(key, JSON.stringify({ ...storedForm(work), shelf }));
    return true;
  } catch {
    return false;
  }
}

export function readDraft(id: string): Desk | undefined {
  return read(() => localStorage, draftPrefix + id);
}

/** The latest first. */
export function allDrafts(): Required<Desk>[] {
  let keys: string[];
  try {
    keys = Object.keys(localStorage).filter((key) => key.startsWith(draftPrefix));
  } catch {
    return [];
  }

  return keys
    .map((key) => read(() => localStorage, key))
    .filter((draft): draft is Required<Desk> => draft?.shelf !== undefined)
    .sort((left, right) => right.shelf.saved - left.shelf.saved);
}

/** Gives nothing if storage is full or forbidden. */
export function saveDraft({ work, shelf }: Desk): Shelf | undefined {
  // If another tab has saved this draft meanwhile, both versions are kept.
  const isOurs = shelf !== undefined && readDraft(shelf.id)?.shelf?.saved === shelf.saved;
  const id = isOurs ? shelf.id : crypto.getRandomValues(new Uint32Array(2)).join("-");
  const next = { id, saved: Math.max(Date.now(), (shelf?.saved ?? 0) + 1) };

  return write(() => localStorage, draftPrefix + id, { work, shelf: next }) ? next : undefined;
}

export function deleteDraft(shelf: Shelf): void {
  localStorage.removeItem(draftPrefix + shelf.id);
}

export function rememberDesk(desk: Desk): void {
  // Were an older desk left there, a reload would bring that back, and not the draft.
  if (!write(() => sessionStorage, deskKey, desk)) {
    try {
      sessionStorage.removeItem(deskKey);
    } catch {
      // Storage is forbidden, so nothing is there.
    }
  }
}

/** What this tab had before it was reloaded, or else the latest draft. */
export function lastDesk(): Desk | undefined {
  return read(() => sessionStorage, deskKey) ?? allDrafts()[0];
}
