// Runs sdtc's commands in WebAssembly, on files that are held in memory.

export interface Job {
  /** The words after `sdtc`; or "decode", which gives the text that sdtc reads in `input`. */
  command: string[] | "decode";
  files?: Record<string, string>;
  input?: string | Uint8Array;

  /** As on a terminal: output comes line by line, and a huge table is cut short. */
  showsOutput?: boolean;
}

/** Lines and columns count from 1, and a column is a character. */
export interface Position {
  line: number;
  column: number;
}

export interface Place {
  file?: string;
  from?: Position;
  to?: Position;
}

export interface Diagnostic {
  severity: "error" | "warning" | "note";
  message: string;
  place: Place;
  notes: { message: string; place: Place }[];
}

export interface Outcome {
  status: number;
  diagnostics: Diagnostic[];
  written: Map<string, Uint8Array<ArrayBuffer>>;
}

/** What Emscripten's loader gives. entry.cpp describes the two functions. */
interface Instance {
  host: Host;
  HEAPU8: Uint8Array;
  _sdtc_run(): number;
  _sdtc_decode(): number;
}

export type Loader = (settings: {
  instantiateWasm(
    imports: WebAssembly.Imports,
    done: (instance: WebAssembly.Instance) => void,
  ): void;
}) => Promise<Instance>;

/** An instance never gives memory back, so one that has grown past this is dropped. */
const maxKeptBytes = 128 << 20;

function bytesOf(text: string | Uint8Array): Uint8Array {
  return typeof text === "string" ? new TextEncoder().encode(text) : text;
}

export class Engine {
  private instance?: Instance;

  constructor(
    private readonly load: Loader,
    private readonly code: WebAssembly.Module,
  ) {}

  /** It throws if `surroundings` does, or if the job is too deep for the browser's stack. */
  async run(job: Job, surroundings: Pick<Host, "writeStream" | "runFilter">): Promise<Outcome> {
    const instance = this.instance ?? (await this.instantiate());
    const files = new Map(Object.entries(job.files ?? {}));
    const written: Outcome["written"] = new Map();
    let input = bytesOf(job.input ?? "");

    if (job.command !== "decode") {
      const words = job.command.map((word) => word.replaceAll("\0", "\uFFFD"));
      files.set("<command>", ["sdtc", ...words, ""].join("\0"));
    }

    instance.host = {
      ...surroundings,
      showsOutput: job.showsOutput ?? false,
      readFile: (path) => {
        const text = files.get(path);
        return text === undefined ? undefined : bytesOf(text);
      },
      writeFile: (path, bytes) => written.set(path, bytes),
      readInput: (maxBytes) => {
        const part = input.subarray(0, maxBytes);
        input = input.subarray(part.length);
        return part;
      },
    };

    // If the job is broken off, the instance is in no state to be used again.
    this.instance = undefined;
    const status = job.command === "decode" ? instance._sdtc_decode() : instance._sdtc_run();
    if (instance.HEAPU8.length <= maxKeptBytes) {
      this.instance = instance;
    }

    const diagnostics = JSON.parse(new TextDecoder().decode(written.get("<diagnostics>")));
    written.delete("<diagnostics>");
    return { status, diagnostics, written };
  }

  private instantiate(): Promise<Instance> {
    return new Promise((resolve, reject) => {
      this.load({
        instantiateWasm: (imports, done) => {
          WebAssembly.instantiate(this.code, imports).then(done).catch(reject);
        },
      }).then(resolve, reject);
    });
  }
}
