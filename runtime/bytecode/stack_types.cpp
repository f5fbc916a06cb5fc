#include "sdtc/runtime/bytecode/stack_types.hpp"

#include <algorithm>

namespace sdtc::bytecode {

std::vector<Type> StackTypes::list(Id stack) const {
    std::vector<Type> types(height(stack));
    for (; stack != empty; stack = pop(stack)) {
        types[height(stack) - 1] = top(stack);
    }
    return types;
}

StackTypes::Id StackTypes::add(Id stack, Type type) {
    const auto added = static_cast<Id>(nodes_.size());
    nodes_.push_back({.type = type, .height = height(stack) + 1, .below = stack});
    nodes_[stack].above[static_cast<std::size_t>(type)] = added;
    greatest_height_ = std::max(greatest_height_, height(added));
    return added;
}

} // namespace sdtc::bytecode
