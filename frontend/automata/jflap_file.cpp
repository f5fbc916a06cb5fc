// What all kinds of JFLAP file share: <structure>, with a <type> that says what else is in it.
#include "sdtc/frontend/automata/jflap_file.hpp"

#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc {
namespace {

struct JflapType {
    std::string_view type;
    std::string_view content;
    std::string_view advice;
};

constexpr std::string_view read_as_automaton = "'sdtc automaton FILE' reads it";
constexpr std::string_view read_by_no_command =
    "sdtc reads JFLAP's finite and pushdown automata, regular expressions and grammars";

constexpr JflapType jflap_types[] = {
    {"fa", "a finite automaton", read_as_automaton},
    {"pda", "a pushdown automaton", read_as_automaton},
    {"re", "a regular expression", read_as_automaton},
    {"grammar", "a grammar",
     "'sdtc grammar' and 'sdtc parse' read it, and 'sdtc automaton --to pda' makes an automaton "
     "of it"},
    {"turing", "a Turing machine", read_by_no_command},
    {"mealy", "a Mealy machine", read_by_no_command},
    {"moore", "a Moore machine", read_by_no_command},
    {"lsystem", "an L-system", read_by_no_command},
};

} // namespace

JflapFile::JflapFile(Source source) : source_(std::move(source)) {
    const std::string_view text = source_->text();
    if (text.find_first_not_of(" \t\n") == std::string_view::npos) {
        throw InputError(Location(source_), "this file is empty; save it again from JFLAP");
    }

    const pugi::xml_parse_result parsed = document_.load_buffer(
        text.data(), text.size(), pugi::parse_default | pugi::parse_ws_pcdata_single,
        pugi::encoding_utf8);
    if (!parsed) {
        throw InputError(at_offset(parsed.offset),
                         fmt::format("this is not well-formed XML: {}", parsed.description()));
    }
    if (type().empty()) {
        throw InputError(at(document_.document_element()),
                         "this XML is not JFLAP's, which has a <structure> with a <type>");
    }
}

Location JflapFile::at_offset(std::ptrdiff_t offset) const {
    const auto place = static_cast<std::size_t>(std::max<std::ptrdiff_t>(offset, 0));
    return {source_, std::min(place, source_->text().size()), 0};
}

Location JflapFile::at(pugi::xml_node node) const {
    if (node.first_child().type() == pugi::node_pcdata) {
        const std::string_view text = node.child_value();
        const std::size_t start = at_offset(node.first_child().offset_debug()).offset;
        const std::string_view rest = source_->text().substr(start);
        if (rest.substr(0, rest.find('<')) == text) {
            return {source_, start, text.size()};
        }
    }
    return at_offset(node.offset_debug());
}

void JflapFile::refuse(std::string_view wanted) const {
    const JflapType* known = std::ranges::find(jflap_types, type(), &JflapType::type);
    const bool is_known = known != std::end(jflap_types);

    Diagnostic error{.location = at(structure().child("type")),
                     .message = fmt::format("this JFLAP file holds {}, and not {}",
                                            is_known ? std::string(known->content)
                                                     : "something of the type " + quote(type()),
                                            wanted)};
    throw InputError(error.note(std::string(is_known ? known->advice : read_by_no_command)));
}

void warn_of_typed_lambda(const JflapFile& file, pugi::xml_node field, Diagnostics& diagnostics) {
    for (const std::string_view sign : {"λ", "ε", "ϵ"}) {
        if (std::string_view(field.child_value()).find(sign) != std::string_view::npos) {
            diagnostics
                .warning(file.at(field),
                         fmt::format("as in JFLAP, a typed {} is a symbol like any other", sign))
                .note("for the empty word, leave the field empty");
            return;
        }
    }
}

} // namespace sdtc
