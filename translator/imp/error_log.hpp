#pragma once

#include "sdtc/frontend/source/diagnostic.hpp"

#include <string_view>

namespace sdtc::imp {

/// Errors about tokens. A token is a view into the source, which is how its place is known.
class ErrorLog {
public:
    ErrorLog(Source source, Diagnostics& diagnostics)
        : source_(std::move(source)), diagnostics_(diagnostics) {}

    const Source& source() const { return source_; }

    /// Past the limit on errors it is not worth working out a message.
    bool is_full() const;

    bool has_errors() const { return diagnostics_.error_count() > 0; }

    /// The whole file for a text that is not part of the source.
    Location locate(std::string_view token) const;

    /// assembly::nowhere for a text that is not part of the source.
    std::uint32_t place_of(std::string_view token) const {
        const std::string_view text = source_->text();
        const auto offset = reinterpret_cast<std::uintptr_t>(token.data()) -
                            reinterpret_cast<std::uintptr_t>(text.data());
        return offset <= text.size() ? static_cast<std::uint32_t>(offset) : UINT32_MAX;
    }

    Diagnostic& error(std::string_view token, std::string message);
    Diagnostic& warning(std::string_view token, std::string message);

private:
    Source source_;
    Diagnostics& diagnostics_;
    Diagnostic dropped_;
};

} // namespace sdtc::imp
