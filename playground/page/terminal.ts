// A pane that shows what a command prints, while it prints it.

import type { Runner } from "../engine/runner";
import type { Result, Task } from "../engine/worker";

/** A quicker command replaces the old text in one go, and never shows that it is running. */
const patienceMilliseconds = 250;

export class Terminal {
  private turn = 0;

  /** The pane has the class `running` during a slow command, and `stopped` if Stop ended it. */
  constructor(
    private readonly pane: HTMLElement,
    private readonly runner: Runner,
    private readonly followsEnd = false,
  ) {
    pane.querySelector(".stop")?.addEventListener("click", () => runner.stop());
  }

  /** Gives nothing if the task was stopped. */
  async run(task: Task): Promise<Result | undefined> {
    const turn = ++this.turn;
    let text = "";

    const painter = setInterval(() => this.show(text, "running"), patienceMilliseconds);
    const result = await this.runner.run({ ...task, showsOutput: true }, (part) => (text += part));
    clearInterval(painter);

    if (turn === this.turn) {
      this.show(text, result ? "" : "stopped");
    }
    return result;
  }

  show(text: string, state: "" | "running" | "stopped" = ""): void {
    const screen = this.pane.querySelector("pre");
    if (screen && screen.textContent !== text) {
      screen.textContent = text;
      if (this.followsEnd) {
        screen.scrollTop = screen.scrollHeight;
      }
    }
    this.pane.classList.toggle("running", state === "running");
    this.pane.classList.toggle("stopped", state === "stopped");
  }
}
