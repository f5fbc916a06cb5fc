// Bison, as an oracle.
#pragma once

#include "sdtc/frontend/tables/lr_table.hpp"

#include <optional>
#include <set>
#include <string>
#include <vector>

namespace sdtc::testing {

/// What Bison's report says of a grammar.
struct BisonReport {
    /// For each state, lines such as "a to 3" and "b reduce 2".
    std::vector<std::set<std::string>> actions;
    std::size_t shift_reduce = 0;
    std::size_t reduce_reduce = 0;
};

/// `type` is a value of lr.type. Nothing, if Bison refuses the file.
std::optional<BisonReport> try_bison(const std::string& path, const std::string& type);

/// Throws if Bison refuses the file.
BisonReport ask_bison(const std::string& path, const std::string& type);

/// In the form of BisonReport::actions. Bison numbers only the useful rules.
std::set<std::string> actions_of(const Grammar& grammar, const LrTable& table, StateId state);

} // namespace sdtc::testing
