// What the reader of plain grammars makes of a text.
#pragma once

#include "sdtc/frontend/notation/reader.hpp"
#include "sdtc/frontend/notation/writer.hpp"
#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

namespace sdtc::testing {

struct Reading {
    std::optional<Grammar> grammar;

    /// As `transform` writes them, with " ;; " between the lines.
    std::string rules;

    /// "2:5: warning: …", a line for each diagnostic and each of its notes.
    std::string remarks;
};

inline Reading reading_of(const std::string& text, const PlainOptions& options = {},
                          const std::string& name = "g") {
    Reading reading;
    Diagnostics diagnostics;
    std::vector<Diagnostic> said;
    try {
        reading.grammar = only_grammar(
            read_plain_grammar(make_source(name, text), options, diagnostics), diagnostics);
        std::vector<std::string> lines =
            write_plain_grammar(*reading.grammar, WritePrecedence::yes);
        std::erase(lines, "");
        reading.rules = join(lines, " ;; ");
        said = diagnostics.take();
    } catch (const InputError& error) {
        said = error.diagnostics();
    }

    for (const Diagnostic& diagnostic : said) {
        const Location place = diagnostic.location.as_written();
        if (place.offset != Location::whole_file) {
            reading.remarks += std::to_string(place.source->line_of(place.offset)) + ':' +
                               std::to_string(place.source->column_of(place.offset)) + ": ";
        }
        const char* severities[] = {"error: ", "warning: ", "note: "};
        reading.remarks +=
            severities[static_cast<int>(diagnostic.severity)] + diagnostic.message + '\n';
        for (const Note& note : diagnostic.notes) {
            reading.remarks += note.message + '\n';
        }
    }
    return reading;
}

struct Kept {
    const char* text;
    const char* rules;

    /// A part of what is said. If there is none, nothing may be said.
    const char* remark = nullptr;
};

inline void expect_readings(std::initializer_list<Kept> cases, const PlainOptions& options = {},
                            const std::string& name = "g") {
    for (const Kept& kept : cases) {
        SCOPED_TRACE(kept.text);
        const Reading reading = reading_of(kept.text, options, name);

        EXPECT_EQ(reading.rules, kept.rules);
        if (kept.remark == nullptr) {
            EXPECT_EQ(reading.remarks, "");
        } else {
            EXPECT_THAT(reading.remarks, ::testing::HasSubstr(kept.remark));
        }

        if (reading.grammar) {
            const std::string written =
                join(write_plain_grammar(*reading.grammar, WritePrecedence::yes), "\n");
            EXPECT_EQ(reading_of(written).rules, reading.rules) << "when it is read back";
        }
    }
}

} // namespace sdtc::testing
