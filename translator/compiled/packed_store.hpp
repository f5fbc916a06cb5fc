// Joins packed values, and turns them into the kit's when a function needs that.
#pragma once

#include "sdtc/translator/compiled/packed.hpp"
#include "sdtc/translator/kit/machine.hpp"

#include <deque>
#include <unordered_map>

namespace sdtc::compiled {

/// A join is a sequence of its operands, which it does not change. So, as with the kit's ropes, it
/// takes constant time, and a value may be used any number of times.
class PackedStore {
public:
    /// The machine makes and owns the unpacked values.
    explicit PackedStore(kit::Machine& machine) : machine_(machine) {}

    /// Adds an operand to the join that is under way.
    void add_part(Packed part) {
        if (++part_count_ == 1) {
            whole_ = part;
            return;
        }

        if (part_count_ == 2) {
            parts_.push_back(whole_);
            length_ = whole_.length();
        }
        parts_.emplace_back() = part;
        length_ += part.length();
    }

    /// Ends that join. With no operand, it is the empty value of the kind `if_empty`.
    Slot finish_join(kit::Value::Kind if_empty) {
        const std::size_t count = std::exchange(part_count_, 0);
        if (count < 2) {
            return count == 1 ? Slot(whole_) : Slot::of(if_empty);
        }

        if (length_ > kit::max_value_length || count > UINT16_MAX || parts_.size() > INT32_MAX) {
            throw kit::RuleError("this value is too long to be packed");
        }
        return Packed{whole_.kind, Packed::Form::sequence, static_cast<std::uint16_t>(count),
                      static_cast<std::int32_t>(parts_.size() - count),
                      static_cast<std::uint32_t>(length_)};
    }

    /// A packed value that stands for this code of the kit's, which is not empty.
    Packed wrap(const kit::Value& code);

    kit::Value unpack(const Packed& packed);

    /// Visits the values that are no sequences, from left to right. `visit` may not call this.
    template <typename Visit>
    void for_each_leaf(const Packed& whole, const Visit& visit) {
        if (whole.form != Packed::Form::sequence) {
            return visit(whole);
        }

        for (pending_.assign(1, whole); !pending_.empty();) {
            const Packed next = pending_.back();
            pending_.pop_back();

            if (next.form != Packed::Form::sequence) {
                visit(next);
                continue;
            }
            for (std::size_t index = next.detail; index-- > 0;) {
                pending_.push_back(part(next, index));
            }
        }
    }

private:
    const Packed& part(const Packed& sequence, std::size_t index) const {
        return parts_[static_cast<std::size_t>(sequence.operand) + index];
    }

    kit::Value unpack_leaf(const Packed& leaf);
    void unpack_sequences_in(const Packed& whole);

    kit::Machine& machine_;
    std::deque<Packed> parts_;
    std::deque<kit::Value> wrapped_;

    // The join that is under way. `whole_` is its first operand.
    Packed whole_;
    std::size_t part_count_ = 0;
    std::size_t length_ = 0;

    std::vector<Packed> pending_;

    /// By the index of a sequence's first part. Without this, a rule that asks for the length of a
    /// growing list would unpack all of it again and again.
    std::unordered_map<std::int32_t, kit::Value> unpacked_sequences_;
};

} // namespace sdtc::compiled
