// The dialogs that take work out of the playground: Save and Link.

import type { Runner } from "../engine/runner";
import { sectionsOf } from "../engine/sections";
import { byId, download, element, textOfHtml } from "./dom";
import { fragmentFor, ownAddress } from "./link";
import { type Product, stem, subjectOf } from "./subjects";
import { jobFor, maxWorkBytes, type Work } from "./work";

/** Only the whole page says which pictures there are. They need not be drawn for that. */
async function picturesOf(work: Work, runner: Runner): Promise<Product[]> {
  const command = subjectOf(work).page(work);
  const page = await runner.run({ ...jobFor(work, command), section: null });
  const names = sectionsOf(page?.output ?? "").flatMap(({ pictures }) => pictures.map(textOfHtml));

  return names.map((name) => ({
    title: `The picture “${name}”`,
    ending: `-${name.replace(/[^\p{L}\p{N}]+/gu, "-")}.svg`,
    command: () => [...command, "--picture", name],
  }));
}

async function save(work: Work, product: Product, runner: Runner): Promise<void> {
  byId("save-status").textContent = "Working…";
  const result = await runner.run(jobFor(work, product.command(work)));
  if (!result) {
    return;
  }

  // A class file must have the name of its class, so the command chooses that one.
  const [name, contents] = [...result.written][0] ?? [stem(work) + product.ending, result.output];
  const error = result.diagnostics.find(({ severity }) => severity === "error");

  if (contents.length > 0) {
    download(name, contents);
  }
  byId("save-status").textContent =
    contents.length > 0 ? `Saved ${name}.` : `It cannot be made: ${error?.message}`;
}

export async function openSaveDialog(work: Work, runner: Runner): Promise<void> {
  const choice = (title: string, name: string, onclick: () => void) =>
    element("button", { onclick }, element("span", {}, title), element("code", {}, name));
  const offer = (product: Product) =>
    choice(product.title, product.ending.replace(/^.*\./, "."), () => save(work, product, runner));

  const { page, products } = subjectOf(work);
  byId("products").replaceChildren(
    ...work.files.map(({ name, text }) => choice("Your text", name, () => download(name, text))),
    offer({ title: "A page with all the views and steppers", ending: ".html", command: page }),
    ...products.filter((product) => product.applies?.(work) !== false).map(offer),
  );
  byId("save-status").textContent = "";

  const dialog = byId<HTMLDialogElement>("save-dialog");
  dialog.onclose = () => runner.stop();
  dialog.showModal();

  byId("products").append(...(await picturesOf(work, runner)).map(offer));
}

export async function openLinkDialog(work: Work): Promise<void> {
  const fragment = await fragmentFor(work);
  const field = byId<HTMLInputElement>("link");
  const status = byId("link-status");

  field.value = fragment ? ownAddress() + fragment : "";
  status.textContent = fragment ? "" : `A link holds at most ${maxWorkBytes >> 20} MiB.`;
  byId("local-link").hidden = location.protocol !== "file:";

  byId("copy").onclick = async () => {
    try {
      await navigator.clipboard.writeText(field.value);
      status.textContent = "Copied.";
    } catch {
      field.select();
      status.textContent =
        "The browser does not allow that. The link is selected: copy it by hand.";
    }
  };

  byId<HTMLDialogElement>("link-dialog").showModal();
  field.select();
}
