// Finds what the references in an action stand for. These are the attributes of Yacc: $$ is the
// head's value, $2 that of the second symbol, and @$ and @2 are their locations. A symbol can also
// be called by its name or its [label], and $<type>2 overrides the declared type.
//
// $0 and $-1 reach under the body, into the parser's stack. That is how Yacc passes inherited
// attributes; see Aho, Lam, Sethi and Ullman, "Compilers", 2nd edition, 5.5.4.
#include "sdtc/frontend/support/characters.hpp"
#include "sdtc/frontend/support/words.hpp"
#include "sdtc/frontend/yacc/stages.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace sdtc {
namespace {

/// Deeper than any stack, and far from the end of an int.
constexpr int deepest_position = -1'000'000'000;

/// A reference, cut into its parts.
struct WrittenReference {
    enum class Kind { stray, own, number, name, bracketed_name };

    Kind kind = Kind::stray;
    std::string_view text;
    std::string_view tag;
    std::string_view target;

    bool is_location() const { return text.starts_with('@'); }
};

/// A symbol's name may have dots and dashes.
std::size_t length_of_name(std::string_view text) {
    if (text.empty() || is_digit(text.front()) || text.front() == '-') {
        return 0;
    }
    const auto is_part = [](char each) {
        return is_c_identifier_character(each) || each == '.' || each == '-';
    };
    return static_cast<std::size_t>(std::ranges::find_if_not(text, is_part) - text.begin());
}

/// With its brackets, or 0. The > of an arrow does not end it.
std::size_t length_of_tag(std::string_view text) {
    constexpr std::size_t longest = 1000;
    text = text.substr(0, longest);

    for (std::size_t i = 1; text.starts_with('<') && i < text.size() && text[i] != '\n'; ++i) {
        if (text[i] == '>' && text[i - 1] != '-') {
            return i > 1 ? i + 1 : 0;
        }
    }
    return 0;
}

/// `code` starts with a $ or an @.
WrittenReference reference_at(std::string_view code) {
    const std::size_t tag_length = code.front() == '$' ? length_of_tag(code.substr(1)) : 0;
    const std::string_view tag = tag_length > 0 ? code.substr(2, tag_length - 2) : "";
    const std::string_view rest = code.substr(1 + tag_length);

    const auto cut = [&](WrittenReference::Kind kind, std::size_t length) {
        const std::string_view target = rest.substr(0, length);
        return WrittenReference{kind, code.substr(0, 1 + tag_length + length), tag,
                                kind == WrittenReference::Kind::bracketed_name ? inside_of(target)
                                                                               : target};
    };

    const std::size_t first_digit = rest.starts_with('-') ? 1 : 0;
    const std::size_t end_of_digits = rest.find_first_not_of("0123456789", first_digit);
    if (rest.starts_with('$')) {
        return cut(WrittenReference::Kind::own, 1);
    }
    if (end_of_digits > first_digit && end_of_digits != std::string_view::npos) {
        return cut(WrittenReference::Kind::number, end_of_digits);
    }
    if (const std::size_t length = length_of_name(rest); length > 0) {
        return cut(WrittenReference::Kind::name, length);
    }
    if (const std::size_t length = rest.starts_with('[') ? length_of_name(rest.substr(1)) : 0;
        length > 0 && rest.substr(length + 1).starts_with(']')) {
        return cut(WrittenReference::Kind::bracketed_name, length + 2);
    }
    return {.text = code.substr(0, 1)};
}

/// Calls `resolve` for each reference in the code, and keeps what it gives.
template <typename Resolve>
YaccAction gather_references(YaccDraft& draft, std::string_view code, const Resolve& resolve) {
    YaccAction action{code};
    std::size_t done = 0;

    for (const std::size_t sign : find_reference_signs(code)) {
        if (sign < done) {
            continue;
        }

        WrittenReference written = reference_at(code.substr(sign));
        if (const std::optional<YaccReference> reference = resolve(written)) {
            action.references.push_back(*reference);
            draft.outline.settings.has_locations |= reference->is_location;
        }
        done = sign + written.text.size();
    }
    return action;
}

void warn_of_stray_sign(const YaccOutline& outline, const WrittenReference& written) {
    outline.log.warn(
        YaccWarning::other, outline.locate(written.text.substr(0, 1)),
        fmt::format("this '{}' refers to nothing, and is copied as it is", written.text.front()));
}

class ReferenceResolver {
public:
    explicit ReferenceResolver(YaccDraft& draft) : draft_(draft), outline_(draft.outline) {}

    YaccRule resolve_rule(const YaccWrittenRule& rule) {
        rule_ = &rule;
        whole_ = rule.parent ? &outline_.rules[*rule.parent] : &rule;
        visible_count_ = static_cast<int>(rule.parent ? rule.place_in_parent : rule.body.size());

        const auto resolve_one = [this](WrittenReference& written) {
            return resolve(written);
        };
        return {gather_references(draft_, rule.action, resolve_one), visible_count_, rule.opening,
                rule.expectation, rule.precedence_of.symbol.exists()};
    }

private:
    /// A symbol that a name may stand for. Position 0 is the head.
    struct Candidate {
        int position;
        std::string_view name;
        std::string obstacle;
    };

    SymbolId symbol_at(std::optional<int> position) const {
        return !position       ? rule_->head.symbol
               : *position > 0 ? whole_->body[static_cast<std::size_t>(*position - 1)].symbol
                               : SymbolId();
    }

    /// A name is cut down to the part that is a symbol's, as in $exp.value.
    std::optional<YaccReference> resolve(WrittenReference& written) {
        std::optional<int> position;

        if (written.kind == WrittenReference::Kind::stray) {
            warn_of_stray_sign(outline_, written);
            return std::nullopt;
        }
        if (written.kind == WrittenReference::Kind::number) {
            position = position_by_number(written);
            if (!position) {
                return std::nullopt;
            }
        } else if (written.kind != WrittenReference::Kind::own) {
            const std::optional<Candidate> named = find_by_name(written);
            if (!named) {
                return std::nullopt;
            }
            written.text.remove_suffix(written.target.size() - named->name.size());
            if (named->position != 0 && named->position <= visible_count_) {
                position = named->position;
            }
        }

        const YaccReference reference{written.text, written.is_location(), position,
                                      symbol_at(position), written.tag};
        if (!reference.is_location) {
            check_type(reference);
        }
        return reference;
    }

    std::optional<int> position_by_number(const WrittenReference& written) const {
        const std::string_view digits = written.target;
        int position = 0;
        const auto result = std::from_chars(digits.data(), digits.data() + digits.size(), position);
        if (result.ec == std::errc() && position > deepest_position && position <= visible_count_) {
            return position;
        }

        const std::string count = count_of(static_cast<std::size_t>(visible_count_), "symbol");
        outline_.log.refuse(
            outline_.locate(written.text),
            fmt::format("there is no {}: this action comes after {}", written.text, count));
        return std::nullopt;
    }

    void add_candidates(const WrittenReference& written, int position,
                        const YaccWrittenRule::Part& part,
                        std::vector<Candidate>& candidates) const {
        const std::string_view own_name = part.midrule ? "" : part.text;
        const bool is_bracketed = written.kind == WrittenReference::Kind::bracketed_name;

        for (const std::string_view name : {own_name, part.label}) {
            if (name.empty() || !written.target.starts_with(name)) {
                continue;
            }
            const std::string_view rest = written.target.substr(name.size());
            if (!rest.empty() && (is_bracketed || !is_among(rest.front(), ".-"))) {
                continue;
            }

            // An action in the middle can name itself, and sees neither the head nor what follows.
            Candidate candidate{position, name};
            if (rule_->parent && (position == 0 || position > visible_count_ + 1)) {
                candidate.obstacle = "cannot be seen from an action in the middle";
            } else if (!part.label.empty() && name.data() != part.label.data()) {
                candidate.obstacle = fmt::format("goes by its label, {}", part.label);
            } else if (!is_bracketed && name.find_first_of(".-") != std::string_view::npos) {
                candidate.obstacle = fmt::format("must be written {}[{}]", written.text[0], name);
            }
            candidates.push_back(std::move(candidate));
        }
    }

    std::optional<Candidate> find_by_name(const WrittenReference& written) const {
        std::vector<Candidate> candidates;
        add_candidates(written, 0, whole_->head, candidates);
        for (std::size_t i = 0; i < whole_->body.size(); ++i) {
            add_candidates(written, static_cast<int>(i + 1), whole_->body[i], candidates);
        }

        std::vector<Candidate> usable;
        std::vector<Note> notes;
        for (const Candidate& candidate : candidates) {
            if (candidate.obstacle.empty()) {
                usable.push_back(candidate);
            }
            notes.push_back(
                {fmt::format("this is {}{}{}{}", written.text[0],
                             candidate.position == 0 ? "$" : std::to_string(candidate.position),
                             candidate.obstacle.empty() ? "" : ", which ", candidate.obstacle),
                 outline_.locate(candidate.name)});
        }

        const Location location = outline_.locate(written.text);
        const std::string shown = quote(written.text);
        if (usable.size() != 1) {
            outline_.log.refuse(location,
                                usable.empty()
                                    ? shown + " names no symbol that this action can see"
                                    : shown + " names several symbols; give one a [label]",
                                std::move(notes));
            return std::nullopt;
        }
        if (candidates.size() > 1) {
            outline_.log.warn(YaccWarning::other, location,
                              shown + " could be taken for another symbol", std::move(notes));
        }
        return usable.front();
    }

    /// Once anything has a type, every value that is used needs one.
    void check_type(const YaccReference& reference) {
        const auto location = [&] {
            return outline_.locate(reference.text);
        };

        if (!reference.tag.empty()) {
            if (has_untyped_reference_) {
                outline_.log.refuse(location(), "this has a type, but earlier values had none");
            }
            draft_.file.has_tags = true;
            return;
        }
        if (reference.symbol.exists() && !draft_.symbol(reference.symbol).type.empty()) {
            return;
        }
        if (!draft_.file.has_tags && outline_.code.union_members.empty()) {
            has_untyped_reference_ = true;
            return;
        }

        const std::string tag =
            reference.symbol.exists() ? draft_.symbol(reference.symbol).tag : "";
        const bool can_be_declared = !tag.empty() && !tag.starts_with('$');
        outline_.log.refuse(location(),
                            can_be_declared
                                ? fmt::format("{} has no type; declare one with '%type <…> {}'",
                                              reference.text, tag)
                                : fmt::format("{} has no type; write it as $<…>{}", reference.text,
                                              reference.text.substr(1)));
    }

    YaccDraft& draft_;
    YaccOutline& outline_;
    bool has_untyped_reference_ = false;

    const YaccWrittenRule* rule_ = nullptr;

    /// The rule that the action is written in, and how many of its symbols come before the action.
    const YaccWrittenRule* whole_ = nullptr;
    int visible_count_ = 0;
};

} // namespace

bool uses_own_value(const YaccAction& action) {
    return std::ranges::any_of(action.references, [](const YaccReference& reference) {
        return !reference.is_location && !reference.position;
    });
}

void resolve_yacc_references(YaccDraft& draft) {
    const std::vector<YaccWrittenRule>& rules = draft.outline.rules;

    ReferenceResolver resolver(draft);
    for (const YaccWrittenRule& rule : rules) {
        draft.rules.push_back(resolver.resolve_rule(rule));
        draft.is_value_used.emplace_back(rule.body.size());
    }

    for (std::size_t number = 0; number < rules.size(); ++number) {
        std::vector<bool>& is_used = draft.is_value_used[rules[number].parent.value_or(number)];
        for (const YaccReference& reference : draft.rules[number].action.references) {
            if (!reference.is_location && reference.position > 0) {
                is_used[static_cast<std::size_t>(*reference.position - 1)] = true;
            }
        }
    }

    // The marker of an action in the middle is called @n, and not $@n, if its value is used.
    for (std::size_t number = 0; number < rules.size(); ++number) {
        const YaccWrittenRule& rule = rules[number];
        if (rule.parent && (uses_own_value(draft.rules[number].action) ||
                            draft.is_value_used[*rule.parent][rule.place_in_parent])) {
            draft.symbol(rule.head.symbol).tag.erase(0, 1);
        }
    }
}

YaccAction resolve_own_references(YaccDraft& draft, std::string_view code) {
    return gather_references(draft, code, [&draft](WrittenReference& written) {
        std::optional<YaccReference> reference;
        if (written.kind == WrittenReference::Kind::own) {
            reference = {written.text, written.is_location(), {}, {}, written.tag};
        } else {
            warn_of_stray_sign(draft.outline, written);
        }
        return reference;
    });
}

} // namespace sdtc
