// Finishes a method once all its instructions have been emitted.
//
// This is the second pass of a classic two-pass assembler. The first, emit(), has noted where each
// label stands, so each jump to a label can now be given an index. Then a prologue is put in front,
// which sets to 0 the variables that might be read before they are assigned. That moves all the
// code down, so every jump's target is shifted by the prologue's length.
#include "sdtc/translator/assembly/assembler.hpp"

#include <algorithm>

namespace sdtc::assembly {
namespace {

using bytecode::Opcode;

/// The store that goes with an instruction on a local.
Opcode store_like(Opcode use) {
    if (use == Opcode::fload || use == Opcode::fstore) {
        return Opcode::fstore;
    }
    return use == Opcode::aload || use == Opcode::astore ? Opcode::astore : Opcode::istore;
}

/// Makes the pairs `iconst 0; istore` store 0.0 or null, to suit the first use of each local. One
/// that is used as an int anywhere keeps its 0.
void give_zeros_their_types(std::vector<bytecode::Instruction>& prologue,
                            std::span<const bytecode::Instruction> code) {
    std::unordered_map<std::int32_t, Opcode> stores;
    for (const bytecode::Instruction& instruction : code) {
        if (info(instruction.opcode).operand == bytecode::Operand::local) {
            const Opcode store = store_like(instruction.opcode);
            if (store == Opcode::istore || !stores.contains(instruction.operand)) {
                stores[instruction.operand] = store;
            }
        }
    }

    for (std::size_t i = 0; i < prologue.size(); i += 2) {
        const Opcode store = stores.at(prologue[i + 1].operand);
        if (store != Opcode::istore) {
            prologue[i].opcode = store == Opcode::fstore ? Opcode::fconst : Opcode::aconst_null;
            prologue[i + 1].opcode = store;
        }
    }
}

} // namespace

Assembler::Assembler(Source source) : source_(std::move(source)) {
    // The top-level code becomes the JVM's main(String[]), whose parameter takes local 0.
    add_method({.name = "main", .parameters = {bytecode::Type::string_array}});
    add_local(entry_method, "", Start::assigned);
}

std::int32_t Assembler::add_method(bytecode::Method header) {
    plans_.push_back({std::move(header)});
    return static_cast<std::int32_t>(plans_.size() - 1);
}

std::int32_t Assembler::add_local(std::int32_t method, std::string_view name, Start start) {
    Plan& owner = plan(method);
    owner.method.local_names.emplace_back(name);
    owner.starts.push_back(start);
    return static_cast<std::int32_t>(owner.method.local_count++);
}

std::int32_t Assembler::add_string(std::string text) {
    std::vector<std::string>& strings = result_.program.strings;
    const auto [entry, is_new] =
        string_numbers_.try_emplace(text, static_cast<std::int32_t>(strings.size()));
    if (is_new) {
        strings.push_back(std::move(text));
    }
    return entry->second;
}

void Assembler::grow() {
    open_.room.resize(2 * open_.room.size() + 64);
}

void Assembler::begin_method(std::int32_t number) {
    std::swap(open_, suspended_);
    open_.number = number;
}

void Assembler::resolve_labels() {
    for (const std::size_t jump : open_.jumps_to_labels) {
        std::int32_t& target = open_.room[jump].operand;
        target = label_targets_[static_cast<std::size_t>(target)];
    }
    open_.jumps_to_labels.clear();
}

/// The stores of zero that the method must begin with. After `if (c) x = 1;` Imp lets a program
/// read x, but the verifier refuses a read of a local that some path has not set.
///
/// One scan stands in for a data-flow analysis. A variable needs no zero if the first instruction
/// that uses it is a store, and no earlier jump goes past that store: then every path to a later
/// use runs through the store.
std::vector<bytecode::Instruction> Assembler::prologue(Plan& plan) const {
    std::vector<bytecode::Instruction> stores;
    auto undecided = std::ranges::count(plan.starts, Start::zero);
    std::int32_t furthest_target = 0;
    bool are_all_ints = true;

    for (std::size_t index = 0; index < open_.code().size() && undecided > 0; ++index) {
        const bytecode::Instruction& instruction = open_.code()[index];
        const auto slot = static_cast<std::size_t>(instruction.operand);

        if (is_jump(instruction.opcode)) {
            furthest_target = std::max(furthest_target, instruction.operand);
        } else if (info(instruction.opcode).operand == bytecode::Operand::local &&
                   slot < plan.starts.size() && plan.starts[slot] == Start::zero) {
            plan.starts[slot] = Start::assigned;
            --undecided;

            const Opcode use = instruction.opcode;
            if (!is_store(use) || static_cast<std::size_t>(furthest_target) > index) {
                stores.push_back({Opcode::iconst});
                stores.push_back({Opcode::istore, 0, instruction.operand});
                are_all_ints = are_all_ints && store_like(use) == Opcode::istore;
            }
        }
    }

    if (!are_all_ints) {
        give_zeros_their_types(stores, open_.code());
    }
    return stores;
}

/// Finds the line that holds the offset `place`. Code mostly follows the order of the text, so the
/// line after the last one found is tried before any search.
void Assembler::find_line(std::uint32_t place) {
    const std::vector<std::uint32_t>& starts = source_->line_starts();
    const auto end_of = [&starts](std::uint32_t line) {
        return line < starts.size() ? starts[line] : nowhere;
    };

    const bool is_next = place >= line_.end && place < end_of(line_.number + 1);
    const std::uint32_t number = is_next ? line_.number + 1 : source_->line_of(place);
    line_ = {number, starts[number - 1], end_of(number)};
}

void Assembler::end_method() {
    resolve_labels();
    Plan& owner = plan(open_.number);
    bytecode::Method& method = owner.method;
    const std::span<bytecode::Instruction> code(open_.room.data(), open_.length);

    if (method.line == 0) {
        const auto first = std::ranges::find_if(code, [](const bytecode::Instruction& instruction) {
            return instruction.line != nowhere;
        });
        method.line = first == code.end() ? 1 : line_at(first->line);
    }

    method.code = prologue(owner);
    for (bytecode::Instruction& instruction : method.code) {
        instruction.line = method.line;
    }
    const auto shift = static_cast<std::int32_t>(method.code.size());

    // An instruction with no place of its own keeps the line of the one before it.
    std::uint32_t place = nowhere;
    std::uint32_t line = method.line;
    for (bytecode::Instruction& instruction : code) {
        if (instruction.line != nowhere) {
            place = instruction.line;
            line = line_at(place);
        }
        instruction.line = line;

        if (is_jump(instruction.opcode)) {
            // Still a link in a list of jumps, or the -1 of a label that was never placed.
            if (instruction.operand < 0) {
                result_.stray_jumps.push_back(place);
            }
            instruction.operand += shift;
        } else if (instruction.opcode == Opcode::invokestatic) {
            const auto index = static_cast<std::size_t>(&instruction - code.data() + shift);
            result_.calls.push_back({static_cast<std::size_t>(open_.number), index});
        }
    }
    method.code.insert(method.code.end(), code.begin(), code.end());

    open_.length = 0;
    std::swap(open_, suspended_);
}

Assembled Assembler::finish() {
    resolve_labels();
    const bool jumps_to_end =
        std::ranges::any_of(open_.code(), [this](const bytecode::Instruction& jump) {
            return is_jump(jump.opcode) && jump.operand == nextinstr();
        });
    if (open_.code().empty() || falls_through(open_.code().back().opcode) || jumps_to_end) {
        emit(instruction(Opcode::return_void, nowhere));
    }
    end_method();

    bytecode::Program& program = result_.program;
    program.source_name = source_->name();
    program.entry = static_cast<std::uint32_t>(plans_.size() - 1);

    // The entry method was made first but goes last, so every other method moves down by one.
    std::ranges::rotate(plans_, plans_.begin() + 1);
    for (Plan& finished : plans_) {
        program.methods.push_back(std::move(finished.method));
    }
    for (InstructionAddress& call : result_.calls) {
        call.method = call.method == entry_method ? program.entry : call.method - 1;
    }
    return std::move(result_);
}

} // namespace sdtc::assembly
