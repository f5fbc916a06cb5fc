// A shortest-path search over configurations of the parser, each a stack and a place in the input.
// A move inserts a terminal or removes the next token, at a cost of 1, or keeps the next token for
// nothing. A repair works once three tokens in a row have been kept, or the input is accepted. For
// `x = (1 + 2; y = 3;` the insertion of ')' works at cost 1, so nothing of cost 2 is tried.
//
// The paper merges configurations that have the same future, and keeps every way to them. Here a
// later way to the same configuration is mostly dropped, and the search is bounded by steps of the
// parser and not by time.
#include "sdtc/frontend/repair/search.hpp"

#include "sdtc/frontend/support/hash.hpp"

#include <algorithm>
#include <array>
#include <unordered_set>

namespace sdtc {
namespace {

using ConfigurationId = Index<struct ConfigurationTag>;

constexpr std::size_t max_repairs_ranked = 500;

/// The parser after some steps of a repair.
struct Configuration {
    TrialParser::Stack stack;
    std::size_t position = 0;
    std::size_t tokens_kept = 0; ///< since the last change
    RepairStep last_step;
    ConfigurationId before;
};

class RepairSearch {
public:
    RepairSearch(const Grammar& grammar, TrialParser& parser, std::span<const kit::Token> tokens)
        : grammar_(grammar), parser_(parser), tokens_(tokens) {}

    /// Dijkstra's search. A change costs 1 and keeping a token nothing, so it goes level by level.
    std::vector<Repair> run(TrialParser::Stack stack, std::size_t position) {
        const std::size_t last_step = parser_.steps() + repair_budget;
        const std::size_t limit = position + tokens_to_rank_repair;
        add({stack, position});

        for (std::size_t first = 0, cost = 0; first < configurations_.size(); ++cost) {
            std::vector<Repair> repairs = repairs_with_reach(keep_tokens(first), limit);

            // Enough insertions can make any three tokens fit, only for the fourth to be an error
            // again. So a costly repair must carry the parser further: three tokens for each
            // change.
            std::erase_if(repairs, [&](const Repair& repair) {
                return cost > 2 && repair.reach < position + cost * tokens_to_confirm_repair;
            });
            if (!repairs.empty()) {
                return repairs;
            }

            const std::size_t end_of_level = configurations_.size();
            for (; first < end_of_level; ++first) {
                change_tokens(ConfigurationId(first));
                if (parser_.steps() > last_step) {
                    return {};
                }
            }
        }
        return {};
    }

private:
    SymbolId terminal_at(std::size_t position) const {
        return SymbolId(tokens_[position].terminal);
    }

    /// Adds a configuration, unless another change has led to it already. The first change of a
    /// repair is exempt, so that ranking can choose among terminals that have the same effect.
    void add(const Configuration& configuration) {
        const RepairStep::Kind kind = configuration.last_step.kind;
        const bool is_kept =
            kind == RepairStep::Kind::keep || configuration.before == ConfigurationId(0);
        const std::array<std::size_t, 3> key = {configuration.stack.value, configuration.position,
                                                kind == RepairStep::Kind::remove ? 1U : 0U};

        if (configuration.stack.exists() && (is_kept || seen_.insert(key).second)) {
            configurations_.add(configuration);
        }
    }

    /// Adds to the level that starts at `first` all that keeping tokens leads to, which costs
    /// nothing. Returns the configurations of the level that complete a repair.
    std::vector<ConfigurationId> keep_tokens(std::size_t first) {
        std::vector<ConfigurationId> working;

        for (ConfigurationId id(first); id.value < configurations_.size(); ++id.value) {
            const Configuration from = configurations_[id];
            const SymbolId terminal = terminal_at(from.position);
            const TrialParser::Stack stack = parser_.feed(from.stack, terminal);
            if (!stack.exists()) {
                continue;
            }

            if (terminal == end_of_input || from.tokens_kept + 1 == tokens_to_confirm_repair) {
                working.push_back(id);
            } else {
                add({stack, from.position + 1, from.tokens_kept + 1, {RepairStep::Kind::keep}, id});
            }
        }
        return working;
    }

    void change_tokens(ConfigurationId id) {
        const Configuration from = configurations_[id];

        // A removal and then an insertion is the same as the two the other way round.
        if (from.last_step.kind != RepairStep::Kind::remove) {
            for (const SymbolId terminal : grammar_.terminals()) {
                if (terminal != end_of_input && terminal != grammar_.error_terminal()) {
                    const TrialParser::Stack stack = parser_.feed(from.stack, terminal);
                    add({stack, from.position, 0, {RepairStep::Kind::insert, terminal}, id});
                }
            }
        }
        if (terminal_at(from.position) != end_of_input) {
            add({from.stack, from.position + 1, 0, {RepairStep::Kind::remove}, id});
        }
    }

    std::vector<Repair> repairs_with_reach(const std::vector<ConfigurationId>& working,
                                           std::size_t limit) {
        std::vector<Repair> repairs;

        for (const ConfigurationId last : working) {
            if (repairs.size() == max_repairs_ranked) {
                break;
            }

            const Configuration& end = configurations_[last];
            Repair repair{.reach = parse_ahead(parser_, end.stack, tokens_, end.position, limit)};

            for (ConfigurationId id = last; id.value != 0; id = configurations_[id].before) {
                const RepairStep step = configurations_[id].last_step;
                if (step.kind != RepairStep::Kind::keep || !repair.steps.empty()) {
                    repair.steps.push_back(step);
                }
            }
            std::ranges::reverse(repair.steps);
            repairs.push_back(std::move(repair));
        }
        return repairs;
    }

    const Grammar& grammar_;
    TrialParser& parser_;
    std::span<const kit::Token> tokens_;

    IndexVector<ConfigurationId, Configuration> configurations_;
    std::unordered_set<std::array<std::size_t, 3>, SequenceHash> seen_;
};

} // namespace

RepairedStretch carry_out(const Repair& repair, std::span<const kit::Token> tokens,
                          std::size_t first) {
    RepairedStretch stretch{first, first};

    for (auto step = repair.steps.begin(); step != repair.steps.end(); ++step) {
        if (step->kind == RepairStep::Kind::keep) {
            stretch.tokens.push_back(tokens[stretch.end++]);
        } else if (step->kind == RepairStep::Kind::remove) {
            ++stretch.end;
        } else {
            const bool replaces =
                step + 1 != repair.steps.end() && step[1].kind == RepairStep::Kind::remove;
            const kit::Token previous = stretch.end == 0 ? kit::Token() : tokens[stretch.end - 1];
            stretch.tokens.push_back(
                {step->terminal.value,
                 replaces ? tokens[stretch.end].offset : previous.offset + previous.length, 0});
        }
    }
    return stretch;
}

std::size_t parse_ahead(TrialParser& parser, TrialParser::Stack stack,
                        std::span<const kit::Token> tokens, std::size_t position,
                        std::size_t limit) {
    for (; position < std::min(limit, tokens.size()); ++position) {
        stack = parser.feed(stack, SymbolId(tokens[position].terminal));
        if (!stack.exists()) {
            return position;
        }
    }
    return limit;
}

std::vector<Repair> cheapest_repairs(const Grammar& grammar, TrialParser& parser,
                                     TrialParser::Stack stack, std::span<const kit::Token> tokens,
                                     std::size_t position) {
    return RepairSearch(grammar, parser, tokens).run(stack, position);
}

} // namespace sdtc
