// Builds the one view of a result that the format needs, and prints it.
#include "sdtc/cli/output/format_option.hpp"

#include "sdtc/cli/support/terminal.hpp"
#include "sdtc/report/document/dot.hpp"
#include "sdtc/report/document/latex.hpp"
#include "sdtc/report/document/markdown.hpp"
#include "sdtc/report/document/svg.hpp"
#include "sdtc/report/document/text.hpp"
#include "sdtc/report/page/page.hpp"

namespace sdtc::cli {
namespace {

std::string page_of(report::Document document) {
    report::Page page(report::Page::Kind::result, "Result");
    page.start_section("result", "Result");
    page.add(std::move(document));

    std::vector<std::string> failures; // A document has no picture that could fail.
    return page.html(failures);
}

} // namespace

void FormatOption::declare(Options& options, const std::vector<std::string>& own_formats) {
    std::vector<std::string> formats{"text", "json", "markdown", "latex", "html", "dot", "svg"};
    formats.insert(formats.end(), own_formats.begin(), own_formats.end());
    options.choice("--format", name_, formats, "The form of the result");
}

void FormatOption::print(const Views& views) const {
    if (is("text") && views.document) {
        cli::print(report::to_text(views.document()));
    } else if (is("markdown") && views.document) {
        cli::print(report::to_markdown(views.document()));
    } else if (is("latex") && views.document) {
        cli::print(report::to_latex(views.document()));
    } else if (is("html") && views.document) {
        cli::print(page_of(views.document()));
    } else if (is("json") && views.json) {
        cli::print(views.json());
    } else if (is("dot") && views.graph) {
        cli::print(report::to_dot(views.graph()));
    } else if (is("svg") && views.graph) {
        cli::print(report::to_svg(views.graph()));
    } else {
        throw UsageError("this result cannot be shown with --format " + name_);
    }
}

Status FormatOption::print_answer(const report::Answer& answer) const {
    print({[&] { return answer.document; },
           [&] {
               return answer.json;
           }});
    return answer.holds ? Status::done : Status::wrong_input;
}

} // namespace sdtc::cli
