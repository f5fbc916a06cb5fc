#include "sdtc/runtime/jvm/constant_pool.hpp"

#include "sdtc/runtime/jvm/encoding.hpp"

#include <fmt/core.h>

namespace sdtc::jvm {

enum class ConstantPool::Tag : std::uint8_t {
    utf8 = 1,
    integer = 3,
    floating = 4,
    class_name = 7,
    string = 8,
    field = 9,
    method = 10,
    name_and_type = 12,
};

std::uint16_t ConstantPool::utf8(std::string_view text) {
    const std::string encoded = to_modified_utf8(text);
    if (encoded.size() > max_string_bytes) {
        throw PoolError{fmt::format("a string or a name takes {} bytes, and the limit is {}",
                                    encoded.size(), max_string_bytes)};
    }

    std::string length;
    put_u2(length, encoded.size());
    return add(Tag::utf8, length + encoded);
}

std::uint16_t ConstantPool::integer(std::int32_t value) {
    std::string contents;
    put_u4(contents, static_cast<std::uint32_t>(value));
    return add(Tag::integer, contents);
}

std::uint16_t ConstantPool::floating(std::int32_t bits) {
    std::string contents;
    put_u4(contents, static_cast<std::uint32_t>(bits));
    return add(Tag::floating, contents);
}

std::uint16_t ConstantPool::string(std::string_view text) {
    return add(Tag::string, {utf8(text)});
}

std::uint16_t ConstantPool::class_named(std::string_view name) {
    return add(Tag::class_name, {utf8(name)});
}

std::uint16_t ConstantPool::class_of(std::string_view descriptor) {
    const bool is_array = descriptor.starts_with('[');
    return class_named(is_array ? descriptor : descriptor.substr(1, descriptor.size() - 2));
}

std::uint16_t ConstantPool::member(const Member& member) {
    const std::uint16_t owner = class_named(member.owner.empty() ? class_name_ : member.owner);
    if (member.name.empty()) {
        return owner;
    }
    const std::uint16_t name_and_type =
        add(Tag::name_and_type, {utf8(member.name), utf8(member.descriptor)});
    return add(member.is_field() ? Tag::field : Tag::method, {owner, name_and_type});
}

void ConstantPool::write(std::string& bytes) const {
    put_u2(bytes, indices_.size() + 1);
    bytes += bytes_;
}

std::uint16_t ConstantPool::add(Tag tag, std::initializer_list<std::uint16_t> indices) {
    std::string contents;
    for (const std::uint16_t index : indices) {
        put_u2(contents, index);
    }
    return add(tag, contents);
}

std::uint16_t ConstantPool::add(Tag tag, std::string contents) {
    contents.insert(contents.begin(), static_cast<char>(tag));
    const auto [entry, is_new] =
        indices_.try_emplace(std::move(contents), static_cast<std::uint16_t>(indices_.size() + 1));
    if (is_new) {
        if (indices_.size() > max_constants) {
            throw PoolError{fmt::format("it fills the constant pool, which has a limit of {} "
                                        "entries for the whole program",
                                        max_constants)};
        }
        bytes_ += entry->first;
    }
    return entry->second;
}

} // namespace sdtc::jvm
