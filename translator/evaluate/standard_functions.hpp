#pragma once

#include "sdtc/translator/evaluate/rule_runner.hpp"

namespace sdtc::evaluate {

/// The machine's function of this name and kind; empty for a host's function. `function` must
/// outlive the machine's values.
Callable bind_function(kit::Machine& machine, const sdd::Function& function);

} // namespace sdtc::evaluate
