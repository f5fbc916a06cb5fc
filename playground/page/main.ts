// Unpacks what the page carries, and connects the buttons.

import { expand, fromBase64 } from "./bytes";
import { announce, byId } from "./dom";
import { type Contents, Playground } from "./playground";

/** What bundle.mjs puts in the page. The first two are compressed, in base 64. */
interface Cargo extends Contents {
  engine: string;
  worker: string;
}

async function unpack(text: string): Promise<ArrayBuffer> {
  return new Response(await expand(fromBase64(text))).arrayBuffer();
}

function connectFiles(playground: Playground): void {
  const chooser = byId<HTMLInputElement>("chooser");
  byId("open").onclick = () => chooser.click();
  chooser.onchange = () => {
    playground.openFiles([...(chooser.files ?? [])]);
    chooser.value = "";
  };

  // These go before the editor's handlers, which would insert a dropped file's text.
  const takeFiles = (event: DragEvent) => {
    if (event.dataTransfer?.types.includes("Files")) {
      event.preventDefault();
      event.stopPropagation();
      if (event.type === "drop") {
        playground.openFiles([...event.dataTransfer.files]);
      }
    }
  };
  addEventListener("dragover", takeFiles, { capture: true });
  addEventListener("drop", takeFiles, { capture: true });
}

function connectButtons(playground: Playground): void {
  const root = document.documentElement;

  byId("save").onclick = () => playground.save();
  byId("share").onclick = () => playground.share();
  byId("discard").onclick = () => playground.discard();
  byId("dismiss").onclick = () => announce("");
  byId("about").onclick = () => byId<HTMLDialogElement>("about-dialog").showModal();
  byId("theme").onclick = () =>
    playground.setTheme(root.dataset.theme === "dark" ? "light" : "dark");
  byId("widen").onclick = () => {
    byId("widen").ariaPressed = String(document.body.classList.toggle("wide"));
  };
  byId("command").oninput = () => playground.setCommand(byId<HTMLInputElement>("command").value);

  addEventListener("hashchange", () => playground.followLink());
  addEventListener("keydown", (event) => {
    if ((event.ctrlKey || event.metaKey) && event.key === "s") {
      event.preventDefault();
      playground.save();
    }
  });
}

async function main(): Promise<void> {
  const theme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  document.documentElement.dataset.theme = theme;

  const cargo: Cargo = JSON.parse(byId("cargo").textContent ?? "");
  const [code, script] = await Promise.all([
    unpack(cargo.engine).then((bytes) => WebAssembly.compile(bytes)),
    unpack(cargo.worker),
  ]);
  const scriptUrl = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));

  const playground = new Playground({ code, scriptUrl }, cargo);
  playground.setTheme(theme);
  connectFiles(playground);
  connectButtons(playground);
  await playground.start();
}

main().catch((error) => announce(`sdtc cannot start in this browser: ${error}`));
