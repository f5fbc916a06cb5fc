// Collects the instructions that semantic rules emit, and makes methods of them.
//
// A forward jump is emitted before its target is known. There are two ways to fill the target in:
//
//     labels         The jump names a label, and emitlabel() later says where that label stands.
//                    When the method ends, each label is replaced by its position.
//     backpatching   The jump is left open and put on a list. As soon as the target is known,
//                    backpatch() writes it into every jump on the list.
//
// Either way a jump ends up holding the index of an instruction, so both give the same code. See
// Aho, Lam, Sethi and Ullman, "Compilers", 2nd edition, 6.6 for labels, and 6.7.1 for makelist,
// merge and backpatch.
#pragma once

#include "sdtc/frontend/kit/inlining.hpp"
#include "sdtc/frontend/source/source_file.hpp"
#include "sdtc/runtime/bytecode/program.hpp"
#include "sdtc/translator/assembly/instruction.hpp"

#include <span>
#include <unordered_map>
#include <utility>

namespace sdtc::assembly {

/// A list of open jumps that will all get the same target, such as B.truelist.
///
/// An open jump has no use for its operand yet, so the operand holds the link to the next jump on
/// the list, and the list needs no memory of its own. The link to index i is stored as ~i, which is
/// negative and so cannot be taken for a target. The last jump links back to the first: in a ring,
/// any one member can stand for the whole list.
struct Jumps {
    /// The index of one of the jumps, or -1 for the empty list.
    std::int32_t any = -1;

    bool empty() const { return any < 0; }
};

struct InstructionAddress {
    std::size_t method = 0;
    std::size_t index = 0;
};

struct Assembled {
    /// The entry method is the last.
    bytecode::Program program;

    /// Every invokestatic, for the caller to link. Its operand is still what the rule gave it: in
    /// Imp, the number of a call site and not yet that of a method.
    std::vector<InstructionAddress> calls;

    /// The source offsets of the jumps that never got a target, such as a `break` outside a loop.
    std::vector<std::uint32_t> stray_jumps;
};

class Assembler : public InstructionMaker {
public:
    /// The method that holds the top-level code is number 0.
    static constexpr std::int32_t entry_method = 0;

    explicit Assembler(Source source);

    // What the symbol table knows

    /// Returns the new method's number. `header` has no code yet, and the caller must add the
    /// parameters as the method's first locals.
    std::int32_t add_method(bytecode::Method header);
    bytecode::Method& method(std::int32_t number) { return plan(number).method; }
    std::size_t method_count() const { return plans_.size(); }

    enum class Start { assigned, zero };

    /// Returns the new local's slot. With Start::zero, the method begins by storing 0 there, unless
    /// the local is plainly assigned before it is read.
    std::int32_t add_local(std::int32_t method, std::string_view name, Start start);

    /// Returns the string's index in the program. Equal strings share one.
    std::int32_t add_string(std::string text);

    const std::string& string(std::int32_t number) const {
        return result_.program.strings[static_cast<std::size_t>(number)];
    }

    // What semantic rules call

    /// A label that stands nowhere yet.
    Label newlabel() {
        label_targets_.push_back(-1);
        return {static_cast<std::int32_t>(label_targets_.size() - 1)};
    }

    /// The first of `count` such labels, whose numbers follow one another.
    Label newlabels(std::size_t count) {
        label_targets_.resize(label_targets_.size() + count, -1);
        return {static_cast<std::int32_t>(label_targets_.size() - count)};
    }

    /// Appends an instruction to the open method, or acts on a label or a method's boundary.
    SDTC_ALWAYS_INLINE void emit(const Instruction& instruction) {
        switch (instruction.kind) {
        case Instruction::Kind::nothing:
            return;
        case Instruction::Kind::instruction:
            return append(instruction, instruction.operand);
        case Instruction::Kind::jump_to_label:
            open_.jumps_to_labels.push_back(open_.length);
            return append(instruction, instruction.operand);
        case Instruction::Kind::open_jump:
            // The jump links to itself, which makes it a list of one.
            return append(instruction, ~nextinstr());
        case Instruction::Kind::label:
            return emitlabel({instruction.operand});
        case Instruction::Kind::begin_method:
            return begin_method(instruction.operand);
        case Instruction::Kind::end_method:
            return end_method();
        }
    }

    /// Puts the label in front of the next instruction.
    void emitlabel(Label label) {
        label_targets_[static_cast<std::size_t>(label.number)] = nextinstr();
    }

    /// The index that the next instruction will have in the open method.
    std::int32_t nextinstr() const { return static_cast<std::int32_t>(open_.length); }

    /// The list of just the open jump at this index. There is nothing to build, since emit() links
    /// each open jump to itself.
    static Jumps makelist(std::int32_t jump) { return {jump}; }

    /// Joins the lists, which must have no jump in common. Swapping the links of one jump from each
    /// of two rings makes a single ring, in constant time:
    ///
    ///     3 → 5 → 3  and  8 → 8    become    3 → 8 → 5 → 3
    SDTC_ALWAYS_INLINE Jumps merge(std::initializer_list<Jumps> lists) {
        Jumps whole;
        for (const Jumps list : lists) {
            if (whole.empty()) {
                whole = list;
            } else if (!list.empty()) {
                std::swap(operand(whole.any), operand(list.any));
            }
        }
        return whole;
    }

    /// Makes `target` the target of every jump on the list. Each target overwrites a link, so the
    /// loop has been round the ring when it meets an operand that is not negative.
    SDTC_ALWAYS_INLINE void backpatch(Jumps jumps, std::int32_t target) {
        for (std::int32_t jump = jumps.any; jump >= 0 && operand(jump) < 0; ++patch_count_) {
            jump = ~std::exchange(operand(jump), target);
        }
    }

    // The result

    /// Ends the entry method, with a `return` if control can reach its end, and gives the program.
    Assembled finish();

    bool is_inside_method() const { return open_.number != entry_method; }
    std::size_t patch_count() const { return patch_count_; }
    std::size_t label_bytes() const { return label_targets_.size() * sizeof(std::int32_t); }

private:
    /// A method, and how each of its locals gets its first value.
    struct Plan {
        bytecode::Method method;
        std::vector<Start> starts;
    };

    /// A method whose code is still being emitted. Until it ends, the field `line` of each
    /// instruction holds an offset in the source, which end_method() turns into a line number.
    struct OpenMethod {
        std::int32_t number = entry_method;
        std::vector<std::size_t> jumps_to_labels;

        /// The first `length` of these are its code. A vector that grew one by one would do, but
        /// compilers do not inline its push_back() into a function as long as a parser.
        std::vector<bytecode::Instruction> room;
        std::size_t length = 0;

        std::span<const bytecode::Instruction> code() const { return {room.data(), length}; }
    };

    Plan& plan(std::int32_t number) { return plans_[static_cast<std::size_t>(number)]; }

    std::int32_t& operand(std::int32_t index) {
        return open_.room[static_cast<std::size_t>(index)].operand;
    }

    SDTC_ALWAYS_INLINE void append(const Instruction& instruction, std::int32_t operand) {
        if (open_.room.begin() + static_cast<std::ptrdiff_t>(open_.length) == open_.room.end())
            [[unlikely]] {
            grow();
        }
        open_.room[open_.length++] = {instruction.opcode, instruction.increment, operand,
                                      instruction.place};
    }

    void grow();
    void begin_method(std::int32_t number);
    void end_method();
    void resolve_labels();
    std::vector<bytecode::Instruction> prologue(Plan& plan) const;

    std::uint32_t line_at(std::uint32_t place) {
        if (place < line_.start || place >= line_.end) {
            find_line(place);
        }
        return line_.number;
    }

    void find_line(std::uint32_t place);

    Source source_;
    std::vector<Plan> plans_;
    std::unordered_map<std::string, std::int32_t> string_numbers_;
    Assembled result_;

    /// The method that emit() appends to. A function's definition interrupts the top-level code,
    /// which is kept in `suspended_` meanwhile. Functions do not nest, so no stack is needed.
    OpenMethod open_;
    OpenMethod suspended_;

    /// For each label, the index of the instruction after it; or -1 until emitlabel() places it.
    std::vector<std::int32_t> label_targets_;
    std::size_t patch_count_ = 0;

    /// The source line that was found last. The next instruction is usually on it too.
    struct {
        std::uint32_t number = 0;
        std::uint32_t start = 0;
        std::uint32_t end = 0;
    } line_;
};

} // namespace sdtc::assembly
