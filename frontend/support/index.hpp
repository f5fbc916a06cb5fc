// Typed indices: a symbol, a rule and a state are all small integers, but cannot be mixed up.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace sdtc {

/// A position in a vector of `Tag`s. A default-constructed index points at nothing.
template <typename Tag>
struct Index {
    static constexpr std::uint32_t nothing = UINT32_MAX;

    std::uint32_t value = nothing;

    constexpr Index() = default;
    constexpr explicit Index(std::size_t position) : value(static_cast<std::uint32_t>(position)) {}

    constexpr bool exists() const { return value != nothing; }
    constexpr auto operator<=>(const Index&) const = default;
};

/// The indices from `first` up to but not including `last`, for a range-based loop.
template <typename Id>
class IndexRange {
public:
    struct Iterator {
        std::size_t position;

        Id operator*() const { return Id(position); }
        void operator++() { ++position; }
        bool operator==(const Iterator&) const = default;
    };

    IndexRange(std::size_t first, std::size_t last) : first_(first), last_(last) {}

    Iterator begin() const { return {first_}; }
    Iterator end() const { return {last_}; }
    std::size_t size() const { return last_ - first_; }

private:
    std::size_t first_;
    std::size_t last_;
};

/// A vector that only an `Id` can index.
template <typename Id, typename Element>
class IndexVector {
public:
    IndexVector() = default;
    explicit IndexVector(std::size_t size, const Element& value = Element())
        : elements_(size, value) {}

    decltype(auto) operator[](Id id) { return elements_[id.value]; }
    decltype(auto) operator[](Id id) const { return elements_[id.value]; }

    Id add(Element element) {
        elements_.push_back(std::move(element));
        return Id(elements_.size() - 1);
    }

    void resize(std::size_t size) { elements_.resize(size); }

    std::size_t size() const { return elements_.size(); }
    bool empty() const { return elements_.empty(); }
    IndexRange<Id> ids() const { return {0, elements_.size()}; }

    auto begin() { return elements_.begin(); }
    auto end() { return elements_.end(); }
    auto begin() const { return elements_.begin(); }
    auto end() const { return elements_.end(); }

    bool operator==(const IndexVector&) const = default;

private:
    std::vector<Element> elements_;
};

} // namespace sdtc
