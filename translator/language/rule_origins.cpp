// The host and the assembler know only the program. But with a definition that is being written, a
// fault is as likely to lie in a rule, so their errors get a note that points there.
#include "sdtc/translator/language/rule_origins.hpp"

#include "sdtc/frontend/support/words.hpp"
#include "sdtc/system/utf8_path.hpp"
#include "sdtc/translator/reader/library.hpp"

#include <fmt/core.h>

namespace sdtc::imp {
namespace {

using kit::Value;

/// Imp's own rules are taken to be right, so an error that they report is the program's.
bool is_users_rule(const sdd::Expression& part) {
    const std::filesystem::path file = os::as_path(part.location.source->name());
    return sdd::find_library_file(os::as_text(file.filename())) == nullptr;
}

/// The number of lines that an operand adds to a join of code.
std::size_t lines_in(const Value& piece) {
    if (piece.is(Value::Kind::code)) {
        return piece.length();
    }
    const bool is_rope = piece.is(Value::Kind::string) || piece.is(Value::Kind::list);
    return piece.is(Value::Kind::none) || (is_rope && piece.length() == 0) ? 0 : 1;
}

} // namespace

RuleOrigins::RuleOrigins(const sdd::Definition& definition, const kit::Output& output, Source input,
                         Diagnostics& diagnostics)
    : definition_(definition), output_(output), input_(std::move(input)), diagnostics_(diagnostics),
      diagnostics_seen_(diagnostics.all().size()) {}

void RuleOrigins::observe(const sdd::Expression& whole, kit::Values operands, const Value& result) {
    if (whole.is(sdd::Expression::Kind::join)) {
        return note_lines_of_join(whole, operands, result);
    }

    note_line(result, whole);
    if (std::exchange(entries_seen_, output_.entries().size()) < output_.entries().size()) {
        note_line(output_.entries().back().content, whole);
    }

    if (diagnostics_.error_count() > 0) {
        explain_new_errors(whole);

        const bool makes_variable = is_one_of(whole.text, {"addr", "declare", "declare_array"});
        if (makes_variable && operands.size() == 1) {
            explain_late_name(whole, operands[0]);
        }
    }
    diagnostics_seen_ = diagnostics_.all().size();
}

void RuleOrigins::note_line(const Value& line, const sdd::Expression& maker) {
    if (line.is(Value::Kind::code) && line.length() == 1) {
        makers_.emplace_back(&line.first(), &maker);
    }
}

/// A join makes a line of each operand that is not code. Its rope leans to the left, so the
/// operands come off its right side from the last to the first.
void RuleOrigins::note_lines_of_join(const sdd::Expression& join, kit::Values pieces, Value whole) {
    for (std::size_t i = pieces.size(); whole.is(Value::Kind::code) && i-- > 0;) {
        if (lines_in(pieces[i]) == 0) {
            continue;
        }

        const bool is_first = lines_in(pieces[i]) == whole.length();
        if (!pieces[i].is(Value::Kind::code)) {
            note_line(is_first ? whole : whole.second(), join.operands[i]);
        }
        whole = is_first ? Value() : whole.first();
    }
}

Location RuleOrigins::maker_of(const Value& line) const {
    for (const auto& [cell, maker] : makers_) {
        if (cell == &line.first()) {
            return maker->location;
        }
    }
    return {};
}

/// A literal's value is a view of the rule's own text, however far it has been passed on.
Location RuleOrigins::first_word_of(const Value& line) const {
    Value word = kit::Output::is_instruction(line) ? line.first().items().front() : Value();
    while (word.is_text() && word.is_joined()) {
        word = word.first();
    }

    Location found;
    const auto look = [&](const sdd::Expression& part, sdd::Use) {
        if (word.is_text() && word.characters().data() == part.text.data()) {
            found = part.location;
        }
    };
    for (const sdd::Production& production : definition_.productions) {
        for (const sdd::SemanticRule& rule : production.rules) {
            for_each_use(rule.statements, look);
        }
    }
    return found;
}

void RuleOrigins::explain_new_errors(const sdd::Expression& call) {
    const bool is_hosts = call.is(sdd::Expression::Kind::call) &&
                          (definition_.functions[call.function].kind == sdd::Function::Kind::host ||
                           call.text == "addr");
    if (!is_hosts || diagnostics_.all().size() <= diagnostics_seen_ ||
        diagnostics_.all().back().severity != Severity::error) {
        return;
    }

    const Diagnostic error = diagnostics_.all().back();
    if (error.message.starts_with("unknown name")) {
        unknown_names_.push_back(error.location);
    }
    if (is_users_rule(call)) {
        add_notes(error.location, {{"reported by this rule", call.location}});
    }
}

/// Explains `for i in a to b S`, where a rule at the end of the body makes i after S has used it.
void RuleOrigins::explain_late_name(const sdd::Expression& call, const Value& name) {
    if (!name.is_text() || name.is_joined()) {
        return;
    }

    std::erase_if(unknown_names_, [&](const Location& use) {
        const bool is_late = use.source == input_ && use.text() == name.characters() &&
                             std::less_equal()(input_->text().data(), name.characters().data()) &&
                             std::less()(name.characters().data(), use.text().data()) &&
                             is_users_rule(call);
        if (is_late) {
            add_notes(use, {{fmt::format("this rule makes {}, but it runs only after that use has "
                                         "been translated",
                                         quote(use.text())),
                             call.location},
                            {"to make it earlier, give the part with the name a production of its "
                             "own, as in Counter -> id { Counter.slot = addr(id.lexeme) }"}});
        }
        return is_late;
    });
}

/// Adds them to the error at that place. The diagnostics can be changed only by taking them out.
void RuleOrigins::add_notes(const Location& place, const std::vector<Note>& notes) {
    for (Diagnostic& diagnostic : diagnostics_.take()) {
        if (diagnostic.severity == Severity::error && diagnostic.location.source == place.source &&
            diagnostic.location.offset == place.offset && place.offset != Location::whole_file) {
            diagnostic.notes.insert(diagnostic.notes.end(), notes.begin(), notes.end());
        }
        diagnostics_.add(std::move(diagnostic));
    }
}

} // namespace sdtc::imp
