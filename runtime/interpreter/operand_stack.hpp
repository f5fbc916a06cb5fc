// The stack of a method while it is turned into register code.
#pragma once

#include "sdtc/runtime/interpreter/register_code.hpp"

#include <optional>
#include <vector>

namespace sdtc::interpreter {

/// Where a value is: in a slot, or in the code.
struct Place {
    bool is_constant = false;
    Slot value = 0; ///< the constant, or the number of the slot

    static Place constant(Slot value) { return {true, value}; }
    static Place slot(std::int32_t index) { return {false, to_slot(index)}; }

    std::int32_t number() const { return to_int(value); }
    bool operator==(const Place&) const = default;
};

/// Appends Ops, and keeps track of what they leave in the accumulator.
class Emitter {
public:
    explicit Emitter(RegisterCode& code) : code_(code) {}

    std::uint32_t line = 0;

    std::size_t size() const { return code_.size(); }

    /// For an operation with no left operand.
    Op& emit(Operation operation);

    Op& emit(Operation operation, std::int32_t left, std::int32_t right = 0);

    /// Makes the last Op write its result to the slot `to`.
    void direct(std::int32_t to);

    void copy(std::int32_t to, Place from);

    bool is_in_accumulator(Place place) const {
        return !place.is_constant && place.number() == accumulator_;
    }

    /// For a label or a call, after which the accumulator holds `slot` or nothing known.
    void restart(std::optional<std::int32_t> slot = std::nullopt);

    /// The last Op, if it wrote `slot` and can still be changed; else null.
    Op* producer_of(std::int32_t slot);

    /// The result of the last Op may be read more than once, so it must stay where it is.
    void pin() { is_last_a_producer_ = false; }

private:
    static constexpr std::int32_t unknown = -1;

    RegisterCode& code_;
    std::int32_t accumulator_ = unknown;
    bool is_last_a_producer_ = false;
};

/// A load, a constant or a `dup` emits nothing: the stack notes where the value can be found, and
/// whatever pops it reads it from there. A value is copied to its own slot, its home, only when it
/// must be: before a jump, a call, or a store that might change it.
///
/// A value that is away from home is a constant, a local, or a value further down that is at home.
class OperandStack {
public:
    OperandStack(Emitter& emitter, std::uint32_t local_count)
        : emitter_(emitter), bottom_(static_cast<std::int32_t>(local_count)), settled_(bottom_) {}

    /// At a label every value is at home.
    void restart(std::uint32_t height);

    /// The home of the next value to be pushed.
    std::int32_t next_slot() const { return settled_ + static_cast<std::int32_t>(above_.size()); }

    void push(Place place) { above_.push_back(place); }
    void push_result() { push(Place::slot(next_slot())); }

    Place pop();

    /// Copies the `count` values at the top to their homes, and pops them.
    void pop_arguments(std::size_t count);

    /// Copies every value to its home.
    void settle();

    /// Copies to its home each value that a store to `local` would change.
    void protect(std::int32_t local);

    /// Carries out `pop`, `dup`, `swap` and their kin.
    void shuffle(const bytecode::OpcodeInfo& row);

private:
    Emitter& emitter_;
    std::int32_t bottom_;

    /// The values in the slots below this one are at home.
    std::int32_t settled_;
    std::vector<Place> above_;
};

} // namespace sdtc::interpreter
