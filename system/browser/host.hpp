// What the WebAssembly build imports from the JavaScript that runs it. host.js is the other side.
//
// A function that has bytes to give returns their number, or -1 if there are none to be had. The
// caller makes room for them, and then calls host_take_answer.
#pragma once

#include <cstddef>

extern "C" {

int host_read_file(const char* path);
void host_write_file(const char* path, const char* bytes, std::size_t size);

/// At most `size` bytes of standard input.
int host_read_input(std::size_t size);

/// The stream is 1 for standard output, and 2 for standard error.
void host_write_stream(int stream, const char* bytes, std::size_t size);

/// Whether someone is watching standard output, as on a terminal.
bool host_shows_output();

/// A NUL byte ends each word of the command.
int host_run_filter(const char* command, std::size_t command_size, const char* input,
                    std::size_t input_size);

void host_take_answer(char* place);
}
