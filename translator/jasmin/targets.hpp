// The labels of a method, and the jumps that name them.
#pragma once

#include "sdtc/translator/jasmin/fault_report.hpp"
#include "sdtc/translator/jasmin/reading.hpp"

#include <vector>

namespace sdtc::jasmin {

/// A jump may name a label further down, so targets are filled in when the method has been read. A
/// target may also be a distance in bytes: `$+4` for a jump, and a bare number in a switch.
class Targets {
public:
    Targets(Reading& reading, bytecode::Method& method) : reading_(reading), method_(method) {}

    /// For the instruction that is added next.
    void define_label(std::string_view word);

    /// The instruction that is added next takes this many bytes in a class file.
    void start_instruction(std::uint32_t size);

    /// For the jump that is added next. Distances count from the last instruction started.
    void add_jump(std::string_view target, bool is_in_switch);

    /// The label must exist, but nothing jumps to it.
    void add_mention(std::string_view label) { mentions_.push_back(label); }

    /// `is_complete` tells whether every instruction could be read, so that distances can be
    /// trusted.
    void resolve(bool is_complete);

    std::uint32_t next_offset() const { return next_offset_; }
    const Labels& labels() const { return labels_; }

private:
    struct Start {
        std::uint32_t offset;
        std::uint32_t instruction;
    };

    struct Jump {
        std::string_view target;
        std::uint32_t instruction;
        std::optional<std::int64_t> offset;
    };

    std::uint32_t next_instruction() const {
        return static_cast<std::uint32_t>(method_.code.size());
    }
    void resolve_distance(const Jump& jump);

    Reading& reading_;
    bytecode::Method& method_;

    Labels labels_;
    std::vector<Start> starts_;
    std::uint32_t next_offset_ = 0;
    std::vector<Jump> jumps_;
    std::vector<std::string_view> mentions_;
};

} // namespace sdtc::jasmin
