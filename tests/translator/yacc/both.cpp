#include "tests/translator/yacc/both.hpp"

#include "sdtc/frontend/source/files.hpp"

#include <filesystem>

namespace sdtc::testing {

YaccOutcome run_yacc_tool(YaccTool tool, const std::string& arguments, std::string_view grammar,
                          const std::string& name) {
    const ScratchFolder folder;
    std::filesystem::create_directory(folder.path("sub"));
    folder.write(name, grammar);

    const std::string program = tool == YaccTool::sdtc ? R"("$2" yacc )" : "bison ";
    YaccOutcome outcome{
        run_process({"bash", "-c", R"(cd "$1" && LC_ALL=C.UTF-8 )" + program + arguments, "bash",
                     folder.path(), sdtc_executable()})};

    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder.path())) {
        const std::string path = std::filesystem::relative(entry.path(), folder.path());
        if (entry.is_regular_file() && (path != name || read_bytes(entry.path()) != grammar)) {
            outcome.files[path] = read_bytes(entry.path());
        }
    }
    return outcome;
}

} // namespace sdtc::testing
