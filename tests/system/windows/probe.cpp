// Calls those parts of the system layer that no command of sdtc reaches in full.
//
//     probe ACTION [WORD...]

#include "sdtc/system/system.hpp"

#include <array>
#include <chrono>
#include <map>
#include <thread>

namespace {

namespace os = sdtc::os;

using Words = std::vector<std::string>;

void print(std::string_view text) {
    os::write_file("-", text);
}

std::string all_input() {
    return os::read_file("-", std::size_t{1} << 30U).value_or("");
}

/// The words in brackets, and then the input.
void echo(const Words& words) {
    for (const std::string& word : words) {
        print('[' + word + ']');
    }
    print(all_input());
    os::write_standard_error("noise");
}

/// Prints the file that the word names, which the user is to type.
void ask(const Words& words) {
    os::write_standard_error("Type\n");
    print(os::read_file(words[0], 100).value_or(""));
}

/// The first word is the time limit, and the others are the command.
void filter(const Words& words) {
    const os::FilterResult result =
        os::run_filter({words.begin() + 1, words.end()}, all_input(), std::stoi(words[0]));

    const std::array names = {"success:", "failure:", "not found:", "out of time:"};
    print(names.at(static_cast<std::size_t>(result.exit)) + result.output);
}

void print_byte_by_byte(const Words& words) {
    for (const char byte : words[0]) {
        print({&byte, 1});
    }
}

int fill_stack(int kilobytes) {
    std::array<char, 1024> frame{1};
    return kilobytes == 0 ? 0 : fill_stack(kilobytes - 1) + frame[0];
}

void use_stack(const Words& words) {
    const auto work = [&words] {
        print(std::to_string(fill_stack(std::stoi(words[0]))) + ' ');
    };
    work();
    os::Thread::start(work)->join();
}

void use_temporary_folder(const Words& words) {
    std::string path;
    {
        const os::TemporaryFolder folder;
        path = folder.path_of(words[0]);
        os::write_file(path, "kept, ");
        print(os::read_file(path, 100).value_or(""));
    }
    print(os::exists(path) ? "still there" : "gone");
}

} // namespace

int main(int argc, char** argv) {
    const std::map<std::string, void (*)(const Words&)> actions = {
        {"echo", echo},
        {"ask", ask},
        {"filter", filter},
        {"bytes", print_byte_by_byte},
        {"stack", use_stack},
        {"folder", use_temporary_folder},
        {"variable",
         [](const Words& words) {
             print(os::environment(words[0].c_str()));
         }},
        {"run",
         [](const Words& words) {
             os::run_program(words);
         }},
        {"restart",
         [](const Words& words) {
             os::restart_as(words[0]);
         }},
        {"sleep",
         [](const Words&) {
             std::this_thread::sleep_for(std::chrono::minutes(5));
         }},
    };

    const auto action = actions.find(argc > 1 ? argv[1] : "");
    if (action == actions.end()) {
        return 1;
    }
    action->second({argv + 2, argv + argc});
    return 0;
}
