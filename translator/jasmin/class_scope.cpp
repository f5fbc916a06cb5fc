// Resolves the member that an instruction names: first among the class's own, and then among the
// members of Java's library that sdtc supports.
#include "sdtc/translator/jasmin/class_scope.hpp"

#include "sdtc/frontend/support/words.hpp"
#include "sdtc/runtime/bytecode/library.hpp"
#include "sdtc/translator/jasmin/instruction_text.hpp"
#include "sdtc/translator/jasmin/lines.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc::jasmin {
namespace {

using bytecode::Instruction;
using bytecode::Opcode;

std::string_view name_part(std::string_view member) {
    return member.substr(0, member.find_first_of("( "));
}

[[noreturn]] void refuse_mnemonic(std::string_view mnemonic, std::string_view member,
                                  std::string_view needed) {
    throw WordError{mnemonic, fmt::format("{} needs '{}', not {}", quote_member(member), needed,
                                          quote(mnemonic))};
}

Instruction use_own_member(Instruction use, std::string_view mnemonic, std::string_view member) {
    const bool is_field = use.opcode == Opcode::getstatic;
    if (is_field && mnemonic == "putstatic") {
        use.opcode = Opcode::putstatic;
    } else if (const char* needed = is_field ? "getstatic" : "invokestatic"; mnemonic != needed) {
        refuse_mnemonic(mnemonic, member, needed);
    }
    return use;
}

/// "java/lang/String/length()I", or "count I" for a member of the class itself.
std::string key_of(const bytecode::External& member) {
    const std::string text = member_text({member.owner, member.name, member.descriptor}, "");
    return member.owner.empty() ? text.substr(1) : text;
}

const std::map<std::string, std::size_t>& library_rows() {
    static const std::map<std::string, std::size_t> rows = [] {
        std::map<std::string, std::size_t> all;
        for (const bytecode::External& member : bytecode::library_members()) {
            all.emplace(key_of(member), all.size());
        }
        return all;
    }();
    return rows;
}

/// The member's key, if `written` names one of the class `owner`.
std::optional<std::string> own_member(const std::string& written, const std::string& owner) {
    const std::size_t slash = name_part(written).rfind('/');
    if (slash == std::string::npos || written.substr(0, slash) != owner) {
        return std::nullopt;
    }
    return written.substr(slash + 1);
}

std::string unsupported_member(const ClassScope& scope, const std::string& written) {
    std::vector<std::string> descriptors;
    for (const bytecode::External& member : bytecode::library_members()) {
        if (name_part(key_of(member)) == name_part(written)) {
            descriptors.push_back(member.descriptor);
        }
    }

    std::string message = fmt::format("sdtc does not support {}", quote_member(written));
    if (!descriptors.empty() && !descriptors.front().empty()) {
        return fmt::format("{}; it takes this member with the descriptor {}", message,
                           list_in_words(descriptors, "or"));
    }
    if (!written.starts_with("java/") && name_part(written) != written) {
        return fmt::format("{}: it runs one class, and this one is named {}", message,
                           quote(scope.name));
    }
    return message;
}

} // namespace

Instruction ClassScope::resolve(std::string_view mnemonic, std::string_view operand) const {
    const std::string written = normalised(operand);
    const std::string_view access = mnemonic == "invokenonvirtual" ? "invokespecial" : mnemonic;

    if (const std::optional<std::string> member = own_member(written, name)) {
        if (const auto found = members.find(*member); found != members.end()) {
            return use_own_member(found->second, mnemonic, *member);
        }
        if (const auto found = unsupported.find(*member); found != unsupported.end()) {
            refuse_unsupported(operand, found->second);
        }
        if (const std::optional<bytecode::External> missing = find_missing(mnemonic, operand)) {
            throw WordError{operand, explain_missing(*missing)};
        }
    }
    if (written == name || own_member(written, name)) {
        refuse_unsupported(operand, fmt::format("sdtc does not support objects of the class {}, "
                                                "only its static methods and fields",
                                                quote(name)));
    }
    if (is_for_constructors && access == "invokespecial" &&
        written == "java/lang/Object/<init>()V") {
        return {Opcode::pop};
    }

    const auto row = library_rows().find(written);
    if (row == library_rows().end()) {
        refuse_unsupported(operand, unsupported_member(*this, written));
    }
    const std::string_view needed = mnemonic_of(bytecode::library_members()[row->second].access);
    if (access != needed) {
        refuse_mnemonic(mnemonic, written, needed);
    }
    return bytecode::library_instruction(row->second);
}

std::optional<bytecode::External> ClassScope::find_missing(std::string_view mnemonic,
                                                           std::string_view operand) const {
    using bytecode::Access;
    const std::optional<std::string> key = own_member(normalised(operand), name);
    if (!key || members.contains(*key) || unsupported.contains(*key) ||
        !is_one_of(mnemonic, {"invokestatic", "getstatic", "putstatic"})) {
        return std::nullopt;
    }

    bytecode::External member{.name = std::string(name_part(*key))};
    if (mnemonic == "invokestatic") {
        const bytecode::Method method = signature_in(*key, operand);
        member.descriptor = key->substr(member.name.size());
        member.pops = method.parameters;
        member.pushes = method.result;
        check_member_name(member.name, operand);
        return member;
    }

    check_member_name(member.name, operand);
    member.descriptor = key->substr(std::min(member.name.size() + 1, key->size()));
    member.access = mnemonic == "getstatic" ? Access::getstatic : Access::putstatic;
    (mnemonic == "getstatic" ? member.pushes : member.pops.emplace_back()) =
        read_descriptor(member.descriptor, operand);
    return member;
}

std::string ClassScope::explain_missing(const bytecode::External& member) const {
    std::string message = fmt::format("this class has no static {} {}",
                                      member.descriptor.starts_with('(') ? "method" : "field",
                                      quote_member(key_of(member)));

    for (const char* separator : {"(", " "}) {
        const auto namesake = members.lower_bound(member.name + separator);
        if (namesake != members.end() && name_part(namesake->first) == member.name) {
            return fmt::format("{}, but it has {}", message, quote_member(namesake->first));
        }
    }
    return message;
}

} // namespace sdtc::jasmin
