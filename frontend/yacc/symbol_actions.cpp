// Chooses each symbol's %destructor and %printer: its own, or else that of its type, or else that
// for <*> if it has a type and that for <> if it has none.
#include "sdtc/frontend/yacc/stages.hpp"

#include <fmt/core.h>

#include <set>

namespace sdtc {
namespace {

class ActionAttacher {
public:
    using Slot = std::optional<std::size_t> YaccSymbol::*;

    ActionAttacher(YaccDraft& draft, std::string_view directive, Slot slot)
        : draft_(draft), outline_(draft.outline), directive_(directive), slot_(slot) {}

    void attach(const std::vector<SymbolFact<std::string_view>>& facts) {
        std::vector<YaccAction>& actions = draft_.file.symbol_actions;

        for (const auto& [id, code, where] : facts) {
            if (actions.empty() || actions.back().text.data() != code.data()) {
                actions.push_back(resolve_own_references(draft_, code));
            }

            std::optional<std::size_t>& chosen =
                id.exists() ? draft_.symbol(id).*slot_ : by_tag_[inside_of(where)];
            if (chosen) {
                outline_.log.refuse(
                    outline_.locate(where), fmt::format("{} has a {} already", where, directive_),
                    {{"it is this one", outline_.locate(actions[*chosen].text.substr(0, 1))}});
            }
            chosen = actions.size() - 1;
        }

        attach_by_type(end_of_input);
        for (const SymbolId id : outline_.symbols.in_order()) {
            attach_by_type(id);
        }
        warn_of_idle_types();
    }

private:
    void attach_by_type(SymbolId id) {
        YaccSymbol& symbol = draft_.symbols[id];
        std::optional<std::size_t>& chosen = symbol.*slot_;
        types_.insert(symbol.type);
        if (chosen) {
            return;
        }

        auto found = symbol.type.empty() ? by_tag_.end() : by_tag_.find(symbol.type);
        const bool is_predefined = symbol.tag.starts_with('$') || outline_.symbols.is_error(id) ||
                                   id == outline_.symbols.undefined_token();
        if (found == by_tag_.end() && !is_predefined) {
            found = by_tag_.find(symbol.type.empty() ? "" : "*");
        }
        if (found != by_tag_.end()) {
            chosen = found->second;
            attached_.insert(found->first);
        }
    }

    void warn_of_idle_types() const {
        for (const auto& [type, action] : by_tag_) {
            if (attached_.contains(type)) {
                continue;
            }
            outline_.log.warn(
                YaccWarning::other, outline_.locate(type),
                types_.contains(type) || type == "*"
                    ? fmt::format("no symbol is left for the {} of <{}>", directive_, type)
                    : fmt::format("no symbol has the type <{}>", type));
        }
    }

    YaccDraft& draft_;
    YaccOutline& outline_;
    std::string_view directive_;
    Slot slot_;

    std::map<std::string_view, std::optional<std::size_t>> by_tag_;
    std::set<std::string_view> types_;
    std::set<std::string_view> attached_;
};

} // namespace

void attach_symbol_actions(YaccDraft& draft) {
    ActionAttacher(draft, "%destructor", &YaccSymbol::destructor).attach(draft.outline.destructors);
    ActionAttacher(draft, "%printer", &YaccSymbol::printer).attach(draft.outline.printers);
}

} // namespace sdtc
