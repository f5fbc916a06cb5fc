// The option --format, which all commands that show a result share.
#pragma once

#include "sdtc/cli/support/command.hpp"
#include "sdtc/report/document/answer.hpp"

#include <functional>

namespace sdtc::cli {

/// The ways to show one result. Only the one that is asked for is called.
struct Views {
    std::function<report::Document()> document;
    std::function<std::string()> json;
    std::function<report::Graph()> graph;
};

class FormatOption {
public:
    /// Offers text, json, markdown, latex, html, dot and svg, and then any of the command's own.
    void declare(Options& options, const std::vector<std::string>& own_formats = {});

    bool is(std::string_view name) const { return name_ == name; }

    bool is_picture() const { return is("dot") || is("svg"); }

    /// Throws a UsageError if the result has no view for the format.
    void print(const Views& views) const;

    /// Prints the answer, and gives the status that tells it to a script.
    Status print_answer(const report::Answer& answer) const;

private:
    std::string name_ = "text";
};

} // namespace sdtc::cli
