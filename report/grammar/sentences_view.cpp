// Words what a search through the sentences has found, and says how far it has looked.
#include "sdtc/report/grammar/sentences_view.hpp"

#include "sdtc/frontend/support/words.hpp"
#include "sdtc/report/document/json.hpp"
#include "sdtc/report/grammar/wording.hpp"

#include <fmt/core.h>

namespace sdtc::report {
namespace {

std::string why_the_list_ends(const SentenceList& list) {
    switch (list.end) {
    case SearchEnd::exhausted:
        return list.sentences.empty() ? "The language is empty." : "There are no more sentences.";
    case SearchEnd::length_limit:
        return fmt::format("There is no {}sentence of up to {} terminals, which is the limit.",
                           list.sentences.empty() ? "" : "other ", max_sentence_length);
    case SearchEnd::step_limit:
        return fmt::format("The search was cut short after {} steps, which is the limit.",
                           max_sentence_steps);
    case SearchEnd::answered:
        break;
    }
    return "";
}

std::string agreement_text(const SentenceComparison& comparison) {
    if (comparison.end == SearchEnd::exhausted) {
        return "The languages are finite, and equal.";
    }
    if (comparison.equal_lengths == 0) {
        return "No sentences were compared.";
    }

    const std::string length = count_of(comparison.equal_lengths - 1, "terminal");
    return comparison.has_compared_words
               ? fmt::format("The grammars have the same sentences of up to {}.", length)
               : fmt::format("Neither grammar has a sentence of up to {}.", length);
}

} // namespace

Answer sentences_answer(const Grammar& grammar, const SentenceList& list) {
    Listing listing;
    Json sentences = Json::array();
    for (const Sentence& sentence : list.sentences) {
        listing.lines.push_back(symbols_text(grammar, sentence));
        sentences.push_back(names_of(grammar, sentence));
    }

    Document document;
    if (!listing.lines.empty()) {
        document.emplace_back(std::move(listing));
    }
    if (list.end != SearchEnd::answered) {
        document.emplace_back(Paragraph{why_the_list_ends(list)});
    }

    const bool is_cut_short =
        list.end == SearchEnd::length_limit || list.end == SearchEnd::step_limit;
    return {std::move(document),
            json_text({{"sentences", sentences},
                       {"exhausted", list.end == SearchEnd::exhausted},
                       {"cut_short", is_cut_short}}),
            !is_cut_short};
}

Answer comparison_answer(const Grammar& first, const Grammar& second,
                         const SentenceComparison& comparison) {
    const std::size_t lengths = comparison.equal_lengths;
    Json json{{"equal", true},
              {"equal_up_to", lengths > 0 ? Json(lengths - 1) : Json()},
              {"exhausted", comparison.end == SearchEnd::exhausted},
              {"only_in", nullptr},
              {"sentence", nullptr}};

    if (comparison.difference) {
        const auto& [is_in_first, sentence] = *comparison.difference;
        const Grammar& owner = is_in_first ? first : second;
        json["equal"] = false;
        json["only_in"] = is_in_first ? "first" : "second";
        json["sentence"] = names_of(owner, sentence);

        const std::string heading =
            fmt::format("The languages differ. A shortest sentence that only {} has:",
                        owner.settings().source->name());
        return {
            {Paragraph{heading}, Listing{{symbols_text(owner, sentence)}}}, json_text(json), false};
    }

    std::string text = agreement_text(comparison);
    if (comparison.end == SearchEnd::step_limit) {
        json["equal"] = nullptr;
        text = fmt::format("Undecided: the search was cut short after {} steps, which is the "
                           "limit. {}",
                           max_sentence_steps, text);
    } else if (comparison.end == SearchEnd::answered) {
        text += " Longer ones were not compared.";
    }
    return {{Paragraph{text}}, json_text(json), comparison.end != SearchEnd::step_limit};
}

} // namespace sdtc::report
