// The worker in which jobs run, one at a time. runner.ts starts it, and ends it to stop a job.

import load from "sdtc-loader";

import { Engine, type Job, type Outcome } from "./engine";
import { Graphviz } from "./graphviz";
import { placeholder, sectionOrFirst, sectionsOf } from "./sections";

export interface Task extends Job {
  /** For a page: only this section's pictures are drawn, or none. Graphviz is the slow part. */
  section?: string | null;

  /** Standard error is shown among the output. */
  showsErrors?: boolean;
}

export interface Result extends Outcome {
  /** Standard output, unless the task shows it as it comes. */
  output: string;
}

/** The first message is the code, and each further one a task. */
export type Request = WebAssembly.Module | Task;

export type Reply = { shown: string } | { result: Result } | { failure: string };

/** Output that is shown as it comes is cut off here, and the job with it. */
const maxShownLines = 10_000;
const maxShownBytes = 1 << 20;

class TooMuchOutput extends Error {}

let engine: Engine;

/** It is loaded when a picture is first wanted. */
let graphviz: Graphviz | undefined;

function reply(message: Reply): void {
  postMessage(message);
}

function outputShower(): (text: string) => void {
  let lines = 0;
  let bytes = 0;

  return (text) => {
    reply({ shown: text.slice(0, maxShownBytes - bytes) });
    bytes += text.length;
    lines += text.split("\n").length - 1;
    if (lines >= maxShownLines || bytes >= maxShownBytes) {
      throw new TooMuchOutput();
    }
  };
}

/** `wanted` says which of the command's pictures to draw, by their numbers. */
async function attempt(task: Task, wanted?: (number: number) => boolean): Promise<Result> {
  if (wanted) {
    graphviz ??= await Graphviz.load();
  }

  const decoder = new TextDecoder();
  let output = "";
  let pictureCount = 0;

  const take = task.showsOutput ? outputShower() : (text: string) => (output += text);
  const outcome = await engine.run(task, {
    writeStream: (stream, bytes) => {
      if (stream === 1 || task.showsErrors) {
        take(decoder.decode(bytes, { stream: true }));
      }
    },
    runFilter: (command, input) => {
      const graph = new TextDecoder().decode(input);
      const number = pictureCount++;
      const isDrawn = wanted?.(number) || graphviz?.hasDrawn(command, graph);
      const svg = isDrawn ? graphviz?.draw(command, graph) : placeholder(number);
      return svg === undefined ? undefined : new TextEncoder().encode(svg);
    },
  });
  return { ...outcome, output };
}

/** A first pass without Graphviz finds out which pictures the section has. */
async function perform(task: Task): Promise<Result> {
  if (task.section === undefined) {
    return attempt(task, () => true);
  }

  const first = await attempt(task);
  if (task.section === null) {
    return first;
  }

  const undrawn = sectionOrFirst(sectionsOf(first.output), task.section)?.undrawn ?? [];
  return undrawn.length === 0 ? first : attempt(task, (number) => undrawn.includes(number));
}

function describe(error: unknown): string {
  if (error instanceof TooMuchOutput) {
    return `stopped after ${maxShownLines} lines or ${maxShownBytes >> 20} MiB of output`;
  }
  return `the browser could not finish this (${error}); the program sdtc may have room for it`;
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  if (data instanceof WebAssembly.Module) {
    engine = new Engine(load, data);
    return;
  }
  perform(data as Task).then(
    (result) => reply({ result }),
    (error) => reply({ failure: describe(error) }),
  );
});
