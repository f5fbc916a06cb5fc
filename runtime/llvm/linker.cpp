// The system's C compiler does the linking, since it knows where the C library and its start-up
// code are.

#include "sdtc/runtime/llvm/linker.hpp"

#include "sdtc/runtime/llvm/back_end.hpp"
#include "sdtc/system/system.hpp"

#include <fmt/core.h>

namespace sdtc::native {
namespace {

constexpr std::size_t max_executable_bytes = std::size_t{1} << 30U;

void run_linker(const std::string& input, const std::string& output) {
    for (const char* compiler : {"cc", "gcc", "clang"}) {
        const os::Exit exit = os::run_program({compiler, input, "-pthread", "-lm", "-o", output});
        if (exit == os::Exit::success) {
            return;
        }
        if (exit != os::Exit::not_found) {
            throw ToolError(fmt::format("'{}' could not link the executable", compiler));
        }
    }
    throw ToolError(
        "an executable is linked by a C compiler, and there is no cc, gcc or clang on the PATH");
}

} // namespace

std::string link_executable(std::string_view object) {
    try {
        const os::TemporaryFolder folder;
        const std::string input = folder.path_of("program.o");
        const std::string output = folder.path_of("program");

        os::write_file(input, object);
        run_linker(input, output);
        if (std::optional<std::string> executable = os::read_file(output, max_executable_bytes)) {
            return std::move(*executable);
        }
    } catch (const std::system_error& error) {
        throw ToolError("cannot use a temporary file for the linker: " + error.code().message());
    }
    throw ToolError(
        fmt::format("the executable is over the limit of {} MiB", max_executable_bytes >> 20U));
}

} // namespace sdtc::native
