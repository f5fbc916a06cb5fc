// The rightmost symbol is expanded first, so that no line crosses another. A body for which there
// is no room under its symbol gets a number, and is drawn afterwards from the left edge:
//
//     E → E + E
//         │   └→ [1]
//         └→ T → F → id
//     [1] E → E * E •
//
// A body that is too long even there goes on in further rows.
#include "sdtc/report/grammar/derivation_drawing.hpp"

#include "sdtc/frontend/support/utf8.hpp"

#include <fmt/core.h>

namespace sdtc::report {
namespace {

/// The columns that "└→ [123]" takes.
constexpr std::size_t room_for_reference = 8;

class DerivationDrawing {
public:
    DerivationDrawing(const Grammar& grammar, const Derivation& tree, DrawingStyle style)
        : grammar_(grammar), tree_(tree), style_(style) {}

    std::vector<std::string> draw(Derivation::NodeId root) && {
        parts_.push_back(root);

        for (std::size_t part = 0; part < parts_.size(); ++part) {
            const std::string number = part == 0 ? "" : fmt::format("[{}] ", part);
            pending_.push_back({parts_[part], "", number + name_of(parts_[part]) + " →"});

            while (!pending_.empty()) {
                Row row = std::move(pending_.back());
                pending_.pop_back();
                draw_row(std::move(row));
            }
        }
        return std::move(lines_);
    }

private:
    /// A line with the children of `node`, from `first_child` on.
    struct Row {
        Derivation::NodeId node;
        std::string margin; ///< blanks, and the lines down to symbols further left
        std::string lead;   ///< what stands between the margin and the children
        std::size_t first_child = 0;

        std::size_t column() const { return display_width(margin) + display_width(lead); }
    };

    const std::vector<Derivation::NodeId>& children_of(Derivation::NodeId node) const {
        return tree_.nodes[node].children;
    }

    bool is_expanded(Derivation::NodeId node) const { return tree_.nodes[node].rule.exists(); }

    std::string name_of(Derivation::NodeId node) const {
        const SymbolId symbol = tree_.nodes[node].symbol;
        return symbol.exists() ? grammar_.name(symbol) : "•";
    }

    /// The index of the first child that the row has no room for.
    std::size_t end_of_room(const Row& row) const {
        const std::vector<Derivation::NodeId>& children = children_of(row.node);

        std::size_t end = row.first_child;
        for (std::size_t column = row.column(); end < children.size(); ++end) {
            const std::size_t name = display_width(name_of(children[end]));
            const std::size_t below = is_expanded(children[end]) ? room_for_reference : 0;
            if (column + 1 + std::max(name, below) > style_.width) {
                break;
            }
            column += 1 + name;
        }
        return end;
    }

    bool has_room(const Row& row) const {
        const std::size_t count = children_of(row.node).size();
        return count == 0 ? row.column() + display_width(" ε") <= style_.width
                          : end_of_room(row) == count;
    }

    Row with_chain_joined(Row row) const {
        while (children_of(row.node).size() == 1 && is_expanded(children_of(row.node).front())) {
            const Derivation::NodeId child = children_of(row.node).front();
            Row joined{child, row.margin, row.lead + " " + name_of(child) + " →"};
            if (!has_room(joined)) {
                break;
            }
            row = std::move(joined);
        }
        return row;
    }

    void draw_row(Row row) {
        if (!row.margin.empty() && !has_room(row)) {
            lines_.push_back(fmt::format("{}{} [{}]", row.margin, row.lead, parts_.size()));
            parts_.push_back(row.node);
            return;
        }
        if (style_.joins_chains) {
            row = with_chain_joined(std::move(row));
        }

        const std::vector<Derivation::NodeId>& children = children_of(row.node);
        const std::string blanks(display_width(row.lead), ' ');
        const std::size_t end =
            std::min(std::max(end_of_room(row), row.first_child + 1), children.size());
        if (end < children.size()) {
            pending_.push_back({row.node, row.margin, blanks, end});
        }

        std::string line = row.margin + row.lead;
        std::string margin = row.margin + blanks;
        for (std::size_t i = row.first_child; i < end; ++i) {
            const std::string name = name_of(children[i]);
            if (is_expanded(children[i])) {
                pending_.push_back({children[i], margin + " ", "└→"});
            }
            line += " " + name;
            margin += (is_expanded(children[i]) ? " │" : "  ") +
                      std::string(std::max<std::size_t>(display_width(name), 1) - 1, ' ');
        }
        lines_.push_back(children.empty() && is_expanded(row.node) ? line + " ε" : line);
    }

    const Grammar& grammar_;
    const Derivation& tree_;
    DrawingStyle style_;

    /// The nodes that are drawn from the left edge, by their numbers.
    std::vector<Derivation::NodeId> parts_;
    std::vector<Row> pending_;
    std::vector<std::string> lines_;
};

} // namespace

std::vector<std::string> draw_derivation(const Grammar& grammar, const Derivation& tree,
                                         Derivation::NodeId root, DrawingStyle style) {
    return DerivationDrawing(grammar, tree, style).draw(root);
}

} // namespace sdtc::report
