// Two safeguards of semantic rules. The evaluator and the generated translators both use these, so
// that they give the same names and the same errors.
#ifndef SDTC_KIT_SAFEGUARDS
#define SDTC_KIT_SAFEGUARDS

#include "sdtc/frontend/kit/token.hpp"
#include "sdtc/translator/kit/value_text.hpp"

#include <set>
#include <string>
#include <string_view>

namespace sdtc::kit {

[[noreturn]] inline void report_unset(std::string_view name) {
    throw RuleError(std::string(name) + " has no value: the branch that sets it was not taken");
}

/// For reading a variable that only some branches set.
inline Value require_set(const Value& variable, std::string_view name) {
    if (variable.is(Value::Kind::unset)) {
        report_unset(name);
    }
    return variable;
}

/// Keeps newtemp() and newlabel() from giving a name that the input has for something of its own.
class FreshNames {
public:
    /// A quick test for anything like t1 or L1. Only if it succeeds need the text be scanned.
    static bool may_clash_with(std::string_view text) {
        // A loop of a fixed length with no branch in it takes many bytes at a step.
        constexpr std::size_t block = 256;
        for (; text.size() > block; text.remove_prefix(block)) {
            unsigned char found = 0;
            for (std::size_t i = 0; i < block; ++i) {
                found |= spells_fresh_name(text[i], text[i + 1]);
            }
            if (found != 0) {
                return true;
            }
        }

        for (; !text.empty(); text.remove_prefix(1)) {
            if (starts_like_fresh_name(text)) {
                return true;
            }
        }
        return false;
    }

    /// Notes a token of the input.
    void reserve(std::string_view token) {
        if (starts_like_fresh_name(token)) {
            reserved_.emplace(token);
        }
    }

    /// Starts afresh with the tokens of this text.
    template <typename Scanner>
    void reserve_tokens_of(std::string_view text) {
        reserved_.clear();
        if (!may_clash_with(text)) {
            return;
        }

        const std::string terminated(text);
        Scanner scanner(terminated.data(), terminated.size());
        for (TokenCursor tokens(scanner); tokens.current().length > 0; tokens.advance()) {
            reserve(text.substr(tokens.current().offset, tokens.current().length));
        }
    }

    bool is_reserved(std::string_view name) const { return reserved_.contains(name); }

    /// The first name from `make()` that is not reserved.
    template <typename Make>
    Value next(const Make& make) const {
        Value name = make();
        while (!reserved_.empty() && is_reserved(to_text(name))) {
            name = make();
        }
        return name;
    }

private:
    /// 1 or 0.
    static unsigned char spells_fresh_name(char first, char second) {
        const int is_letter = (first == 't' ? 1 : 0) | (first == 'L' ? 1 : 0);
        return static_cast<unsigned char>(is_letter &
                                          (static_cast<unsigned char>(second - '1') < 9 ? 1 : 0));
    }

    static bool starts_like_fresh_name(std::string_view text) {
        return text.size() > 1 && spells_fresh_name(text[0], text[1]) != 0;
    }

    std::set<std::string, std::less<>> reserved_;
};

} // namespace sdtc::kit

#endif
