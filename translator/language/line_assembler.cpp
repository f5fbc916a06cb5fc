// An assembler for the lines that a user's rules emit. It looks up each mnemonic, checks the
// operands, and passes the instruction to the same assembly::Assembler that Imp's translators use.
#include "sdtc/translator/language/line_assembler.hpp"

#include "sdtc/frontend/support/words.hpp"
#include "sdtc/translator/assembly/mnemonics.hpp"
#include "sdtc/translator/compiled/packed_output.hpp"
#include "sdtc/translator/language/line_labels.hpp"
#include "sdtc/translator/language/line_operands.hpp"
#include "sdtc/translator/language/open_switch.hpp"
#include "sdtc/translator/language/rule_origins.hpp"
#include "sdtc/translator/language/simple_lines.hpp"

#include <fmt/core.h>

#include <optional>
#include <span>

namespace sdtc::imp {
namespace {

using assembly::Instruction;
using bytecode::Opcode;
using bytecode::Operand;
using kit::RuleError;
using kit::Value;

bool is_hole(const Value& part) {
    return part.is(Value::Kind::hole) ||
           (part.is_text() && kit::to_text(part).find_first_not_of("_ ") == std::string::npos);
}

/// The parts of a line. If the first is a string, it may hold several, as 'goto _' does.
std::vector<Value> parts_of(const kit::Output::Entry& entry, kit::Heap& heap) {
    std::vector<Value> parts = entry.content.first().items();

    if (parts.front().is(Value::Kind::string)) {
        const std::string_view text = heap.string(kit::to_text(parts.front())).characters();
        auto place = parts.erase(parts.begin());

        for (std::size_t start = 0;
             (start = text.find_first_not_of(" \t\n", start)) != text.npos;) {
            const std::string_view word =
                text.substr(start, text.find_first_of(" \t\n", start) - start);
            place = parts.insert(place, is_hole(Value::of_string(word)) ? Value(Value::Kind::hole)
                                                                        : kit::lexval(word)) +
                    1;
            start += word.size();
        }
    }

    if (!entry.target.is(Value::Kind::unset)) {
        std::erase_if(parts, is_hole);

        // A jump's last operand is its target, so a 0 there can only be a placeholder.
        const bool has_key = !parts.empty() && lower_case(kit::to_text(parts[0])) == "case";
        if (parts.size() == (has_key ? 3U : 2U) &&
            is_one_of(kit::to_text(parts.back()), {"-", "0"})) {
            parts.pop_back();
        }
        parts.push_back(entry.target);
    }
    return parts;
}

/// The first word of a line is no mnemonic.
class UnknownInstruction : public RuleError {
public:
    explicit UnknownInstruction(const std::string& name)
        : RuleError("that is no bytecode instruction" + suggestion_for(name)) {}

private:
    static std::string suggestion_for(const std::string& name) {
        std::vector<std::string> names;
        for (const assembly::Mnemonic& mnemonic : assembly::all_mnemonics()) {
            names.emplace_back(mnemonic.name);
        }
        const std::optional<std::string> nearest = nearest_name(lower_case(name), names);
        return nearest ? fmt::format("; did you mean '{}'?", *nearest) : "";
    }
};

class LineAssembler {
public:
    LineAssembler(const Source& input, Host& host, LineLabels labels, const RuleOrigins* origins)
        : input_(input), host_(host), labels_(std::move(labels)), origins_(origins) {}

    void add(const kit::Output::Entry& entry) {
        const Value& offset = entry.content.second();
        move_to(offset.is(Value::Kind::integer) ? static_cast<std::uint32_t>(offset.integer())
                                                : assembly::nowhere);
        try {
            if (kit::Output::is_instruction(entry.content)) {
                last_outside_switch_ = switch_ ? last_outside_switch_ : entry;
                number_next_instruction();
                add_line(parts_of(entry, heap_));
            } else {
                place_label(labels_.of(entry.content.first()));
            }
        } catch (const UnknownInstruction& error) {
            fail_at(entry, error, true);
        } catch (const RuleError& error) {
            fail_at(entry, error, false);
        }
    }

    /// Takes the commonest lines as they are, and gives false for any other. An error is a bare
    /// RuleError.
    bool add_if_simple(const compiled::Packed& line) {
        if (line.form == compiled::Packed::Form::label) {
            place_label(labels_.of_fresh(line.operand));
            return true;
        }

        Instruction instruction;
        if (switch_ || !simple_lines_.read(line, labels_, instruction)) {
            return false;
        }

        check_operand(info(instruction.opcode).operand, instruction.operand);
        number_next_instruction();
        host_.emit(instruction);
        return true;
    }

    void finish() {
        if (switch_) {
            fail_at(last_outside_switch_, RuleError("no 'default' ends that switch"), false);
        }
        if (host_.is_inside_method()) {
            fail("the definition begins a function, but never ends it");
        }
        number_next_instruction();
    }

private:
    [[noreturn]] void fail(std::string message) const {
        throw InputError({input_, last_place_, 0}, std::move(message));
    }

    [[noreturn]] void fail_at(const kit::Output::Entry& entry, const RuleError& error,
                              bool blames_first_word) const {
        const std::string line = kit::Output::text_of(entry);
        Diagnostic diagnostic{.location = {input_, last_place_, 0},
                              .message = fmt::format("the definition makes {} here, but {}",
                                                     quote(line.substr(0, line.size() - 1)),
                                                     error.what())};

        if (origins_ != nullptr) {
            const Location word =
                blames_first_word ? origins_->first_word_of(entry.content) : Location();
            const Location rule = word.source ? word : origins_->maker_of(entry.content);
            if (rule.source) {
                diagnostic.note("it comes from this rule", rule);
            }
        }
        throw InputError(std::move(diagnostic));
    }

    void move_to(std::uint32_t place) {
        place_ = place;
        last_place_ = place == assembly::nowhere ? last_place_ : place;
    }

    /// No jump may go into a switch, so the numbers of its cases stand nowhere.
    void number_next_instruction() {
        if (!switch_) {
            host_.emitlabel(labels_.of_instruction(number_));
        }
        ++number_;
    }

    void require_no_open_switch() const {
        if (switch_) {
            throw RuleError("a switch is open, and only 'case' may come before its 'default'");
        }
    }

    void place_label(assembly::Label label) {
        require_no_open_switch();
        labels_.place(label);
    }

    void add_line(const std::vector<Value>& parts) {
        const std::string name = parts.empty() ? "" : kit::to_text(parts.front());
        if (name == begin_method_mark || name == end_method_mark) {
            return add_method_mark(parts);
        }
        if (parts.size() == 1 && name.ends_with(':')) {
            return place_label(labels_.of(Value::of_string(name.substr(0, name.size() - 1))));
        }

        const assembly::Mnemonic* mnemonic = assembly::find_mnemonic(lower_case(name));
        if (mnemonic == nullptr) {
            throw UnknownInstruction(name);
        }

        const std::span<const Value> operands = std::span(parts).subspan(1);
        const std::size_t fewest = mnemonic->operand_count();
        const std::size_t most = mnemonic->max_operand_count();
        if (operands.size() < fewest || operands.size() > most) {
            throw RuleError(fmt::format("{} takes {}{}", name,
                                        fewest < most ? fmt::format("{} or ", fewest) : "",
                                        count_of(most, "operand")));
        }

        if (is_switch_entry(mnemonic->opcode)) {
            return add_switch_entry(mnemonic->opcode, operands);
        }
        require_no_open_switch();
        if (is_switch(mnemonic->opcode)) {
            switch_.emplace(host_.instruction(mnemonic->opcode, place_));
            return;
        }

        const std::vector<bytecode::Instruction> resolved = resolve_operands(*mnemonic, operands);
        for (const bytecode::Instruction& one : resolved) {
            host_.emit(
                {Instruction::Kind::instruction, one.opcode, one.increment, one.operand, place_});
        }
        if (!resolved.empty()) {
            return;
        }

        Instruction instruction =
            host_.instruction(mnemonic->opcode, place_, mnemonic->built_in_operand.value_or(0));
        if (parts.size() > 1) {
            set_operand(instruction, parts[1], name == "ldc");
        }
        if (parts.size() > 2) {
            instruction.increment = static_cast<std::int16_t>(to_int(parts[2]));
            if (instruction.increment != parts[2].integer()) {
                throw RuleError("an increment has only 16 bits");
            }
        }
        host_.emit(instruction);
    }

    void add_switch_entry(Opcode opcode, std::span<const Value> operands) {
        if (!switch_) {
            throw RuleError("no 'tableswitch' or 'lookupswitch' comes before it");
        }

        Instruction jump = host_.instruction(opcode, place_);
        set_operand(jump, operands.back(), false);
        if (opcode == Opcode::case_jump) {
            return switch_->add_case(to_int(operands.front()), jump);
        }

        for (const Instruction& instruction : std::move(*switch_).finish(jump)) {
            host_.emit(instruction);
        }
        switch_.reset();
    }

    void add_method_mark(const std::vector<Value>& parts) {
        require_no_open_switch();
        const bool begins = parts.size() == 2;
        const std::int32_t method = begins ? to_int(parts[1]) : 0;

        if (begins == host_.is_inside_method() ||
            (begins && (method <= 0 || static_cast<std::size_t>(method) >= host_.method_count()))) {
            throw RuleError("functions must begin and end in turn");
        }
        method_ = method;
        host_.emit(
            {.kind = begins ? Instruction::Kind::begin_method : Instruction::Kind::end_method,
             .operand = method});
    }

    void set_operand(Instruction& instruction, const Value& operand, bool may_be_string) {
        const Operand kind = info(instruction.opcode).operand;

        if (kind == Operand::target) {
            instruction = operand.is(Value::Kind::hole)
                              ? host_.instruction(instruction.opcode, place_, Host::hole)
                              : host_.instruction(instruction.opcode, place_, labels_.of(operand));
            return;
        }
        if (operand.is_text() && (kind == Operand::string || may_be_string)) {
            instruction = host_.instruction(Opcode::ldc_string, place_,
                                            host_.add_string(kit::to_text(operand)));
            return;
        }

        instruction.operand = to_int(operand);
        check_operand(kind, instruction.operand);
    }

    void check_operand(Operand kind, std::int32_t operand) {
        if (kind == Operand::method && !host_.is_call(operand)) {
            throw RuleError("invokestatic takes a number that call() has given");
        }
        if (kind == Operand::local) {
            make_room_for_local(operand);
        }
    }

    void make_room_for_local(std::int32_t slot) {
        const auto is_known = [&] {
            return std::cmp_less(slot, host_.method(method_).local_count);
        };
        if (slot < 0 || (!is_known() && slot >= max_numbered_locals)) {
            throw RuleError("there can be no local of that number");
        }
        while (!is_known()) {
            host_.add_local(method_, "", Host::Start::assigned);
        }
    }

    const Source& input_;
    Host& host_;
    LineLabels labels_;
    const RuleOrigins* origins_;
    SimpleLines simple_lines_;
    kit::Heap heap_;

    std::int64_t number_ = kit::first_instruction_number;
    std::optional<OpenSwitch> switch_;
    kit::Output::Entry last_outside_switch_;
    std::int32_t method_ = Host::entry_method;
    std::uint32_t place_ = assembly::nowhere;
    std::uint32_t last_place_ = 0;
};

} // namespace

std::int32_t to_int(const Value& value) {
    if (!std::in_range<std::int32_t>(value.integer())) {
        throw RuleError(fmt::format("{} does not fit in 32 bits", value.integer()));
    }
    return static_cast<std::int32_t>(value.integer());
}

Value instruction_as_code(kit::Machine& machine, const Instruction& instruction) {
    const Value operand = Value::of_integer(instruction.operand);
    machine.set_place(compiled::place_as_value(instruction.place));

    switch (instruction.kind) {
    case Instruction::Kind::nothing:
        return Value(Value::Kind::code);
    case Instruction::Kind::begin_method:
        return machine.instruction(begin_method_mark, operand);
    case Instruction::Kind::end_method:
        return machine.instruction(end_method_mark);
    default:
        return info(instruction.opcode).operand == Operand::none
                   ? machine.instruction(info(instruction.opcode).name)
                   : machine.instruction(info(instruction.opcode).name, operand);
    }
}

void assemble_lines(const kit::Output& output, const Source& input, Host& host,
                    const RuleOrigins* origins) {
    const auto count = static_cast<std::size_t>(std::ranges::count_if(
        output.entries(), kit::Output::is_instruction, &kit::Output::Entry::content));
    LineAssembler assembler(input, host, LineLabels(host, count, 0), origins);

    for (const kit::Output::Entry& entry : output.entries()) {
        if (entry.content.is(Value::Kind::code)) {
            assembler.add(entry);
        }
    }
    assembler.finish();
}

void assemble_packed_lines(compiled::PackedOutput& output, std::size_t fresh_labels,
                           const Source& input, Host& host) {
    LineAssembler assembler(input, host, LineLabels(host, output.instruction_count(), fresh_labels),
                            nullptr);

    output.drain([&](const compiled::Packed& line) {
        if (!assembler.add_if_simple(line)) {
            assembler.add(output.entry_of(line));
        }
    });
    assembler.finish();
}

} // namespace sdtc::imp
