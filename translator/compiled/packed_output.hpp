// What compiled rules emit when it is to become bytecode: kit::Output, in 12 bytes an instruction.
#pragma once

#include "sdtc/frontend/kit/inlining.hpp"
#include "sdtc/translator/compiled/packed_store.hpp"

namespace sdtc::compiled {

class PackedOutput {
public:
    explicit PackedOutput(kit::Machine& machine) : store_(machine) {}

    PackedStore& store() { return store_; }

    /// `code` is code, packed or not.
    SDTC_ALWAYS_INLINE void emit(Slot code) {
        if (code.is(packed_code) && code.packed().form < Packed::Form::label) {
            instructions_.emplace_back() = code.packed();
        } else if (code.is(packed_code) && code.packed().form == Packed::Form::label) {
            labels_.emplace_back() = {static_cast<std::uint32_t>(count_), code.packed()};
            return;
        } else {
            return emit_lines(code);
        }
        ++count_;
    }

    std::size_t instruction_count() const { return count_; }

    std::int64_t next_number() const {
        return kit::first_instruction_number + static_cast<std::int64_t>(count_);
    }

    /// `target` is not packed.
    void patch(std::int64_t number, Slot target);

    /// A line of this output in the kit's form.
    kit::Output::Entry entry_of(const Packed& line);

    /// Visits each line in turn, and gives its memory back. Nothing may be emitted afterwards.
    template <typename Visit>
    void drain(const Visit& visit) {
        for (std::size_t index = 0;; ++index) {
            for (; !labels_.empty() && labels_.front().before == index; labels_.pop_front()) {
                visit(labels_.front().line);
            }
            if (instructions_.empty()) {
                return;
            }

            visit(instructions_.front());
            instructions_.pop_front();
        }
    }

private:
    struct PlacedLabel {
        /// The index of the instruction after it.
        std::uint32_t before = 0;
        Packed line;
    };

    void emit_lines(Slot code);
    void emit_unpacked(const kit::Value& code);
    Packed keep(const kit::Output::Entry& entry);

    PackedStore store_;

    /// The labels are kept apart, so that an instruction's number gives its index.
    std::deque<Packed> instructions_;
    std::deque<PlacedLabel> labels_;
    std::size_t count_ = 0;

    /// The lines that have no packed form. The operand of one that is `unpacked` is an index here.
    std::deque<kit::Output::Entry> entries_;
};

} // namespace sdtc::compiled
