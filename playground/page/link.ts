// A link holds the whole work in its fragment, which a browser sends to no server:
// "#work=", and then the stored form as JSON, compressed, in base 64.

import { compress, expand, fromBase64, toBase64 } from "./bytes";
import { maxWorkBytes, readWork, storedForm, Unreadable, type Work } from "./work";

const prefix = "#work=";

/** The playground's address, without a fragment. */
export function ownAddress(): string {
  return location.href.replace(/#.*/s, "");
}

export function isLink(fragment: string): boolean {
  return fragment.startsWith(prefix);
}

/** Gives nothing if the work is too big for `readLink`. */
export async function fragmentFor(work: Work): Promise<string | undefined> {
  const json = JSON.stringify(storedForm(work));
  return new Blob([json]).size > maxWorkBytes ? undefined : prefix + toBase64(await compress(json));
}

export async function readLink(fragment: string): Promise<Work> {
  let stored: unknown;
  let json: Blob | undefined;

  try {
    json = await expand(fromBase64(fragment.slice(prefix.length)), maxWorkBytes);
    stored = json && JSON.parse(await json.text());
  } catch {
    throw new Unreadable("it is damaged; perhaps it was cut short on its way");
  }

  if (!json) {
    throw new Unreadable(`it holds more than ${maxWorkBytes >> 20} MiB`);
  }
  return readWork(stored);
}
