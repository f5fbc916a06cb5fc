// A part of a class file whose constants have no indices yet. So methods can be encoded side by
// side, and still the pool comes out in one order.
#pragma once

#include "sdtc/runtime/jvm/constant_pool.hpp"

#include <cstdint>
#include <string>
#include <vector>

namespace sdtc::jvm {

/// Two bytes that are to hold the index of a constant.
struct Hole {
    enum class Kind : std::uint8_t {
        integer, ///< `value` itself
        string,  ///< the string, method or field of the program with the index `value`
        method,
        field,
        library,     ///< the member that the Opcode `value` uses
        type,        ///< the class of the Type `value`
        name,        ///< of the method `value`; it is the first hole of that method
        descriptor,  ///< of the method `value`
        floating,    ///< the float with the bits `value`
        library_row, ///< the member of the library in the row `value`
        missing,     ///< the missing member with the index `value`
    };

    std::size_t offset = 0;
    Kind kind = Kind::integer;
    std::int32_t value = 0;
};

struct Fragment {
    std::string bytes;
    std::vector<Hole> holes;

    void put_hole(Hole::Kind kind, std::int32_t value) {
        holes.push_back({bytes.size(), kind, value});
        put_u2(bytes, 0);
    }
};

/// The indices of the names of a method's attributes.
struct AttributeNames {
    std::uint16_t code = 0;
    std::uint16_t line_numbers = 0;
    std::uint16_t stack_map = 0;
};

/// Writes the start of an attribute, and on the way out its length.
class Attribute {
public:
    Attribute(std::string& bytes, std::uint16_t name) : bytes_(bytes) {
        put_u2(bytes, name);
        put_u4(bytes, 0);
        start_ = bytes.size();
    }

    Attribute(const Attribute&) = delete;
    Attribute& operator=(const Attribute&) = delete;

    ~Attribute() { set_u4(&bytes_[start_ - 4], bytes_.size() - start_); }

private:
    std::string& bytes_;
    std::size_t start_;
};

} // namespace sdtc::jvm
