// The names of types. Descriptors are in The Java Virtual Machine Specification, 4.3.
#include "sdtc/runtime/bytecode/types.hpp"

#include <array>
#include <string>

namespace sdtc::bytecode {
namespace {

struct PlainType {
    Type type;
    std::string_view article;
    std::string_view name;
    std::string_view descriptor;
};

// clang-format off
constexpr PlainType plain_types[] = {
    {Type::integer,        "an ", "int",           "I"},
    {Type::floating,       "a ",  "float",         "F"},
    {Type::boolean,        "a ",  "boolean",       "Z"},
    {Type::character,      "a ",  "char",          "C"},
    {Type::byte,           "a ",  "byte",          "B"},
    {Type::short_integer,  "a ",  "short",         "S"},
    {Type::object,         "an ", "Object",        "Ljava/lang/Object;"},
    {Type::string,         "a ",  "String",        "Ljava/lang/String;"},
    {Type::string_builder, "a ",  "StringBuilder", "Ljava/lang/StringBuilder;"},
    {Type::string_buffer,  "a ",  "StringBuffer",  "Ljava/lang/StringBuffer;"},
    {Type::scanner,        "a ",  "Scanner",       "Ljava/util/Scanner;"},
    {Type::print_stream,   "a ",  "PrintStream",   "Ljava/io/PrintStream;"},
    {Type::input_stream,   "an ", "InputStream",   "Ljava/io/InputStream;"},
};
// clang-format on

struct TypeNames {
    std::string name;
    std::string words;
    std::string descriptor;
};

std::array<TypeNames, type_count + 1> name_all_types() {
    std::array<TypeNames, type_count + 1> all;
    all[static_cast<std::size_t>(Type::none)] = {"void", "nothing", "V"};
    all[static_cast<std::size_t>(Type::null)] = {"null", "null", ""};
    all[type_count] = {"Object", "an object whose <init> has not run", ""};

    for (const PlainType& plain : plain_types) {
        TypeNames names{std::string(plain.name), std::string(plain.article).append(plain.name),
                        std::string(plain.descriptor)};
        for (Type type = plain.type; !is_unfinished(type); type = array_of(type)) {
            all[static_cast<std::size_t>(type)] = names;
            names.name += "[]";
            names.words += "[]";
            names.descriptor.insert(0, "[");
        }
    }
    return all;
}

const TypeNames& names_of(Type type) {
    static const std::array<TypeNames, type_count + 1> all = name_all_types();
    return all[is_unfinished(type) ? type_count : static_cast<std::size_t>(type)];
}

} // namespace

std::string_view type_name(Type type) {
    return names_of(type).name;
}

std::string_view type_in_words(Type type) {
    return names_of(type).words;
}

std::string_view type_descriptor(Type type) {
    return names_of(type).descriptor;
}

std::string_view class_name_of(Type type) {
    const std::string_view descriptor = type_descriptor(type);
    return descriptor.starts_with('L') ? descriptor.substr(1, descriptor.size() - 2) : descriptor;
}

std::optional<Type> parse_type(std::string_view descriptor) {
    if (descriptor == "V") {
        return Type::none;
    }

    const std::size_t dimensions = descriptor.find_first_not_of('[');
    if (dimensions > max_dimensions) {
        return std::nullopt;
    }
    for (const PlainType& plain : plain_types) {
        if (plain.descriptor == descriptor.substr(dimensions)) {
            return static_cast<Type>(static_cast<unsigned>(plain.type) +
                                     dimensions * dimension_step);
        }
    }
    return std::nullopt;
}

} // namespace sdtc::bytecode
