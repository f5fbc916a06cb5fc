// The types on the operand stack, at every place in a method at once.
#pragma once

#include "sdtc/runtime/bytecode/types.hpp"

#include <array>
#include <cstdint>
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
        const Id known = nodes_[stack].above[static_cast<std::size_t>(type)];
        return known != empty ? known : add(stack, type);
    }

    Id pop(Id stack) const { return nodes_[stack].below; }

    /// `none` for the empty stack.
    Type top(Id stack) const { return nodes_[stack].type; }

    std::uint32_t height(Id stack) const { return nodes_[stack].height; }

    /// From the bottom up.
    std::vector<Type> list(Id stack) const;

private:
    struct Node {
        Type type = Type::none;
        std::uint32_t height = 0;
        Id below = empty;
        std::array<Id, type_count> above{};
    };

    Id add(Id stack, Type type);

    std::vector<Node> nodes_;
};

/// "an int, a String on the stack".
std::string stack_in_words(const std::vector<Type>& types);

} // namespace sdtc::bytecode
