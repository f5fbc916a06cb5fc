// The C library would give main its arguments in the system's code page, which loses most letters.
// So a program starts here, with UTF-16, and main gets UTF-8 as on other systems.

#include "sdtc/system/windows/unicode.hpp"

#include <vector>

// C++ does not let a program call main by its own name.
int portable_main(int argc, char** argv) asm("main");

// Some builds of MinGW would take an argument such as the regular expression a* for file names.
extern "C" {
int _dowildcard = 0; // NOLINT(bugprone-reserved-identifier, readability-identifier-naming)
}

extern "C" int wmain(int argc, wchar_t** wide_arguments) {
    std::vector<std::string> words(static_cast<std::size_t>(argc));
    std::vector<char*> arguments(words.size() + 1);

    for (std::size_t i = 0; i < words.size(); ++i) {
        words[i] = sdtc::os::to_narrow(wide_arguments[i]);
        arguments[i] = words[i].data();
    }
    return portable_main(argc, arguments.data());
}
