// The tests of this folder run what the preset `windows` has built, under the Wine that
// scripts/test-windows has started.
#pragma once

#include "tests/support/process.hpp"
#include "tests/support/scratch.hpp"

#include <gmock/gmock.h>

#include <algorithm>

namespace sdtc::testing {

using Words = std::vector<std::string>;

inline std::string sdtc_exe() {
    return project_path("build/windows/bin/sdtc.exe");
}

/// A program from tests/system/windows.
inline std::string tool_exe(const std::string& name) {
    return project_path("build/windows/tools/" + name + ".exe");
}

/// How Windows spells a full path of this machine.
inline std::string on_drive_z(std::string path) {
    std::ranges::replace(path, '/', '\\');
    return "Z:" + path;
}

/// Each test has a folder of its own, which is the current one of the programs that it runs.
class InFolder : public ::testing::Test {
protected:
    Finished run_here(Words start, const Words& rest, std::string_view input = "") const {
        start.insert(start.begin(), {"env", "-C", folder.path()});
        start.insert(start.end(), rest.begin(), rest.end());
        return run_process(start, input);
    }

    Finished on_windows(const Words& arguments, std::string_view input = "") const {
        return run_here({"wine", sdtc_exe()}, arguments, input);
    }

    Finished natively(const Words& arguments, std::string_view input = "") const {
        return run_here({SDTC_EXECUTABLE}, arguments, input);
    }

    Finished probe(const Words& arguments, std::string_view input = "") const {
        return run_here({"wine", tool_exe("probe")}, arguments, input);
    }

    /// A line of Bash, in which `sdtc` and `probe` are the programs for Windows.
    Finished in_shell(const std::string& line) const {
        return run_here({"bash", "-c", shell_functions + line}, {sdtc_exe(), tool_exe("probe")});
    }

    /// Both builds must end alike, and say the same.
    Finished expect_as_native(const Words& arguments, std::string_view input = "") const {
        SCOPED_TRACE(::testing::PrintToString(arguments));
        const Finished native = natively(arguments, input);
        Finished windows = on_windows(arguments, input);

        EXPECT_EQ(windows.status, native.status);
        EXPECT_EQ(windows.output, native.output);
        EXPECT_EQ(windows.errors, native.errors);
        return windows;
    }

    ScratchFolder folder;

private:
    static constexpr const char* shell_functions = R"(
        export SDTC=$0 PROBE=$1
        sdtc() { wine "$SDTC" "$@"; }
        probe() { wine "$PROBE" "$@"; }
    )";
};

} // namespace sdtc::testing
