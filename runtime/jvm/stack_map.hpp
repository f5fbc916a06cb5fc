// The StackMapTable of a method (The Java Virtual Machine Specification, 4.7.4).
#pragma once

#include "sdtc/runtime/bytecode/flow.hpp"
#include "sdtc/runtime/jvm/fragment.hpp"

#include <span>
#include <vector>

namespace sdtc::jvm {

// The kinds of frame and of type that have a number of their own.
constexpr std::uint8_t full_frame = 255;
constexpr std::uint8_t integer_item = 1;
constexpr std::uint8_t object_item = 7;

/// Writes each frame as its difference from the one before, in the shortest form that says it.
class FrameWriter {
public:
    /// `offsets` has that of each instruction, since a frame names an unfinished object by its
    /// `new`.
    FrameWriter(const bytecode::Method& method, const bytecode::Flow& flow, Fragment& output,
                std::span<const std::uint32_t> offsets = {});

    /// In the order of the code.
    void write(const bytecode::Block& block, std::uint32_t offset);

private:
    void write_same_locals(bytecode::StackTypes::Id stack, std::uint32_t distance);
    bool write_changed_locals(std::uint32_t distance);
    void write_full(bytecode::StackTypes::Id stack, std::uint32_t distance);
    void write_type(bytecode::Type type);

    const bytecode::Flow& flow_;
    Fragment& output_;
    std::span<const std::uint32_t> offsets_;

    std::uint32_t next_offset_ = 0;
    std::optional<bytecode::LocalTypes::Version> version_;
    std::vector<bytecode::Type> locals_;
    std::vector<bytecode::Type> previous_locals_;
};

} // namespace sdtc::jvm
