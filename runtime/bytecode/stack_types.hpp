// The types on the operand stack, at every place in a method at once.
#pragma once

#include "sdtc/runtime/bytecode/types.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace sdtc::bytecode {

/// All the stacks form one tree, in which a stack is the path from a node to the root. So a stack
/// of any height is copied, and compared with another, as one integer.
class StackTypes {
public:
    using Id = std::uint32_t;

    static constexpr Id empty = 0;

    /// The Id of a stack of up to this many ints, and nothing else, is its height.
    static constexpr Id numbered_int_stacks = 8;

    StackTypes();

    Id push(Id stack, Type type) {
        for (Id above = nodes_[stack].first_above; above != empty; above = nodes_[above].sibling) {
            if (nodes_[above].type == type) {
                return above;
            }
        }
        return add(stack, type);
    }

    Id pop(Id stack) const { return nodes_[stack].below; }

    /// `none` for the empty stack.
    Type top(Id stack) const { return nodes_[stack].type; }

    std::uint32_t height(Id stack) const { return nodes_[stack].height; }

    /// From the bottom up.
    std::vector<Type> list(Id stack) const;

    /// The inverse of list().
    Id stack_of(const std::vector<Type>& types);

    /// Where two paths join, each value gets the common type of the two. Nothing, if the heights
    /// differ or some value has none.
    std::optional<Id> merge(Id known, Id arriving);

private:
    struct Node {
        Type type = Type::none;
        std::uint32_t height = 0;
        Id below = empty;

        // The stacks that have one more value form a list.
        Id first_above = empty;
        Id sibling = empty;
    };

    Id add(Id stack, Type type);

    std::vector<Node> nodes_;
};

/// "an int, a String on the stack".
std::string stack_in_words(const std::vector<Type>& types);

} // namespace sdtc::bytecode
