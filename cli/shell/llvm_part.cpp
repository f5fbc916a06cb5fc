#include "sdtc/cli/shell/llvm_part.hpp"

#include "sdtc/cli/shell/installation.hpp"
#include "sdtc/cli/shell/run_time_error.hpp"
#include "sdtc/frontend/source/diagnostic_text.hpp"

#include <unistd.h>

#include <cstdlib>
#include <filesystem>

namespace sdtc::cli {
namespace {

char** original_arguments = nullptr;
const native::BackEnd* linked_back_end = nullptr;

/// Where $SDTC_LLVM says; or else beside this program, as in a build, or where it is installed.
std::vector<std::filesystem::path> places_to_look() {
    if (const char* named = std::getenv("SDTC_LLVM"); named != nullptr && *named != '\0') {
        return {named};
    }
    return {own_folder() / "sdtc-llvm", helper_folder() / "sdtc-llvm"};
}

} // namespace

void hand_over_for_llvm(char** arguments) {
    original_arguments = arguments;
}

void provide_llvm(const native::BackEnd& back_end) {
    linked_back_end = &back_end;
}

const native::BackEnd& require_llvm() {
    if (linked_back_end != nullptr) {
        return *linked_back_end;
    }
    for (const std::filesystem::path& place : places_to_look()) {
        execv(place.c_str(), original_arguments);
    }
    throw UsageError("this needs sdtc-llvm, the part of sdtc that uses LLVM, and it is not there; "
                     "install LLVM 14 or later (on Debian, llvm-dev) and build again, or use "
                     "scripts/sdtc, which does both");
}

native::Settings native_settings(const LoadedProgram& loaded) {
    const auto frame_for_line = [&loaded](std::uint32_t line) {
        // The rest of a diagnostic never holds a control character.
        const std::string cause = "\x01";
        const std::string text =
            render_diagnostics({run_time_error(loaded, line, cause)}, Colour::off);
        const std::size_t position = text.find(cause);
        return native::MessageFrame{text.substr(0, position), text.substr(position + 1)};
    };
    return {frame_for_line};
}

} // namespace sdtc::cli
