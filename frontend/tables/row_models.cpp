// In a grammar such as SQL's, hundreds of keywords can stand wherever a name can. So hundreds of
// states have long rows that differ in a few cells, and row displacement can do nothing with them.
// Here each row is compared with the models so far, and either takes the nearest or becomes one.
//
// It is the `default` array of a scanner's table, with chains of length 1; see Aho, Lam, Sethi and
// Ullman, "Compilers", 2nd edition, 3.9.8.
#include "sdtc/frontend/tables/row_models.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace sdtc {
namespace {

constexpr std::size_t shortest_modelled_row = 12;
constexpr std::size_t most_own_cells = 24;

/// A row is compared with only so many models, the last that were of use.
constexpr std::size_t models_compared = 32;

/// The models cost a second look-up, so they must save at least so many cells.
constexpr std::size_t least_saving = 2000;

class ModelChooser {
public:
    ModelChooser(const SparseTable& table, std::size_t column_count)
        : table_(table), actions_(column_count, absent), rows_(1) {}

    struct Choice {
        std::uint32_t row = 0;
        std::uint32_t model = 0;
    };

    /// Its numbers are places in rows(), where the first row is empty.
    Choice choose(const kit::Row& state) {
        const auto [known, is_new] = choices_.try_emplace({state.base, state.default_action});
        if (is_new) {
            known->second = choose_anew(table_.rows[state.base], state.default_action);
        }
        return known->second;
    }

    std::vector<SparseRow>& rows() { return rows_; }
    std::size_t saving() const { return saving_; }

private:
    static constexpr std::uint32_t absent = UINT32_MAX;

    std::uint32_t add(SparseRow row) {
        rows_.push_back(std::move(row));
        return static_cast<std::uint32_t>(rows_.size() - 1);
    }

    Choice choose_anew(const SparseRow& row, std::uint32_t default_action) {
        if (row.size() < shortest_modelled_row) {
            return {add(row)};
        }

        const auto nearest = find_nearest(row);
        if (nearest == models_.end()) {
            models_.resize(std::min(models_.size(), models_compared - 1));
            models_.insert(models_.begin(), add(row));
            return {models_.front()};
        }

        std::rotate(models_.begin(), nearest, nearest + 1);
        SparseRow rest = difference(row, rows_[models_.front()], default_action);
        if (rest.empty()) {
            return {models_.front()};
        }
        saving_ += row.size() - rest.size();
        return {add(std::move(rest)), models_.front()};
    }

    /// A model must do the work of at least two thirds of the cells, and leave only a few. A row
    /// with more of its own is likely to be the first of another family.
    std::vector<std::uint32_t>::iterator find_nearest(const SparseRow& row) {
        for (const auto& cell : row) {
            actions_[cell.index] = cell.action;
        }

        auto nearest = models_.end();
        std::size_t least = std::min(row.size() / 3, most_own_cells);
        for (auto model = models_.begin(); model != models_.end(); ++model) {
            if (const std::size_t cost = cost_of(rows_[*model], row.size(), least); cost < least) {
                nearest = model;
                least = cost;
            }
        }

        for (const auto& cell : row) {
            actions_[cell.index] = absent;
        }
        return nearest;
    }

    /// The cells that the row in `actions_` would keep; or `enough`, if that is clear at once.
    std::size_t cost_of(const SparseRow& model, std::size_t size, std::size_t enough) const {
        if (model.size() + enough <= size || size + enough <= model.size()) {
            return enough;
        }

        std::size_t cost = size;
        for (const auto& cell : model) {
            cost += actions_[cell.index] == absent ? 1U : 0U;
            cost -= actions_[cell.index] == cell.action ? 1U : 0U;
        }
        return cost;
    }

    /// Where only the model has a cell, the row needs one that gives its default.
    static SparseRow difference(const SparseRow& row, const SparseRow& model,
                                std::uint32_t default_action) {
        SparseRow rest;
        auto own = row.begin();
        auto other = model.begin();

        while (own != row.end() || other != model.end()) {
            if (other == model.end() || (own != row.end() && own->index < other->index)) {
                rest.push_back(*own++);
            } else if (own == row.end() || other->index < own->index) {
                rest.push_back({other++->index, default_action});
            } else {
                if (own->action != other->action) {
                    rest.push_back(*own);
                }
                ++own;
                ++other;
            }
        }
        return rest;
    }

    const SparseTable& table_;
    std::vector<std::uint32_t> actions_;
    std::vector<SparseRow> rows_;
    std::vector<std::uint32_t> models_;
    std::map<std::pair<std::uint32_t, std::uint32_t>, Choice> choices_;
    std::size_t saving_ = 0;
};

} // namespace

std::vector<std::uint32_t> share_row_models(SparseTable& table, std::size_t column_count) {
    // Short rows first, since the shortest of a family has the least that is its own.
    std::vector<std::size_t> order(table.states.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&table](std::size_t state) {
        return table.rows[table.states[state].base].size();
    });

    ModelChooser chooser(table, column_count);
    std::vector<ModelChooser::Choice> choices(table.states.size());
    for (const std::size_t state : order) {
        choices[state] = chooser.choose(table.states[state]);
    }
    if (chooser.saving() < least_saving) {
        return {};
    }

    std::vector<SparseRow>& rows = chooser.rows();
    for (kit::Row& gotos : table.nonterminals) {
        rows.push_back(std::move(table.rows[gotos.base]));
        gotos.base = static_cast<std::uint32_t>(rows.size() - 1);
    }
    table.rows = std::move(rows);

    std::vector<std::uint32_t> models;
    for (std::size_t state = 0; state < choices.size(); ++state) {
        table.states[state].base = choices[state].row;
        models.push_back(choices[state].model);
    }
    return models;
}

} // namespace sdtc
