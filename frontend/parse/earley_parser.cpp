// Feeds the tokens to an Earley chart, and turns what it finds into a Parse.
#include "sdtc/frontend/parse/earley_parser.hpp"

#include "sdtc/frontend/earley/forest.hpp"
#include "sdtc/frontend/parse/stepwise_parser.hpp"

#include <fmt/core.h>

#include <set>

namespace sdtc {
namespace {

class EarleyParser final : public StepwiseParser {
public:
    EarleyParser(const ParseJob& job, const EarleyGrammar& grammar)
        : StepwiseParser(job, Parse::Direction::bottom_up), earley_grammar_(grammar) {}

private:
    bool run(Recovery /*recovery*/) override {
        parse_.earley.emplace();
        try {
            if (job_.keeps_steps) {
                record_items();
            }
            return recognise();
        } catch (const ChartOverflow&) {
            throw InputError(token_location(),
                             fmt::format("Earley's parser is stopped here after {} steps, which is "
                                         "the limit, so the input is neither accepted nor rejected",
                                         max_earley_steps));
        }
    }

    bool read_token(EarleyChart& chart) const {
        return chart.read(grammar_.is_terminal(terminal()) ? terminal() : SymbolId());
    }

    bool recognise() {
        EarleyChart chart(earley_grammar_);
        for (position_ = 0; read_token(chart); ++position_) {
            if (terminal() == end_of_input) {
                take_trees(ParseForest(chart));
                return true;
            }
        }

        report_unexpected(chart.expected());
        return false;
    }

    void take_trees(const ParseForest& forest) {
        const std::vector<kit::Token> tokens = parse_.plain_tokens();
        nodes_ = forest.tree(ParseForest::Which::smallest, tokens);
        if (nodes_.empty()) {
            throw InputError(Location(job_.input),
                             fmt::format("the input is a sentence, but its smallest tree has more "
                                         "than {} nodes, which is the limit",
                                         max_earley_tree_nodes));
        }

        parse_.earley->tree_count = forest.count();
        if (parse_.earley->tree_count.value > 1) {
            parse_.earley->second_tree = forest.tree(ParseForest::Which::another, tokens);
        }
    }

    /// The trace has a chart of its own, without shortcuts, so that its sets are those that a
    /// student works out.
    void record_items() {
        EarleyChart chart(earley_grammar_, EarleyChart::Shortcuts::none);
        position_ = 0;
        while (read_token(chart) && terminal() != end_of_input &&
               chart.items().size() <= max_trace_steps) {
            ++position_;
        }
        parse_.has_more_steps = chart.items().size() > max_trace_steps;

        // With a guide, an item may be in a set once for each of several LR states.
        std::set<std::tuple<std::uint32_t, ItemId, std::uint32_t>> seen;
        std::vector<EarleyItem>& recorded = parse_.earley->items;

        for (const EarleyChart::Id id : chart.items().ids()) {
            const EarleyChart::Item& item = chart.items()[id];
            if (recorded.size() < max_trace_steps &&
                seen.emplace(item.set, item.dotted, chart.origin(id)).second) {
                recorded.push_back({item.set, item.dotted, chart.origin(id)});
            }
        }
    }

    const EarleyGrammar& earley_grammar_;
};

} // namespace

Parse parse_by_earley(const ParseJob& job, const EarleyGrammar& grammar) {
    ParseJob without_recovery = job;
    without_recovery.recovery = Recovery::none;
    return EarleyParser(without_recovery, grammar).parse(nullptr);
}

} // namespace sdtc
