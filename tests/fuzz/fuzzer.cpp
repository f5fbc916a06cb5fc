// The entry point for libFuzzer. scripts/fuzz sets SDTC_FUZZ_TARGET to the name of a target, and
// runs this in a folder where it may write.

#include "sdtc/cli/shell/command_line.hpp"
#include "sdtc/frontend/source/files.hpp"
#include "tests/fuzz/targets.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <stdexcept>

namespace sdtc::testing {
namespace {

FuzzTarget chosen_target() {
    const char* name = std::getenv("SDTC_FUZZ_TARGET");
    for (const FuzzTarget& target : fuzz_targets()) {
        if (name != nullptr && target.name == name) {
            return target;
        }
    }
    throw std::invalid_argument("SDTC_FUZZ_TARGET does not name a target");
}

cli::Status run_in_this_process(Arguments arguments) {
    arguments.insert(arguments.begin(), "sdtc");

    std::vector<char*> pointers;
    for (std::string& argument : arguments) {
        pointers.push_back(argument.data());
    }
    return cli::run_command_line(static_cast<int>(pointers.size()), pointers.data());
}

void try_input(std::string_view text) {
    static const FuzzTarget target = chosen_target();
    write_file(target.file_name, text);

    const auto run = [&](std::size_t command) {
        Arguments arguments = with_input(target.commands[command], target.file_name, text);
        const cli::Status status = run_in_this_process(arguments);

        // A run that counts its steps uses no superinstruction. One that has ended needs no limit.
        const auto limit = std::ranges::find(arguments, "--max-steps");
        if (status == cli::Status::done && arguments.front() == "run" && limit != arguments.end()) {
            arguments.erase(limit, limit + 2);
            if (run_in_this_process(arguments) != status) {
                std::abort();
            }
        }
        return status;
    };

    // One more command is enough, since inputs that are alike get different ones.
    if (run(0) == cli::Status::done) {
        run(1 + std::hash<std::string_view>()(text) % (target.commands.size() - 1));
    }
}

} // namespace
} // namespace sdtc::testing

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chooses the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    sdtc::testing::try_input({reinterpret_cast<const char*>(bytes), size});
    return 0;
}
