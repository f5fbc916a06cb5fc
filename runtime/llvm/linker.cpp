#include "sdtc/runtime/llvm/linker.hpp"

#include "sdtc/runtime/llvm/back_end.hpp"

#include <fmt/core.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/MemoryBuffer.h>
#include <llvm/Support/Program.h>
#include <llvm/Support/raw_ostream.h>

#include <filesystem>

namespace sdtc::native {
namespace {

void check(std::error_code error) {
    if (error) {
        throw ToolError("cannot use a temporary file for the linker: " + error.message());
    }
}

class TemporaryFolder {
public:
    TemporaryFolder() { check(llvm::sys::fs::createUniqueDirectory("sdtc", folder_)); }
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;

    ~TemporaryFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(folder_.c_str(), ignored);
    }

    std::string path(const char* name) const { return (folder_ + "/" + name).str(); }

private:
    llvm::SmallString<128> folder_;
};

std::string find_c_compiler() {
    for (const char* name : {"cc", "gcc", "clang"}) {
        if (const llvm::ErrorOr<std::string> path = llvm::sys::findProgramByName(name)) {
            return *path;
        }
    }
    throw ToolError(
        "an executable is linked by a C compiler, and there is no cc, gcc or clang on the PATH");
}

void write_object(const std::string& path, std::string_view object) {
    std::error_code error;
    llvm::raw_fd_ostream file(path, error);
    check(error);

    file << object;
    file.close();
    error = file.error();
    file.clear_error(); // Or its destructor would abort.
    check(error);
}

} // namespace

std::string link_executable(std::string_view object) {
    const std::string compiler = find_c_compiler();
    const TemporaryFolder folder;
    const std::string input = folder.path("program.o");
    const std::string output = folder.path("program");

    write_object(input, object);
    if (llvm::sys::ExecuteAndWait(compiler, {compiler, input, "-pthread", "-o", output}) != 0) {
        throw ToolError(fmt::format("'{}' could not link the executable", compiler));
    }

    const auto executable = llvm::MemoryBuffer::getFile(output);
    check(executable.getError());
    return (*executable)->getBuffer().str();
}

} // namespace sdtc::native
