// The sections of a page of `sdtc report`, found in its HTML. A plain search is safe, since the
// page escapes each '<' of a user's text.

export interface Section {
  id: string;

  /** As HTML. */
  title: string;

  /** The names of its pictures, as HTML. */
  pictures: string[];

  /** The numbers of those pictures that are still placeholders. */
  undrawn: number[];
}

/** What stands in a page for a picture that nobody has asked to see yet. */
export function placeholder(number: number): string {
  return `<svg data-undrawn="${number}"></svg>`;
}

export function sectionsOf(html: string): Section[] {
  const sections = html.matchAll(/<section id="([^"]*)">\s*<h2>([^<]*)<\/h2>(.*?)<\/section>/gs);

  return Array.from(sections, ([, id, title, body]) => ({
    id,
    title,
    pictures: Array.from(body.matchAll(/<figure data-picture="([^"]*)"/g), (found) => found[1]),
    undrawn: Array.from(body.matchAll(/<svg data-undrawn="(\d+)"/g), (found) => Number(found[1])),
  }));
}

/** The section of that id, or else the first. */
export function sectionOrFirst(sections: Section[], id: string): Section | undefined {
  return sections.find((section) => section.id === id) ?? sections[0];
}
