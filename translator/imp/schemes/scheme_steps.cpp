// Records a scheme's steps by watching the evaluator. After each semantic rule it looks at what has
// changed: which lines are new in the output, which open jumps have got a target, and whether a
// `code` attribute was set.
#include "sdtc/translator/imp/schemes/scheme_steps.hpp"

#include "sdtc/translator/assembly/mnemonics.hpp"
#include "sdtc/translator/jasmin/writer.hpp"
#include "sdtc/translator/language/line_assembler.hpp"
#include "sdtc/translator/language/user_language.hpp"
#include "sdtc/translator/reader/library.hpp"
#include "sdtc/translator/reader/reader.hpp"
#include "sdtc/translator/sdd/on_the_fly.hpp"
#include "sdtc/translator/sdd/rule_text.hpp"

#include <fmt/core.h>

#include <unordered_map>

namespace sdtc::imp {
namespace {

using bytecode::Operand;
using kit::Value;

bool is_open_jump(const Value& line) {
    return kit::Output::is_instruction(line) && kit::to_text(line).ends_with(" _\n");
}

class StepRecorder {
public:
    StepRecorder(const Source& source, const sdd::Definition& definition, Scheme scheme)
        : source_(source), definition_(definition),
          run_(definition_, source, DefinitionRun::Purpose::bytecode, diagnostics_), result_{
                                                                                         scheme} {}

    SchemeSteps record() && {
        run_.runner().observer = [this](const evaluate::Activation& activation,
                                        const sdd::SemanticRule& rule) {
            observe(activation, rule);
        };

        const evaluate::Evaluator evaluator(definition_, std::nullopt, diagnostics_);
        const std::vector<Value> attributes =
            evaluator.run(run_.runner(), evaluator.read_sentence(source_, diagnostics_), nullptr);

        if (const auto code = definition_.find_attribute(definition_.grammar.start(), "code")) {
            run_.machine().emit(attributes[*code]);
        }
        find_joined_lines();

        // Some strings and locals get their numbers only in the assembler.
        assemble_lines(run_.machine().output(), source_, run_.host());
        describe_lines();
        return std::move(result_);
    }

private:
    const std::vector<kit::Output::Entry>& entries() { return run_.machine().output().entries(); }

    void observe(const evaluate::Activation& activation, const sdd::SemanticRule& rule) {
        if (result_.steps.size() == max_scheme_steps) {
            result_.is_cut = true;
            return;
        }

        SchemeStep step{.reached = activation.reached};
        std::erase_if(open_jumps_, [&](std::size_t line) {
            const Value& target = entries()[line].target;
            if (!target.is(Value::Kind::unset)) {
                step.patches.push_back({line, kit::to_text(target)});
            }
            return !target.is(Value::Kind::unset);
        });

        for (; lines_reached_ < entries().size(); ++lines_reached_) {
            step.made.push_back(lines_reached_);
            if (is_open_jump(entries()[lines_reached_].content)) {
                open_jumps_.push_back(lines_reached_);
            }
        }

        const sdd::Statement& statement = rule.statements.front();
        if (statement.target.is_in_frame() && statement.target.text == "code" &&
            activation.frame[statement.target.variable].is(Value::Kind::code) &&
            !statement.value.is(sdd::Expression::Kind::attribute) &&
            activation.frame[statement.target.variable].length() > 0) {
            step.attribute = definition_.variable_name(activation.rule, statement.target.variable);
            step.joins = statement.value.is(sdd::Expression::Kind::join);
            code_values_.emplace_back(result_.steps.size(),
                                      activation.frame[statement.target.variable]);
        }

        if (!step.made.empty() || !step.patches.empty() || !step.attribute.empty()) {
            step.production = definition_.production_text(activation.rule);
            step.rule = rule_text(definition_, activation.rule, rule);
            result_.steps.push_back(std::move(step));
        }
    }

    using Positions = std::unordered_map<const Value*, std::vector<std::size_t>>;

    /// Where the value's lines first stand in the finished code. A user's rules may use a piece of
    /// code twice, or drop it.
    std::optional<std::size_t> position_of(const Value& code, const Positions& positions) {
        const std::vector<Value> lines = code.leaves();
        const auto candidates = positions.find(&lines.front().first());
        if (candidates == positions.end()) {
            return std::nullopt;
        }

        const auto is_same_line = [](const Value& line, const kit::Output::Entry& entry) {
            return entry.content.is(Value::Kind::code) && &line.first() == &entry.content.first();
        };
        for (const std::size_t first : candidates->second) {
            const auto rest = std::span(entries()).subspan(first);
            if (std::ranges::mismatch(lines, rest, is_same_line).in1 == lines.end()) {
                return first;
            }
        }
        return std::nullopt;
    }

    /// Finds where each step's `code` value lies in the finished code. Joins share their operands
    /// and do not copy them, so the addresses of a value's lines identify the place.
    void find_joined_lines() {
        Positions positions;
        for (std::size_t line = 0; line < entries().size(); ++line) {
            if (entries()[line].content.is(Value::Kind::code)) {
                positions[&entries()[line].content.first()].push_back(line);
            }
        }

        std::vector<bool> is_made(entries().size());
        for (const auto& [number, code] : code_values_) {
            SchemeStep& step = result_.steps[number];
            const std::optional<std::size_t> first = position_of(code, positions);
            if (!first) {
                step.attribute.clear();
                step.joins = false;
                continue;
            }

            step.first_line = *first;
            step.line_count = code.length();
            lines_reached_ = std::max(lines_reached_, step.first_line + step.line_count);

            for (std::size_t line = step.first_line; line < step.first_line + step.line_count;
                 ++line) {
                if (!is_made[line]) {
                    is_made[line] = true;
                    step.made.push_back(line);
                }
            }
        }
    }

    /// The name that a number stands for as this instruction's operand; or the empty text.
    std::string operand_name(const assembly::Mnemonic& mnemonic, std::int32_t number) {
        const std::vector<std::string>& locals = run_.host().method(method_).local_names;

        switch (info(mnemonic.opcode).operand) {
        case Operand::local:
            return std::cmp_less(number, locals.size()) ? locals[static_cast<std::size_t>(number)]
                                                        : "";
        case Operand::method:
            return std::string(run_.host().callee_name(number));
        default:
            return "";
        }
    }

    /// The instruction as text, with names in place of the numbers of locals, strings and calls.
    std::string instruction_text(const Value& line) {
        const std::vector<Value> parts = line.first().items();
        std::string text = kit::to_text(parts.front());
        if (text == begin_method_mark || text == end_method_mark) {
            method_ = parts.size() == 2 ? to_int(parts[1]) : Host::entry_method;
            return parts.size() == 2 ? text + ' ' + run_.host().method(method_).name : text;
        }

        const assembly::Mnemonic* mnemonic = assembly::find_mnemonic(text);
        if (mnemonic != nullptr && parts.size() == 2) {
            const bool takes_string = info(mnemonic->opcode).operand == Operand::string;
            if (parts[1].is_text() && (takes_string || text == "ldc")) {
                return "ldc " + jasmin::string_literal(kit::to_text(parts[1]));
            }
            if (takes_string) {
                return "ldc " + jasmin::string_literal(run_.host().string(to_int(parts[1])));
            }
        }

        for (std::size_t i = 1; i < parts.size(); ++i) {
            const std::string name = mnemonic != nullptr && i == 1 &&
                                             parts[i].is(Value::Kind::integer) &&
                                             std::in_range<std::int32_t>(parts[i].integer())
                                         ? operand_name(*mnemonic, to_int(parts[i]))
                                         : "";
            text += ' ' + (name.empty() ? kit::to_text(parts[i]) : name);
        }
        return text;
    }

    void describe_lines() {
        std::int64_t number = kit::first_instruction_number;

        for (const kit::Output::Entry& entry : std::span(entries()).first(lines_reached_)) {
            if (entry.content.is_text()) {
                result_.lines.push_back(
                    {"prints " + jasmin::string_literal(kit::to_text(entry.content))});
            } else if (!kit::Output::is_instruction(entry.content)) {
                result_.lines.push_back({kit::to_text(entry.content.first()) + ':', true});
            } else {
                const std::string prefix =
                    result_.scheme == Scheme::backpatch ? fmt::format("{}: ", number++) : "";
                result_.lines.push_back(
                    {prefix + instruction_text(entry.content), false, is_open_jump(entry.content)});
            }
        }
    }

    const Source& source_;
    const sdd::Definition& definition_;
    Diagnostics diagnostics_;
    DefinitionRun run_;
    SchemeSteps result_;

    std::size_t lines_reached_ = 0;
    std::vector<std::size_t> open_jumps_;

    /// Each value that a step gives to a `code` attribute, with that step's index.
    std::vector<std::pair<std::size_t, Value>> code_values_;
    std::int32_t method_ = Host::entry_method;
};

} // namespace

Source source_of(Scheme scheme) {
    const std::string name = scheme == Scheme::backpatch ? "imp_backpatch.sdt" : "imp.sdd";

    // %include looks beside the file first, so the file is put in a folder that does not exist.
    return make_source("<built in>/" + name, std::string(sdd::find_library_file(name)->text()));
}

sdd::Definition definition_of(Scheme scheme) {
    Diagnostics diagnostics;
    sdd::Definition definition = sdd::read_definition(source_of(scheme), diagnostics);

    if (scheme == Scheme::on_the_fly) {
        return sdd::to_on_the_fly(std::move(definition));
    }
    return definition;
}

SchemeSteps record_steps(const Source& source, Scheme scheme) {
    return record_steps(source, definition_of(scheme), scheme);
}

SchemeSteps record_steps(const Source& source, const sdd::Definition& definition, Scheme scheme) {
    return StepRecorder(source, definition, scheme).record();
}

} // namespace sdtc::imp
