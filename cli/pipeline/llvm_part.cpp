#include "sdtc/cli/pipeline/llvm_part.hpp"

#include "sdtc/cli/support/installation.hpp"
#include "sdtc/frontend/source/diagnostic_text.hpp"
#include "sdtc/system/system.hpp"

namespace sdtc::cli {
namespace {

const native::BackEnd* linked_back_end = nullptr;

std::vector<std::string> places_to_look() {
    const std::string named = os::environment("SDTC_LLVM");
    return named.empty() ? places_of_helper("sdtc-llvm") : std::vector{named};
}

} // namespace

void provide_llvm(const native::BackEnd& back_end) {
    linked_back_end = &back_end;
}

const native::BackEnd& require_llvm() {
    if (linked_back_end != nullptr) {
        return *linked_back_end;
    }
    if (os::is_windows) {
        throw UsageError("this needs LLVM, and sdtc for Windows comes without it; 'sdtc run' needs "
                         "no --engine, and 'sdtc compile' can write a .jar, a .class or a .j file");
    }
    for (const std::string& place : places_to_look()) {
        os::restart_as(place);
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
            render_diagnostics({loaded.run_time_error(line, cause)}, Colour::off);
        const std::size_t position = text.find(cause);
        return native::MessageFrame{text.substr(0, position), text.substr(position + 1)};
    };
    return {frame_for_line};
}

} // namespace sdtc::cli
