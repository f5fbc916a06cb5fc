/** What stands in for the operating system. `undefined` means that the request has failed. */
interface Host {
  readFile(path: string): Uint8Array | undefined;
  writeFile(path: string, bytes: Uint8Array<ArrayBuffer>): void;
  readInput(maxBytes: number): Uint8Array;
  writeStream(stream: 1 | 2, bytes: Uint8Array): void;
  showsOutput: boolean;
  runFilter(command: string[], input: Uint8Array): Uint8Array | undefined;
}

// What Emscripten gives to host.js.
declare function addToLibrary(library: object): void;
declare function UTF8ToString(address: number): string;
declare function offer(bytes: Uint8Array | undefined): number;
declare const HEAPU8: Uint8Array<ArrayBuffer>;
declare const Module: { host: Host; answer?: Uint8Array };
