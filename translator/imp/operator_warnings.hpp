// Operators that C has too, where Imp reads them in another way: --x, x++ + 1 and !x < 3.
//
// What misleads is how they are spelt and spaced, which no attribute records. So the check reads
// the source text, and not the parser's results.
#pragma once

#include "sdtc/frontend/grammar/grammar.hpp"
#include "sdtc/frontend/source/diagnostic.hpp"

#include <memory>

namespace sdtc::os {
class Thread;
} // namespace sdtc::os

namespace sdtc::imp {

/// The warnings make sense only if the program has no syntax errors.
void warn_of_operators(const Source& source, Diagnostics& diagnostics);

/// The same in two steps. In a long text, another thread looks for them meanwhile.
class OperatorWarnings {
public:
    explicit OperatorWarnings(Source source);
    OperatorWarnings(const OperatorWarnings&) = delete;
    OperatorWarnings& operator=(const OperatorWarnings&) = delete;
    ~OperatorWarnings();

    /// It may be called once.
    void add_to(Diagnostics& diagnostics);

private:
    Source source_;
    Diagnostics found_;
    std::unique_ptr<os::Thread> thread_;
};

/// Whether a user's grammar treats ++, -- and ! as Imp's does, so that the warnings hold for it
/// too.
bool has_operators_of_imp(const Grammar& grammar);

} // namespace sdtc::imp
