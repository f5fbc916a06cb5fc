// Writes the stack map of a method: the types of the locals and the stack at each jump target.
//
// With those given, a JVM can verify the code in one pass, and need not infer types round the
// loops. Our own verifier has inferred them already, so they are only encoded here. Each frame is
// written as its difference from the one before, and the commonest, "the same locals and an empty
// stack", takes one byte. The forms are in The Java Virtual Machine Specification, 4.7.4.
#include "sdtc/runtime/jvm/stack_map.hpp"

#include <algorithm>

namespace sdtc::jvm {
namespace {

using bytecode::StackTypes;
using bytecode::Type;

constexpr std::uint32_t short_distances = 64;
constexpr std::uint8_t one_item_extended = 247;

/// A frame that adds or drops up to three locals has this kind plus that number.
constexpr std::uint8_t same_extended = 251;
constexpr std::size_t most_changed = 3;

constexpr std::uint8_t top_item = 0;
constexpr std::uint8_t float_item = 2;
constexpr std::uint8_t null_item = 5;
constexpr std::uint8_t uninitialized_item = 8;

} // namespace

FrameWriter::FrameWriter(const bytecode::Method& method, const bytecode::Flow& flow,
                         Fragment& output, std::span<const std::uint32_t> offsets)
    : flow_(flow), output_(output), offsets_(offsets), locals_(method.parameters) {
    std::ranges::transform(locals_, locals_.begin(), bytecode::on_stack);
}

void FrameWriter::write(const bytecode::Block& block, std::uint32_t offset) {
    const std::uint32_t distance = offset - next_offset_;
    next_offset_ = offset + 1;

    bool has_same_locals = version_ == block.locals;
    if (!has_same_locals) {
        version_ = block.locals;
        std::swap(previous_locals_, locals_);
        flow_.locals.list(block.locals, locals_);
        has_same_locals = locals_ == previous_locals_;
    }

    const std::uint32_t height = flow_.stacks.height(block.stack);
    if (has_same_locals && height <= 1) {
        write_same_locals(block.stack, distance);
    } else if (height > 0 || !write_changed_locals(distance)) {
        write_full(block.stack, distance);
    }
}

void FrameWriter::write_same_locals(StackTypes::Id stack, std::uint32_t distance) {
    const bool has_item = stack != StackTypes::empty;
    if (distance < short_distances) {
        put_u1(output_.bytes, has_item ? short_distances + distance : distance);
    } else {
        put_u1(output_.bytes, has_item ? one_item_extended : same_extended);
        put_u2(output_.bytes, distance);
    }
    if (has_item) {
        write_type(flow_.stacks.top(stack));
    }
}

bool FrameWriter::write_changed_locals(std::uint32_t distance) {
    const auto [fewer, more] = std::minmax({locals_.size(), previous_locals_.size()});
    if (more - fewer > most_changed ||
        !std::equal(locals_.data(), locals_.data() + fewer, previous_locals_.data())) {
        return false;
    }

    put_u1(output_.bytes, same_extended + locals_.size() - previous_locals_.size());
    put_u2(output_.bytes, distance);
    for (std::size_t slot = fewer; slot < locals_.size(); ++slot) {
        write_type(locals_[slot]);
    }
    return true;
}

void FrameWriter::write_full(StackTypes::Id stack, std::uint32_t distance) {
    put_u1(output_.bytes, full_frame);
    put_u2(output_.bytes, distance);

    put_u2(output_.bytes, locals_.size());
    for (const Type type : locals_) {
        write_type(type);
    }

    put_u2(output_.bytes, flow_.stacks.height(stack));
    for (const Type type : flow_.stacks.list(stack)) {
        write_type(type);
    }
}

void FrameWriter::write_type(Type type) {
    if (type == Type::none || type == Type::integer) {
        put_u1(output_.bytes, type == Type::none ? top_item : integer_item);
    } else if (type == Type::floating || type == Type::null) {
        put_u1(output_.bytes, type == Type::null ? null_item : float_item);
    } else if (is_unfinished(type)) {
        put_u1(output_.bytes, uninitialized_item);
        put_u2(output_.bytes, offsets_[flow_.creation_of(type)]);
    } else {
        put_u1(output_.bytes, object_item);
        output_.put_hole(Hole::Kind::type, static_cast<std::int32_t>(type));
    }
}

} // namespace sdtc::jvm
