// Small helpers for the document. Text reaches it only as text nodes, never as markup.

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  const found = document.getElementById(id);
  if (!found) {
    throw new Error(`the playground has no element '${id}'`);
  }
  return found as Kind;
}

/** The text that a piece of a page's HTML stands for. Nothing in it is run or loaded. */
export function textOfHtml(html: string): string {
  return new DOMParser().parseFromString(html, "text/html").body.textContent ?? "";
}

export interface Tab {
  id: string;
  title: string;
}

/** Tabs are radio buttons, which every browser already lets a keyboard move through. */
export function showTabs(
  bar: HTMLElement,
  tabs: Tab[],
  chosen: string,
  choose: (id: string) => void,
): void {
  // Making the buttons anew would take the focus from them.
  const contents = JSON.stringify(tabs.map(({ id, title }) => [id, title]));
  if (bar.dataset.tabs !== contents) {
    bar.dataset.tabs = contents;
    bar.replaceChildren(
      ...tabs.map(({ id, title }) =>
        element(
          "label",
          {},
          element("input", { type: "radio", name: bar.id, value: id }),
          element("span", {}, title),
        ),
      ),
    );
  }

  for (const button of bar.querySelectorAll("input")) {
    button.checked = button.value === chosen;
    button.onchange = () => choose(button.value);
  }
}

/** Tells the user something that is not about their text. It stays until it is dismissed. */
export function announce(message: string): void {
  byId("announcement-text").textContent = message;
  byId("announcement").hidden = message === "";
}

export function download(name: string, contents: BlobPart): void {
  const href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
