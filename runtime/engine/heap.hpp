// Arrays, strings and the library's objects, and the collector that frees them.
#pragma once

#include "sdtc/runtime/bytecode/type.hpp"

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <new>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace sdtc::interpreter {

/// A local or a place on the stack. It holds an int or a float's bits in its low half, or an
/// Object's address; the verifier has proved that the code knows which.
using Slot = std::uintptr_t;

constexpr Slot to_slot(std::int32_t value) {
    return static_cast<std::uint32_t>(value);
}

constexpr std::int32_t to_int(Slot slot) {
    return static_cast<std::int32_t>(slot);
}

/// The header of whatever a reference points to. Its contents follow it in memory:
///
///     an array of numbers       elements(), each of 32 bits whatever its type
///     an array of references    references()
///     a String                  text(), which is printed as it is, and then units() for methods
///     a builder                 buffer()
///     a Scanner                 elements(), which the library's functions give a meaning
struct Object {
    std::int32_t length; ///< of an array; the bytes of text(); the capacity of a buffer()
    bool is_string;
    bool is_marked;
    bytecode::Type type = bytecode::Type::int_array;
    std::uint32_t unit_count = 0;
    std::uint32_t serial = 0; ///< from 1 as objects are made; it stands for Java's hash code

    bool is_null() const { return type == bytecode::Type::null; }
    bool holds_references() const { return is_array(type) && is_reference(element_of(type)); }

    bool is_builder() const {
        return type == bytecode::Type::string_builder || type == bytecode::Type::string_buffer;
    }

    std::int32_t* elements() { return reinterpret_cast<std::int32_t*>(this + 1); }
    char* bytes() { return reinterpret_cast<char*>(this + 1); }
    std::string_view text() { return {bytes(), static_cast<std::size_t>(length)}; }

    std::span<Slot> references() {
        return {reinterpret_cast<Slot*>(this + 1), static_cast<std::size_t>(length)};
    }

    std::span<char16_t> units() {
        return {reinterpret_cast<char16_t*>(bytes() + length + length % 2), unit_count};
    }

    std::u16string& buffer() { return *std::launder(reinterpret_cast<std::u16string*>(this + 1)); }
};

/// `null` is the address of this. As an array it has no elements, so the check of an index catches
/// it too, and code that never uses null pays nothing for it.
inline constinit Object null_object{.length = 0, .type = bytecode::Type::null};

inline Slot to_slot(Object* object) {
    return std::bit_cast<Slot>(object);
}

inline Object* to_object(Slot slot) {
    return std::bit_cast<Object*>(slot);
}

struct Free {
    void operator()(void* memory) const { std::free(memory); }
};

/// From calloc, which leaves the pages of a large block untouched until they are used.
template <typename Element>
using Zeroed = std::unique_ptr<Element, Free>;

/// Null if there is no room. Sizes are reckoned in 64 bits on every machine, and only here become
/// a size_t, which may be too narrow for them.
template <typename Element>
Zeroed<Element> allocate_zeroed(std::uint64_t count, std::size_t bytes_each = sizeof(Element)) {
    if (count > std::size_t{PTRDIFF_MAX} / bytes_each) {
        return nullptr;
    }
    void* memory = std::calloc(static_cast<std::size_t>(count), bytes_each);
    return Zeroed<Element>(static_cast<Element*>(memory));
}

class ObjectHeap {
public:
    explicit ObjectHeap(std::uint64_t max_bytes) : max_bytes_(max_bytes) {}

    /// `frames` are the roots: if room is short, every object that they do not hold is freed first.
    /// The result is null if there is still no room.
    Object* make_array(std::int32_t length, std::span<const Slot> frames);
    Object* make_string(std::string_view text, std::span<const Slot> frames);
    Object* make_from_units(std::u16string_view units, std::span<const Slot> frames);

    /// An array of zeros or nulls; an empty builder; or another object with `length` elements.
    Object* make_object(bytecode::Type type, std::int32_t length, std::span<const Slot> frames);

    /// A string that lasts as long as the heap.
    Object* make_constant(std::string_view text);

    /// Counts the memory that a builder has taken. Tells whether the heap is still within its
    /// limit.
    bool note_growth(Object& builder, std::span<const Slot> frames);

    /// Roots beside the frames: static fields, and objects that are still being filled.
    std::vector<Slot>& statics() { return statics_; }

private:
    static constexpr std::uint64_t least_growth = std::uint64_t{1} << 20U;

    struct Destroy {
        void operator()(Object* object) const;
    };

    using Owned = std::unique_ptr<Object, Destroy>;

    static Owned allocate(const Object& header, std::uint64_t size);
    bool make_room(std::uint64_t size, std::span<const Slot> frames);
    Object* make(const Object& header, std::span<const Slot> frames);
    void free_all_but_roots(std::span<const Slot> frames);
    void collect(std::span<const Slot> frames);

    std::vector<Owned> objects_;
    std::vector<Owned> constants_;
    std::vector<Slot> statics_;

    std::uint64_t max_bytes_;
    std::uint64_t bytes_ = 0;
    std::uint64_t next_collection_ = least_growth;
    std::uint32_t serial_ = 0;
    bool has_reference_arrays_ = false;
};

} // namespace sdtc::interpreter
