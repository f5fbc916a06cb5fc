// The grammar of descriptors is in The Java Virtual Machine Specification, 4.3.
#include "sdtc/translator/jasmin/descriptors.hpp"

#include "sdtc/frontend/support/utf8.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/runtime/bytecode/types.hpp"
#include "sdtc/translator/jasmin/lines.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc::jasmin {
namespace {

using bytecode::Type;

[[noreturn]] void refuse_type(std::string_view descriptor, std::string_view written) {
    const std::size_t dimensions = descriptor.find_first_not_of('[');
    const std::string_view element = descriptor.substr(dimensions);

    std::string reason;
    if (element == "J" || element == "D") {
        reason = element == "J" ? "it has no long" : "it has no double";
    } else if (bytecode::parse_type(element).value_or(Type::none) != Type::none) {
        reason = fmt::format("an array has at most {} dimensions", bytecode::max_dimensions);
    } else if (element.starts_with('L')) {
        reason = "it has no objects but arrays, strings, StringBuilders and Scanners";
    } else {
        throw WordError{written,
                        fmt::format("{} is not the descriptor of a type", quote(descriptor))};
    }
    refuse_unsupported(written, fmt::format("sdtc does not support the type {}; {}",
                                            quote_member(descriptor), reason));
}

/// Takes the descriptor of one type off the front of `rest`.
Type take_type(std::string_view& rest, std::string_view written) {
    const std::string_view descriptor = rest.substr(0, bytecode::descriptor_length(rest));
    if (descriptor.empty()) {
        throw WordError{written, "this descriptor is not complete"};
    }
    rest.remove_prefix(descriptor.size());

    const std::optional<Type> type = bytecode::parse_type(descriptor);
    if (!type) {
        refuse_type(descriptor, written);
    }
    return *type;
}

} // namespace

std::string quote_member(std::string_view text) {
    constexpr std::size_t most_shown = 200;
    return text.size() > most_shown ? quote(text) : "'" + printable(text) + "'";
}

bytecode::Method signature_in(const std::string& signature, std::string_view written) {
    const std::size_t open = signature.find('(');
    const std::size_t close = signature.find(')', open);
    if (close == std::string::npos) {
        throw WordError{written, "expected a name and a descriptor, such as 'gcd(II)I'"};
    }

    bytecode::Method method{.name = signature.substr(0, open)};
    if (signature != "<clinit>()V" && method.name != "<init>") {
        check_member_name(method.name, written);
    }

    std::string_view rest = std::string_view(signature).substr(open + 1, close - open - 1);
    while (!rest.empty()) {
        method.parameters.push_back(take_type(rest, written));
    }
    rest = std::string_view(signature).substr(close + 1);
    method.result = take_type(rest, written);

    if (!rest.empty() || std::ranges::count(method.parameters, Type::none) > 0) {
        throw WordError{written, "this descriptor is not valid"};
    }
    return method;
}

bytecode::Method read_signature(std::string_view written) {
    return signature_in(normalised(written), written);
}

std::string normalised(std::string_view written) {
    const bool is_method = written.find('(') != std::string_view::npos;
    std::string name;
    while (!written.empty()) {
        const std::string_view word = written.substr(0, written.find_first_of(" \t"));
        name += name.empty() || is_method ? "" : " ";
        name += name_in(word);
        written.remove_prefix(
            std::min(written.find_first_not_of(" \t", word.size()), written.size()));
    }
    std::ranges::replace(name, '.', '/');
    return name;
}

Type read_descriptor(std::string_view descriptor, std::string_view written) {
    const Type type = take_type(descriptor, written);
    if (!descriptor.empty() || type == Type::none) {
        throw WordError{written, "this descriptor is not valid"};
    }
    return type;
}

Type read_class_name(std::string_view written) {
    const std::string name = normalised(written);
    return read_descriptor(name.starts_with('[') ? name : "L" + name + ";", written);
}

void check_member_name(std::string_view name, std::string_view written) {
    if (name.empty() || name.find_first_of("./;[<>():=\"") != std::string_view::npos) {
        throw WordError{written, fmt::format("{} is not a valid name", quote(name))};
    }
}

} // namespace sdtc::jasmin
