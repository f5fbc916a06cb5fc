// The answer to a question, in words and in JSON.
#pragma once

#include "sdtc/report/document/document.hpp"

namespace sdtc::report {

struct Answer {
    Document document;
    std::string json;

    /// False if the answer to a yes-or-no question is no.
    bool holds = true;
};

} // namespace sdtc::report
