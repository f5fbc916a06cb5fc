// The page for a program. To the sections that any bytecode has, it adds those that show the
// translation: the schemes at work, and the parse tree.
#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/report/definition/tree_view.hpp"
#include "sdtc/report/page/bytecode_sections.hpp"
#include "sdtc/report/page/pages.hpp"
#include "sdtc/report/program/comparison_view.hpp"
#include "sdtc/translator/language/language_comparison.hpp"
#include "sdtc/translator/language/user_language.hpp"
#include "sdtc/translator/sdd/on_the_fly.hpp"

#include <fmt/core.h>

namespace sdtc::report {
namespace {

/// The tree and the schemes' steps come from the evaluator, which holds every attribute.
constexpr std::size_t max_evaluated_bytes = 300'000;

/// For each byte offset in `text`, the offset in UTF-16 units, by which JavaScript indexes strings.
std::vector<std::size_t> script_offsets(std::string_view text) {
    std::vector<std::size_t> offsets = {0};
    for (std::size_t offset = 0; offset < text.size();) {
        const std::size_t units = next_character(text, offset) > 0xFFFF ? 2 : 1;
        offsets.resize(offset + 1, offsets.back() + units);
    }
    return offsets;
}

Json steps_json(const imp::SchemeSteps& record, const std::vector<std::size_t>& offsets) {
    Json lines = Json::array();
    for (const imp::CodeLine& line : record.lines) {
        lines.push_back(
            {{"text", line.text}, {"isLabel", line.is_label}, {"isOpen", line.is_open_jump}});
    }

    const auto place = [&offsets](std::size_t offset) {
        return offsets[std::min(offset, offsets.size() - 1)];
    };
    Json steps = Json::array();
    for (const imp::SchemeStep& step : record.steps) {
        Json patches = Json::array();
        for (const auto& [line, target] : step.patches) {
            patches.push_back({{"line", line}, {"target", target}});
        }
        steps.push_back({{"production", step.production},
                         {"rule", step.rule},
                         {"made", step.made},
                         {"patches", std::move(patches)},
                         {"attribute", step.attribute},
                         {"first", step.first_line},
                         {"count", step.line_count},
                         {"reached", place(step.reached)}});
    }
    return {{"name", scheme_name(record.scheme)},
            {"lines", std::move(lines)},
            {"steps", std::move(steps)}};
}

/// The empty name is no attribute's. It is there since a TreeView takes an empty set for all.
std::set<std::string> all_but_code(const sdd::Definition& definition) {
    std::set<std::string> names = {""};
    for (const std::vector<sdd::Attribute>& of_symbol : definition.attributes) {
        for (const sdd::Attribute& attribute : of_symbol) {
            names.insert(attribute.name);
        }
    }
    names.erase("code");
    return names;
}

/// One for each of imp::all_schemes. Reading them takes longer than all the rest of a page, so it
/// is done once.
const std::vector<sdd::Definition>& definitions_of_imp() {
    static const std::vector<sdd::Definition> definitions = [] {
        std::vector<sdd::Definition> list;
        list.push_back(imp::definition_of(imp::Scheme::attribute));
        list.push_back(sdd::to_on_the_fly(list.front()));
        list.push_back(imp::definition_of(imp::Scheme::backpatch));
        return list;
    }();
    return definitions;
}

class ProgramPage {
public:
    /// `language` is null for Imp.
    ProgramPage(const Source& source, const std::vector<imp::SchemeResult>& results,
                const imp::LanguageComparison* language, const SectionIds& left_out)
        : source_(source), results_(results), language_(language),
          definitions_(language != nullptr ? language->definitions : definitions_of_imp()),
          page_(Page::Kind::program, source->name(), left_out) {}

    Page make(const std::string& input) && {
        const bytecode::Program& program = results_.front().translation.program;
        const std::vector<Highlight> highlights =
            highlight_source(definitions_.front().grammar, shown_source(*source_));

        data_ = add_code_section(page_, *source_, highlights, program, WrittenIn::source_language);
        add_schemes();
        add_tree();
        add_flow_section(page_, program, WrittenIn::source_language);
        add_run_section(page_, program, input, data_);
        return std::move(page_);
    }

private:
    bool can_evaluate() {
        if (source_->text().size() > max_evaluated_bytes) {
            page_.add_note(fmt::format("This is left out for a program of more than {} bytes.",
                                       max_evaluated_bytes));
        }
        return source_->text().size() <= max_evaluated_bytes;
    }

    void introduce_schemes() {
        if (language_ == nullptr) {
            page_.add({Paragraph{"Each scheme reads the program from left to right, and all end "
                                 "with the same code. One joins code values, one emits at once, "
                                 "and one leaves jumps open and patches them later."}});
        } else if (language_->obstacle) {
            page_.add_note(
                "Only the definition as written is shown: " + language_->obstacle->message + '.');
        } else {
            page_.add({Paragraph{"The definition as written joins code values. The scheme that is "
                                 "derived from it emits each piece at once."}});
            if (!language_->differences.empty()) {
                page_.add(
                    {Paragraph{"They give different code."}, Listing{language_->differences}});
            }
        }
    }

    void add_schemes() {
        const char* title = language_ == nullptr  ? "Three schemes"
                            : language_->obstacle ? "The rules at work"
                                                  : "Two schemes";
        if (!page_.start_section("schemes", title)) {
            return;
        }
        introduce_schemes();

        if (can_evaluate()) {
            page_.add_place("scheme-stepper", "stepper");

            const std::vector<std::size_t> offsets = script_offsets(shown_source(*source_));
            bool is_cut = false;
            for (std::size_t i = 0; i < results_.size(); ++i) {
                const imp::SchemeSteps record =
                    imp::record_steps(source_, definitions_[i], results_[i].scheme);
                data_["schemes"].push_back(steps_json(record, offsets));
                is_cut = is_cut || record.is_cut;
            }
            if (is_cut) {
                page_.add_note(fmt::format("Only the first {} rules of a scheme are shown.",
                                           imp::max_scheme_steps));
            }
        }
        page_.add({language_ == nullptr ? statistics_table(results_)
                                        : definition_statistics_table(results_)});
    }

    void add_tree() {
        if (!page_.start_section("tree", "Parse tree") || !can_evaluate()) {
            return;
        }

        Diagnostics diagnostics;
        const sdd::Definition& definition = definitions_.front();
        const evaluate::Evaluator evaluator(definition, evaluate::Strategy::graph, diagnostics);
        imp::DefinitionRun run(definition, source_, imp::DefinitionRun::Purpose::bytecode,
                               diagnostics);

        evaluate::AnnotatedTree tree(
            definition, evaluator.parse(evaluator.read_sentence(source_, diagnostics)));
        tree.evaluate(run.runner(), nullptr);

        if (language_ != nullptr) {
            page_.add({Paragraph{"With every attribute but code."}});
            page_.add_tree(
                TreeView(tree, source_.get()).annotated(false, all_but_code(definition)));
            return;
        }

        page_.add({Paragraph{
            "With the inherited attributes next, true and false. The labels are those "
            "that the rules make; the bytecode numbers the ones that are used afresh."}});
        page_.add_tree(TreeView(tree, source_.get()).annotated(false, {"next", "true", "false"}));
    }

    const Source& source_;
    const std::vector<imp::SchemeResult>& results_;
    const imp::LanguageComparison* language_;
    const std::vector<sdd::Definition>& definitions_;
    Page page_;
    Json data_;
};

} // namespace

Page program_page(const Source& source, const std::string& input, Diagnostics& diagnostics,
                  const SectionIds& left_out) {
    const std::vector<imp::SchemeResult> results = imp::run_all_schemes(source, diagnostics);
    return ProgramPage(source, results, nullptr, left_out).make(input);
}

Page program_page(const Source& source, const sdd::Definition& definition, const std::string& input,
                  Diagnostics& diagnostics, const SectionIds& left_out) {
    const imp::LanguageComparison language = imp::compare_language(definition, source, diagnostics);
    return ProgramPage(source, language.results, &language, left_out).make(input);
}

} // namespace sdtc::report
