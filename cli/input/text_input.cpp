// Takes the text from a file or from the command line.
#include "sdtc/cli/input/text_input.hpp"

#include "sdtc/frontend/scan/scanner.hpp"
#include "sdtc/frontend/source/encoding.hpp"
#include "sdtc/frontend/source/files.hpp"
#include "sdtc/system/system.hpp"

namespace sdtc::cli {
namespace {

constexpr const char* text_file_help = "The file to read, or - for standard input";

} // namespace

void TextInput::declare(Options& options) {
    options.file("FILE", path_, text_file_help);
    options.text("--input", text_, "The text itself, in place of a file");
}

void TextInput::declare_many(Options& options) {
    options.file("FILE", path_, text_file_help);
    words_.declare(options, "--input",
                   "The text itself, in place of a file; repeat it for a verdict on each");
}

void TextInput::check(const std::string& grammar_path) const {
    if (path_ && words_.is_many()) {
        throw UsageError("give either one FILE, or words with --input and --words");
    }
    if (path_.has_value() == (text_ || words_.is_given())) {
        throw UsageError("give the input either as a FILE or with --input TEXT");
    }
    if ((path_ == "-" || words_.reads_standard_input()) && grammar_path == "-") {
        throw UsageError("standard input cannot be both the grammar and the input");
    }
}

Source TextInput::load(const Grammar& grammar, Diagnostics& diagnostics) const {
    if (!path_) {
        const std::string& text = text_ ? *text_ : words_.only_word();
        return without_markers(grammar, decode_source("<input>", text, diagnostics));
    }

    try {
        os::prefer_huge_pages_for(*path_);
        return without_markers(grammar, read_source(*path_, diagnostics));
    } catch (const FileError& error) {
        throw FileError(std::string(error.what()) + "; the text itself goes after --input");
    }
}

} // namespace sdtc::cli
