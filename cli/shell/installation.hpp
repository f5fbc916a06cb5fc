// Where the parts of sdtc are, in a build folder or an installation.
#pragma once

#include <filesystem>

namespace sdtc::cli {

/// Takes argv[0], for systems that have no /proc.
void note_program_path(const char* path);

/// The folder of the running program.
std::filesystem::path own_folder();

/// The folder of the programs that only sdtc itself runs.
std::filesystem::path helper_folder();

/// The folder that holds samples/ and imp/.
std::filesystem::path data_folder();

} // namespace sdtc::cli
