// The source beside its bytecode, the flow graphs and the run; and the page for Jasmin text, which
// has just these.
#include "sdtc/report/page/bytecode_sections.hpp"

#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/report/page/pages.hpp"
#include "sdtc/report/page/run_recording.hpp"
#include "sdtc/report/program/flow_graph.hpp"
#include "sdtc/report/program/run_trace.hpp"
#include "sdtc/translator/jasmin/reader.hpp"

#include <fmt/core.h>

namespace sdtc::report {
namespace {

constexpr std::size_t max_source_bytes = 60'000;
constexpr std::size_t max_instructions = 5000;
constexpr std::size_t max_flow_graphs = 12;
constexpr std::size_t max_flow_instructions = 400;

std::string title_of_method(const bytecode::Program& program, const bytecode::Method& method,
                            WrittenIn language) {
    const bool is_entry = &method == &program.methods[program.entry];
    return is_entry && language == WrittenIn::source_language ? "top-level code"
                                                              : method.name + "()";
}

Json highlights_json(const std::vector<Highlight>& highlights) {
    // The classes of listings.css, in the order of Highlight::Style.
    constexpr std::string_view classes[] = {"",        "keyword", "number",  "string",
                                            "comment", "label",   "operator"};

    Json list = Json::array();
    for (const auto& [style, text] : highlights) {
        list.push_back(Json::array({classes[static_cast<std::size_t>(style)], text}));
    }
    return list;
}

Json initial_value_of(const bytecode::Program& program, const bytecode::Field& field) {
    if (field.initial_string) {
        return value_text(
            {.type = bytecode::Type::string, .text = program.strings[*field.initial_string]});
    }
    if (on_stack(field.type) == bytecode::Type::integer) {
        return field.initial_value;
    }
    return is_reference(field.type) ? "null" : value_text({field.type, field.initial_value});
}

} // namespace

std::string_view shown_source(const SourceFile& source) {
    const std::string_view text = source.text();
    return text.substr(0, start_of_character(text, std::min(max_source_bytes, text.size())));
}

Json add_code_section(Page& page, const SourceFile& source,
                      const std::vector<Highlight>& highlights, const bytecode::Program& program,
                      WrittenIn language) {
    page.start_section("code", "Source and bytecode");
    page.add({Paragraph{"The instructions have the colour of the line that they come from."}});
    page.add_place("code-panes");

    std::size_t room = max_instructions;
    Json methods = Json::array();
    for (const bytecode::Method& method : program.methods) {
        Json code = Json::array();
        for (const auto& [label, text, variable] : list_method(program, method, room)) {
            code.push_back({{"label", label},
                            {"text", highlights_json(highlight_jasmin(text))},
                            {"variable", variable},
                            {"line", method.code[code.size()].line}});
        }
        room -= code.size();
        methods.push_back({{"title", title_of_method(program, method, language)},
                           {"locals", method.local_names},
                           {"code", std::move(code)}});
    }

    if (room == 0 || shown_source(source).size() < source.text().size()) {
        page.add_note(
            fmt::format("Only the first {} bytes of source and {} instructions are shown.",
                        max_source_bytes, max_instructions));
    }

    Json fields = Json::array();
    for (const bytecode::Field& field : program.fields) {
        fields.push_back({{"name", field.name}, {"value", initial_value_of(program, field)}});
    }
    return {{"source", highlights_json(highlights)},
            {"methods", std::move(methods)},
            {"fields", std::move(fields)},
            {"schemes", Json::array()}};
}

void add_flow_section(Page& page, const bytecode::Program& program, WrittenIn language) {
    page.start_section("flow", "Control flow");
    page.open("flow-graphs", "gallery");

    // The entry method comes first, and then the others in their order.
    const std::size_t count = std::min(program.methods.size(), max_flow_graphs);
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t index = i == 0 ? program.entry : i <= program.entry ? i - 1 : i;
        const bytecode::Method& method = program.methods[index];

        page.open(fmt::format("flow-{}", i));
        page.add({Heading{title_of_method(program, method, language)}});
        page.add_picture({i == 0 ? "flow" : "flow:" + method.name,
                          flow_graph(method, list_method(program, method, max_flow_instructions))});
        if (method.code.size() > max_flow_instructions) {
            page.add_note(
                fmt::format("These are its first {} instructions.", max_flow_instructions));
        }
        page.close();
    }
    page.close();

    if (count < program.methods.size()) {
        page.add_note(
            fmt::format("These are the first {} of {} graphs.", count, program.methods.size()));
    }
}

void add_run_section(Page& page, const bytecode::Program& program, const std::string& input,
                     const Json& data) {
    std::string run = "null";
    if (page.start_section("run", "The run")) {
        page.add_place("run-stepper", "stepper");
        run = record_run(program, input);
    }
    page.set_data(
        fmt::format(R"({{"program":{},"run":{}}})", json_text(data, JsonLayout::compact), run));
}

Page jasmin_page(const Source& source, const std::string& input, Diagnostics& diagnostics,
                 const SectionIds& left_out) {
    const bytecode::Program program = jasmin::read_jasmin(source, diagnostics).program;

    Page page(Page::Kind::program, source->name(), left_out);
    const Json data = add_code_section(page, *source, highlight_jasmin(shown_source(*source)),
                                       program, WrittenIn::jasmin);
    add_flow_section(page, program, WrittenIn::jasmin);
    add_run_section(page, program, input, data);
    return page;
}

} // namespace sdtc::report
