// The fuzzer's targets: one for each reader, with the commands that take what it has read.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sdtc::testing {

using Arguments = std::vector<std::string>;

struct FuzzTarget {
    std::string name;
    std::string file_name; ///< Its ending chooses the reader.

    /// "FILE" stands for the input's path, and "TEXT" for the input itself. The first command is
    /// the quickest that reads the input, and the others are for input that it accepts.
    std::vector<Arguments> commands;
};

inline std::vector<FuzzTarget> fuzz_targets() {
    const std::vector<Arguments> grammar_commands = {
        {"table", "FILE", "--summary", "--max-states", "300"},
        {"grammar", "FILE", "--k", "2"},
        {"table", "FILE", "--explain", "--steps", "--format", "latex", "--max-states", "40"},
        {"table", "FILE", "--construction", "symbolic", "--steps", "--max-states", "100"},
        {"table", "FILE", "--method", "lr1", "--format", "json", "--max-states", "100"},
        {"parse", "FILE", "--input", "a + ( b id", "--recover", "repair", "--tree"},
        {"parse", "FILE", "--input", "a a b", "--method", "ll1", "--recover", "panic"},
        {"transform", "FILE", "--useless", "--left-recursion", "--left-factor"},
        {"generate", "FILE"}};

    return {{"imp",
             "input.imp",
             {{"compile", "FILE", "-O1"},
              {"compare", "FILE", "--steps"},
              {"compile", "FILE", "--emit", "class", "-o", "-"},
              {"run", "FILE", "--max-steps", "2000", "--vars"}}},
            {"grammar", "input.txt", grammar_commands},
            {"kept",
             "input.md",
             {{"transform", "FILE", "--ebnf"},
              {"transform", "FILE", "--repetition", "left", "--epsilon", "e"},
              {"parse", "FILE", "--ebnf", "--method", "earley", "--input", "a a", "--trace"},
              {"grammar", "FILE", "--ebnf", "--sentences", "5"}}},
            {"yacc", "input.y", grammar_commands},
            {"parser",
             "input.y",
             {{"yacc", "-Wall", "--max-states", "300", "-o", "-", "FILE"},
              {"yacc", "-Wyacc", "-ty", "--max-states", "300", "-o", "-", "FILE"},
              {"yacc", "-Flr.type=ielr", "--max-states", "300", "-o", "-", "FILE"},
              {"yacc", "-rall", "--report-file=-", "--max-states", "40", "-o", "-", "FILE"}}},
            {"jflap", "input.jff", grammar_commands},
            {"definition",
             "input.sdd",
             {{"sdd", "FILE"},
              {"sdd", "FILE", "--to", "sdd"},
              {"sdd", "FILE", "--to", "sdt"},
              {"sdd", "FILE", "--to", "on-the-fly"},
              {"translate", "FILE", "--input", "1 + 2", "--trace", "--tree"},
              {"translate", "FILE", "--input", "1 + 2"},
              {"translate", "FILE", "--input", "a", "--strategy", "graph", "--format", "json"},
              {"compile", "FILE", "--definition", "FILE"},
              {"generate", "FILE"},
              {"generate", "FILE", "--method", "recursive-descent"}}},
            {"jasmin",
             "input.j",
             {{"compile", "FILE", "-O1"},
              {"run", "FILE", "--max-steps", "2000", "--trace"},
              {"run", "FILE", "--max-steps", "2000", "-O1"},
              {"compile", "FILE", "--emit", "class", "-o", "-"}}},
            {"regex",
             "input.txt",
             {{"automaton", "--regex", "TEXT", "--format", "transitions"},
              {"automaton", "--regex", "TEXT", "--to", "minimal", "--steps"},
              {"automaton", "--regex", "TEXT", "--complement", "--size"},
              {"automaton", "--regex", "TEXT", "--to", "regex"}}},
            {"automaton",
             "input.txt",
             {{"automaton", "FILE", "--format", "transitions"},
              {"automaton", "FILE", "--format", "jff"},
              {"automaton", "FILE", "--accepts", "abba", "--steps"},
              {"automaton", "FILE", "--to", "minimal", "--format", "json"},
              {"automaton", "FILE", "--to", "regex"},
              {"automaton", "FILE", "--to", "empty-stack"}}}};
}

inline Arguments with_input(Arguments command, const std::string& path, std::string_view text) {
    for (std::string& word : command) {
        if (word == "FILE") {
            word = path;
        } else if (word == "TEXT") {
            word = text.substr(0, text.find('\0'));
        }
    }
    return command;
}

} // namespace sdtc::testing
