// Records only what each instruction changes, so that the cost of a step does not grow with the
// arrays or with the depth of the calls. The JSON is written as text: for so many small values, a
// tree of them would take longer than the run.
#include "sdtc/report/page/run_recording.hpp"

#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/report/document/json.hpp"
#include "sdtc/report/program/run_trace.hpp"
#include "sdtc/runtime/interpreter/interpreter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

namespace sdtc::report {
namespace {

using bytecode::Opcode;
using interpreter::ObservedValue;

// The recording stops at the first of these that a run reaches.
constexpr std::size_t max_recorded_steps = 40'000;
constexpr std::size_t max_recorded_output_bytes = 100'000;
constexpr std::uint64_t max_recorded_elements = 20'000'000;

/// An observer is shown the whole frame at each step, which is slow if the frame is huge.
constexpr std::size_t max_observed_values = 100 * max_recorded_steps;

/// Thrown through the interpreter, to end a run that has been recorded as far as it may be.
struct RecordingIsFull {
    std::string reason;
};

std::string json_string(std::string_view text) {
    return Json(text).dump(-1, ' ', false, Json::error_handler_t::replace);
}

void append_number(std::string& list, std::int64_t number) {
    const fmt::format_int digits(number);
    list.append(digits.data(), digits.size());
}

/// Each item of a list is written with a comma before it.
std::string_view without_first_comma(std::string_view list) {
    return list.substr(list.empty() ? 0 : 1);
}

bool is_same_value(const ObservedValue& left, const ObservedValue& right) {
    return left.type == right.type && left.integer == right.integer &&
           left.elements.data() == right.elements.data() && left.text.data() == right.text.data();
}

class RunRecorder final : public interpreter::Observer {
public:
    explicit RunRecorder(const bytecode::Program& program) : program_(program) {}

    void before(const interpreter::Step& step) override {
        const bytecode::Instruction& instruction =
            program_.methods[step.method].code[step.instruction];

        note_effect_of_last(step);
        if (step.depth > depth_) {
            note_call(step);
        }
        note_line(step, instruction.line);
        add_step(step, instruction.line);

        last_ = instruction;
        check_limits(step);
    }

    /// putc() may write a character one byte at a time.
    void wrote(std::string_view bytes) override {
        output_bytes_ += bytes.size();
        unfinished_ += bytes;
        if (is_valid_utf8(unfinished_) || unfinished_.size() > 3) {
            add_change("write", json_string(std::exchange(unfinished_, {})));
        }
    }

    /// The last step has no effect to show: it ends the run, fails, or is where the recording
    /// stops.
    std::string finish(std::string_view outcome, std::string_view ending) && {
        --count_;
        if (!unfinished_.empty()) {
            add_change("write", json_string(unfinished_));
        }
        if (last_stop_ != count_) {
            add_stop();
        }
        return fmt::format(
            R"({{"steps":[{}],"changes":[{}],"lineStops":[{}],"outcome":"{}","ending":{}}})",
            without_first_comma(steps_), without_first_comma(changes_), without_first_comma(stops_),
            outcome, json_string(ending));
    }

private:
    /// An instruction's effect is seen only at the next step, and so not at all if it fails.
    void note_effect_of_last(const interpreter::Step& step) {
        const auto operand = static_cast<std::size_t>(last_.operand);

        switch (last_.opcode) {
        case Opcode::istore:
        case Opcode::astore:
        case Opcode::iinc:
            return note_local(step, operand);
        case Opcode::putstatic:
            return add_change("field", fmt::format("{},{}", operand, stack_.back().integer));
        case Opcode::iastore: {
            const auto operands = std::span(stack_).last(3);
            return add_change("element",
                              fmt::format("{},{},{}", arrays_.at(operands[0].elements.data()),
                                          operands[1].integer, operands[2].integer));
        }
        case Opcode::newarray:
            // It may lie where an array was that has been freed.
            arrays_[step.stack.back().elements.data()] = array_count_++;
            return add_change("array", std::to_string(step.stack.back().elements.size()));
        default:
            break;
        }

        if (is_return(last_.opcode)) {
            --depth_;
            ran_on_this_line_.clear();
            add_change("return", "");
        }
    }

    void note_call(const interpreter::Step& step) {
        ++depth_;
        ran_on_this_line_.clear();
        add_change("call", std::to_string(step.method));

        for (std::size_t slot = 0; slot < program_.methods[step.method].parameters.size(); ++slot) {
            if (step.locals[slot].type != bytecode::Type::string_array) {
                note_local(step, slot);
            }
        }
    }

    void note_local(const interpreter::Step& step, std::size_t slot) {
        std::string arguments = std::to_string(slot) + ',';
        append_value(arguments, step.locals[slot]);
        add_change("local", arguments);
    }

    /// Stepping by line stops on another line, in another call, and where a loop within one line
    /// comes round again.
    void note_line(const interpreter::Step& step, std::uint32_t line) {
        const bool is_another_line = line != 0 && line != line_;
        const bool comes_round = !ran_on_this_line_.empty() &&
                                 step.instruction <= ran_on_this_line_.back() &&
                                 std::ranges::count(ran_on_this_line_, step.instruction) > 0;

        if (ran_on_this_line_.empty() || is_another_line || comes_round) {
            add_stop();
            line_ = line;
            ran_on_this_line_.clear();
        }
        ran_on_this_line_.push_back(step.instruction);
    }

    void add_stop() {
        stops_ += ',';
        append_number(stops_, static_cast<std::int64_t>(count_));
        last_stop_ = count_;
    }

    void add_step(const interpreter::Step& step, std::uint32_t line) {
        const auto first_new = std::ranges::mismatch(step.stack, stack_, is_same_value).in1;

        steps_ += ",[";
        append_number(steps_, step.instruction);
        steps_ += ',';
        append_number(steps_, line);
        steps_ += ',';
        append_number(steps_, first_new - step.stack.begin());
        for (auto value = first_new; value != step.stack.end(); ++value) {
            steps_ += ',';
            append_value(steps_, *value);
        }
        steps_ += ']';

        stack_.assign(step.stack.begin(), step.stack.end());
        ++count_;
    }

    void add_change(std::string_view kind, std::string_view arguments) {
        changes_ += ",[";
        append_number(changes_, static_cast<std::int64_t>(count_));
        changes_.append(",\"").append(kind).append(arguments.empty() ? "\"" : "\",");
        changes_.append(arguments) += ']';
    }

    void append_value(std::string& list, const ObservedValue& value) const {
        if (value.type == bytecode::Type::integer) {
            append_number(list, value.integer);
        } else if (value.type == bytecode::Type::int_array) {
            list += '[';
            append_number(list, arrays_.at(value.elements.data()));
            list += ']';
        } else {
            list += json_string(value_text(value));
        }
    }

    void check_limits(const interpreter::Step& step) {
        observed_values_ += step.locals.size() + step.stack.size();
        if (last_.opcode == Opcode::newarray) {
            elements_ += static_cast<std::uint64_t>(std::max(step.stack.back().integer, 0));
        }

        if (count_ > max_recorded_steps || observed_values_ > max_observed_values) {
            throw RecordingIsFull{fmt::format("after {} instructions", count_ - 1)};
        }
        if (output_bytes_ > max_recorded_output_bytes) {
            throw RecordingIsFull{
                fmt::format("with more than {} bytes of output", max_recorded_output_bytes)};
        }
        if (elements_ > max_recorded_elements) {
            throw RecordingIsFull{fmt::format("before its arrays come to more than {} elements",
                                              max_recorded_elements)};
        }
    }

    const bytecode::Program& program_;

    std::string steps_;
    std::string changes_;
    std::string stops_;
    std::size_t count_ = 0;
    std::size_t last_stop_ = 0;

    // As of the last step. The views in the values are only compared, and never read.
    bytecode::Instruction last_;
    std::vector<ObservedValue> stack_;
    std::uint32_t depth_ = 0;
    std::uint32_t line_ = 0;
    std::vector<std::uint32_t> ran_on_this_line_;
    std::string unfinished_;

    /// The number of each array, by the address of its elements.
    std::unordered_map<const std::int32_t*, std::uint32_t> arrays_;
    std::uint32_t array_count_ = 0;

    std::size_t observed_values_ = 0;
    std::size_t output_bytes_ = 0;
    std::uint64_t elements_ = 0;
};

} // namespace

std::string record_run(const bytecode::Program& program, const std::string& input) {
    RunRecorder recorder(program);
    interpreter::MemoryStream stream(input);

    std::optional<interpreter::Failure> failure;
    try {
        failure = interpreter::run(program, stream, {.observer = &recorder}).failure;
    } catch (const RecordingIsFull& full) {
        return std::move(recorder).finish(
            "cut", fmt::format("The program goes on, but the page stops here, {}.", full.reason));
    }

    if (failure) {
        return std::move(recorder).finish("failed", fmt::format("Run-time error on line {}: {}.",
                                                                failure->line, failure->message));
    }
    return std::move(recorder).finish("ended", "The program has ended.");
}

} // namespace sdtc::report
