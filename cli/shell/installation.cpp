#include "sdtc/cli/shell/installation.hpp"

#include "sdtc/frontend/source/files.hpp"

namespace sdtc::cli {
namespace {

const char* program_path = "";

} // namespace

void note_program_path(const char* path) {
    program_path = path;
}

std::filesystem::path own_folder() {
    std::error_code error;
    std::filesystem::path program = std::filesystem::read_symlink("/proc/self/exe", error);
    if (error) {
        program = std::filesystem::canonical(program_path, error);
    }
    if (error) {
        throw FileError("cannot find where sdtc is installed: " + error.message());
    }
    return program.parent_path();
}

std::filesystem::path helper_folder() {
    return (own_folder() / SDTC_TO_PROGRAMS).lexically_normal();
}

std::filesystem::path data_folder() {
    return (own_folder() / SDTC_TO_DATA).lexically_normal();
}

} // namespace sdtc::cli
