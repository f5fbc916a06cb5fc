// Imp's host functions for the evaluator, so that a changed copy of imp.sdd runs with no C++
// rebuild.
#pragma once

#include "sdtc/translator/compiled/rule_machine.hpp"
#include "sdtc/translator/imp/host.hpp"

namespace sdtc::imp {

/// The functions of imp/semantics.hpp, and `addr`. A user's rules may call them in any way, so each
/// checks what it is given.
evaluate::HostFunctions bind_host_functions(Host& host, kit::Machine& machine);

/// The same for compiled rules, which take an instruction packed.
compiled::HostFunctions bind_packing_host_functions(Host& host, kit::Machine& machine);

} // namespace sdtc::imp
