// Writes the man page: a fixed opening and closing, and a section from each command's declarations.
#include "sdtc/cli/help/man_page.hpp"

#include "sdtc/cli/help/usage.hpp"
#include "sdtc/frontend/support/words.hpp"

namespace sdtc::cli {
namespace {

// Hyphenation is off, so that no flag is broken across two lines.
constexpr std::string_view page_opening =
    R"(.TH SDTC 1 "" "sdtc )" SDTC_VERSION R"(" "User Commands"
.nh
.ad l
.SH NAME
sdtc \- a syntax-directed translation compiler
.SH SYNOPSIS
.B sdtc
.I COMMAND
.RI [ ARGUMENTS ]
.SH DESCRIPTION
sdtc compiles and runs programs in Imp, a small language that is defined by semantic rules.
It also analyses and runs your own grammars, syntax-directed definitions and automata.
.PP
Results go to standard output, and errors and warnings to standard error.
In place of a file's name,
.B \-
means standard input or standard output.
)";

constexpr std::string_view page_closing = R"(.SH EXIT STATUS
.TP
.B 0
The work is done.
.TP
.B 1
The input is wrong, rejected or over a limit; or the answer to a question is no.
.TP
.B 2
The command was used wrongly, or a file cannot be read or written.
.TP
.B 3
The program stopped with a run-time error.
.TP
.B 63
A Yacc file asks for a later Bison than sdtc yacc follows.
.SH ENVIRONMENT
.TP
.B NO_COLOR
If this has a value, messages have no colour.
.TP
.B SDTC_LLVM
The path of sdtc\-llvm, the part of sdtc that uses LLVM.
.SH COPYRIGHT
sdtc is under the MIT licence.
What it generates carries no conditions.
.SH SEE ALSO
The manual, which starts at
.I share/doc/sdtc/README.md
under the prefix where sdtc is installed.
)";

/// Escapes a text for roff. Otherwise hyphens and quotes would become typographic ones, and an
/// example would fail when pasted into a shell.
std::string roff_text(std::string_view text) {
    // A line that begins with a dot is a request, unless this empty character comes first.
    std::string escaped = text.starts_with('.') ? R"(\&)" : "";

    for (const char character : text) {
        switch (character) {
        case '\\':
            escaped += R"(\e)";
            break;
        case '-':
            escaped += R"(\-)";
            break;
        case '\'':
            escaped += R"(\(aq)";
            break;
        default:
            escaped += character;
        }
    }
    return escaped;
}

std::string roff_bold(std::string_view text) {
    return R"(\fB)" + roff_text(text) + R"(\fR)";
}

std::string roff_italic(std::string_view text) {
    return R"(\fI)" + roff_text(text) + R"(\fR)";
}

std::string roff_item(const std::string& term, std::string_view meaning) {
    return ".TP\n" + term + "\n" + roff_text(meaning) + "\n";
}

std::string term_for(const Argument& argument) {
    if (argument.is_positional()) {
        return roff_italic(argument.names.front());
    }

    std::string names = roff_bold(join(argument.names, ", "));
    switch (argument.takes) {
    case Argument::Takes::nothing:
        break;
    case Argument::Takes::text:
        return names + " " + roff_italic("TEXT");
    case Argument::Takes::file:
        return names + " " + roff_italic("FILE");
    case Argument::Takes::number:
        return names + " " + roff_italic("N");
    case Argument::Takes::choice:
        return names + " " + roff_text(join(argument.choices, "|"));
    }
    return names;
}

std::string items_for(const std::vector<Argument>& arguments) {
    std::string items;
    for (const Argument& argument : arguments) {
        std::string meaning = argument.help;
        if (!argument.default_choice.empty()) {
            meaning += "; by default " + argument.default_choice;
        }
        items += roff_item(term_for(argument), meaning);
    }
    return items;
}

std::string section_for(const CommandEntry& entry) {
    const std::vector<Argument> arguments = arguments_of(entry);

    std::string section = ".SS sdtc " + std::string(entry.name) + " [OPTIONS]";
    for (const Argument& argument : arguments) {
        if (argument.is_positional()) {
            const std::string& name = argument.names.front();
            section += argument.is_required ? " " + name : " [" + name + "]";
        }
    }
    section += "\n" + roff_text(entry.summary) + ".\n" + items_for(arguments);

    // An installation can be moved, so the page cannot hold the path of the samples.
    const std::string example = example_under(entry, "\"$(sdtc --data-dir)\"");
    return section + ".PP\nExample:\n.RS 2\n.nf\n" + roff_text(example) + "\n.fi\n.RE\n";
}

} // namespace

std::string man_page(const std::vector<CommandEntry>& commands) {
    std::string page(page_opening);

    page += ".SH OPTIONS\nThese stand in place of a command:\n";
    for (const ProgramOption& option : program_options) {
        page += roff_item(roff_bold(option.name), option.help);
    }
    page += ".PP\nEvery command takes these:\n" + items_for(common_arguments());

    page += ".SH COMMANDS\n";
    for (const CommandEntry& entry : commands) {
        page += section_for(entry);
    }
    return page.append(page_closing);
}

} // namespace sdtc::cli
