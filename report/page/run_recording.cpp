// Records only what each instruction changes, so that the cost of a step does not grow with the
// arrays or with the depth of the calls. The JSON is written as text: for so many small values, a
// tree of them would take longer than the run.
#include "sdtc/report/page/run_recording.hpp"

#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/report/document/json.hpp"
#include "sdtc/report/program/run_trace.hpp"
#include "sdtc/runtime/bytecode/library.hpp"
#include "sdtc/runtime/bytecode/types.hpp"
#include "sdtc/runtime/interpreter/interpreter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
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

/// Of an array that does not start as zeros, as many elements are recorded as the page shows.
constexpr std::size_t max_initial_elements = 500;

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

/// Only these have cells on the page. An observer is not shown what other arrays hold.
bool is_array_of_numbers(bytecode::Type type) {
    return is_array(type) && !is_reference(element_of(type));
}

struct RecordedArray {
    std::uint32_t number = 0;
    bytecode::Type type = bytecode::Type::none;
    std::size_t length = 0;
    std::set<std::size_t> nonzero_indices;

    /// For an array at the same address, which is either this one or a new one of zeros.
    bool looks_like(const ObservedValue& array) const {
        return array.type == type && array.elements.size() == length &&
               (nonzero_indices.empty() || array.elements[*nonzero_indices.begin()] != 0);
    }
};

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
        case Opcode::fstore:
        case Opcode::astore:
        case Opcode::iinc:
            return note_local(step, operand);
        case Opcode::putstatic:
            return add_value_change("field", std::to_string(operand), stack_.back());
        case Opcode::iastore:
        case Opcode::fastore:
        case Opcode::bastore:
        case Opcode::castore:
        case Opcode::sastore: {
            const auto operands = std::span(stack_).last(3);
            return note_element(operands[0], static_cast<std::size_t>(operands[1].integer));
        }
        default:
            break;
        }

        if (!step.stack.empty() && is_new_array(step.stack.back())) {
            note_array(step.stack.back());
        }
        if (is_return(last_.opcode)) {
            --depth_;
            ran_on_this_line_.clear();
            add_change("return", "");
        }
    }

    /// Whether the last instruction has pushed an array that the page does not have. It may lie
    /// where an array was that has been freed, so its address does not tell.
    bool is_new_array(const ObservedValue& top) const {
        if (!is_array_of_numbers(top.type)) {
            return false;
        }

        // A row that multianewarray has made is first seen when it is loaded.
        if (last_.opcode == Opcode::aaload) {
            const auto known = arrays_.find(top.elements.data());
            return known == arrays_.end() || !known->second.looks_like(top);
        }
        const bytecode::External* member = external_of(program_, last_);
        return member != nullptr ? is_array(member->pushes) : sizes_taken_by(last_) > 0;
    }

    static std::size_t sizes_taken_by(const bytecode::Instruction& instruction) {
        if (instruction.opcode == Opcode::multianewarray) {
            return static_cast<std::size_t>(instruction.increment);
        }
        const bool makes_array =
            instruction.opcode == Opcode::newarray || instruction.opcode == Opcode::newarray_of;
        return makes_array ? 1 : 0;
    }

    void note_array(const ObservedValue& array) {
        const std::size_t length = array.elements.size();
        arrays_[array.elements.data()] = {array_count_++, array.type, length};
        add_value_change("array", std::to_string(length), {on_stack(element_of(array.type))});

        for (std::size_t index = 0; index < std::min(length, max_initial_elements); ++index) {
            if (array.elements[index] != 0) {
                note_element(array, index);
                ++observed_values_;
            }
        }
    }

    /// The element is read from the array, since a store may have cut the value to fewer bits.
    void note_element(const ObservedValue& array, std::size_t index) {
        RecordedArray& recorded = arrays_.at(array.elements.data());
        const std::int32_t element = array.elements[index];

        if (element == 0) {
            recorded.nonzero_indices.erase(index);
        } else {
            recorded.nonzero_indices.insert(index);
        }
        add_value_change("element", fmt::format("{},{}", recorded.number, index),
                         {on_stack(element_of(array.type)), element});
    }

    void note_call(const interpreter::Step& step) {
        ++depth_;
        ran_on_this_line_.clear();
        add_change("call", std::to_string(step.method));

        for (std::size_t slot = 0; slot < program_.methods[step.method].parameters.size(); ++slot) {
            const ObservedValue& value = step.locals[slot];
            const bool is_argument_of_main =
                value.type == bytecode::Type::string_array && value.integer < 0;
            if (!is_argument_of_main) {
                note_local(step, slot);
            }
        }
    }

    void note_local(const interpreter::Step& step, std::size_t slot) {
        add_value_change("local", std::to_string(slot), step.locals[slot]);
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

    void add_value_change(std::string_view kind, std::string place, const ObservedValue& value) {
        place += ',';
        append_value(place, value);
        add_change(kind, place);
    }

    void append_value(std::string& list, const ObservedValue& value) const {
        if (value.type == bytecode::Type::integer) {
            append_number(list, value.integer);
        } else if (is_array_of_numbers(value.type)) {
            list += '[';
            append_number(list, arrays_.at(value.elements.data()).number);
            list += ']';
        } else if (value.type == bytecode::Type::string_builder ||
                   value.type == bytecode::Type::string_buffer) {
            // Its text changes with no store, so the page would go on showing an old one.
            list += json_string(type_name(value.type));
        } else {
            list += json_string(value_text(value));
        }
    }

    void check_limits(const interpreter::Step& step) {
        observed_values_ += step.locals.size() + step.stack.size();

        std::uint64_t rows = 1;
        for (const ObservedValue& size : step.stack.last(sizes_taken_by(last_))) {
            rows = std::min(rows * static_cast<std::uint64_t>(std::max(size.integer, 0)),
                            max_recorded_elements + 1);
            elements_ += rows;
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

    // As of the last step. A view in a value may be read only if the instruction was a store,
    // which frees nothing.
    bytecode::Instruction last_;
    std::vector<ObservedValue> stack_;
    std::uint32_t depth_ = 0;
    std::uint32_t line_ = 0;
    std::vector<std::uint32_t> ran_on_this_line_;
    std::string unfinished_;

    /// By the address of their elements.
    std::unordered_map<const std::int32_t*, RecordedArray> arrays_;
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
