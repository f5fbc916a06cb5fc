// Runs the examples of the README and the manual.
//
// In a ```console block, a line that starts with "$ " is a command, and the lines after it are its
// output, of both kinds. A line "…" stands for any lines. A block whose fence says file=NAME is
// saved under that name first. Each page runs in a folder of its own, with the samples in it.

#include "sdtc/frontend/source/files.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "tests/support/process.hpp"
#include "tests/support/scratch.hpp"

#include <gmock/gmock.h>

#include <filesystem>
#include <span>

namespace sdtc::testing {
namespace {

using Lines = std::vector<std::string>;

bool matches(std::span<const std::string> pattern, std::span<const std::string> lines) {
    if (pattern.empty() || pattern.front() != "…") {
        return pattern.empty() || lines.empty() ? pattern.size() == lines.size()
                                                : pattern.front() == lines.front() &&
                                                      matches(pattern.subspan(1), lines.subspan(1));
    }

    for (std::size_t skipped = 0; skipped <= lines.size(); ++skipped) {
        if (matches(pattern.subspan(1), lines.subspan(skipped))) {
            return true;
        }
    }
    return false;
}

Lines trimmed(Lines lines) {
    for (std::string& line : lines) {
        line.erase(line.find_last_not_of(' ') + 1);
    }
    while (!lines.empty() && lines.back().empty()) {
        lines.pop_back();
    }
    return lines;
}

void run_block(const Lines& block, const ScratchFolder& folder) {
    const std::string tools = std::filesystem::path(sdtc_executable()).parent_path().string();
    const auto is_command = [](const std::string& line) {
        return line.starts_with("$ ");
    };

    for (auto command = std::ranges::find_if(block, is_command); command != block.end();) {
        const auto next = std::find_if(command + 1, block.end(), is_command);
        const Finished finished =
            run_process({"bash", "-c", R"(cd "$1" && PATH=$2:$PATH && exec 2>&1 && eval "$3")",
                         "bash", folder.path(), tools, command->substr(2)});

        EXPECT_TRUE(matches(trimmed({command + 1, next}), trimmed(split_lines(finished.output))))
            << *command << "\n"
            << finished.output;
        command = next;
    }
}

class Manual : public ::testing::TestWithParam<std::string> {};

Lines pages_with_examples() {
    Lines pages = project_files("docs", ".md");
    pages.push_back(project_path("README.md"));
    std::erase_if(pages, [](const std::string& page) {
        return read_bytes(page).find("```console") == std::string::npos;
    });
    return pages;
}

INSTANTIATE_TEST_SUITE_P(Page, Manual, ::testing::ValuesIn(pages_with_examples()),
                         [](const auto& test) {
                             return std::filesystem::path(test.param).stem().string();
                         });

TEST_P(Manual, ExamplesGiveWhatTheyShow) {
    const ScratchFolder folder;
    for (const std::string name : {"samples", "translator"}) {
        std::filesystem::create_directory_symlink(project_path(name), folder.path(name));
    }

    std::string fence;
    Lines block;
    for (const std::string& line : split_lines(read_bytes(GetParam()))) {
        if (!line.starts_with("```")) {
            block.push_back(line);
            continue;
        }

        if (fence == "```console") {
            run_block(block, folder);
        } else if (const std::size_t name = fence.find("file="); name != std::string::npos) {
            folder.write(fence.substr(name + 5), join(block, "\n") + "\n");
        }
        fence = fence.empty() ? line : "";
        block.clear();
    }
}

} // namespace
} // namespace sdtc::testing
