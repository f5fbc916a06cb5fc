// A mark-and-sweep collector.
//
// It marks each object that the program can still reach, and frees the others. An object is reached
// if its address is in a slot of some frame, in a static field, or in an array that is reached.
// Slots carry no types, so the scan is conservative, and an int that happens to equal an address
// keeps that object too. That can waste memory but never frees too much.
//
// Mark and sweep goes back to McCarthy, "Recursive functions of symbolic expressions and their
// computation by machine, Part I" (1960). Conservative roots are from Boehm and Weiser, "Garbage
// collection in an uncooperative environment" (1988).
#include "sdtc/runtime/engine/heap.hpp"

#include "sdtc/runtime/bytecode/limits.hpp"
#include "sdtc/runtime/bytecode/utf16.hpp"

#include <algorithm>
#include <new>

namespace sdtc::interpreter {
namespace {

std::uint64_t contents_size_of(const Object& object) {
    const auto length = static_cast<std::uint64_t>(object.length);
    if (object.is_string) {
        return length + std::uint64_t{object.unit_count} * sizeof(char16_t);
    }
    if (object.is_builder()) {
        return sizeof(std::u16string) + length * sizeof(char16_t);
    }
    return length * (object.holds_references() ? sizeof(std::uint64_t) : sizeof(std::int32_t));
}

std::uint64_t size_of(const Object& object) {
    return bytecode::object_header_bytes + contents_size_of(object);
}

Object string_header(std::string_view text, std::u16string_view units) {
    if (text.size() > INT32_MAX) {
        throw std::bad_alloc();
    }
    return {.length = static_cast<std::int32_t>(text.size()),
            .is_string = true,
            .type = bytecode::Type::string,
            .unit_count = static_cast<std::uint32_t>(units.size())};
}

Object* fill_string(Object* string, std::string_view text, std::u16string_view units) {
    if (string != nullptr) {
        std::ranges::copy(text, string->bytes());
        std::ranges::copy(units, string->units().begin());
    }
    return string;
}

} // namespace

void ObjectHeap::Destroy::operator()(Object* object) const {
    if (object->is_builder()) {
        std::destroy_at(&object->buffer());
    }
    Free()(object);
}

ObjectHeap::Owned ObjectHeap::allocate(const Object& header, std::uint64_t size) {
    Object* object = allocate_zeroed<Object>(size, 1).release();
    if (object != nullptr) {
        *object = header;
    }
    return Owned(object);
}

Object* ObjectHeap::make_array(std::int32_t length, std::span<const Slot> frames) {
    return make({.length = length}, frames);
}

Object* ObjectHeap::make_object(bytecode::Type type, std::int32_t length,
                                std::span<const Slot> frames) {
    Object* object = make({.length = length, .type = type}, frames);
    if (object != nullptr && object->is_builder()) {
        new (object + 1) std::u16string();
    } else if (object != nullptr && object->holds_references()) {
        std::ranges::fill(object->references(), to_slot(&null_object));
        has_reference_arrays_ = true;
    }
    return object;
}

Object* ObjectHeap::make_string(std::string_view text, std::span<const Slot> frames) {
    const std::u16string units = bytecode::to_utf16(text);
    return fill_string(make(string_header(text, units), frames), text, units);
}

Object* ObjectHeap::make_from_units(std::u16string_view units, std::span<const Slot> frames) {
    const std::string text = bytecode::to_output_bytes(units);
    return fill_string(make(string_header(text, units), frames), text, units);
}

Object* ObjectHeap::make_constant(std::string_view text) {
    const std::u16string units = bytecode::to_utf16(text);
    const bool may_have_surrogate = text.find('\xED') != std::string_view::npos;
    const std::string printed =
        may_have_surrogate ? bytecode::to_output_bytes(units) : std::string(text);
    const Object header = string_header(printed, units);
    Object* string = constants_.emplace_back(allocate(header, size_of(header))).get();
    if (string == nullptr) {
        throw std::bad_alloc();
    }
    return fill_string(string, printed, units);
}

bool ObjectHeap::note_growth(Object& builder, std::span<const Slot> frames) {
    const auto capacity = static_cast<std::int32_t>(builder.buffer().capacity());
    if (capacity == builder.length) {
        return true;
    }

    bytes_ -= size_of(builder);
    builder.length = capacity;
    bytes_ += size_of(builder);
    return make_room(0, frames);
}

bool ObjectHeap::make_room(std::uint64_t size, std::span<const Slot> frames) {
    if (bytes_ + size > std::min(next_collection_, max_bytes_)) {
        collect(frames);
    }
    return bytes_ + size <= max_bytes_;
}

Object* ObjectHeap::make(const Object& header, std::span<const Slot> frames) {
    const std::uint64_t size = size_of(header);
    Owned object = make_room(size, frames) ? allocate(header, size) : nullptr;
    if (!object) {
        return nullptr;
    }
    object->serial = ++serial_;
    bytes_ += size;
    return objects_.emplace_back(std::move(object)).get();
}

void ObjectHeap::free_all_but_roots(std::span<const Slot> frames) {
    std::vector<Slot> roots(frames.begin(), frames.end());
    roots.insert(roots.end(), statics_.begin(), statics_.end());
    std::ranges::sort(roots);
    std::erase_if(objects_, [&roots](const Owned& object) {
        return !std::ranges::binary_search(roots, to_slot(object.get()));
    });
}

void ObjectHeap::collect(std::span<const Slot> frames) {
    // Many small objects mostly die young. If no object can hold another, sorting the few roots
    // finds the dead ones, and leaves little for the sort below.
    if (!has_reference_arrays_ && frames.size() + statics_.size() < objects_.size()) {
        free_all_but_roots(frames);
    }

    const auto address = [](const Owned& object) {
        return to_slot(object.get());
    };

    // In order of address, a binary search tells whether a slot points to an object.
    std::ranges::sort(objects_, {}, address);

    for (std::vector<std::span<const Slot>> waiting = {frames, statics_}; !waiting.empty();) {
        const std::span<const Slot> slots = waiting.back();
        waiting.pop_back();

        for (const Slot slot : slots) {
            const auto found = std::ranges::lower_bound(objects_, slot, {}, address);
            if (found == objects_.end() || address(*found) != slot || (*found)->is_marked) {
                continue;
            }
            (*found)->is_marked = true;
            if ((*found)->holds_references()) {
                waiting.emplace_back((*found)->references());
            }
        }
    }
    std::erase_if(objects_, [](const Owned& object) { return !object->is_marked; });

    bytes_ = 0;
    for (const Owned& object : objects_) {
        object->is_marked = false;
        bytes_ += size_of(*object);
    }

    // A collection costs as much as the live objects and the frames together. Waiting until as much
    // again has been allocated keeps the cost for each allocated byte small.
    next_collection_ =
        bytes_ + std::max({least_growth, bytes_, std::uint64_t{frames.size_bytes()}});
}

} // namespace sdtc::interpreter
