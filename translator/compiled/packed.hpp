// The values of compiled rules. Most are the kit's. But to the kit a line of code is a list of its
// words, and that and a list of jumps take cells of the heap; here they have a packed form too.
#pragma once

#include "sdtc/translator/assembly/instruction.hpp"
#include "sdtc/translator/kit/value.hpp"

#include <bit>
#include <cstring>
#include <type_traits>
#include <utility>

namespace sdtc::compiled {

// Kinds beyond those that a kit::Value can have.
constexpr auto packed_code = static_cast<kit::Value::Kind>(0x80);
constexpr auto packed_list = static_cast<kit::Value::Kind>(0x81);

/// An instruction's place as kit::Machine::set_place() takes it.
inline kit::Value place_as_value(std::uint32_t place) {
    return place == assembly::nowhere ? kit::Value() : kit::Value::of_integer(place);
}

/// Code, or a list of integers. It is never empty.
struct Packed {
    enum class Form : std::uint8_t {
        // An instruction, whose mnemonic is number `detail`
        bare,
        with_hole,
        with_integer,
        with_label,
        patched_to_integer,
        patched_to_label,

        label,
        integer,  ///< a list of one
        sequence, ///< the `detail` values from index `operand` of the store on, joined
        unpacked, ///< the kit's value with the index `operand`
    };

    kit::Value::Kind kind = packed_code;
    Form form = Form::bare;
    std::uint16_t detail = 0;
    std::int32_t operand = 0;

    /// For an instruction, its place; for a sequence or an unpacked value, its length.
    std::uint32_t extent = assembly::nowhere;

    std::size_t length() const { return form >= Form::sequence ? extent : 1; }
};

/// A register of the rule machine: the bytes of a kit::Value, or a packed value.
///
/// It is two words, and the usual values are put together by arithmetic on those. A processor that
/// loads a word just after storing its parts must wait, for longer than a step should take. This
/// leans on the layout of kit::Value, which no release may change.
class Slot {
public:
    using Kind = kit::Value::Kind;

    Slot() = default;

    Slot(const kit::Value& value)
        : head_(head_of(value.kind()) | std::uint64_t{value.is_joined()} << joined_shift |
                std::uint64_t{value.length()} << length_shift) {
        std::memcpy(&body_, reinterpret_cast<const char*>(&value) + sizeof head_, sizeof body_);
    }

    Slot(Packed packed)
        : head_(head_of(packed.kind) | static_cast<std::uint64_t>(packed.form) << 8U |
                std::uint64_t{packed.detail} << 16U),
          body_(static_cast<std::uint32_t>(packed.operand) | std::uint64_t{packed.extent} << 32U) {}

    /// An integer or a label; or, with no number, an empty value.
    static Slot of(Kind kind, std::int64_t number = 0) {
        return {head_of(kind), static_cast<std::uint64_t>(number)};
    }

    static Slot of_string(const char* characters, std::uint32_t length) {
        Slot slot(head_of(Kind::string) | std::uint64_t{length} << length_shift, 0);
        std::memcpy(&slot.body_, static_cast<const void*>(&characters), sizeof characters);
        return slot;
    }

    Kind kind() const { return static_cast<Kind>(head_ >> kind_shift); }
    bool is(Kind other) const { return kind() == other; }
    bool is_packed() const { return kind() >= packed_code; }
    bool is_code() const { return is(packed_code) || is(Kind::code); }

    bool is_empty(Kind rope) const {
        return is(rope) && static_cast<std::uint32_t>(head_ >> length_shift) == 0;
    }

    /// Whether it is an integer, or a label, whose number() fits in a packed value.
    bool is_small(Kind numbered) const {
        return is(numbered) && std::in_range<std::int32_t>(static_cast<std::int64_t>(body_));
    }
    std::int32_t number() const { return static_cast<std::int32_t>(body_); }

    kit::Value value() const {
        kit::Value plain;
        copy_to(plain);
        return plain;
    }

    void copy_to(kit::Value& value) const {
        char* bytes = reinterpret_cast<char*>(&value);
        std::memcpy(bytes, &head_, sizeof head_);
        std::memcpy(bytes + sizeof head_, &body_, sizeof body_);
    }

    Packed packed() const {
        return {kind(), static_cast<Packed::Form>(head_ >> 8U),
                static_cast<std::uint16_t>(head_ >> 16U), number(),
                static_cast<std::uint32_t>(body_ >> 32U)};
    }

private:
    // A value has its kind in byte 0, whether it is joined in byte 1, and its length in bytes 4
    // to 7.
    static_assert(sizeof(kit::Value) == 16 && std::is_trivially_copyable_v<kit::Value>);
    static constexpr unsigned kind_shift = std::endian::native == std::endian::little ? 0 : 56;
    static constexpr unsigned joined_shift = std::endian::native == std::endian::little ? 8 : 48;
    static constexpr unsigned length_shift = std::endian::native == std::endian::little ? 32 : 0;

    Slot(std::uint64_t head, std::uint64_t body) : head_(head), body_(body) {}

    static std::uint64_t head_of(Kind kind) {
        return static_cast<std::uint64_t>(kind) << kind_shift;
    }

    std::uint64_t head_ = 0;
    std::uint64_t body_ = 0;
};

} // namespace sdtc::compiled
