// Compiles the rules of an L-attributed definition into the code that rule_code.hpp describes.
#pragma once

#include "sdtc/translator/compiled/rule_code.hpp"
#include "sdtc/translator/evaluate/markers.hpp"

#include <functional>

namespace sdtc::compiled {

struct CompilerSettings {
    /// Whether the rules' code is to become bytecode, and so is kept packed.
    bool packs_code = false;

    /// Whether code gets the place of its production's first terminal even if its rule stands
    /// before that terminal, as it may in a derived scheme.
    bool looks_ahead_for_places = false;

    /// If there are any, the rules inside bodies run at their reductions. Nothing may be inherited.
    const evaluate::MarkedGrammar* markers = nullptr;

    std::function<bool(sdd::FunctionId)> is_hosts;
};

/// The result has views into the definition.
RuleCode compile_rules(const sdd::Definition& definition, const CompilerSettings& settings);

} // namespace sdtc::compiled
