// The page's side of a worker. Only the latest task matters, so a new one stops the one before.

import type { Reply, Request, Result, Task } from "./worker";

/** What a worker is made from. */
export interface WorkerParts {
  scriptUrl: string;
  code: WebAssembly.Module;
}

interface Order {
  task: Task;
  show: (text: string) => void;
  settle: (result: Result | undefined) => void;
}

/** The status of a task that was broken off. */
export const brokenOff = -1;

function failed(message: string): Result {
  return {
    status: brokenOff,
    diagnostics: [{ severity: "error", message, place: {}, notes: [] }],
    written: new Map(),
    output: "",
  };
}

export class Runner {
  private worker?: Worker;
  private isBusy = false;
  private current?: Order;
  private next?: Order;
  private startTime = 0;
  private grace?: number;

  /** A new worker is slow at first, so a task has `graceMilliseconds` to end by itself. */
  constructor(
    private readonly parts: WorkerParts,
    private readonly graceMilliseconds = 1000,
  ) {}

  /** Gives nothing if the task is stopped. `show` gets the output of a task that shows it. */
  run(task: Task, show: Order["show"] = () => {}): Promise<Result | undefined> {
    this.stop();
    return new Promise((settle) => {
      this.next = { task, show, settle };
      this.startNext();
    });
  }

  stop(): void {
    this.current?.settle(undefined);
    this.next?.settle(undefined);
    this.current = this.next = undefined;

    if (this.isBusy) {
      const rest = this.startTime + this.graceMilliseconds - performance.now();
      this.grace ??= window.setTimeout(() => this.endWorker(), rest);
    }
  }

  private startNext(): void {
    if (this.isBusy || !this.next) {
      return;
    }
    this.current = this.next;
    this.next = undefined;
    this.isBusy = true;
    this.startTime = performance.now();
    this.worker ??= this.startWorker();
    this.worker.postMessage(this.current.task satisfies Request);
  }

  private startWorker(): Worker {
    const worker = new Worker(this.parts.scriptUrl);

    // Messages of a worker that has been ended may still be on their way.
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
      if (worker === this.worker) {
        this.receive(data);
      }
    });
    worker.addEventListener("error", (event) => {
      if (worker === this.worker) {
        this.current?.settle(failed(`sdtc cannot run in this browser: ${event.message}`));
        this.endWorker();
      }
    });

    worker.postMessage(this.parts.code satisfies Request);
    return worker;
  }

  private receive(reply: Reply): void {
    if ("shown" in reply) {
      this.current?.show(reply.shown);
    } else if ("result" in reply) {
      this.current?.settle(reply.result);
      this.becomeIdle();
    } else {
      this.current?.settle(failed(reply.failure));
      this.endWorker();
    }
  }

  private endWorker(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.becomeIdle();
  }

  private becomeIdle(): void {
    clearTimeout(this.grace);
    this.grace = this.current = undefined;
    this.isBusy = false;
    this.startNext();
  }
}
