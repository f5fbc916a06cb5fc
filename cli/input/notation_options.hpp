// The options that say how a plain grammar is to be read, where its text leaves a doubt.
#pragma once

#include "sdtc/cli/support/command.hpp"
#include "sdtc/frontend/notation/outline.hpp"

namespace sdtc::cli {

/// Throws a UsageError if an option is given for a file of another `kind`. To ignore it would give
/// the user another grammar than the one asked for.
void refuse_plain_options(const PlainOptions& options, const std::string& kind);

class NotationOptions {
public:
    void declare(Options& options);

    /// Unless told otherwise, EBNF is expanded in the form that suits this --method.
    PlainOptions for_method(const std::string& method = "ll1") const;

private:
    PlainOptions given_;
    std::string repetition_;
};

} // namespace sdtc::cli
