#include "tests/support/scratch.hpp"

#include "sdtc/frontend/source/files.hpp"

#include <algorithm>
#include <cstdlib>
#include <filesystem>

namespace sdtc::testing {

namespace fs = std::filesystem;

ScratchFolder::ScratchFolder() : folder_(fs::temp_directory_path() / "sdtc-test-XXXXXX") {
    if (mkdtemp(folder_.data()) == nullptr) {
        throw FileError("cannot make a scratch folder");
    }
}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    fs::remove_all(folder_, ignored);
}

std::string ScratchFolder::path(std::string_view name) const {
    return fs::path(folder_) / name;
}

std::string ScratchFolder::write(std::string_view name, std::string_view bytes) const {
    write_file(path(name), bytes);
    return path(name);
}

std::string project_path(std::string_view relative) {
    return fs::path(SDTC_PROJECT_DIR) / relative;
}

std::vector<std::string> project_files(std::string_view folder, std::string_view extension) {
    std::vector<std::string> paths;
    for (const auto& entry : fs::recursive_directory_iterator(project_path(folder))) {
        if (entry.path().extension() == extension) {
            paths.push_back(entry.path());
        }
    }
    std::sort(paths.begin(), paths.end());
    return paths;
}

} // namespace sdtc::testing
