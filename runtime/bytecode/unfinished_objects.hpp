// Tells apart the objects that `new` has made and whose <init> has not run.
//
// An <init> finishes every copy of its object, on the stack and in locals, and no other object. So
// each needs a type of its own, which a JVM makes from the place of its `new` (The Java Virtual
// Machine Specification, 4.10.2.4). Our types are one byte, so here the objects get numbers. Nearly
// all are finished in the block that made them, and then the number is free again.
#pragma once

#include "sdtc/runtime/bytecode/types.hpp"

#include <algorithm>
#include <bitset>
#include <optional>
#include <vector>

namespace sdtc::bytecode {

constexpr std::size_t max_unfinished_objects = UINT8_MAX + 1 - type_count;

class UnfinishedObjects {
public:
    /// It fills `creations` as Flow::creations describes.
    explicit UnfinishedObjects(std::vector<std::uint32_t>& creations) : creations_(creations) {}

    /// The type for the `new` with this index. Nothing, if all numbers are taken.
    std::optional<Type> create(std::uint32_t at) {
        auto entry = std::ranges::find(creations_, at);
        if (entry == creations_.end()) {
            entry = std::ranges::find(creations_, unused);
        }
        const auto number = static_cast<std::size_t>(entry - creations_.begin());
        if (number == max_unfinished_objects) {
            return std::nullopt;
        }

        creations_.resize(std::max(creations_.size(), number + 1), unused);
        if (creations_[number] == unused) {
            creations_[number] = at;
            is_from_this_block_.set(number);
        }
        return static_cast<Type>(type_count + number);
    }

    void finish(Type type) {
        const std::size_t number = static_cast<std::size_t>(type) - type_count;
        if (is_from_this_block_[number]) {
            creations_[number] = unused;
        }
    }

    /// Those that are still unfinished keep their numbers for good.
    void end_block() { is_from_this_block_.reset(); }

private:
    static constexpr std::uint32_t unused = UINT32_MAX;

    std::vector<std::uint32_t>& creations_;
    std::bitset<max_unfinished_objects> is_from_this_block_;
};

} // namespace sdtc::bytecode
