#include "sdtc/frontend/notation/start_symbol.hpp"

#include "sdtc/frontend/support/words.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

namespace sdtc {
namespace {

/// Each head, with the bare names in its bodies.
using Uses = std::map<std::string, std::set<std::string>>;

/// Each try walks the whole grammar.
constexpr std::size_t most_tries = 20;

void reach(const Uses& uses, const std::string& start, std::set<std::string>& reached) {
    reached.insert(start);
    for (std::vector<std::string> open = {start}; !open.empty();) {
        const std::set<std::string>& used = uses.at(open.back());
        open.pop_back();
        for (const std::string& name : used) {
            if (uses.contains(name) && reached.insert(name).second) {
                open.push_back(name);
            }
        }
    }
}

bool sounds_like_start(const std::string& head) {
    const std::string name = lower_case(head);
    return name == "s" || name.find("start") != std::string::npos ||
           name.find("program") != std::string::npos || name.find("goal") != std::string::npos;
}

} // namespace

void lint_start_symbol(const Outline& outline, Diagnostics& diagnostics) {
    Uses uses;
    for (const WrittenProduction& production : outline.productions) {
        std::set<std::string>& names = uses[production.head.text];
        for (const PlainToken& token : production.body) {
            if (!token.is(PlainToken::Kind::quoted)) {
                names.insert(token.text);
            }
        }
    }

    // A head that reaches all others is the last one that no earlier head reaches.
    std::vector<std::string> roots;
    std::set<std::string> reached;
    for (const WrittenProduction& production : outline.productions) {
        if (!reached.contains(production.head.text)) {
            roots.push_back(production.head.text);
            reach(uses, roots.back(), reached);
        }
    }

    const auto count_reached = [&uses](const std::string& head) {
        std::set<std::string> heads;
        reach(uses, head, heads);
        return heads.size();
    };
    const PlainToken& first = outline.productions.front().head;
    const std::size_t reached_by_first = count_reached(first.text);

    std::pair<std::size_t, std::string> best = {reached_by_first, ""};
    for (std::size_t i = roots.size() - 1; i > 0 && i + most_tries >= roots.size(); --i) {
        if (const std::size_t count = count_reached(roots[i]); count > best.first) {
            best = {count, roots[i]};
        }
    }

    // One unreachable rule that uses the start symbol is a common exercise.
    if (best.first > reached_by_first + (sounds_like_start(best.second) ? 0 : 1)) {
        diagnostics
            .warning(first.location, fmt::format("the start symbol is {}, since its rule is the "
                                                 "first, but {} reaches more of the grammar",
                                                 first.text, best.second))
            .note(fmt::format("to choose, give --start '{0}' or write %start {0} in the file",
                              best.second));
    }
}

} // namespace sdtc
