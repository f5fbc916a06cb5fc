// Gives each stack of types a number, so that the verifier can store one for every instruction.
//
// A stack is a linked list from its top down, and no list is ever built twice: each node remembers
// the nodes that have been pushed on it. Equal stacks are then the same node. The technique is
// known as hash consing.
#include "sdtc/runtime/bytecode/stack_types.hpp"

#include <fmt/core.h>

namespace sdtc::bytecode {

StackTypes::StackTypes() {
    nodes_.reserve(numbered_int_stacks + 1);
    nodes_.emplace_back();
    for (Id stack = empty; stack < numbered_int_stacks; ++stack) {
        add(stack, Type::integer);
    }
}

std::vector<Type> StackTypes::list(Id stack) const {
    std::vector<Type> types(height(stack));
    for (; stack != empty; stack = pop(stack)) {
        types[height(stack) - 1] = top(stack);
    }
    return types;
}

StackTypes::Id StackTypes::stack_of(const std::vector<Type>& types) {
    Id stack = empty;
    for (const Type type : types) {
        stack = push(stack, type);
    }
    return stack;
}

std::optional<StackTypes::Id> StackTypes::merge(Id known, Id arriving) {
    if (height(known) != height(arriving)) {
        return std::nullopt;
    }

    std::vector<Type> types = list(known);
    for (; arriving != empty; arriving = pop(arriving)) {
        Type& type = types[height(arriving) - 1];
        type = common_type(type, top(arriving));
        if (type == Type::none) {
            return std::nullopt;
        }
    }
    return stack_of(types);
}

std::string stack_in_words(const std::vector<Type>& types) {
    constexpr std::size_t most_shown = 6;
    if (types.empty()) {
        return "an empty stack";
    }
    if (types.size() > most_shown) {
        return fmt::format("{} values on the stack", types.size());
    }
    std::string words;
    for (const Type type : types) {
        words += fmt::format("{}{}", words.empty() ? "" : ", ", type_in_words(type));
    }
    return words + " on the stack";
}

StackTypes::Id StackTypes::add(Id stack, Type type) {
    const auto added = static_cast<Id>(nodes_.size());
    nodes_.push_back({.type = type,
                      .height = height(stack) + 1,
                      .below = stack,
                      .sibling = nodes_[stack].first_above});
    nodes_[stack].first_above = added;
    return added;
}

} // namespace sdtc::bytecode
