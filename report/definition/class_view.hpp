// What `sdtc sdd` shows: a definition's attributes and its class.
#pragma once

#include "sdtc/report/document/document.hpp"
#include "sdtc/translator/sdd/classification.hpp"

namespace sdtc::report {

Document class_document(const sdd::Definition& definition,
                        const sdd::Classification& classification);
std::string class_json(const sdd::Definition& definition,
                       const sdd::Classification& classification);

/// For a scheme that has been derived from a definition.
std::string scheme_json(const std::vector<std::string>& lines);

/// For each production, which of its attributes each rule needs.
Graph rule_dependencies(const sdd::Definition& definition);

} // namespace sdtc::report
