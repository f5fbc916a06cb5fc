// The functions of host.hpp, as a library for Emscripten's linker. They only move bytes in and out
// of the module's memory. The work is done by `Module.host`, which host.d.ts describes.
/* global addToLibrary, Module, HEAPU8, UTF8ToString, offer */

addToLibrary({
  /** @param {Uint8Array | undefined} bytes */
  $offer: (bytes) => {
    Module.answer = bytes;
    return bytes?.length ?? -1;
  },

  /** @param {number} place */
  host_take_answer: (place) => HEAPU8.set(Module.answer ?? [], place),

  host_read_file__deps: ["$offer", "$UTF8ToString"],
  /** @param {number} path */
  host_read_file: (path) => offer(Module.host.readFile(UTF8ToString(path))),

  host_write_file__deps: ["$UTF8ToString"],
  /** @type {(path: number, bytes: number, size: number) => void} */
  host_write_file: (path, bytes, size) =>
    Module.host.writeFile(UTF8ToString(path), HEAPU8.slice(bytes, bytes + size)),

  host_read_input__deps: ["$offer"],
  /** @param {number} size */
  host_read_input: (size) => offer(Module.host.readInput(size >>> 0)),

  /** @type {(stream: 1 | 2, bytes: number, size: number) => void} */
  host_write_stream: (stream, bytes, size) =>
    Module.host.writeStream(stream, HEAPU8.slice(bytes, bytes + size)),

  host_shows_output: () => Module.host.showsOutput,

  host_run_filter__deps: ["$offer"],
  /** @type {(command: number, commandSize: number, input: number, inputSize: number) => number} */
  host_run_filter: (command, commandSize, input, inputSize) => {
    const words = new TextDecoder().decode(HEAPU8.subarray(command, command + commandSize - 1));
    return offer(Module.host.runFilter(words.split("\0"), HEAPU8.slice(input, input + inputSize)));
  },
});
