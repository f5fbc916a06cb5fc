// Gathers the words. An empty line is the empty word, so each line has its verdict.
#include "sdtc/cli/input/word_list.hpp"

#include "sdtc/frontend/source/files.hpp"
#include "sdtc/frontend/support/words.hpp"

namespace sdtc::cli {

void WordList::declare(Options& options, const char* name, const char* help) {
    options.texts(name, given_, help);
    options.file("--words", path_, "Give a verdict for each line of this file");
}

std::vector<std::string> WordList::load(Diagnostics& diagnostics) const {
    std::vector<std::string> words = given_;
    if (path_) {
        const Source file = read_source(*path_, diagnostics);
        for (std::string& line : split_lines(file->text())) {
            words.push_back(std::move(line));
        }

        // Else a script would be told that all the words are accepted.
        if (words.empty()) {
            throw InputError(Location(file), "the file has no words");
        }
    }
    return words;
}

} // namespace sdtc::cli
