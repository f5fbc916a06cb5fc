// Reads the directives of a Jasmin class, and hands each method's body to method_reader.cpp. Jasmin
// is the assembly language of Meyer and Downing, "Java Virtual Machine" (1997).
#include "sdtc/translator/jasmin/reader.hpp"

#include "sdtc/frontend/support/words.hpp"
#include "sdtc/runtime/bytecode/arithmetic.hpp"
#include "sdtc/runtime/bytecode/floats.hpp"
#include "sdtc/runtime/bytecode/types.hpp"
#include "sdtc/runtime/jvm/support.hpp"
#include "sdtc/translator/jasmin/annotations.hpp"
#include "sdtc/translator/jasmin/lints.hpp"
#include "sdtc/translator/jasmin/method_reader.hpp"
#include "sdtc/translator/jasmin/unused_methods.hpp"
#include "sdtc/translator/jasmin/writer.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sdtc::jasmin {
namespace {

using bytecode::Opcode;
using bytecode::Type;

bool has_modifier(const std::vector<std::string_view>& modifiers, std::string_view modifier) {
    return std::ranges::find(modifiers, modifier) != modifiers.end();
}

/// Whether `lines` goes on with the same words as the method text `expected`, whose first line, the
/// `.method`, is skipped.
bool has_body(LineScanner lines, std::string_view expected) {
    LineScanner expected_lines(expected.substr(expected.find('\n')));
    Line line;
    for (Line expected_line; expected_lines.next(expected_line);) {
        if (!lines.next(line) || line.words != expected_line.words) {
            return false;
        }
    }
    return true;
}

/// Two passes, since a method may use members that come after it: first the declarations, then
/// the bodies.
class ClassReader {
public:
    ClassReader(const Source& source, Diagnostics& diagnostics)
        : reading_{source, diagnostics}, program_(reading_.assembly.program),
          lines_(source->text()) {}

    Assembly read() && {
        program_.source_name = reading_.source->name();
        read_declarations();
        reading_.diagnostics.throw_if_errors();

        const auto entry = reading_.scope.members.find(std::string(entry_signature));
        const bool has_entry = entry != reading_.scope.members.end();
        program_.entry = has_entry ? static_cast<std::uint32_t>(entry->second.operand) : UINT32_MAX;
        lint_constructors(reading_, constructors_);
        for (std::uint32_t index = 0; index < bodies_.size(); ++index) {
            read_method_body(reading_, index, bodies_[index]);
        }

        if (!has_entry) {
            reading_.diagnostics.error(
                Location(reading_.source),
                fmt::format("there is no '.method public static {}' to run", entry_signature));
        }
        leave_out_unsupported(reading_);
        reading_.diagnostics.throw_if_errors();

        for (const auto& [name, reason] : left_out_) {
            warn_of_leaving_out(reading_, name, reason);
        }
        lint_text(reading_);
        return std::move(reading_.assembly);
    }

private:
    void read_declarations() {
        for (Line line; lines_.next(line);) {
            try {
                read_declaration(line);
            } catch (const WordError& error) {
                reading_.report(error);
                if (reading_.scope.name.empty()) {
                    return; // This may not be Jasmin at all.
                }
            }
        }
    }

    void read_declaration(const Line& line) {
        Words words(line);
        if (!reading_.scope.name.empty() && skip_annotation(words, lines_)) {
            return;
        }

        const std::string_view directive = words.take("a directive");
        if (directive == ".source") {
            const std::string_view name = words.peek();
            reading_.assembly.origin.source_name =
                name.starts_with('"') ? words.take_string() : words.take_rest("a file's name");
        } else if (directive == ".bytecode") {
            words.take("a version");
        } else if (reading_.scope.name.empty()) {
            read_class(directive, words);
        } else if (directive == ".super") {
            if (normalised(words.take("a class")) != "java/lang/Object") {
                throw WordError{words.last(), "sdtc supports no superclass but java/lang/Object"};
            }
        } else if (directive == ".field") {
            read_field(words);
        } else if (directive == ".method") {
            read_method(line, words);
        } else if (directive == ".class" || directive == ".interface") {
            throw WordError{directive, "sdtc runs one class, and this file has a second"};
        } else if (directive != ".end" || !words.accept("field")) {
            throw WordError{directive, fmt::format("expected '.method' or '.field', but found {}",
                                                   quote(directive))};
        }
        words.expect_end();
    }

    void read_class(std::string_view directive, Words& words) {
        if (directive == ".interface") {
            throw WordError{directive, "sdtc does not support an interface; it runs one class"};
        }
        if (directive != ".class") {
            throw WordError{directive,
                            fmt::format("expected '.class', but found {}", quote(directive))};
        }
        skip_modifiers(words);

        const std::string name = normalised(words.take("the name of the class"));
        if (name.find_first_of(";[(\"") != std::string::npos ||
            ("/" + name + "/").find("//") != std::string::npos) {
            throw WordError{words.last(), "this is not a valid name for a class"};
        }
        reading_.scope.name = name;
        program_.class_name = name;
    }

    void read_field(Words& words) {
        const bool is_static = has_modifier(skip_modifiers(words), "static");
        const std::string_view written = words.take("the name of the field");
        const std::string_view descriptor = words.take("a descriptor");
        if (words.accept("signature")) {
            words.take_string();
        }

        bytecode::Field field{name_in(written)};
        check_member_name(field.name, written);
        const std::string key = field.name + " " + normalised(descriptor);
        try {
            if (!is_static) {
                refuse_unsupported(written, fmt::format("{} is not static; sdtc supports only "
                                                        "static fields",
                                                        quote(field.name)));
            }
            field.type = read_descriptor(normalised(descriptor), descriptor);
        } catch (const WordError& error) {
            leave_out(key, field.name, error);
            if (words.accept("=")) {
                words.take("a value");
            }
            return;
        }

        if (words.accept("=")) {
            read_initial_value(field, words);
        }
        declare(key, written,
                {Opcode::getstatic, 0, static_cast<std::int32_t>(program_.fields.size())});
        program_.fields.push_back(std::move(field));
    }

    void read_initial_value(bytecode::Field& field, Words& words) {
        if (field.type == Type::string && words.peek().starts_with('"')) {
            field.initial_string = reading_.add_string(words.take_string());
        } else if (is_reference(field.type)) {
            throw WordError{words.take("a value"),
                            fmt::format("{} cannot start with this value; with none it is null",
                                        type_in_words(field.type))};
        } else if (field.type != Type::floating) {
            field.initial_value =
                narrowed(field.type, words.take_number("a number", INT32_MIN, INT32_MAX));
        } else if (words.is_at_float()) {
            field.initial_value = bytecode::bits_of(words.take_float());
        } else {
            field.initial_value = bytecode::bits_of(
                static_cast<float>(words.take_number("a float", INT32_MIN, INT32_MAX)));
            reading_.warn(words.last(),
                          "a JVM would refuse this: the value of a float needs a point, as in 1.0");
        }
    }

    void read_method(const Line& line, Words& words) {
        const LineScanner body = lines_;
        skip_body(line.words.front());

        const std::vector<std::string_view> modifiers = skip_modifiers(words);
        const std::string_view written = words.take_rest("the name of the method");
        const std::string signature = normalised(written);

        // A constructor cannot run, since nothing can make an instance of the class.
        if (signature.starts_with("<init>(")) {
            constructors_.push_back({written, line.number, body});
            return;
        }
        if (signature.starts_with(jvm::support_prefix)) {
            read_support_method(signature, written, body);
            return;
        }

        try {
            add_method(read_signature(written), signature, written, modifiers);
            program_.methods.back().line = line.number;
            bodies_.push_back(body);
        } catch (const WordError& error) {
            leave_out(signature, signature.substr(0, signature.find('(')), error);
        }
    }

    void add_method(bytecode::Method method, const std::string& signature, std::string_view written,
                    const std::vector<std::string_view>& modifiers) {
        const auto index = static_cast<std::uint32_t>(program_.methods.size());
        if (method.name == "<clinit>") {
            if (program_.initializer) {
                throw WordError{written, "'<clinit>' is defined twice"};
            }
            program_.initializer = index;
        } else if (!has_modifier(modifiers, "static")) {
            refuse_unsupported(written,
                               fmt::format("{} is not static; sdtc supports only static methods",
                                           quote(method.name)));
        } else if (has_modifier(modifiers, "native")) {
            refuse_unsupported(written, "sdtc does not support a native method");
        } else {
            declare(signature, written,
                    {Opcode::invokestatic, 0, static_cast<std::int32_t>(index)});
        }
        program_.methods.push_back(std::move(method));
    }

    /// A member that sdtc does not support is an error only where it is used. Any other error is
    /// thrown again.
    void leave_out(const std::string& key, const std::string& name, const WordError& error) {
        if (!error.is_unsupported || key == entry_signature) {
            throw WordError(error);
        }
        reading_.scope.unsupported.emplace(key, error.message);
        left_out_.emplace_back(name, error);
    }

    void skip_body(std::string_view directive) {
        Line line;
        for (LineScanner ahead = lines_; ahead.next(line) && line.words.front() != ".method";) {
            lines_ = ahead;
            if (ends_method(line)) {
                if (line.words.size() != 2 || line.words.back() != "method") {
                    reading_.report({line.words.front(), "expected '.end method'"});
                }
                return;
            }
        }
        reading_.report({directive, "this method has no '.end method'"});
    }

    /// The writer turns some intrinsics, such as reading a number, into calls of support methods.
    /// This recognises such a method, so that calls of it become the intrinsic again.
    void read_support_method(const std::string& signature, std::string_view written,
                             const LineScanner& body) {
        const auto support = std::ranges::find_if(jvm::support_methods(), [&](const auto& method) {
            return fmt::format("{}{}", method.member.name, method.member.descriptor) == signature;
        });
        if (support == jvm::support_methods().end() ||
            !has_body(body, support_method_text(*support, program_.class_name))) {
            throw WordError{written,
                            fmt::format("a method whose name starts with '{}' must be just "
                                        "as sdtc writes it; give yours another name",
                                        jvm::support_prefix)};
        }

        for (const jvm::LibraryUse& use : jvm::library_uses()) {
            if (use.member == support->member) {
                declare(signature, written, {use.opcode});
            }
        }
    }

    void declare(const std::string& member, std::string_view written, bytecode::Instruction use) {
        if (!reading_.scope.members.emplace(member, use).second) {
            throw WordError{written, fmt::format("{} is defined twice", quote(written))};
        }
    }

    Reading reading_;
    bytecode::Program& program_;
    LineScanner lines_;
    std::vector<LineScanner> bodies_;
    std::vector<Constructor> constructors_;
    std::vector<std::pair<std::string, WordError>> left_out_;
};

} // namespace

Assembly read_jasmin(const Source& source, Diagnostics& diagnostics) {
    return ClassReader(source, diagnostics).read();
}

void adopt_origin(bytecode::Program& program, const Origin& origin) {
    if (origin.lines.empty()) {
        return;
    }
    program.source_name = origin.source_name;
    for (bytecode::Method& method : program.methods) {
        for (bytecode::Instruction& instruction : method.code) {
            instruction.line = origin.line_at(instruction.line);
        }
    }
}

} // namespace sdtc::jasmin
