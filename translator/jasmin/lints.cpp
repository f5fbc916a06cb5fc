// The rules are those of Jasmin 2.4's scanner and grammar, and of The Java Virtual Machine
// Specification, 4.10.2.4 and 5.2.
#include "sdtc/translator/jasmin/lints.hpp"

#include "sdtc/frontend/support/words.hpp"
#include "sdtc/translator/jasmin/annotations.hpp"
#include "sdtc/translator/jasmin/method_reader.hpp"
#include "sdtc/translator/jasmin/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace sdtc::jasmin {
namespace {

/// The order in which Jasmin wants them.
constexpr std::string_view class_directives[] = {".bytecode",   ".source", ".class", ".super",
                                                 ".implements", ".field",  ".method"};

// The versions of class files from which a JVM takes any sign in a name, and needs stack maps.
constexpr std::int64_t free_names_version = 49;
constexpr std::int64_t stack_map_version = 51;

class TextLinter {
public:
    explicit TextLinter(Reading& reading) : reading_(reading) {}

    void run() {
        Line line;
        for (LineScanner lines(reading_.source->text()); lines.next(line);) {
            check_comment(line);
            if (line.words.front().starts_with('.')) {
                check_directive(line);
            } else {
                check_code(line);
            }
        }

        if (!has_super_) {
            warn(class_word_, "Jasmin would refuse this class: it needs '.super java/lang/Object'");
        }
        if (version_ >= stack_map_version && !first_jump_.empty() && !has_stack_map_) {
            warn(first_jump_, "a JVM would refuse this: from '.bytecode 51.0' on, a method with a "
                              "jump needs '.stack' frames");
        }
    }

private:
    void check_comment(const Line& line) {
        const std::string_view last = line.words.back();
        if (!line.comment.empty() && line.comment.data() == last.data() + last.size() &&
            last != ":" && !last.starts_with('"')) {
            warn(line.comment.substr(0, 1),
                 "Jasmin would refuse this: a comment needs a blank before its ';'");
        }
    }

    void check_directive(const Line& line) {
        Words words(line);
        const std::string_view directive = words.take("a directive");
        check_order(directive);

        has_super_ = has_super_ || directive == ".super";
        has_stack_map_ = has_stack_map_ || directive == ".stack";
        if (directive == ".bytecode") {
            version_ = number_in(words.peek().substr(0, words.peek().find('.'))).value_or(0);
        } else if (directive == ".limit" && words.peek() == "vars") {
            warn(words.peek(), "Jasmin 2.4 would refuse this: it has only '.limit locals'");
        } else if (directive == ".limit" && number_in(words.peek(1)) > UINT16_MAX) {
            warn(words.peek(1), "Jasmin would refuse this: a limit is at most 65535");
        } else if (directive == ".implements" && !normalised(words.peek()).starts_with("java/")) {
            warn(words.peek(), "a JVM would refuse this class unless it finds this interface");
        } else if (directive == ".source" && !words.peek().starts_with('"')) {
            check_word(words.take_rest("a name"));
        } else if (directive == ".var") {
            check_word(words.peek(2));
        } else if (directive == ".class" || directive == ".field") {
            class_word_ = directive == ".class" ? directive : class_word_;
            check_modifiers(skip_modifiers(words));
            check_word(words.peek());
            check_identifier(words.peek(), normalised(words.peek()));
        } else if (directive == ".method") {
            check_modifiers(skip_modifiers(words));
            check_method(words.take_rest("a name"), std::ranges::count(line.words, "public") > 0);
        }
    }

    void check_modifiers(const std::vector<std::string_view>& modifiers) {
        std::string_view access;
        for (const std::string_view modifier : modifiers) {
            if (modifier == "super") {
                warn(modifier, "Jasmin would refuse this: it has no modifier 'super'");
            } else if (is_one_of(modifier, {"public", "private", "protected"})) {
                if (!access.empty() && access != modifier) {
                    warn(modifier, fmt::format("a JVM would refuse what is both {} and {}", access,
                                               modifier));
                }
                access = modifier;
            }
        }
    }

    void check_order(std::string_view directive) {
        const auto* const place = std::ranges::find(class_directives, directive);
        if (place == std::end(class_directives)) {
            return;
        }
        if (place < latest_) {
            warn(directive, fmt::format("Jasmin would refuse this: '{}' must come before '{}'",
                                        directive, *latest_));
        }
        latest_ = std::max(latest_, place);
    }

    void check_method(std::string_view written, bool is_public) {
        const std::string signature = normalised(written);
        check_one_word(written);
        if (!signature.starts_with('<')) {
            check_identifier(written, signature.substr(0, signature.find('(')));
        }
        if (signature == entry_signature && !is_public) {
            warn(written, "a JVM would not start this class: 'main' must be public");
        }
    }

    void check_code(const Line& line) {
        Words words(line);
        check_number(line.words.back());

        // A case of a switch looks like a label, and a number may label the rest of its line.
        const bool is_case = words.peek() == "default" || number_in(words.peek());
        if (words.peek(1) == ":" && !(is_case && line.words.size() > 2)) {
            check_word(words.peek());
            if (line.words.size() > 2) {
                warn(words.peek(), "Jasmin would refuse this: a label needs a line of its own");
            }
        } else if (is_one_of(words.peek(), {"invokestatic", "invokevirtual", "invokespecial",
                                            "invokenonvirtual"}) &&
                   line.words.size() > 1) {
            words.take("an instruction");
            check_one_word(words.take_rest("a name"));
        }

        const std::string_view first = line.words.front();
        if (first_jump_.empty() && is_reserved(first) &&
            (first.starts_with("if") || first.starts_with("goto") || first.ends_with("switch"))) {
            first_jump_ = first;
        }
    }

    void check_number(std::string_view word) {
        const bool has_plus = word.starts_with('+') && word.find('.') != std::string_view::npos;
        if (has_plus || word.starts_with("+0x") || word.starts_with("-0x")) {
            warn(word, "Jasmin would refuse the sign of this number");
        }
    }

    void check_one_word(std::string_view written) {
        if (written.find_first_of(" \t") != std::string_view::npos) {
            warn(written,
                 "Jasmin would refuse this: a method's name and descriptor take no blanks");
        }
    }

    void check_word(std::string_view word) {
        if (is_reserved(word)) {
            warn(word, fmt::format("Jasmin would refuse the name {}, which is one of its keywords",
                                   quote(word)));
        } else if (word.find_first_of("0123456789-+.") == 0 ||
                   word.find_first_of(" \t") != std::string_view::npos) {
            warn(word, "Jasmin would refuse this name: it must be one word, and not start like a "
                       "number");
        }
    }

    void check_identifier(std::string_view written, std::string name) {
        std::ranges::replace(name, '/', '_');
        if (version_ < free_names_version && !is_reserved(name) && as_identifier(name) != name) {
            warn(written, "a JVM would refuse this name: in the classes that Jasmin writes, it "
                          "must be an identifier of Java");
        }
    }

    /// A compiler repeats its habits, so each message is given once.
    void warn(std::string_view word, std::string message) {
        if (given_.insert(message).second) {
            reading_.warn(word, std::move(message));
        }
    }

    Reading& reading_;
    std::set<std::string> given_;

    const std::string_view* latest_ = std::begin(class_directives);
    std::int64_t version_ = 0;
    std::string_view class_word_;
    std::string_view first_jump_;
    bool has_super_ = false;
    bool has_stack_map_ = false;
};

bool calls_constructor(LineScanner body) {
    for (Line line; body.next(line) && !ends_method(line);) {
        if (line.words.back().find("<init>") != std::string_view::npos) {
            return true;
        }
    }
    return false;
}

} // namespace

void lint_text(Reading& reading) {
    TextLinter(reading).run();
}

/// Each is read and verified as a static method whose first parameter is the new object.
void lint_constructors(Reading& reading, const std::vector<Constructor>& constructors) {
    if (constructors.empty()) {
        return;
    }
    Diagnostics faults;
    Reading trial{reading.source, faults, reading.assembly, reading.scope};
    trial.scope.is_for_constructors = true;
    std::vector<bytecode::Method>& methods = trial.assembly.program.methods;

    for (const Constructor& constructor : constructors) {
        if (!calls_constructor(constructor.body)) {
            reading.warn(constructor.signature,
                         "a JVM would refuse this constructor: it must call Object's, with "
                         "'aload_0' and 'invokespecial java/lang/Object/<init>()V'");
            continue;
        }

        try {
            bytecode::Method method = read_signature(constructor.signature);
            method.parameters.insert(method.parameters.begin(), bytecode::Type::object);
            method.line = constructor.line;
            methods.push_back(std::move(method));
            read_method_body(trial, static_cast<std::uint32_t>(methods.size() - 1),
                             constructor.body);
        } catch (const WordError& error) {
            if (!error.is_unsupported) {
                trial.report(error);
            }
        }
    }

    for (Diagnostic& fault : faults.take()) {
        if (fault.severity == Severity::error) {
            fault.severity = Severity::warning;
            fault.message.insert(0, "Jasmin or a JVM would refuse this constructor: ");
            reading.diagnostics.add(std::move(fault));
        }
    }
}

} // namespace sdtc::jasmin
