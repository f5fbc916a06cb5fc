// What the readers of a class's parts share.
#pragma once

#include "sdtc/translator/jasmin/class_scope.hpp"
#include "sdtc/translator/jasmin/lines.hpp"
#include "sdtc/translator/jasmin/reader.hpp"

#include <map>
#include <unordered_map>

namespace sdtc::jasmin {

/// More than a JVM allows, since sdtc's own text for a long program may need more.
constexpr std::int32_t max_locals = 1 << 24;

constexpr std::string_view entry_signature = "main([Ljava/lang/String;)V";

struct Reading {
    Source source;
    Diagnostics& diagnostics;
    Assembly assembly;
    ClassScope scope;
    std::unordered_map<std::string, std::int32_t> string_indices;

    /// By the index of the method. These are errors only if that method can come to run.
    std::map<std::uint32_t, std::vector<WordError>> unsupported;

    void report(const WordError& error) {
        diagnostics.error(locate_word(source, error.word), error.message);
    }

    Diagnostic& warn(std::string_view word, std::string message) {
        return diagnostics.warning(locate_word(source, word), std::move(message));
    }

    /// Equal strings share an index, as they share one object on a JVM.
    std::int32_t add_string(std::string text) {
        std::vector<std::string>& strings = assembly.program.strings;
        const auto [entry, is_new] =
            string_indices.emplace(std::move(text), static_cast<std::int32_t>(strings.size()));
        if (is_new) {
            strings.push_back(entry->first);
        }
        return entry->second;
    }
};

} // namespace sdtc::jasmin
