// The values of the attribute `code`, as in E.code = E1.code || E2.code || iadd.
//
// If || copied its operands, an instruction would be copied once for each node above it in the
// tree, which can take quadratic time. So a value is a linked list that knows its last link, and ||
// only points the end of one list at the start of the next.
//
// That changes the left operand, so a value may be joined only once. This holds in a definition
// from which an on-the-fly scheme can be derived, since there each `code` goes into exactly one
// other.
#pragma once

#include "sdtc/frontend/kit/inlining.hpp"
#include "sdtc/translator/assembly/instruction.hpp"

#include <cstddef>
#include <initializer_list>
#include <vector>

namespace sdtc::assembly {

/// A list of instructions, as the indices of its first and last links in a CodeStore. The default
/// is the empty list.
struct Code {
    std::uint32_t first = 0;
    std::uint32_t last = 0;
};

class CodeStore {
public:
    /// An operand of ||: either a whole list or a single instruction.
    struct Operand {
        Operand(Code whole) : code(whole) {}
        Operand(Instruction one) : piece(one) {}

        Code code;
        Instruction piece;
    };

    void expect_instructions(std::size_t count) { links_.reserve(count); }

    /// Inlined, the loop unrolls, and each operand is known to be a list or an instruction.
    SDTC_ALWAYS_INLINE Code join(std::initializer_list<Operand> operands) {
        join_count_ += operands.size() - 1;

        Code whole;
#pragma GCC unroll 4
        for (const Operand& operand : operands) {
            const Code next = operand.piece.kind == Instruction::Kind::nothing
                                  ? operand.code
                                  : single(operand.piece);
            if (whole.first == 0) {
                whole = next;
            } else if (next.first != 0) {
                links_[whole.last].next = next.first;
                whole.last = next.last;
            }
        }
        return whole;
    }

    template <typename Visit>
    void for_each_instruction(Code code, const Visit& visit) const {
        for (std::uint32_t link = code.first; link != 0; link = links_[link].next) {
            visit(links_[link].instruction);
        }
    }

    /// The name that for_each_instruction() had in release 0.1.
    template <typename Visit>
    void for_each_piece(Code code, const Visit& visit) const {
        for_each_instruction(code, visit);
    }

    std::size_t join_count() const {
        return join_count_;
    }
    std::size_t code_bytes() const {
        return (links_.size() - 1) * sizeof(Link);
    }

private:
    struct Link {
        Instruction instruction;
        std::uint32_t next = 0;
    };

    Code single(Instruction instruction) {
        const auto link = static_cast<std::uint32_t>(links_.size());
        links_.emplace_back().instruction = instruction;
        return {link, link};
    }

    /// The links of all lists. Entry 0 is unused, so that the index 0 can mean "no link".
    std::vector<Link> links_ = {{}};
    std::size_t join_count_ = 0;
};

} // namespace sdtc::assembly
