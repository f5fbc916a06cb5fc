// Finds the installed files by relative paths that the build supplies.
#include "sdtc/cli/support/installation.hpp"

#include "sdtc/frontend/source/files.hpp"
#include "sdtc/system/system.hpp"
#include "sdtc/system/utf8_path.hpp"

namespace sdtc::cli {
namespace {

std::string from_own_folder(const std::string& path) {
    try {
        const std::filesystem::path program = os::as_path(os::own_path());
        return os::as_text((program.parent_path() / os::as_path(path)).lexically_normal());
    } catch (const std::system_error& error) {
        throw FileError("cannot find where sdtc is installed: " + error.code().message());
    }
}

} // namespace

std::string data_folder() {
    return from_own_folder(SDTC_TO_DATA);
}

std::vector<std::string> places_of_helper(const std::string& name) {
    return {from_own_folder(name), from_own_folder(SDTC_TO_PROGRAMS "/" + name)};
}

} // namespace sdtc::cli
