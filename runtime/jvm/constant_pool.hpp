// The constant pool of a class file (The Java Virtual Machine Specification, 4.4).
#pragma once

#include "sdtc/runtime/jvm/members.hpp"

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>

namespace sdtc::jvm {

/// A class file holds its numbers with the high byte first.
inline void put_u1(std::string& bytes, std::size_t value) {
    bytes += static_cast<char>(value);
}

inline void put_u2(std::string& bytes, std::size_t value) {
    put_u1(bytes, value >> 8U);
    put_u1(bytes, value);
}

inline void put_u4(std::string& bytes, std::size_t value) {
    put_u2(bytes, value >> 16U);
    put_u2(bytes, value);
}

inline void set_u2(char* place, std::size_t value) {
    place[0] = static_cast<char>(value >> 8U);
    place[1] = static_cast<char>(value);
}

inline void set_u4(char* place, std::size_t value) {
    set_u2(place, value >> 16U);
    set_u2(place + 2, value);
}

/// The pool cannot take a constant. Whoever catches this adds which function wanted it.
struct PoolError {
    std::string message;
};

/// Each function gives the index of a constant, and adds it if it is new.
class ConstantPool {
public:
    explicit ConstantPool(std::string_view class_name) : class_name_(class_name) {}

    std::uint16_t utf8(std::string_view text);
    std::uint16_t integer(std::int32_t value);
    std::uint16_t floating(std::int32_t bits);
    std::uint16_t string(std::string_view text);
    std::uint16_t class_named(std::string_view name);
    std::uint16_t member(const Member& member);

    /// The class of a reference type.
    std::uint16_t class_of(std::string_view descriptor);

    /// Appends the number of entries, and then the entries.
    void write(std::string& bytes) const;

private:
    enum class Tag : std::uint8_t;

    std::uint16_t add(Tag tag, std::string contents);
    std::uint16_t add(Tag tag, std::initializer_list<std::uint16_t> indices);

    std::string_view class_name_;
    std::string bytes_;
    std::unordered_map<std::string, std::uint16_t> indices_;
};

} // namespace sdtc::jvm
