// Words a fault of the verifier as an error, with notes on the jumps that lead to it.
#include "sdtc/translator/jasmin/fault_report.hpp"

#include "sdtc/frontend/support/words.hpp"
#include "sdtc/translator/jasmin/lines.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

namespace sdtc::jasmin {
namespace {

using bytecode::Fault;
using bytecode::Method;
using bytecode::Turn;

constexpr std::size_t max_turns_shown = 6;

std::span<const Turn> last_turns(const Fault& fault) {
    return std::span(fault.path).last(std::min(fault.path.size(), max_turns_shown));
}

std::string path_in_words(const Method& method, const Fault& fault) {
    std::vector<std::string> lines;
    for (const Turn& turn : last_turns(fault)) {
        lines.push_back(std::to_string(method.code[turn.instruction].line));
    }

    if (lines.empty()) {
        return "at this point";
    }
    return fmt::format("on the path through the {} {}",
                       lines.size() == 1 ? "jump at line" : "jumps at lines",
                       list_in_words(lines, "and"));
}

/// The name of a label on this instruction; of several, the first in the text.
std::string_view label_at(const Labels& labels, std::uint32_t instruction) {
    std::string_view first;
    for (const auto& [key, label] : labels) {
        if (label.instruction == instruction &&
            (first.empty() || label.name.data() < first.data())) {
            first = label.name;
        }
    }
    return first;
}

} // namespace

Diagnostic report_fault(const Source& source, const Method& method, const Fault& fault,
                        const Labels& labels) {
    const auto locate = [&](std::uint32_t instruction) {
        return locate_line(source, instruction < method.code.size() ? method.code[instruction].line
                                                                    : method.line);
    };

    Diagnostic diagnostic{.location = locate(fault.instruction), .message = fault.message};
    if (fault.kind == Fault::Kind::local) {
        diagnostic.message += " " + path_in_words(method, fault);
    }

    if (fault.kind == Fault::Kind::join) {
        const std::string_view label = label_at(labels, fault.instruction);
        if (!label.empty()) {
            diagnostic.location = locate_word(source, label);
        }
        diagnostic.message =
            fmt::format("{} {}", label.empty() ? "this instruction" : quote(label), fault.message);
        for (const bytecode::Arrival& arrival : fault.arrivals) {
            const bool is_start = arrival.from == bytecode::Arrival::method_start;
            diagnostic.note(fmt::format("it is reached from {} with {}",
                                        is_start ? "the start of the method" : "here",
                                        arrival.stack),
                            locate(arrival.from));
        }
        return diagnostic;
    }

    if (fault.store) {
        diagnostic.note("the local gets that value here", locate(*fault.store));
    }
    if (fault.path.size() > max_turns_shown) {
        diagnostic.note(fmt::format("the path has {} before these",
                                    count_of(fault.path.size() - max_turns_shown, "jump")));
    }
    for (const Turn& turn : last_turns(fault)) {
        diagnostic.note(turn.is_taken ? "on the way there, this jump is taken"
                                      : "on the way there, this jump is not taken",
                        locate(turn.instruction));
    }
    return diagnostic;
}

} // namespace sdtc::jasmin
