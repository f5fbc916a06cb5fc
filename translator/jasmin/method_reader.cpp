// Assembles one method from its lines, and verifies it if they have no errors.
#include "sdtc/translator/jasmin/method_reader.hpp"

#include "sdtc/frontend/support/words.hpp"
#include "sdtc/runtime/bytecode/verifier.hpp"
#include "sdtc/translator/jasmin/annotations.hpp"
#include "sdtc/translator/jasmin/instruction_reader.hpp"
#include "sdtc/translator/jasmin/switch_reader.hpp"
#include "sdtc/translator/jasmin/targets.hpp"
#include "sdtc/translator/jasmin/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

namespace sdtc::jasmin {
namespace {

using bytecode::Instruction;
using bytecode::Opcode;
using bytecode::Operand;

class MethodReader {
public:
    MethodReader(Reading& reading, std::uint32_t index)
        : reading_(reading), program_(reading.assembly.program), method_(program_.methods[index]),
          index_(index), targets_(reading, method_) {}

    void read(LineScanner& lines) {
        const std::size_t errors_before = reading_.diagnostics.error_count();
        const auto is_sound = [&] {
            return reading_.diagnostics.error_count() == errors_before &&
                   !reading_.unsupported.contains(index_);
        };

        Line line;
        while (lines.next(line) && !ends_method(line)) {
            try {
                read_line(line, lines);
            } catch (const WordError& error) {
                if (error.is_unsupported) {
                    reading_.unsupported[index_].push_back(error);
                } else {
                    reading_.report(error);
                }
            }
        }
        targets_.resolve(is_sound());
        count_locals();

        if (is_sound()) {
            check();
            keep_variables();
        }
    }

private:
    void read_line(const Line& line, LineScanner& lines) {
        Words words(line);
        while (words.peek(1) == ":") {
            targets_.define_label(words.take("a label"));
            words.accept(":");
        }
        if (words.at_end()) {
            return;
        }

        if (words.accept(".limit")) {
            read_limit(words);
        } else if (words.accept(".line")) {
            source_line_ = static_cast<std::uint32_t>(words.take_number("a line", 0, INT32_MAX));
        } else if (words.accept(".var")) {
            read_variable(words, line.comment);
        } else if (is_one_of(words.peek(), {"tableswitch", "lookupswitch"})) {
            add_switch(read_switch(reading_, words, lines), line.number);
        } else if (!skip_annotation(words, lines)) {
            const SpeltInstruction spelt = read_instruction(reading_, words);
            targets_.start_instruction(spelt.size);
            if (is_jump(spelt.instruction.opcode)) {
                targets_.add_jump(spelt.target, false);
            }
            add(spelt.instruction, line.number);
        }
        words.expect_end();
    }

    void add_switch(const SpeltSwitch& spelt, std::uint32_t line) {
        targets_.start_instruction(spelt.size_at(targets_.next_offset()));
        add({spelt.opcode, 0, static_cast<std::int32_t>(spelt.cases.size())}, line);

        for (const SpeltCase& entry : spelt.cases) {
            add({Opcode::case_key, 0, entry.key}, entry.line);
            targets_.add_jump(entry.target, true);
            add({Opcode::case_jump}, entry.line);
        }
        targets_.add_jump(spelt.otherwise.target, true);
        add({Opcode::case_default}, spelt.otherwise.line);
    }

    void read_limit(Words& words) {
        const std::string_view kind = words.take("'stack' or 'locals'");
        if (kind != "stack" && kind != "locals" && kind != "vars") {
            throw WordError{kind,
                            fmt::format("expected 'stack' or 'locals', but found {}", quote(kind))};
        }
        (kind == "stack" ? stack_limit_ : local_limit_) =
            static_cast<std::uint32_t>(words.take_number("a limit", 0, max_locals));
    }

    void read_variable(Words& words, std::string_view comment) {
        const auto slot = static_cast<std::uint32_t>(words.take_number("a local", 0, max_locals));
        if (!words.accept("is")) {
            throw WordError{words.last(), "expected 'is' after this, as in '.var 1 is count I'"};
        }
        std::string name(unquoted(words.take("a name")));

        // Where sdtc has had to respell a name, the comment has the true one.
        if (comment.starts_with("; ") && as_identifier(comment.substr(2)) == name) {
            name = comment.substr(2);
        }
        variables_.push_back({{name, slot}, words.take("a descriptor") == "I"});

        if (words.accept("signature")) {
            words.take_string();
        }
        if (words.accept("from")) {
            targets_.add_mention(words.take("a label"));
            if (words.accept("to")) {
                targets_.add_mention(words.take("a label"));
            }
            if (!words.at_end()) {
                words.take_rest("a label");
            }
        }
    }

    void add(Instruction instruction, std::uint32_t line) {
        instruction.line = line;
        method_.code.push_back(instruction);

        if (source_line_ != 0) {
            std::vector<std::uint32_t>& lines = reading_.assembly.origin.lines;
            lines.resize(std::max<std::size_t>(lines.size(), line + 1));
            lines[line] = source_line_;
        }
    }

    /// Checks the locals against `.limit locals`. The frame gets only as many as the code uses,
    /// since compilers often declare a thousand to be safe.
    void count_locals() {
        const std::uint32_t limit = local_limit_.value_or(1);
        const std::string the_limit = local_limit_
                                          ? fmt::format("'.limit locals' is {}", limit)
                                          : "a method with no '.limit locals' has just one local";

        method_.local_count = static_cast<std::uint32_t>(method_.parameters.size());
        if (method_.local_count > limit) {
            refuse_line(method_.line,
                        fmt::format("this method has {}, but {}",
                                    count_of(method_.local_count, "parameter"), the_limit));
            return;
        }

        for (const Instruction& instruction : method_.code) {
            if (info(instruction.opcode).operand != Operand::local) {
                continue;
            }
            const auto slot = static_cast<std::uint32_t>(instruction.operand);
            if (slot >= limit) {
                refuse_line(instruction.line,
                            fmt::format("local {} needs '.limit locals {}', but {}", slot, slot + 1,
                                        the_limit));
                return;
            }
            method_.local_count = std::max(method_.local_count, slot + 1);
        }
    }

    void check() {
        try {
            verify(program_, method_, stack_limit_.value_or(1));
        } catch (const bytecode::VerifyError& error) {
            Diagnostic diagnostic =
                report_fault(reading_.source, method_, error.fault, targets_.labels());
            if (error.fault.kind == bytecode::Fault::Kind::height && !stack_limit_) {
                diagnostic.note("a method with no '.limit stack' has room for one value");
            }
            reading_.diagnostics.add(std::move(diagnostic));
        }
    }

    void keep_variables() {
        std::unordered_set<std::uint32_t> holds_other;
        for (const Instruction& instruction : method_.code) {
            if (is_store(instruction.opcode) && instruction.opcode != Opcode::istore) {
                holds_other.insert(static_cast<std::uint32_t>(instruction.operand));
            }
        }

        for (const auto& [variable, is_int] : variables_) {
            if (variable.slot >= method_.local_count) {
                continue;
            }
            method_.local_names.resize(
                std::max<std::size_t>(method_.local_names.size(), variable.slot + 1));
            method_.local_names[variable.slot] = variable.name;

            if (index_ == program_.entry && is_int && !holds_other.contains(variable.slot)) {
                program_.variables.push_back(variable);
            }
        }
    }

    void refuse_line(std::uint32_t line, std::string message) {
        reading_.diagnostics.error(locate_line(reading_.source, line), std::move(message));
    }

    struct Variable {
        bytecode::TopLevelVariable variable;
        bool is_int = false;
    };

    Reading& reading_;
    bytecode::Program& program_;
    bytecode::Method& method_;
    std::uint32_t index_;

    Targets targets_;
    std::vector<Variable> variables_;
    std::optional<std::uint32_t> stack_limit_;
    std::optional<std::uint32_t> local_limit_;
    std::uint32_t source_line_ = 0;
};

} // namespace

void read_method_body(Reading& reading, std::uint32_t index, LineScanner lines) {
    MethodReader(reading, index).read(lines);
}

} // namespace sdtc::jasmin
