#include "sdtc/cli/shell/text_input.hpp"

#include "sdtc/frontend/source/encoding.hpp"
#include "sdtc/frontend/source/files.hpp"

namespace sdtc::cli {

void TextInput::declare(Options& options) {
    options.text("FILE", path_, "The file to read, or - for standard input");
    options.text("--input", text_, "The text itself, in place of a file");
}

void TextInput::check(const std::string& grammar_path) const {
    if (path_.has_value() == text_.has_value()) {
        throw UsageError("give the input either as a FILE or with --input TEXT");
    }
    if (path_ == "-" && grammar_path == "-") {
        throw UsageError("standard input cannot be both the grammar and the input");
    }
}

Source TextInput::load(Diagnostics& diagnostics) const {
    return text_ ? decode_source("<input>", *text_, diagnostics) : read_source(*path_, diagnostics);
}

} // namespace sdtc::cli
