// The stack on which a generated translator keeps attributes.
#ifndef SDTC_KIT_ATTRIBUTE_STACK
#define SDTC_KIT_ATTRIBUTE_STACK

#include "sdtc/frontend/kit/inlining.hpp"

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace sdtc::kit {

/// The attributes of those occurrences of one nonterminal that are in use, the newest on top.
/// With a stack for each nonterminal, attributes keep their own types and need no union.
template <typename Attributes>
class AttributeStack {
public:
    SDTC_ALWAYS_INLINE void push(Attributes attributes = {}) {
        if (entries_.begin() + static_cast<std::ptrdiff_t>(height_) == entries_.end())
            [[unlikely]] {
            grow();
        }
        entries_[height_++] = std::move(attributes);
    }

    SDTC_ALWAYS_INLINE Attributes pop() { return std::move(entries_[--height_]); }

    /// The index of the entry that has `depth` others above it.
    std::size_t index_below(std::size_t depth) const { return height_ - 1 - depth; }

    Attributes& operator[](std::size_t index) { return entries_[index]; }
    Attributes& below(std::size_t depth) { return entries_[index_below(depth)]; }

    void drop(std::size_t count) { height_ -= count; }
    bool empty() const { return height_ == 0; }

    /// The most bytes in use at any time. grow() adds one entry, and none is ever removed.
    std::size_t peak_bytes() const { return entries_.size() * sizeof(Attributes); }

private:
    SDTC_NEVER_INLINE void grow() { entries_.emplace_back(); }

    std::vector<Attributes> entries_;
    std::size_t height_ = 0;
};

} // namespace sdtc::kit

#endif
