// What the verifier found, in terms of the lines and labels of a Jasmin file.
#pragma once

#include "sdtc/frontend/source/diagnostic.hpp"
#include "sdtc/runtime/bytecode/fault.hpp"
#include "sdtc/runtime/bytecode/program.hpp"

#include <string_view>
#include <unordered_map>

namespace sdtc::jasmin {

struct Label {
    std::string_view name; ///< a view of the source
    std::uint32_t instruction = 0;
};

using Labels = std::unordered_map<std::string_view, Label>;

Diagnostic report_fault(const Source& source, const bytecode::Method& method,
                        const bytecode::Fault& fault, const Labels& labels);

} // namespace sdtc::jasmin
