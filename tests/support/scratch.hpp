#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sdtc::testing {

/// A fresh folder that is removed with all that it holds.
class ScratchFolder {
public:
    ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder();

    std::string path(std::string_view name = "") const;

    /// Writes a file and returns its path.
    std::string write(std::string_view name, std::string_view bytes) const;

private:
    std::string folder_;
};

/// The full path of a file or folder of this project.
std::string project_path(std::string_view relative);

/// The full paths of the files in a folder of this project, at any depth, that end in `extension`.
std::vector<std::string> project_files(std::string_view folder, std::string_view extension);

} // namespace sdtc::testing
